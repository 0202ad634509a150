/* Reads element declarations (ISO 8879, 11.2). */
#include "sgml/dtd/reader.h"
#include "sgml/dtd/slips.h"

typedef struct {
    DtdReader *r;
    uint32_t root;
    uint32_t deepest;
    bool has_text;
} ModelReader;

static uint32_t enter_element(Parser *p, Span name) {
    Dtd *dtd = p->dtd;
    uint32_t symbol = dtd_element(p->job, dtd, name);
    ElementType *type = &dtd->elements.items[symbol];
    if (type->spelling.offset == NONE) {
        type->spelling = pool_add(p->job, &dtd->texts, p->typed);
        type->origin = dtd_origin(p->job, dtd, here(p));
    }
    return symbol;
}

/* The declaration's spelling is the one that counts. */
static uint32_t enter_declared_element(Parser *p, Span name) {
    uint32_t symbol = enter_element(p, name);
    ElementType *type = &p->dtd->elements.items[symbol];
    if (type->content == CONTENT_UNDECLARED &&
        !span_equal(dtd_text(p->dtd, type->spelling), p->typed))
        type->spelling = pool_add(p->job, &p->dtd->texts, p->typed);
    return symbol;
}

static Range read_names(Parser *p, NameEnterer *enter) {
    skip_separators(p);
    if (at_delimiter(p, DELIMITER_GRPO))
        return read_name_group(p, CLASS_NAME_START, enter);
    uint32_t number =
        enter(p, expect_name(p, NAME_GENERAL, "an element's name or a group of them"));
    vector_add(p->job, &p->dtd->members, number);
    return (Range){p->dtd->members.count - 1, 1};
}

Range read_element_types(DtdReader *r) {
    return read_names(r->p, enter_element);
}

/* Content models */

static unsigned read_occurrence(Parser *p) {
    if (take_delimiter(p, DELIMITER_OPT))
        return MODEL_OPTIONAL;
    if (take_delimiter(p, DELIMITER_PLUS))
        return MODEL_REPEATED;
    return take_delimiter(p, DELIMITER_REP) ? MODEL_OPTIONAL | MODEL_REPEATED : 0;
}

static void note_position(ModelReader *m) {
    Parser *p = m->r->p;
    uint32_t file = vector_last(&p->inputs).file;
    bool is_outermost_file = file == p->inputs.items[p->declaration_depth - 1].file;
    vector_add(p->job, &m->r->token_offsets,
               is_outermost_file ? source_offset(p->inputs.items[file].source, file_position(p))
                                 : 0);
    job_check_limit(p->job, AMSTEL_LIMIT_MODEL_SIZE, m->r->token_offsets.count - 1);
}

static void read_token(ModelReader *m, uint32_t group) {
    Parser *p = m->r->p;
    note_position(m);
    if (at_name(p)) {
        uint32_t symbol = enter_element(p, read_name(p, NAME_GENERAL));
        model_add_token(p->job, &p->dtd->models, group, symbol, read_occurrence(p));
    } else if (take_reserved_name(p, KEYWORDS(KEYWORD_PCDATA)) != NO_KEYWORD) {
        model_add_token(p->job, &p->dtd->models, group, PCDATA, MODEL_TEXT);
        m->has_text = true;
    } else if (p->features[FEATURE_DATATAG] && at_delimiter(p, DELIMITER_DTGO)) {
        job_error(p->job, here(p), "this is a data tag group, and DATATAG is not supported");
        job_abandon(p->job);
    } else {
        expected_or_slip(p, WANTED_MEMBER, "an element's name, #PCDATA or a group");
    }
}

/* The limit on the depth of groups bounds the recursion. */
static void read_model_group(ModelReader *m, uint32_t parent, uint32_t depth) {
    Parser *p = m->r->p;
    job_check_limit(p->job, AMSTEL_LIMIT_GROUP_DEPTH, depth);
    m->deepest = depth > m->deepest ? depth : m->deepest;
    note_position(m);
    uint32_t node = model_open_group(p->job, &p->dtd->models, parent);
    Group group = open_group(p);
    do {
        if (at_delimiter(p, DELIMITER_GRPO))
            read_model_group(m, node, depth + 1);
        else
            read_token(m, node);
    } while (next_member(p, &group));
    if (group.is_mixed)
        complain(p, here(p), "this group mixes connectors; give each kind its own parentheses");
    if (group.connector == DELIMITER_AND)
        warn(p, WARN_AND_GROUP);
    ModelKind kind = group.connector == DELIMITER_OR    ? MODEL_OR
                     : group.connector == DELIMITER_AND ? MODEL_AND
                                                        : MODEL_SEQUENCE;
    model_close_group(&p->dtd->models, node, kind, read_occurrence(p));
}

