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

Span folder_of(Span path) {
    const char *slash = memrchr(path.text, '/', path.length);
    return (Span){path.text, slash ? (size_t)(slash + 1 - path.text) : 0};
}

static Span reference_of(const Scope *scope, const Base *base) {
    return (Span){scope->references.text + base->offset, base->length};
}

const char *scope_base(Scope *scope, Volume *volume) {
    const char *file = current_file(scope);
    Buffer *joined = &scope->scratch;
    joined->length = 0;
    vector_for_each (base, &scope->bases) {
        Span reference = reference_of(scope, base);
        bool is_in_file = strcmp(base->file, file) == 0;
        bool is_relative = reference.text[0] != '/' && !is_url(reference);
        joined->length = is_in_file && is_relative ? folder_of(buffer_span(joined)).length : 0;
        if (is_in_file)
            add_uri_as_id(joined, reference);
    }
    volume_count(volume, scope->references.length);
    return joined->length ? location_path(scope->job, (Location){buffer_span(joined), file}) : file;
}

static void set_base(Scope *scope, Span reference) {
    vector_add(
        scope->job, &scope->bases,
        (Base){scope->depth, current_file(scope), scope->references.length, reference.length});
    buffer_add(&scope->references, reference);
}

Scope scope_new(Job *job, const char *document) {
    return (Scope){job, document, .references.job = job, .scratch.job = job};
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
        scope->references.length = vector_pop(&scope->bases).offset;
    namespaces_leave(&scope->declared, scope->depth--);
}

/* The second namespace is that of a draft, which libxml2 accepts too. */
Span scope_xinclude_name(Scope *scope, Span name) {
    Span local = name, prefix = span_split(&local, ':');
    scope->scratch.length = 0;
    buffer_add(&scope->scratch, local.text ? SPAN("xmlns:") : SPAN("xmlns"));
    buffer_add(&scope->scratch, local.text ? prefix : NO_SPAN);
    Span uri = namespaces_find(&scope->declared, buffer_span(&scope->scratch));
    if (!span_is(uri, "http://www.w3.org/2001/XInclude") &&
        !span_is(uri, "http://www.w3.org/2003/XInclude"))
        return NO_SPAN;
    return local.text ? local : name;
}
