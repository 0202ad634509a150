/* Follows the document's declarations of namespaces, so that a name can be given the prefix that
 * the rules use for its namespace. Nothing is done for rules that declare none. */
#include "repl/run/replacer.h"

/* What a prefix means, if not a namespace of the rules. */
enum { UNDECLARED, UNKNOWN, FIRST_KNOWN };

static uint32_t meaning_of(const Rules *rules, Span uri) {
    for (uint32_t i = 0; i < rules->namespaces.count; i++)
        if (span_equal(rules->namespaces.items[i].uri, uri))
            return FIRST_KNOWN + i;
    return uri.length ? UNKNOWN : UNDECLARED;
}

static void bind(Replacer *r, Span prefix, Span uri) {
    Prefixes *n = &r->prefixes;
    uint32_t number = names_intern(r->job, &n->names, prefix);
    vector_extend(r->job, &n->meanings, number + 1);
    vector_add(r->job, &n->bindings, (Binding){number, n->meanings.items[number], n->depth});
    n->meanings.items[number] = meaning_of(r->rules, uri);
}

/* The empty prefix gets the number 0. */
void prefixes_init(Replacer *r) {
    r->prefixes.name.job = r->job;
    bind(r, SPAN(""), SPAN(""));
    bind(r, SPAN("xml"), SPAN("http://www.w3.org/XML/1998/namespace"));
}

void prefixes_enter(Replacer *r, const Element *element) {
    r->prefixes.depth++;
    if (!r->rules->namespaces.count || element->flags & AMSTEL_NAMES_FOLDED)
        return;
    for (size_t i = 0; i < element->attribute_count; i++) {
        const Attribute *attribute = &element->attributes[i];
        if (attribute->kind == AMSTEL_ATTRIBUTE_IMPLIED)
            continue;
        if (span_equal(attribute->name, SPAN("xmlns")))
            bind(r, SPAN(""), attribute->value);
        else if (span_starts_with(attribute->name, SPAN("xmlns:")))
            bind(r, span_after(attribute->name, strlen("xmlns:")), attribute->value);
    }
}

void prefixes_leave(Replacer *r) {
    Prefixes *n = &r->prefixes;
    while (vector_last(&n->bindings).depth == n->depth) {
        const Binding *binding = &vector_pop(&n->bindings);
        n->meanings.items[binding->prefix] = binding->outer_meaning;
    }
    n->depth--;
}

static bool is_rules_prefix(const Rules *rules, Span prefix) {
    vector_for_each (namespace, &rules->namespaces) {
        if (span_equal(namespace->prefix, prefix))
            return true;
    }
    return false;
}

Span prefixes_respell(Replacer *r, Span name, bool is_attribute, bool *is_foreign) {
    Prefixes *n = &r->prefixes;
    const char *colon = memchr(name.text, ':', name.length);
    if (!colon && is_attribute)
        return NO_SPAN;
    Span prefix = colon ? span_between(name.text, colon) : SPAN("");
    uint32_t number = colon ? names_find(&n->names, prefix) : 0;
    uint32_t meaning = number == NONE ? UNDECLARED : n->meanings.items[number];
    const Namespace *known =
        meaning >= FIRST_KNOWN ? &r->rules->namespaces.items[meaning - FIRST_KNOWN] : NULL;
    if (meaning == UNDECLARED || (known && span_equal(known->prefix, prefix)))
        return NO_SPAN;
    *is_foreign = colon && is_rules_prefix(r->rules, prefix);
    if (!known)
        return NO_SPAN;
    n->name.length = 0;
    buffer_add(&n->name, known->prefix);
    if (known->prefix.length)
        buffer_add_byte(&n->name, ':');
    buffer_add(&n->name, colon ? span_after(name, prefix.length + 1) : name);
    return buffer_span(&n->name);
}
