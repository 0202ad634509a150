/* Checks attribute values against their declared values (ISO 8879, 7.9.4), and follows those that
 * name an ID, an entity or a notation. */
#include "sgml/markup/attributes.h"

#include "base/utf8.h"

/* The classes that a token's first character and its others must be in. */
typedef struct {
    uint8_t first, rest;
    bool is_list;
    const char *what;
} TokenForm;

static TokenForm form_of(Keyword declared_value) {
    switch (declared_value) {
    case KEYWORD_NUMBER: return (TokenForm){CLASS_DIGIT, CLASS_DIGIT, false, "a number"};
    case KEYWORD_NUMBERS: return (TokenForm){CLASS_DIGIT, CLASS_DIGIT, true, "numbers"};
    case KEYWORD_NUTOKEN:
        return (TokenForm){CLASS_DIGIT, CLASS_NAME, false, "a word that starts with a digit"};
    case KEYWORD_NUTOKENS:
        return (TokenForm){CLASS_DIGIT, CLASS_NAME, true, "words that start with a digit"};
    case NO_KEYWORD:
    case KEYWORD_NMTOKEN:
        return (TokenForm){CLASS_NAME, CLASS_NAME, false, "one word of name characters"};
    case KEYWORD_NMTOKENS:
        return (TokenForm){CLASS_NAME, CLASS_NAME, true, "words of name characters"};
    case KEYWORD_NAMES:
    case KEYWORD_IDREFS:
    case KEYWORD_ENTITIES: return (TokenForm){CLASS_NAME_START, CLASS_NAME, true, "names"};
    default: return (TokenForm){CLASS_NAME_START, CLASS_NAME, false, "a name"};
    }
}

AmstelAttributeKind kind_of_value(const AttributeDefinition *definition) {
    switch (definition->declared_value) {
    case KEYWORD_DATA:
    case KEYWORD_CDATA: return AMSTEL_ATTRIBUTE_CDATA;
    case KEYWORD_ID: return AMSTEL_ATTRIBUTE_ID;
    case KEYWORD_NOTATION: return AMSTEL_ATTRIBUTE_NOTATION;
    case KEYWORD_ENTITY:
    case KEYWORD_ENTITIES: return AMSTEL_ATTRIBUTE_ENTITY;
    default: return AMSTEL_ATTRIBUTE_TOKEN;
    }
}

bool value_refers(const AttributeDefinition *definition) {
    return kind_of_value(definition) > AMSTEL_ATTRIBUTE_TOKEN ||
           definition->declared_value == KEYWORD_IDREF ||
           definition->declared_value == KEYWORD_IDREFS;
}

/* The first character of a token that is out of place, or absent. */
static Span misfit_in(const Parser *p, Span token, TokenForm form) {
    unsigned wanted = form.first;
    for (const char *at = token.text, *end = span_end(token); at < end; wanted = form.rest) {
        const char *from = at;
        unsigned class = utf8_is_ascii(*at) ? p->syntax->classes[(uint8_t)*at++]
                                            : syntax_class_of(p->syntax, utf8_next(&at, end));
        if (!(class & wanted))
            return span_between(from, at);
    }
    return NO_SPAN;
}

static Span without_sdata_marks(Parser *p, Span value) {
    if (!memchr(value.text, AMSTEL_SDATA_MARK, value.length))
        return value;
    p->folded.length = 0;
    for (ValuePiece piece; value_next_piece(&value, &piece);)
        buffer_add(&p->folded, piece.text);
    return buffer_span(&p->folded);
}

bool has_token(const Parser *p, const AttributeDefinition *definition, Span token) {
    uint32_t word = names_find(&p->dtd->words, token);
    range_for_each(member, definition->tokens) {
        if (p->dtd->members.items[member] == word)
            return true;
    }
    return false;
}