static bool is_mixed_as_in_xml(const ModelNode *nodes, uint32_t root) {
    unsigned occurrence = nodes[root].flags & (MODEL_OPTIONAL | MODEL_REPEATED);
    bool is_starred = occurrence == (MODEL_OPTIONAL | MODEL_REPEATED);
    if (nodes[root].end == root + 2)
        return is_starred || !occurrence;
    for (uint32_t node = root + 2; node < nodes[root].end; node++)
        if (nodes[node].kind != MODEL_TOKEN ||
            nodes[node].flags & (MODEL_OPTIONAL | MODEL_REPEATED))
            return false;
    return is_starred && nodes[root].kind == MODEL_OR && nodes[root + 1].symbol == PCDATA;
}

static void warn_of_mixed_content(Parser *p, uint32_t root) {
    if (!warns_of(p, WARN_MIXED_XML))
        return;
    const ModelNode *nodes = p->dtd->models.items;
    if (nodes[root + 1].kind != MODEL_TOKEN || nodes[root + 1].symbol != PCDATA)
        p->cause = "#PCDATA must come first, in the outermost group";
    else if (nodes[root].kind == MODEL_OR && !(nodes[root].flags & MODEL_REPEATED))
        p->cause = "the * after the group is missing";
    p->cause = p->is_strict_xml ? p->cause : NULL;
    report_warning(p, WARN_MIXED_XML);
}

static void read_model(DtdReader *r, ElementType *type) {
    Parser *p = r->p;
    ModelReader m = {r, .root = p->dtd->models.count};
    r->token_offsets.count = 0;
    read_model_group(&m, NONE, 1);
    check_quantity(p, QUANTITY_GRPLVL, m.deepest, "the depth of groups in this model");
    check_quantity(p, QUANTITY_GRPGTCNT, r->token_offsets.count - 1,
                   "the number of tokens in this model");
    if (m.has_text && !is_mixed_as_in_xml(p->dtd->models.items, m.root))
        warn_of_mixed_content(p, m.root);
    type->model = m.root;
    type->content = m.has_text ? CONTENT_MIXED : CONTENT_ELEMENTS;
}

static Range read_exceptions(Parser *p, DelimiterRole sign, Warning warning) {
    skip_separators(p);
    if (!past_delimiters(p, sign, DELIMITER_GRPO))
        return (Range){0};
    warn(p, warning);
    take_delimiter(p, sign);
    return read_name_group(p, CLASS_NAME_START, enter_element);
}

/* Or a name that is close enough to be a misspelling of it. */
static bool at_declared_content(Parser *p) {
    if (!at_name(p))
        return false;
    Keyword keyword = peek_keyword(p, 0);
    if (keyword != NO_KEYWORD)
        return keyword != KEYWORD_PCDATA;
    Suggestion suggestion = suggestion_for(buffer_span(&p->name));
    for (const Keyword *known = KEYWORDS(KEYWORD_EMPTY, KEYWORD_CDATA, KEYWORD_RCDATA, KEYWORD_ANY);
         *known != NO_KEYWORD; known++)
        suggestion_offer(&suggestion, p->syntax->reserved_names[*known]);
    return suggestion.best.text;
}

static void read_content(DtdReader *r, ElementType *type) {
    Parser *p = r->p;
    if (at_delimiter(p, DELIMITER_GRPO)) {
        read_model(r, type);
    } else if (!at_declared_content(p)) {
        expected_or_slip(p, WANTED_CONTENT,
                         p->is_strict_xml
                             ? "a content model in parentheses, or EMPTY or ANY"
                             : "a content model in parentheses, or EMPTY, CDATA, RCDATA or ANY");
    } else {
        Keyword keyword =
            expect_keyword(p, KEYWORDS(KEYWORD_EMPTY, KEYWORD_CDATA, KEYWORD_RCDATA, KEYWORD_ANY));
        type->content = keyword == KEYWORD_EMPTY    ? CONTENT_EMPTY
                        : keyword == KEYWORD_CDATA  ? CONTENT_CDATA
                        : keyword == KEYWORD_RCDATA ? CONTENT_RCDATA
                                                    : CONTENT_ANY;
        if (keyword == KEYWORD_CDATA || keyword == KEYWORD_RCDATA)
            warn(p, keyword == KEYWORD_CDATA ? WARN_CDATA_CONTENT : WARN_RCDATA_CONTENT);
        if (keyword != KEYWORD_ANY)
            return;
    }
    type->exclusions = read_exceptions(p, DELIMITER_MINUS, WARN_EXCLUSION);
    type->inclusions = read_exceptions(p, DELIMITER_PLUS, WARN_INCLUSION);
}

