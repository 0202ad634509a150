/* Attribute definitions as XML has them, and the groups in which they recur. */
#include "port/schema/schema.h"

#include "base/utf8.h"
#include "event/xml/names.h"

enum { FEWEST_IN_GROUP = 3, FEWEST_USES_OF_GROUP = 3 };

static bool is_name_token(Span token) {
    for (const char *at = token.text, *end = span_end(token); at < end;) {
        uint32_t code = utf8_next(&at, end);
        if (code != ':' && !xml_is_name_character(code, false))
            return false;
    }
    return true;
}

static bool is_text(const AttributeDefinition *definition) {
    return definition->declared_value == KEYWORD_CDATA ||
           definition->declared_value == KEYWORD_DATA;
}

/* Whether some value may hold a character that XML's names lack. */
static bool has_foreign_values(const Schema *s, const AttributeDefinition *definition) {
    range_for_each(at, definition->tokens) {
        if (!is_name_token(names_get(&s->dtd->words, s->dtd->members.items[at])))
            return true;
    }
    return s->has_foreign_names && !is_text(definition) && !definition->tokens.count &&
           definition->declared_value != KEYWORD_NUMBER &&
           definition->declared_value != KEYWORD_NUMBERS;
}

static Span default_of(Schema *s, const AttributeDefinition *definition) {
    Span value = dtd_text(s->dtd, definition->default_value);
    if (!value.text || definition->declared_value == KEYWORD_ENTITY ||
        definition->declared_value == KEYWORD_ENTITIES)
        return value;
    if (!is_text(definition))
        return schema_token(s, value);
    Buffer plain = {.job = s->job}, folded = {.job = s->job};
    schema_add_value(s, &plain, fold_record_starts(value, &folded));
    return buffer_span(&plain);
}

XmlAttribute schema_attribute(Schema *s, const AttributeDefinition *definition) {
    const Dtd *dtd = s->dtd;
    XmlAttribute attribute = {schema_attribute_name(s, names_get(&dtd->words, definition->name)),
                              definition->declared_value, .default_kind = definition->default_kind,
                              .default_value = default_of(s, definition)};
    if (attribute.default_kind == KEYWORD_CURRENT || attribute.default_kind == KEYWORD_CONREF)
        attribute.default_kind = KEYWORD_IMPLIED;
    if (is_text(definition) || has_foreign_values(s, definition)) {
        attribute.declared_value = KEYWORD_CDATA;
        return attribute;
    }
    range_for_each(at, definition->tokens) {
        Span token = schema_token(s, names_get(&dtd->words, dtd->members.items[at]));
        vector_add(s->job, &attribute.tokens, token);
    }
    return attribute;
}

bool schema_has_content_reference(const Schema *s, uint32_t symbol) {
    range_for_each(at, s->dtd->elements.items[symbol].attributes) {
        if (s->dtd->attributes.items[at].default_kind == KEYWORD_CONREF)
            return true;
    }
    return false;
}

void schema_note_attributes(Schema *s, uint32_t symbol) {
    range_for_each(at, s->dtd->elements.items[symbol].attributes) {
        const AttributeDefinition *definition = &s->dtd->attributes.items[at];
        Span name = schema_attribute_name(s, names_get(&s->dtd->words, definition->name));
        if (definition->default_kind == KEYWORD_CURRENT)
            schema_note(s, "%.*s was #CURRENT: a tag without it took its last value",
                        SPAN_ARG(name));
        if (definition->default_kind == KEYWORD_CONREF)
            schema_note(s, "%.*s was #CONREF: the element was empty if, and only if, it was given",
                        SPAN_ARG(name));
        if (has_foreign_values(s, definition))
            schema_note(s, "%.*s takes any text, since its values need not be names in XML",
                        SPAN_ARG(name));
    }
}

/* Groups. Definitions that read the same are one kind, and kinds that the same types have are one
 * group. */

