/* Reads attribute definition list declarations (ISO 8879, 11.3 and K.4.4). */
#include "sgml/dtd/reader.h"
#include "sgml/dtd/slips.h"
#include "sgml/xml/rules.h"

static uint32_t enter_word(Parser *p, Span name) {
    return dtd_word(p->job, p->dtd, name, p->typed);
}

static uint32_t enter_notation(Parser *p, Span name) {
    return dtd_notation(p->job, p->dtd, name);
}

static bool is_web(const Parser *p) {
    return p->declaration->edition == EDITION_WEB;
}

/* Whether #ALL, #IMPLICIT and DATA are known. */
static bool has_web_keywords(const Parser *p) {
    return is_web(p) && !p->is_strict_xml;
}

bool was_seen(DtdReader *r, IndexVector *stamps, uint32_t word) {
    vector_extend(r->p->job, stamps, word + 1);
    bool is_stamped = stamps->items[word] == r->list_count;
    stamps->items[word] = r->list_count;
    return is_stamped;
}

static void read_tokens(DtdReader *r, AttributeDefinition *definition, unsigned class) {
    Parser *p = r->p;
    skip_separators(p);
    if (!at_delimiter(p, DELIMITER_GRPO))
        expected_delimiter(p, DELIMITER_GRPO, "and the names of notations");
    definition->tokens = read_name_group(p, class, enter_word);
    end_parameter(p);
    range_for_each(at, definition->tokens) {
        uint32_t word = p->dtd->members.items[at];
        if (was_seen(r, &r->token_stamps, word) && !is_web(p))
            complain(p, here(p), "%.*s is a value of two attributes in this list",
                     SPAN_ARG(names_get(&p->dtd->words, word)));
    }
}

/* DATA names a notation, and perhaps its attributes. The value is character data. */
static void skip_data_specification(Parser *p) {
    enter_notation(p, expect_name(p, NAME_GENERAL, "a notation's name"));
    skip_separators(p);
    if (!take_delimiter(p, DELIMITER_DSO))
        return;
    AttributeList list = {.is_open = true};
    attributes_read(p, &list);
    if (!take_delimiter(p, DELIMITER_DSC))
        expected_delimiter(p, DELIMITER_DSC, "after the data attributes");
}

static void read_declared_value(DtdReader *r, AttributeDefinition *definition) {
    Parser *p = r->p;
    skip_separators(p);
    if (at_delimiter(p, DELIMITER_GRPO)) {
        read_tokens(r, definition, CLASS_NAME);
        return;
    }
    if (!at_name(p))
        expected_or_slip(p, WANTED_TYPE, "a type such as CDATA or ID, or a group of values");
    Keyword keyword =
        expect_keyword(p, KEYWORDS(KEYWORD_CDATA, KEYWORD_ID, KEYWORD_IDREF, KEYWORD_NUMBER,
                                   KEYWORD_NAME, KEYWORD_NMTOKEN, KEYWORD_ENTITY, KEYWORD_NOTATION,
                                   KEYWORD_NUTOKEN, KEYWORD_IDREFS, KEYWORD_NUMBERS, KEYWORD_NAMES,
                                   KEYWORD_NMTOKENS, KEYWORD_NUTOKENS, KEYWORD_ENTITIES,
                                   has_web_keywords(p) ? KEYWORD_DATA : NO_KEYWORD));
    definition->declared_value = (uint16_t)keyword;
    if (keyword == KEYWORD_NOTATION)
        read_tokens(r, definition, CLASS_NAME_START);
    else if (keyword == KEYWORD_DATA)
        skip_data_specification(p);
    else if (keyword == KEYWORD_NUMBER || keyword == KEYWORD_NUMBERS)
        warn(p, WARN_NUMBER);
    else if (keyword == KEYWORD_NUTOKEN || keyword == KEYWORD_NUTOKENS)
        warn(p, WARN_NUTOKEN);
    else if (keyword == KEYWORD_NAME || keyword == KEYWORD_NAMES)
        warn(p, WARN_NAME);
}

static void read_default_value(Parser *p, AttributeDefinition *definition) {
    skip_separators(p);
    Span value;
    if (at_literal(p)) {
        value = read_value_literal(p);
        end_parameter(p);
    } else if (class_at(p, 0) & CLASS_NAME) {
        read_name(p, NAME_GENERAL);
        value = p->typed;
        warn(p, WARN_UNQUOTED_VALUE);
    } else {
        expected_or_slip(p, WANTED_DEFAULT,
                         definition->default_kind == KEYWORD_FIXED
                             ? "the value after #FIXED"
                             : "a default value, #IMPLIED or #REQUIRED");
    }
    Span normal = normalize_value(p, definition, value);
    definition->default_value = pool_add(p->job, &p->dtd->texts, normal);
}

