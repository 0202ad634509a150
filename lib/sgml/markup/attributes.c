/* Reads attribute specifications into a list, and completes it with defaults. */
#include "sgml/markup/attributes.h"

#include "base/utf8.h"
#include "sgml/xml/rules.h"

#include <stdlib.h>

/* Under IMPLYDEF ATTLIST an undeclared attribute joins its element's list. Past this many it is
 * forgotten after its tag, so that the output stays linear. */
enum { MOST_IMPLIED_ATTRIBUTES = 256 };

/* How far --recover looks for the end of a tag whose unquoted value holds a slash. */
enum { TAG_LOOKAHEAD = 512 };

static Span name_for_sink(const Parser *p, uint32_t word) {
    if (p->sink->wants & AMSTEL_WANTS_DECLARED_SPELLING)
        return dtd_text(p->dtd, p->dtd->word_spellings.items[word]);
    return names_get(&p->dtd->words, word);
}

static Span value_for_sink(Parser *p, Span value) {
    return p->has_xml_line_ends ? xml_value_text(p, value) : for_sink(p, value);
}

static bool needs_attention(const Parser *p, const AttributeDefinition *definition) {
    bool has_default = definition->default_value.offset != NONE;
    if (p->is_lax)
        return has_default;
    return definition->default_kind == KEYWORD_REQUIRED ||
           definition->default_kind == KEYWORD_CURRENT ||
           (has_default && (value_refers(definition) || !p->features[FEATURE_ATTRIBUTE_DEFAULT] ||
                            p->is_standalone));
}

void attributes_init(Parser *p, AttributeList *list, Span owner, Range definitions) {
    count_entity_text(p, definitions.count * sizeof(Attribute));
    Attribute *defaults = job_new_array(p->job, Attribute, definitions.count);
    *list = (AttributeList){owner, definitions, defaults, .lasting_count = definitions.count};
    vector_reserve(p->job, &list->values, definitions.count);
    for (uint32_t i = 0; i < definitions.count; i++) {
        const AttributeDefinition *definition = definition_at(p, list, i);
        Span value = dtd_text(p->dtd, definition->default_value);
        defaults[i].name = name_for_sink(p, definition->name);
        if (value.text) {
            count_entity_text(p, value.length);
            defaults[i].value = job_copy(p->job, value_for_sink(p, value));
            defaults[i].kind = kind_of_value(definition);
        }
        vector_add(p->job, &list->values, defaults[i]);
        if (needs_attention(p, definition))
            vector_add(p->job, &list->attended, i);
    }
}

static void index_names(Parser *p, AttributeList *list) {
    for (uint32_t i = 0; i < list->definitions.count; i++) {
        names_intern(p->job, &list->names,
                     names_get(&p->dtd->words, definition_at(p, list, i)->name));
        vector_add(p->job, &list->positions, i);
    }
}

/* A token that two attributes share has no owner. */
static void index_tokens(Parser *p, AttributeList *list) {
    for (uint32_t i = 0; i < list->definitions.count; i++) {
        range_for_each(member, definition_at(p, list, i)->tokens) {
            Span token = names_get(&p->dtd->words, p->dtd->members.items[member]);
            uint32_t number = names_intern(p->job, &list->tokens, token);
            if (number == list->token_owners.count)
                vector_add(p->job, &list->token_owners, i);
            else
                list->token_owners.items[number] = NONE;
        }
    }
}

COLD static void report_undeclared(Parser *p, AttributeList *list, Span name) {
    Suggestion suggestion = parser_suggestion(p, name);
    suggestion_offer_all(&suggestion, &list->names);
    invalid(p, markup_place(p), "%.*s has no attribute %.*s%s", SPAN_ARG(list->owner),
            SPAN_ARG(name), suggestion_phrase(&suggestion));
    list->is_faulty |= suggestion.best.text != NULL;
}

/* An undeclared attribute is kept, as CDATA. */
static uint32_t position_of(Parser *p, AttributeList *list, Span name) {
    if (!list->positions.count)
        index_names(p, list);
    uint32_t number = names_find(&list->names, name);
    if (number < list->definitions.count)
        return number;
    bool is_implied = p->features[FEATURE_IMPLY_ATTLIST] || list->is_open ||
                      (p->options->has_inclusions && span_starts_with(name, SPAN("xmlns:")));
    if (number == NONE) {
        if (!is_implied)
            report_undeclared(p, list, name);
        number = names_intern(p->job, &list->names, name);
        vector_add(p->job, &list->positions, NONE);
    }
    uint32_t *position = &list->positions.items[number];
    name = names_get(&list->names, number);
    if (*position < list->values.count && span_equal(list->values.items[*position].name, name))
        return *position;
    *position = list->values.count;
    vector_add(p->job, &list->values, (Attribute){.name = name});
    if (is_implied && list->values.count <= list->definitions.count + MOST_IMPLIED_ATTRIBUTES)
        list->lasting_count = list->values.count;
    return *position;
}

