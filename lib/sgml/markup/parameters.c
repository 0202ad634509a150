/* Reads the parameters of markup declarations (ISO 8879, 10.1).
 *
 * A syntax error jumps back to read_declaration, which skips the rest of the declaration, so one
 * mistake gives one message. */
#include "sgml/dtd/slips.h"
#include "sgml/xml/rules.h"

/* Stops before what looks like the next declaration, in case this one was never closed. */
static void skip_declaration(Parser *p, DelimiterRole closer) {
    while (p->inputs.count > p->declaration_depth)
        pop_input(p);
    while (!at_entity_end(p) && !at_delimiter(p, DELIMITER_MDO)) {
        if (take_delimiter(p, closer) || take_delimiter(p, DELIMITER_MDC))
            return;
        if (at_literal(p) && !p->in_instance)
            read_system_literal(p);
        else if (at_delimiter(p, DELIMITER_COM) && !p->in_instance)
            read_comment(p);
        else
            pass_character(p, NULL);
    }
}

static bool try_reading(Parser *p, DeclarationBody *read, void *state) {
    jmp_buf recovery;
    p->recovery = &recovery;
    if (setjmp(recovery))
        return false;
    read(p, state);
    return true;
}

bool finish_declaration(Parser *p, DeclarationBody *read, void *state, DelimiterRole closer) {
    jmp_buf *outer_recovery = p->recovery;
    bool is_read = try_reading(p, read, state);
    p->recovery = outer_recovery;
    if (!is_read)
        skip_declaration(p, closer);
    return is_read;
}

bool read_declaration(Parser *p, DeclarationBody *read, void *state, DelimiterRole closer) {
    uint32_t outer_depth = p->declaration_depth;
    p->declaration_depth = p->inputs.count;
    p->is_explained = false;
    bool is_read = finish_declaration(p, read, state, closer);
    p->declaration_depth = outer_depth;
    p->is_explained = p->record_start_due = false;
    return is_read;
}

void end_declaration(Parser *p) {
    skip_separators(p);
    if (!take_delimiter(p, DELIMITER_MDC)) {
        suspect_slip(p, WANTED_END);
        expected_delimiter(p, DELIMITER_MDC, "to end the declaration");
    }
    if (p->inputs.count > p->declaration_depth && !p->is_lax)
        complain(p, here(p), "a declaration must end in the entity where it began");
}

static ALWAYS_INLINE bool take_reference(Parser *p, Warning in_subset) {
    if (!at_delimiter_before(p, DELIMITER_PERO, CLASS_NAME_START))
        return false;
    if (p->in_internal_subset && vector_last(&p->inputs).file == 0)
        warn(p, in_subset);
    take_parameter_reference(p, false);
    return true;
}

static bool take_entity_end(Parser *p, uint32_t depth) {
    if (p->inputs.count <= depth || !at_entity_end(p))
        return false;
    pop_input(p);
    return true;
}

void skip_any_separators(Parser *p) {
    do {
        if (take_entity_end(p, p->declaration_depth) || skip_space(p))
            continue;
        if (at_delimiter(p, DELIMITER_COM)) {
            warn(p, WARN_PS_COMMENT);
            read_comment(p);
        } else if (!take_reference(p, WARN_SUBSET_PS)) {
            return;
        }
    } while (skip_to_other_separators(p));
}

Span expect_name(Parser *p, NameKind kind, const char *what) {
    skip_separators(p);
    if (!at_name(p))
        expected(p, what);
    Span name = read_name(p, kind);
    if (p->is_strict_xml)
        p->typed = name; /* which is the same, and outlasts a peek */
    end_parameter(p);
    return name;
}

/* A public identifier that no catalog maps is tried as a file's name. */
COLD static bool names_a_file(Parser *p, Span public_id) {
    Resolver *resolver = p->options->resolver;
    Request request = {ENTRY_ENTITY, SPAN(""), .public_id = public_id, .base = here(p).file};
    Location mapped;
    if (resolver_locate(resolver, &request, &mapped))
        return false;
    Source *source = resolver_open(resolver, &request);
    if (source)
        source_close(source);
    return source;
}

static void check_formal(Parser *p, Span id, Place place, bool is_notation) {
    Span text_class = NO_SPAN;
    bool is_urn = p->features[FEATURE_URN] && span_starts_with_folded(id, SPAN("urn:"));
    if (is_urn || p->is_cut_off || !(p->features[FEATURE_FORMAL] || p->features[FEATURE_URN]))
        return;
    const char *fault =
        p->features[FEATURE_FORMAL] ? public_id_fault(id, &text_class) : "it is no URN";
    if (fault && !is_notation && names_a_file(p, id))
        return;
    if (fault)
        complain(p, place, "\"%.*s\" is not a formal public identifier: %s", SPAN_ARG(id), fault);
    else if (is_notation && !span_is(text_class, "NOTATION"))
        complain(p, place, "a notation's public identifier must have the class NOTATION, not %.*s",
                 SPAN_ARG(text_class));
}