/* In SGML such a word is a value, as long as it fits the attribute. */
static bool take_keyword_without_sign(Parser *p, const AttributeDefinition *definition) {
    Keyword keyword = peek_keyword(p, 0);
    if (keyword != KEYWORD_IMPLIED && keyword != KEYWORD_REQUIRED)
        return false;
    const char *name = p->syntax->reserved_names[keyword].text;
    if (p->is_strict_xml) {
        complain(p, here(p), "%s lacks its #; a value would need quotes", name);
        read_keyword(p);
    } else if (warns_of(p, WARN_KEYWORD) && !has_token(p, definition, buffer_span(&p->name))) {
        caution_as(p, WARN_KEYWORD, here(p), "%s is read as a default value; did you mean #%s?",
                   name, name);
    }
    return p->is_strict_xml;
}

/* Returns whether the attribute is left with no default. */
COLD static bool catch_slip_in_default(Parser *p, const AttributeDefinition *definition) {
    if (take_keyword_without_sign(p, definition))
        return true;
    if (!at_attribute_definition(p))
        return false;
    complain(p, mark_place(p, &p->literal),
             "the attribute %.*s lacks a default: #IMPLIED, #REQUIRED or a value in quotes",
             SPAN_ARG(names_get(&p->dtd->words, definition->name)));
    return true;
}

static void read_default(Parser *p, AttributeDefinition *definition) {
    skip_separators(p);
    definition->default_kind = KEYWORD_IMPLIED;
    if (at_name(p) && catch_slip_in_default(p, definition))
        return;
    Keyword kind = take_reserved_name(p, KEYWORDS(KEYWORD_IMPLIED, KEYWORD_REQUIRED, KEYWORD_FIXED,
                                                  KEYWORD_CURRENT, KEYWORD_CONREF));
    definition->default_kind = (uint16_t)kind;
    if (kind == KEYWORD_FIXED)
        end_parameter(p);
    if (kind == NO_KEYWORD || kind == KEYWORD_FIXED)
        read_default_value(p, definition);
    if (kind == KEYWORD_CURRENT)
        definition->current = p->dtd->current_count++;
    if (kind == KEYWORD_CURRENT || kind == KEYWORD_CONREF)
        warn(p, kind == KEYWORD_CURRENT ? WARN_CURRENT : WARN_CONREF);
}

static void check_definition(Parser *p, const AttributeDefinition *definition, bool for_notation) {
    Span name = names_get(&p->dtd->words, definition->name);
    Keyword kind = definition->default_kind;
    if (definition->declared_value == KEYWORD_ID && kind != KEYWORD_IMPLIED &&
        kind != KEYWORD_REQUIRED)
        invalid(p, here(p), "%.*s is an ID, so it must be #IMPLIED or #REQUIRED", SPAN_ARG(name));
    if (for_notation &&
        (value_refers(definition) || kind == KEYWORD_CURRENT || kind == KEYWORD_CONREF))
        complain(p, here(p),
                 "%.*s belongs to a notation, so it cannot be #CURRENT or #CONREF, nor name an ID, "
                 "an entity or a notation",
                 SPAN_ARG(name));
}

/* Fails where the definition would repeat a name or a token of its list, so that this is reported.
 */
static bool copy_known_definition(DtdReader *r) {
    Parser *p = r->p;
    const Stretch *stretch = stretch_here(&r->known_definitions, p);
    if (!stretch || p->skips_declarations)
        return false;
    AttributeDefinition definition = p->dtd->attributes.items[stretch->items.first];
    const uint32_t *members = p->dtd->members.items;
    if (r->name_stamps.items[definition.name] == r->list_count)
        return false;
    range_for_each(at, definition.tokens) {
        if (r->token_stamps.items[members[at]] == r->list_count)
            return false;
    }
    was_seen(r, &r->name_stamps, definition.name);
    range_for_each(at, definition.tokens) was_seen(r, &r->token_stamps, members[at]);
    definition.origin = r->origin;
    vector_add(p->job, &p->dtd->attributes, definition);
    p->at = stretch->to;
    return true;
}