static void store(Parser *p, AttributeList *list, uint32_t index, Span value, bool specified) {
    Attribute *attribute = &list->values.items[index];
    Pool *texts = &p->attributes->texts;
    bool is_declared = index < list->definitions.count;
    attribute->value = pool_get(texts, pool_add(p->job, texts, value_for_sink(p, value)));
    attribute->kind =
        is_declared ? kind_of_value(definition_at(p, list, index)) : AMSTEL_ATTRIBUTE_CDATA;
    attribute->specified = specified;
    vector_add(p->job, &list->changed, index);
}

static Buffer *current_value(Parser *p, const AttributeDefinition *definition) {
    vector_extend(p->job, &p->attributes->current_values, definition->current + 1);
    Buffer *current = &p->attributes->current_values.items[definition->current];
    current->job = p->job;
    return current;
}

static void apply_default_kind(Parser *p, AttributeList *list, uint32_t index, Span value) {
    const AttributeDefinition *definition = definition_at(p, list, index);
    if (definition->default_kind == KEYWORD_CONREF) {
        list->has_content_reference = true;
    } else if (definition->default_kind == KEYWORD_CURRENT) {
        Buffer *current = current_value(p, definition);
        current->length = 0;
        buffer_add(current, value);
        buffer_string(current);
    } else if (definition->default_kind == KEYWORD_FIXED) {
        Span fixed = dtd_text(p->dtd, definition->default_value);
        if (fixed.text && !span_equal(value, fixed))
            invalid(p, markup_place(p), "the attribute %.*s is fixed: it must be \"%.*s\"",
                    SPAN_ARG(list->values.items[index].name), SPAN_ARG(fixed));
    }
}

/* A value that does not fit its definition is kept as it was typed. */
static void specify(Parser *p, AttributeList *list, uint32_t index, Span value) {
    Attribute *attribute = &list->values.items[index];
    if (attribute->specified) {
        complain(p, markup_place(p), "the attribute %.*s is given twice; \"%.*s\" is ignored",
                 SPAN_ARG(attribute->name), SPAN_ARG(value));
        return;
    }
    const AttributeDefinition *definition =
        index < list->definitions.count ? definition_at(p, list, index) : NULL;
    Span normal = definition ? normalize_value(p, definition, value) : NO_SPAN;
    if (normal.text && p->is_standalone && normal.length != value.length)
        xml_check_standalone(p, definition->origin, attribute->name, "trims the attribute");
    if (normal.text)
        apply_default_kind(p, list, index, normal);
    store(p, list, index, normal.text ? normal : value, true);
    if (!normal.text)
        attribute->kind = AMSTEL_ATTRIBUTE_CDATA;
    else if (value_refers(definition))
        resolve_value(p, list, index);
}

static bool slash_continues_value(Parser *p) {
    Span ahead = look_ahead(p, TAG_LOOKAHEAD);
    const char *close = span_find(ahead, SPAN(">"));
    return close > ahead.text + 1 && !span_find(span_between(ahead.text, close), SPAN("<"));
}

static bool at_value_end(Parser *p) {
    return at_entity_end(p) || class_at(p, 0) & CLASS_SEPARATOR ||
           at_delimiter(p, DELIMITER_TAGC) || at_delimiter(p, DELIMITER_STAGO) ||
           at_delimiter(p, DELIMITER_DSC);
}

/* A value with more than name characters in it is read as a browser would read it. */
static Span read_unquoted_value(Parser *p, Span attribute_name) {
    p->text.length = 0;
    read_name(p, NAME_GENERAL);
    buffer_add(&p->text, p->typed);
    bool is_whole = at_value_end(p) || (at_delimiter(p, DELIMITER_NESTC) &&
                                        !(p->options->recover && slash_continues_value(p)));
    while (!is_whole && !at_value_end(p))
        pass_character(p, &p->text);
    if (!p->text.length)
        complain(p, markup_place(p), "the attribute %.*s has no value", SPAN_ARG(attribute_name));
    else if (!is_whole || !p->features[FEATURE_ATTRIBUTE_VALUE])
        complain(p, markup_place(p), "the value of %.*s needs quotes: \"%.*s\"",
                 SPAN_ARG(attribute_name), SPAN_ARG(buffer_span(&p->text)));
    else
        warn(p, WARN_UNQUOTED_VALUE);
    return buffer_span(&p->text);
}

COLD static void keep_stray_token(Parser *p, AttributeList *list, Span token, bool is_shared) {
    uint32_t named = names_find(&list->names, token);
    if (is_shared)
        complain(p, markup_place(p), "%.*s is a value of several attributes of %.*s; name one",
                 SPAN_ARG(token), SPAN_ARG(list->owner));
    else if (named < list->definitions.count)
        complain(p, markup_place(p), "the attribute %.*s has no value", SPAN_ARG(token));
    else if (!list->is_faulty)
        complain(p, markup_place(p), "%.*s is not a value of any attribute of %.*s",
                 SPAN_ARG(token), SPAN_ARG(list->owner));
    list->is_faulty = true;
    if (named == NONE) {
        names_intern(p->job, &list->names, token);
        vector_add(p->job, &list->positions, NONE);
    }
    uint32_t index = position_of(p, list, token);
    if (list->values.items[index].specified)
        return;
    store(p, list, index, SPAN(""), true);
    list->values.items[index].kind = AMSTEL_ATTRIBUTE_CDATA;
}