Identifiers read_identifiers(Parser *p, Keyword keyword, bool is_notation) {
    Identifiers id = {NO_TEXT, NO_TEXT};
    skip_separators(p);
    if (keyword == KEYWORD_PUBLIC) {
        if (!at_literal(p))
            expected(p, "a public identifier in quotes");
        id.public_id = pool_add(p->job, &p->dtd->texts, read_minimum_literal(p));
        Place place = mark_place(p, &p->literal);
        end_parameter(p);
        skip_separators(p);
        check_formal(p, dtd_text(p->dtd, id.public_id), place, is_notation);
    }
    if (at_literal(p)) {
        id.system_id = pool_add(p->job, &p->dtd->texts, read_system_literal(p));
        end_parameter(p);
    } else if (!is_notation || (p->is_strict_xml && keyword == KEYWORD_SYSTEM)) {
        p->may_be_xml = false;
        warn(p, WARN_MISSING_SYSTEM_ID);
    }
    skip_separators(p);
    return id;
}

/* Groups */

static void check_entity_goes_on(Parser *p) {
    if (p->at == p->end && p->inputs.count > p->declaration_depth)
        syntax_error(p, "a group must end in the entity where it began; expected %s",
                     delimiter_of(p, DELIMITER_GRPC)->text);
}

/* An entity in a group holds whole members: it opens before one and ends after one (10.1.3). */
static NEVER_INLINE void move_to_member(Parser *p, const Group *group) {
    for (;;) {
        skip_space(p);
        if (take_reference(p, WARN_SUBSET_TS))
            continue;
        if (!take_entity_end(p, group->depth))
            break;
        if (p->declaration->edition != EDITION_WEB)
            complain(p, here(p), "an entity in a group must end after a name, not before one");
    }
    check_entity_goes_on(p);
}

static NEVER_INLINE void move_past_member(Parser *p, const Group *group) {
    for (;;) {
        skip_space(p);
        if (take_entity_end(p, group->depth))
            continue;
        if (!take_reference(p, WARN_SUBSET_TS))
            break;
        if (!p->is_strict_xml)
            complain(p, here(p), "an entity in a group must begin where a name could");
    }
    check_entity_goes_on(p);
}

/* For XML it is only a matter of validity that a group and an entity nest. */
Group open_group(Parser *p) {
    take_delimiter(p, DELIMITER_GRPO);
    Group group = {.depth = p->is_lax ? p->declaration_depth : p->inputs.count,
                   .connector = DELIMITER_COUNT};
    move_to_member(p, &group);
    return group;
}

static DelimiterRole take_connector(Parser *p) {
    static const DelimiterRole connectors[] = {DELIMITER_OR, DELIMITER_SEQ, DELIMITER_AND};
    for (size_t i = 0; i < COUNT_OF(connectors); i++)
        if (take_delimiter(p, connectors[i]))
            return connectors[i];
    suspect_slip(p, WANTED_CONNECTOR);
    const char *next = describe_next(p);
    if (p->is_strict_xml)
        syntax_error(p, "expected ',', '|' or ')' in this group, not %s", next);
    syntax_error(p, "expected '%s', '%s', '%s' or '%s' in this group, not %s",
                 delimiter_of(p, DELIMITER_SEQ)->text, delimiter_of(p, DELIMITER_OR)->text,
                 delimiter_of(p, DELIMITER_AND)->text, delimiter_of(p, DELIMITER_GRPC)->text, next);
}

bool next_member(Parser *p, Group *group) {
    job_check_limit(p->job, AMSTEL_LIMIT_MODEL_SIZE, ++group->count);
    if (skip_to_other_separators(p))
        move_past_member(p, group);
    if (take_delimiter(p, DELIMITER_GRPC)) {
        if (p->inputs.count > group->depth && !p->is_lax)
            complain(p, here(p), "a group must end in the entity where it began");
        check_quantity(p, QUANTITY_GRPCNT, group->count, "the number of members in this group");
        return false;
    }
    DelimiterRole connector = take_connector(p);
    if (group->connector == DELIMITER_COUNT)
        group->connector = connector;
    group->is_mixed |= connector != group->connector;
    if (skip_to_other_separators(p))
        move_to_member(p, group);
    return true;
}

/* Stamps tell whether a number has occurred in this group. */
static bool is_repeated(Parser *p, uint32_t number) {
    vector_extend(p->job, &p->group_stamps, number + 1);
    bool has_occurred = p->group_stamps.items[number] == p->group_count;
    p->group_stamps.items[number] = p->group_count;
    return has_occurred;
}

Range read_name_group(Parser *p, unsigned class, NameEnterer *enter) {
    IndexVector *members = &p->dtd->members;
    uint32_t first = members->count;
    Group group = open_group(p);
    p->group_count++;
    do {
        if (!(class_at(p, 0) & class))
            expected_or_slip(p, WANTED_MEMBER, "a name");
        Span name = read_name(p, NAME_GENERAL);
        uint32_t number = enter(p, name);
        if (!is_repeated(p, number))
            vector_add(p->job, members, number);
        else if (!p->is_lax)
            complain(p, here(p), "%.*s occurs twice in this group", SPAN_ARG(name));
    } while (next_member(p, &group));
    if (group.is_mixed || (group.count > 1 && group.connector != DELIMITER_OR))
        warn(p, WARN_NAME_GROUP);
    if (group.is_mixed && warns_of(p, WARN_SHOULD))
        caution_as(p, WARN_SHOULD, here(p), "a name group should use one kind of connector");
    return (Range){first, members->count - first};
}