COLD static Span refuse_value(Parser *p, const AttributeDefinition *definition, Span value,
                              Span misfit) {
    Span name = names_get(&p->dtd->words, definition->name);
    Suggestion suggestion = suggestion_for(value);
    Choices choices = {0};
    range_for_each(member, definition->tokens) {
        Span token = names_get(&p->dtd->words, p->dtd->members.items[member]);
        suggestion_offer(&suggestion, token);
        choices_add(&choices, token);
    }
    const char *what =
        choices.count ? choices_phrase(&choices) : form_of(definition->declared_value).what;
    if (misfit.text && !choices.count)
        invalid(p, markup_place(p), "the attribute %.*s must be %s, but \"%.*s\" %s '%.*s'",
                SPAN_ARG(name), what, SPAN_ARG(value),
                misfit.text == value.text ? "starts with" : "holds", SPAN_ARG(misfit));
    else
        invalid(p, markup_place(p), "the attribute %.*s must be %s, not \"%.*s\"%s", SPAN_ARG(name),
                what, SPAN_ARG(value), suggestion_phrase(&suggestion));
    return NO_SPAN;
}

/* Lengths are "normalized": each token and each value counts for NORMSEP more (7.9.4.5). */
static void count_length(Parser *p, Span text, size_t extra) {
    check_length(p, QUANTITY_LITLEN, text, extra, "the length of this attribute value");
    size_t *total = &p->attributes->normalized_length;
    *total += extra + (text.length < 64 ? text.length : utf8_count(text));
}

static Span normalize_tokens(Parser *p, const AttributeDefinition *definition, Span value) {
    TokenForm form = form_of(definition->declared_value);
    NameKind kind =
        kind_of_value(definition) == AMSTEL_ATTRIBUTE_ENTITY ? NAME_ENTITY : NAME_GENERAL;
    Buffer *normal = &p->attributes->value;
    size_t count = 0, separator = p->syntax->quantities[QUANTITY_NORMSEP];
    normal->length = 0;
    for (Span rest = value; rest.text;) {
        Span token = span_split(&rest, ' '), misfit = misfit_in(p, token, form);
        if (!token.length)
            continue;
        if (misfit.text || (count && !form.is_list))
            return refuse_value(p, definition, value, misfit);
        check_length(p, QUANTITY_NAMELEN, token, 0,
                     "the length of this attribute's name or number");
        if (count++)
            buffer_add_byte(normal, ' ');
        add_folded(p, normal, token, kind);
    }
    Span result = buffer_span(normal);
    if (!count || (definition->tokens.count && !has_token(p, definition, result)))
        return refuse_value(p, definition, value, NO_SPAN);
    count_length(p, result,
                 separator + (form.is_list && separator ? count * (separator - 1) + 1 : 0));
    return result;
}

static Span collapse_spaces(Parser *p, Span value) {
    Buffer *normal = &p->attributes->value;
    normal->length = 0;
    for (Span rest = value; rest.text;) {
        Span token = span_split(&rest, ' ');
        if (token.length && normal->length)
            buffer_add_byte(normal, ' ');
        buffer_add(normal, token);
    }
    return buffer_span(normal);
}

Span normalize_value(Parser *p, const AttributeDefinition *definition, Span value) {
    if (p->is_lax)
        return kind_of_value(definition) == AMSTEL_ATTRIBUTE_CDATA ? value
                                                                   : collapse_spaces(p, value);
    Span plain = without_sdata_marks(p, value);
    if (kind_of_value(definition) != AMSTEL_ATTRIBUTE_CDATA)
        return normalize_tokens(p, definition, plain);
    count_length(p, plain,
                 (size_t)p->syntax->quantities[QUANTITY_NORMSEP] * (1 + p->data_entity_count));
    p->data_entity_count = 0;
    return value;
}

/* IDs */

static Id *id_named(Parser *p, Span name) {
    AttributeState *state = p->attributes;
    uint32_t number = names_intern(p->job, &state->id_names, name);
    vector_extend(p->job, &state->ids, number + 1);
    return &state->ids.items[number];
}