/* A value may stand alone if it is a token of just one attribute's group (7.9.1.2). */
static void specify_by_token(Parser *p, AttributeList *list, Span token) {
    if (!list->token_owners.count)
        index_tokens(p, list);
    if (!list->positions.count)
        index_names(p, list);
    uint32_t number = names_find(&list->tokens, token);
    if (number == NONE || list->token_owners.items[number] == NONE) {
        keep_stray_token(p, list, token, number != NONE);
        return;
    }
    uint32_t index = list->token_owners.items[number];
    if (p->features[FEATURE_ATTRIBUTE_OMITNAME])
        warn(p, WARN_MISSING_NAME);
    else
        complain(p, markup_place(p), "the SGML declaration wants the name too: %.*s=\"%.*s\"",
                 SPAN_ARG(list->values.items[index].name), SPAN_ARG(token));
    specify(p, list, index, token);
}

static void read_specification(Parser *p, AttributeList *list) {
    bool is_name = at_name(p);
    Span name = read_name(p, NAME_GENERAL);
    skip_space(p);
    if (!is_name || !take_delimiter(p, DELIMITER_VI)) {
        specify_by_token(p, list, name);
        return;
    }
    p->attributes->normalized_length += name.length + p->syntax->quantities[QUANTITY_NORMSEP];
    uint32_t index = position_of(p, list, name);
    skip_space(p);
    specify(p, list, index,
            at_literal(p) ? read_value_literal(p)
                          : read_unquoted_value(p, list->values.items[index].name));
}

void attributes_read(Parser *p, AttributeList *list) {
    p->attributes->normalized_length = 0;
    for (bool is_apart = skip_space(p); class_at(p, 0) & CLASS_NAME; is_apart = skip_space(p)) {
        if (!is_apart && p->is_strict_xml && !list->is_faulty)
            complain(p, here(p), "XML needs white space between attributes");
        read_specification(p, list);
    }
    check_quantity(p, QUANTITY_ATTSPLEN, p->attributes->normalized_length,
                   "the length of these attributes");
}

static void supply_default(Parser *p, AttributeList *list, uint32_t index) {
    const AttributeDefinition *definition = definition_at(p, list, index);
    Span name = list->values.items[index].name, value = list->defaults[index].value;
    if (p->has_xml_line_ends)
        value = dtd_text(p->dtd, definition->default_value);
    if (definition->default_kind == KEYWORD_CURRENT && current_value(p, definition)->text) {
        value = buffer_span(current_value(p, definition));
        count_entity_text(p, value.length);
    }
    if (list->has_content_reference && definition->declared_value == KEYWORD_NOTATION)
        return;
    if (!value.text && !list->is_faulty)
        invalid(p, markup_place(p), "%.*s needs the attribute %.*s%s", SPAN_ARG(list->owner),
                SPAN_ARG(name),
                definition->default_kind == KEYWORD_CURRENT ? " on its first use" : "");
    if (!value.text)
        return;
    if (!p->features[FEATURE_ATTRIBUTE_DEFAULT] && !p->features[FEATURE_OMITTAG])
        complain(p, markup_place(p), "the SGML declaration allows no defaults, so %.*s needs %.*s",
                 SPAN_ARG(list->owner), SPAN_ARG(name));
    if (p->is_standalone)
        xml_check_standalone(p, definition->origin, name, "gives a default to the attribute");
    store(p, list, index, value, false);
    if (value_refers(definition))
        resolve_value(p, list, index);
}

static int compare_indices(const void *a, const void *b) {
    uint32_t left = *(const uint32_t *)a, right = *(const uint32_t *)b;
    return (left > right) - (left < right);
}

void attributes_finish(Parser *p, AttributeList *list) {
    vector_for_each (index, &list->attended) {
        if (!list->values.items[*index].specified)
            supply_default(p, list, *index);
    }
    uint32_t *changed = list->changed.items;
    for (uint32_t i = 1; i < list->changed.count && !p->is_lax; i++) {
        if (changed[i - 1] > changed[i]) {
            qsort(changed, list->changed.count, sizeof *changed, compare_indices);
            break;
        }
    }
}

void attributes_reset(AttributeList *list) {
    vector_for_each (index, &list->changed) {
        Attribute *attribute = &list->values.items[*index];
        *attribute = *index < list->definitions.count ? list->defaults[*index]
                                                      : (Attribute){.name = attribute->name};
    }
    list->values.count = list->lasting_count;
    list->changed.count = 0;
    list->has_content_reference = list->is_faulty = false;
}
