/* Sends on the result of inclusion. An element that gets a new parent is given attributes for what
 * it inherited from its old one (XInclude 1.0, 4.5.4 to 4.5.6). */
#include "pipeline/xinclude/xinclude.h"

Graft *graft_new(const Library *library, const char *document, Sink *next) {
    Job *job = library->job;
    Graft *graft = job_new(job, Graft);
    *graft = (Graft){scope_new(job, document), library->options.volume, next, .base.job = job};
    return graft;
}

static void add_attribute(Graft *graft, Span name, Span value) {
    volume_count(graft->volume, name.length + value.length);
    vector_add(graft->scope.job, &graft->attributes,
               (Attribute){name, value, AMSTEL_ATTRIBUTE_CDATA, .specified = true});
}

/* A name's outermost binding hides nothing, so each is met once. An element with no language of its
 * own takes that of its new parent. */
static void add_inherited(Graft *graft, const Scope *origin) {
    const Namespaces *old = &origin->declared, *new = &graft->scope.declared;
    volume_count(graft->volume, old->bindings.count);
    vector_for_each (binding, &old->bindings) {
        Span name = names_get(&old->names, binding->prefix), value = namespaces_find(old, name);
        if (!binding->hidden.depth && old->prefixes.items[binding->prefix].depth < origin->depth &&
            !span_equal(value, namespaces_find(new, name)))
            add_attribute(graft, name, value);
    }
    if (!namespaces_find(old, SPAN("xmlns")).text && namespaces_find(new, SPAN("xmlns")).length)
        add_attribute(graft, SPAN("xmlns"), SPAN(""));
}

/* As in libxml2, nothing is added if the folder stays the same. A path that was not reached from
 * the new parent's is one that a catalog or the search path gave. */
static void add_base(Graft *graft, Scope *origin) {
    Span path = span_of(scope_base(origin, graft->volume));
    Span folder = folder_of(span_of(scope_base(&graft->scope, graft->volume)));
    if (span_equal(folder_of(path), folder))
        return;
    if (span_starts_with(path, folder))
        path = span_after(path, folder.length);
    graft->base.length = 0;
    for (size_t i = 0; i < path.length; i++) {
        if (strchr(" %#?", path.text[i]) && !is_url(path))
            buffer_printf(&graft->base, "%%%02X", path.text[i]);
        else
            buffer_add_byte(&graft->base, path.text[i]);
    }
    add_attribute(graft, SPAN("xml:base"), buffer_span(&graft->base));
}

static Element grafted(Graft *graft, const Element *element, Scope *origin) {
    graft->attributes.count = 0;
    add_inherited(graft, origin);
    for (size_t i = 0; i < element->attribute_count; i++)
        if (!span_is(element->attributes[i].name, "xml:base"))
            vector_add(graft->scope.job, &graft->attributes, element->attributes[i]);
    add_base(graft, origin);
    return (Element){element->name, element->flags, graft->attributes.items,
                     .attribute_count = graft->attributes.count};
}

static _Noreturn void refuse_as_root(Job *job, const char *what) {
    job_error(job, job_place(job),
              "an inclusion that stands for the document element must give one element, not %s",
              what);
    job_abandon(job);
}

void graft_start(Graft *graft, const Element *element, Scope *origin) {
    Scope *scope = &graft->scope;
    if (origin && !scope->depth && graft->has_root)
        refuse_as_root(scope->job, "several");
    graft->has_root = true;
    job_check_limit(scope->job, AMSTEL_LIMIT_ELEMENT_DEPTH, scope->depth + 1);
    Element result = origin ? grafted(graft, element, origin) : *element;
    scope_enter(scope, &result);
    graft->next->start(graft->next, &result);
}

void graft_end(Graft *graft, Span name, unsigned flags) {
    scope_leave(&graft->scope);
    graft->next->end(graft->next, name, flags);
}

void graft_data(Graft *graft, Span text) {
    if (graft->scope.depth)
        graft->next->data(graft->next, text);
    else if (span_trim(text).length)
        refuse_as_root(graft->scope.job, "text");
}

void graft_require_root(Graft *graft) {
    if (!graft->has_root && !graft->scope.job->error_count)
        refuse_as_root(graft->scope.job, "none");
}