static uint32_t kind_of(Schema *s, NameTable *kinds, Buffer *key, uint32_t index) {
    const AttributeDefinition *definition = &s->dtd->attributes.items[index];
    key->length = 0;
    buffer_printf(key, "%u %u %u", definition->name, definition->declared_value,
                  definition->default_kind);
    range_for_each(at, definition->tokens) buffer_printf(key, " %u", s->dtd->members.items[at]);
    buffer_add_byte(key, '=');
    buffer_add(key, dtd_text(s->dtd, definition->default_value));
    return names_intern(s->job, kinds, buffer_span(key));
}

typedef struct {
    uint32_t example; /* an index of the DTD's attributes */
    IndexVector users;
    uint32_t candidate;
} Kind;

typedef VECTOR(Kind) Kinds;

/* A NOTATION attribute is written differently for an EMPTY type, so it is in no group. */
static Kinds list_kinds(Schema *s, uint32_t *kind_at) {
    Kinds kinds = {0};
    NameTable keys = {0};
    Buffer key = {.job = s->job};
    vector_for_each (symbol, &s->order) {
        range_for_each(at, s->dtd->elements.items[*symbol].attributes) {
            if (s->dtd->attributes.items[at].declared_value == KEYWORD_NOTATION)
                continue;
            if ((kind_at[at] = kind_of(s, &keys, &key, at)) == kinds.count)
                vector_add(s->job, &kinds, (Kind){.example = at});
            vector_add(s->job, &kinds.items[kind_at[at]].users, *symbol);
        }
    }
    return kinds;
}

static Span name_group(Schema *s, NameTable *taken, uint32_t example) {
    Span first = schema_attribute(s, &s->dtd->attributes.items[example]).name;
    while (span_find(first, SPAN(":")))
        span_split(&first, ':');
    Span name = span_of(job_format(s->job, "%.*s.attributes", SPAN_ARG(first)));
    for (uint32_t serial = 2;
         names_find(taken, name) != NONE || names_find(&s->dtd->parameter.names, name) != NONE;)
        name = span_of(job_format(s->job, "%.*s.attributes%u", SPAN_ARG(first), serial++));
    names_intern(s->job, taken, name);
    return name;
}

AttributeGroups schema_attribute_groups(Schema *s) {
    uint32_t count = s->dtd->attributes.count;
    AttributeGroups groups = {.group_of = job_new_array(s->job, uint32_t, count + 1)};
    memset(groups.group_of, 0xff, count * sizeof *groups.group_of);
    Kinds kinds = list_kinds(s, groups.group_of);
    NameTable user_lists = {0}, taken = {0};
    IndexVector *candidates = job_new_array(s->job, IndexVector, kinds.count + 1);
    uint32_t *numbers = job_new_array(s->job, uint32_t, kinds.count + 1);
    vector_for_each (kind, &kinds) {
        Span users = {(const char *)kind->users.items, kind->users.count * sizeof(uint32_t)};
        kind->candidate = names_intern(s->job, &user_lists, users);
        if (kind->users.count >= FEWEST_USES_OF_GROUP)
            vector_add(s->job, &candidates[kind->candidate], kind->example);
    }
    for (uint32_t i = 0; i < names_count(&user_lists); i++) {
        numbers[i] = candidates[i].count < FEWEST_IN_GROUP ? NONE : groups.list.count;
        if (numbers[i] != NONE)
            vector_add(
                s->job, &groups.list,
                (AttributeGroup){name_group(s, &taken, *candidates[i].items), candidates[i]});
    }
    for (uint32_t at = 0; at < count; at++)
        if (groups.group_of[at] != NONE)
            groups.group_of[at] = numbers[kinds.items[groups.group_of[at]].candidate];
    return groups;
}

bool begins_group(const AttributeGroups *groups, Range attributes, uint32_t index) {
    for (uint32_t at = index; at-- > attributes.first;)
        if (groups->group_of[at] == groups->group_of[index])
            return false;
    return true;
}
