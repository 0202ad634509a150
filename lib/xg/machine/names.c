/* Matches the document's names with the grammar's, and makes values of start tags.
 *
 * A name in a namespace that the grammar declares is given the grammar's prefix. Only the
 * declarations that change the outcome of that are kept, so their stack is short. */
#include "xg/machine/machine.h"

enum { KEY_NAME, KEY_ATTRIBUTES, KEY_CHILDREN };

/* Where two tags fold to one name, the one that is typed that way has it. */
static void fold_tags(XgMachine *m) {
    const NameTable *tags = &m->grammar->tags;
    for (uint32_t tag = 0; tag < names_count(tags); tag++) {
        Span name = names_get(tags, tag);
        m->name.length = 0;
        for (size_t i = 0; i < name.length; i++)
            buffer_add_byte(&m->name, ascii_upper(name.text[i]));
        uint32_t number = names_intern(m->job, &m->folded_tags, buffer_span(&m->name));
        if (number == m->folded_symbols.count)
            vector_add(m->job, &m->folded_symbols, start_symbol(tag));
        else if (span_equal(name, buffer_span(&m->name)))
            m->folded_symbols.items[number] = start_symbol(tag);
    }
}

void xg_init_names(XgMachine *m) {
    m->name.job = m->namespaces.prefixes.texts.job = m->job;
    m->keys[KEY_NAME] = string_value(&m->runtime.heap, SPAN("name"));
    m->keys[KEY_ATTRIBUTES] = string_value(&m->runtime.heap, SPAN("attributes"));
    m->keys[KEY_CHILDREN] = string_value(&m->runtime.heap, SPAN("children"));
    fold_tags(m);
}

/* Namespaces */

static bool uses_namespaces(const XgMachine *m, const Element *element) {
    return m->grammar->prefixes.count && !(element->flags & AMSTEL_NAMES_FOLDED);
}

/* The grammar's number for the namespace that a prefix stands for, or NONE. */
static uint32_t namespace_of(const XgMachine *m, Span prefix) {
    const TextStack *stack = &m->namespaces.prefixes;
    Span texts = buffer_span(&stack->texts);
    for (uint32_t i = stack_depth(stack); i--; texts.length = stack->entries.items[i].offset)
        if (span_equal(span_after(texts, stack->entries.items[i].offset), prefix))
            return stack->entries.items[i].flags;
    return NONE;
}

static void declare_namespaces(XgMachine *m, const Element *element) {
    for (size_t i = 0; i < element->attribute_count; i++) {
        const Attribute *attribute = &element->attributes[i];
        Span prefix = attribute->name;
        if (!span_is(span_split(&prefix, ':'), "xmlns") ||
            attribute->kind == AMSTEL_ATTRIBUTE_IMPLIED)
            continue;
        uint32_t number = names_find(&m->grammar->namespaces, attribute->value);
        if (number != namespace_of(m, prefix)) {
            stack_push(&m->namespaces.prefixes, prefix, number);
            vector_add(m->job, &m->namespaces.depths, m->namespaces.depth);
        }
    }
}

/* Absent for a name whose prefix the grammar gives to another namespace. */
static Span grammar_name(XgMachine *m, Span name) {
    Span local = name, prefix = span_split(&local, ':');
    if (!local.text)
        local = name, prefix = SPAN("");
    uint32_t number = namespace_of(m, prefix);
    if (number == NONE) {
        vector_for_each (taken, &m->grammar->prefixes) {
            if (span_equal(*taken, prefix) && !span_is(prefix, "xml"))
                return NO_SPAN;
        }
        return name;
    }
    m->name.length = 0;
    buffer_add(&m->name, m->grammar->prefixes.items[number]);
    if (m->name.length)
        buffer_add_byte(&m->name, ':');
    buffer_add(&m->name, local);
    return buffer_span(&m->name);
}