/* Minimization and rank */

static bool at_omission(Parser *p) {
    return at_delimiter(p, DELIMITER_MINUS) || (at_name(p) && peek_keyword(p, 0) == KEYWORD_O);
}

static unsigned read_omission(Parser *p, unsigned flag) {
    if (!at_omission(p))
        expected_or_slip(p, WANTED_OMISSION, "- or O for the end tag");
    if (take_delimiter(p, DELIMITER_MINUS))
        flag = 0;
    else
        read_keyword(p);
    skip_separators(p);
    return flag;
}

static void read_minimization(Parser *p, ElementType *type) {
    if (type->omission) {
        warn(p, WARN_MINIMIZATION);
        unsigned start = read_omission(p, OMIT_START);
        type->omission = (uint16_t)(OMISSION_STATED | start | read_omission(p, OMIT_END));
    } else if (p->declaration->features[FEATURE_OMITTAG] && !p->is_explained &&
               (at_delimiter(p, DELIMITER_GRPO) || at_declared_content(p))) {
        complain(p, here(p), "under OMITTAG YES, say which tags may be left out, as in - - or - O");
    }
}

/* The names that were read are stems, and the types are named by stem and suffix. */
static void apply_rank(Parser *p, Range names, ElementType *type) {
    Dtd *dtd = p->dtd;
    warn(p, WARN_RANK);
    type->rank = pool_add(p->job, &dtd->texts, read_name(p, NAME_GENERAL));
    type->rank_stems = (Range){dtd->members.count, names.count};
    range_for_each(at, names) {
        uint32_t stem =
            names_intern(p->job, &dtd->stem_names, dtd_element_name(dtd, dtd->members.items[at]));
        vector_add(p->job, &dtd->members, stem);
        p->name.length = 0;
        buffer_add(&p->name, names_get(&dtd->stem_names, stem));
        buffer_add(&p->name, dtd_text(dtd, type->rank));
        p->typed = buffer_span(&p->name);
        check_length(p, QUANTITY_NAMELEN, p->typed, 0, "the length of this name with its rank");
        dtd->members.items[at] = enter_element(p, p->typed);
    }
}

/* Keeps those of the names that have no declaration yet. */
static Range undeclared_among(DtdReader *r, Range names) {
    Parser *p = r->p;
    Dtd *dtd = p->dtd;
    Range kept = {names.first, 0};
    range_for_each(at, names) {
        uint32_t symbol = dtd->members.items[at];
        const ElementType *type = &dtd->elements.items[symbol];
        if (type->content == CONTENT_UNDECLARED)
            dtd->members.items[kept.first + kept.count++] = symbol;
        else if (invalid(p, dtd_place(dtd, r->origin), "the element %.*s is declared twice",
                         SPAN_ARG(dtd_element_name(dtd, symbol))))
            job_note(p->job, dtd_place(dtd, type->origin), "the first declaration is here");
    }
    return kept;
}

static void declare(Dtd *dtd, Range names, ElementType declared) {
    range_for_each(at, names) {
        ElementType *type = &dtd->elements.items[dtd->members.items[at]];
        declared.map = type->map;
        declared.spelling = type->spelling;
        *type = declared;
    }
}

/* Until its content has been read a type allows anything, so that a syntax error here is not
 * reported again for each of its elements. */
void read_element_declaration(DtdReader *r) {
    Parser *p = r->p;
    Dtd *dtd = p->dtd;
    skip_separators(p);
    if (at_delimiter(p, DELIMITER_GRPO))
        warn(p, WARN_ELEMENT_GROUP);
    Range names = read_names(p, enter_declared_element);
    ElementType type = {
        .content = CONTENT_ANY, .model = NONE, .rank = NO_TEXT, .origin = r->origin};
    skip_separators(p);
    if (class_at(p, 0) & CLASS_DIGIT)
        apply_rank(p, names, &type);
    names = undeclared_among(r, names);
    skip_separators(p);
    type.omission = at_omission(p) ? OMISSION_STATED : 0;
    declare(dtd, names, type);
    read_minimization(p, &type);
    declare(dtd, names, type);
    read_content(r, &type);
    declare(dtd, names, type);
    if (type.model != NONE && names.count && !p->is_lax)
        check_ambiguity(r, type.model, dtd_element_name(dtd, dtd->members.items[names.first]));
    end_declaration(p);
}