static void read_definition(DtdReader *r, bool for_notation) {
    Parser *p = r->p;
    if (!for_notation && copy_known_definition(r))
        return;
    StretchStart start = stretch_begin(p);
    if (!at_name(p))
        expected_or_slip(p, WANTED_ATTRIBUTE, "an attribute's name or the closing >");
    p->literal.at = file_position(p); /* in case the default is missing */
    Span name = read_name(p, NAME_GENERAL);
    AttributeDefinition definition = {.name = enter_word(p, name),
                                      .declared_value = NO_KEYWORD,
                                      .default_value = NO_TEXT,
                                      .origin = r->origin};
    end_parameter(p);
    bool is_repeated = was_seen(r, &r->name_stamps, definition.name);
    if (is_repeated && !p->is_lax)
        (is_web(p) ? caution : complain)(
            p, here(p), "the attribute %.*s is declared twice in this list", SPAN_ARG(name));
    read_declared_value(r, &definition);
    read_default(p, &definition);
    check_definition(p, &definition, for_notation);
    if (is_repeated || p->skips_declarations)
        return;
    if (definition.default_kind != KEYWORD_CURRENT)
        stretch_end(&r->known_definitions, p, start, (Range){p->dtd->attributes.count, 1});
    vector_add(p->job, &p->dtd->attributes, definition);
}

static Range read_notation_names(Parser *p) {
    skip_separators(p);
    if (at_delimiter(p, DELIMITER_GRPO))
        return read_name_group(p, CLASS_NAME_START, enter_notation);
    uint32_t number = enter_notation(p, expect_name(p, NAME_GENERAL, "a notation's name"));
    vector_add(p->job, &p->dtd->members, number);
    return (Range){p->dtd->members.count - 1, 1};
}

/* Adds a part for each owner. */
static void read_owners(DtdReader *r) {
    Parser *p = r->p;
    Keyword all = has_web_keywords(p) ? KEYWORD_ALL : NO_KEYWORD;
    skip_separators(p);
    Keyword keyword = take_reserved_name(p, KEYWORDS(KEYWORD_NOTATION, all, KEYWORD_IMPLICIT));
    ListPart part = {.is_notation = keyword == KEYWORD_NOTATION};
    if (part.is_notation) {
        warn(p, WARN_DATA_ATTRIBUTES);
        skip_separators(p);
        keyword = is_web(p) ? take_reserved_name(p, KEYWORDS(all, KEYWORD_IMPLICIT)) : NO_KEYWORD;
    }
    if (keyword != NO_KEYWORD) {
        part.owner = keyword == KEYWORD_ALL ? OWNER_ALL : OWNER_IMPLICIT;
        vector_add(p->job, &r->list_parts, part);
        return;
    }
    if (at_delimiter(p, DELIMITER_GRPO))
        warn(p, WARN_ATTLIST_GROUP);
    Range owners = part.is_notation ? read_notation_names(p) : read_element_types(r);
    range_for_each(at, owners) {
        part.owner = p->dtd->members.items[at];
        vector_add(p->job, &r->list_parts, part);
    }
}

/* A notation gets its first list at once, for the entities that follow. */
static void complete_parts(DtdReader *r, uint32_t first_part, Range definitions) {
    Dtd *dtd = r->p->dtd;
    for (uint32_t i = first_part; i < r->list_parts.count; i++) {
        ListPart *part = &r->list_parts.items[i];
        part->definitions = definitions;
        if (part->is_notation && part->owner < OWNER_IMPLICIT &&
            !dtd->notations.items[part->owner].attributes.count)
            dtd->notations.items[part->owner].attributes = definitions;
    }
}

static void read_definitions(Parser *p, void *reader) {
    DtdReader *r = reader;
    uint32_t first = p->dtd->attributes.count, tokens = 0;
    bool for_notation = vector_last(&r->list_parts).is_notation;
    r->list_count++;
    skip_separators(p);
    if (!is_web(p))
        read_definition(r, for_notation);
    for (skip_separators(p); !at_delimiter(p, DELIMITER_MDC); skip_separators(p))
        read_definition(r, for_notation);
    for (uint32_t i = first; i < p->dtd->attributes.count; i++)
        tokens += 1 + p->dtd->attributes.items[i].tokens.count;
    check_quantity(p, QUANTITY_ATTCNT, tokens, "the number of names and values in this list");
    end_declaration(p);
}

/* A syntax error loses only the definitions after it. */
void read_attribute_list_declaration(DtdReader *r) {
    Parser *p = r->p;
    uint32_t first_part = r->list_parts.count, first = p->dtd->attributes.count;
    read_owners(r);
    finish_declaration(p, read_definitions, r, DELIMITER_MDC);
    complete_parts(r, first_part, (Range){first, p->dtd->attributes.count - first});
}