static void define_id(Parser *p, Span name) {
    Id *id = id_named(p, name);
    if (!id->is_defined)
        *id = (Id){markup_place(p), true};
    else if (invalid(p, markup_place(p), "two elements have the ID %.*s", SPAN_ARG(name)))
        job_note(p->job, id->place, "the first is here");
}

static void refer_to_id(Parser *p, Span name) {
    Id *id = id_named(p, name);
    p->attributes->reference_count++;
    if (!id->place.file)
        id->place = markup_place(p);
}

void report_missing_ids(Parser *p) {
    enum { MOST_CANDIDATES = 2000 };
    const AttributeState *state = p->attributes;
    uint32_t candidates = state->ids.count < MOST_CANDIDATES ? state->ids.count : MOST_CANDIDATES;
    for (uint32_t i = 0; i < state->ids.count; i++) {
        if (state->ids.items[i].is_defined)
            continue;
        Suggestion suggestion = parser_suggestion(p, names_get(&state->id_names, i));
        for (uint32_t other = 0; other < candidates && suggestion_is_open(&suggestion); other++)
            if (state->ids.items[other].is_defined)
                suggestion_offer(&suggestion, names_get(&state->id_names, other));
        invalid(p, state->ids.items[i].place, "no element has the ID %.*s%s",
                SPAN_ARG(suggestion.typed), suggestion_phrase(&suggestion));
    }
}

/* Entities and notations */

static void add_named_entity(Parser *p, EntityVector *entities, Span name) {
    uint32_t number = find_entity(p, name);
    AmstelEntityKind kind = number == NONE ? 0 : p->dtd->general.list.items[number].kind;
    if (number == NONE) {
        Suggestion suggestion = parser_suggestion(p, name);
        suggestion_offer_all(&suggestion, &p->dtd->general.names);
        invalid(p, markup_place(p), "the entity %.*s is not declared%s", SPAN_ARG(name),
                suggestion_phrase(&suggestion));
    } else if (kind == AMSTEL_ENTITY_TEXT || kind == AMSTEL_ENTITY_PI) {
        invalid(p, markup_place(p), "an attribute may name only a data entity, and %.*s is none",
                SPAN_ARG(name));
    } else {
        const Entity *entity = entity_event(p, number);
        vector_add(p->job, entities, *entity);
    }
}

static void resolve_entities(Parser *p, AttributeList *list, uint32_t index) {
    if (!list->entities)
        list->entities = job_new_array(p->job, EntityVector, list->definitions.count);
    EntityVector *entities = &list->entities[index];
    Attribute *attribute = &list->values.items[index];
    entities->count = 0;
    for (Span rest = attribute->value; rest.text;)
        add_named_entity(p, entities, span_split(&rest, ' '));
    attribute->entities = entities->items;
    attribute->entity_count = entities->count;
}

static void resolve_notation(Parser *p, Attribute *attribute) {
    uint32_t number = dtd_notation(p->job, p->dtd, attribute->value);
    if (!p->dtd->notations.items[number].is_declared && !p->features[FEATURE_IMPLY_NOTATION])
        invalid(p, markup_place(p), "the notation %.*s is not declared",
                SPAN_ARG(attribute->value));
    attribute->notation = notation_event(p, number);
}

void resolve_value(Parser *p, AttributeList *list, uint32_t index) {
    Attribute *attribute = &list->values.items[index];
    if (!p->in_instance || (p->is_lax && attribute->kind != AMSTEL_ATTRIBUTE_ENTITY))
        return;
    if (attribute->kind == AMSTEL_ATTRIBUTE_ID) {
        define_id(p, attribute->value);
    } else if (attribute->kind == AMSTEL_ATTRIBUTE_ENTITY) {
        resolve_entities(p, list, index);
    } else if (attribute->kind == AMSTEL_ATTRIBUTE_NOTATION) {
        resolve_notation(p, attribute);
    } else if (!p->options->warnings.off[WARN_IDREF]) {
        for (Span rest = attribute->value; rest.text;)
            refer_to_id(p, span_split(&rest, ' '));
    }
}