uint32_t xg_enter_element(XgMachine *m, const Element *element) {
    Span name = element->name;
    m->namespaces.depth++;
    if (element->flags & AMSTEL_NAMES_FOLDED) {
        uint32_t number = names_find(&m->folded_tags, name);
        return number == NONE ? SYMBOL_ANY_ELEMENT : m->folded_symbols.items[number];
    }
    if (uses_namespaces(m, element)) {
        declare_namespaces(m, element);
        name = grammar_name(m, name);
    }
    uint32_t tag = names_find(&m->grammar->tags, name);
    return tag == NONE ? SYMBOL_ANY_ELEMENT : start_symbol(tag);
}

void xg_leave_element(XgMachine *m) {
    Namespaces *namespaces = &m->namespaces;
    while (namespaces->depths.count && vector_last(&namespaces->depths) == namespaces->depth) {
        stack_pop(&namespaces->prefixes);
        namespaces->depths.count--;
    }
    namespaces->depth--;
}

/* Attributes. These speak of the element that m->tag has begun. */

/* An attribute with no prefix is in no namespace. */
static bool is_named(XgMachine *m, Span name, Span wanted) {
    if (m->element->flags & AMSTEL_NAMES_FOLDED)
        return span_equal_folded(name, wanted);
    if (uses_namespaces(m, m->element) && memchr(name.text, ':', name.length))
        return memchr(wanted.text, ':', wanted.length) && span_equal(grammar_name(m, name), wanted);
    return span_equal(name, wanted);
}

static const Attribute *find_attribute(XgMachine *m, Span wanted) {
    vector_for_each (attribute, &m->tag.attributes) {
        if (is_named(m, (*attribute)->name, wanted))
            return *attribute;
    }
    return NULL;
}

static Value name_value(XgMachine *m, Span name) {
    return string_value(&m->runtime.heap, tag_name(&m->tag, name));
}

static Value attributes_value(XgMachine *m) {
    Value record = container_value(&m->runtime.heap, VALUE_RECORD, NULL, 0);
    vector_for_each (attribute, &m->tag.attributes) {
        value_append(&m->runtime.heap, &record, name_value(m, (*attribute)->name));
        value_append(&m->runtime.heap, &record,
                     string_value(&m->runtime.heap, tag_value(&m->tag, *attribute)));
    }
    return record;
}

static COLD _Noreturn void report_missing(XgMachine *m, const Node *pattern,
                                          const Variable *variable) {
    job_error(m->job, job_place(m->job),
              "rule %s needs the attribute %.*s, which this <%.*s> lacks", pattern->rule->name.text,
              SPAN_ARG(variable->attribute), SPAN_ARG(m->found));
    job_note(m->job, variable->place, "'%.*s?' would make it optional",
             SPAN_ARG(variable->attribute));
    job_abandon(m->job);
}

static Value bound_value(XgMachine *m, const Node *pattern, const Variable *variable) {
    if (variable->origin == FROM_NAME)
        return name_value(m, m->element->name);
    if (variable->origin == FROM_ATTRIBUTES)
        return attributes_value(m);
    const Attribute *attribute = find_attribute(m, variable->attribute);
    if (!attribute && variable->origin == FROM_ATTRIBUTE)
        report_missing(m, pattern, variable);
    return attribute && variable->is_used
               ? string_value(&m->runtime.heap, tag_value(&m->tag, attribute))
               : NULL_VALUE;
}

void xg_bind_attributes(XgMachine *m, const Node *pattern) {
    tag_begin(&m->tag, m->element);
    vector_for_each (variable, &pattern->variables) {
        if (variable->is_used || variable->origin == FROM_ATTRIBUTE)
            set_slot(m, variable->slot, bound_value(m, pattern, variable));
    }
}

Value xg_element_record(XgMachine *m, const Element *element) {
    tag_begin(&m->tag, element);
    Value name = name_value(m, element->name), attributes = attributes_value(m);
    Value items[] = {
        value_share(m->keys[KEY_NAME]),
        name,
        value_share(m->keys[KEY_ATTRIBUTES]),
        attributes,
        value_share(m->keys[KEY_CHILDREN]),
        container_value(&m->runtime.heap, VALUE_LIST, NULL, 0),
    };
    return container_value(&m->runtime.heap, VALUE_RECORD, items, COUNT_OF(items));
}
