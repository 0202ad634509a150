/* Keeps track of what an element inherits: namespace declarations, xml:lang and xml:base. */
#include "pipeline/xinclude/xinclude.h"

Span attribute_of(const Element *element, Span name) {
    for (size_t i = 0; i < element->attribute_count; i++)
        if (span_equal(element->attributes[i].name, name))
            return element->attributes[i].value;
    return NO_SPAN;
}

bool may_be_inclusion(Span name) {
    Span end = SPAN("include");
    return name.length >= end.length && span_equal(span_after(name, name.length - end.length), end);
}

static const char *current_file(const Scope *scope) {
    const char *file = scope->has_entities ? job_place(scope->job).file : NULL;
    return file ? file : scope->document;
}

const char *scope_base(const Scope *scope) {
    const char *file = current_file(scope);
    const Base *base = scope->bases.count ? &vector_last(&scope->bases) : NULL;
    return base && strcmp(base->file, file) == 0 ? base->path : file;
}

static void set_base(Scope *scope, Span reference) {
    const char *path = location_path(scope->job, (Location){reference, scope_base(scope)});
    job_check_limit(scope->job, AMSTEL_LIMIT_TOKEN_SIZE, strlen(path) * scope->bases.count);
    vector_add(scope->job, &scope->bases, (Base){scope->depth, current_file(scope), path});
}

void scope_enter(Scope *scope, const Element *element) {
    scope->depth++;
    for (size_t i = 0; i < element->attribute_count && !(element->flags & AMSTEL_NAMES_FOLDED);
         i++) {
        Span name = element->attributes[i].name, value = element->attributes[i].value;
        if (!value.text || !span_starts_with(name, SPAN("xml")))
            continue;
        if (xml_is_declaration(name) || span_is(name, "xml:lang"))
            namespaces_declare(scope->job, &scope->declared, name, value, scope->depth);
        else if (span_is(name, "xml:base") && value.length)
            set_base(scope, value);
    }
}

void scope_leave(Scope *scope) {
    if (scope->bases.count && vector_last(&scope->bases).depth == scope->depth)
        scope->bases.count--;
    namespaces_leave(&scope->declared, scope->depth--);
}

/* The second namespace is that of a draft, which libxml2 accepts too. */
Span scope_xinclude_name(Scope *scope, Span name) {
    Span local = name, prefix = span_split(&local, ':');
    scope->key.job = scope->job;
    scope->key.length = 0;
    buffer_add(&scope->key, local.text ? SPAN("xmlns:") : SPAN("xmlns"));
    buffer_add(&scope->key, local.text ? prefix : NO_SPAN);
    Span uri = namespaces_find(&scope->declared, buffer_span(&scope->key));
    if (!span_is(uri, "http://www.w3.org/2001/XInclude") &&
        !span_is(uri, "http://www.w3.org/2003/XInclude"))
        return NO_SPAN;
    return local.text ? local : name;
}
