/* Puts XInclude into the pipeline; or, where text would be lost without it, a warning. */
#include "pipeline/pipeline.h"
#include "pipeline/xinclude/xinclude.h"
#include "sgml/tables/tables.h"

typedef struct {
    Sink sink;
    Sink *next;
    Scope scope;
    bool has_warned;
} Lookout;

static void on_start(Sink *sink, const Element *element) {
    Lookout *f = (Lookout *)sink;
    scope_enter(&f->scope, element);
    if (!f->has_warned && may_be_inclusion(element->name) &&
        span_is(scope_xinclude_name(&f->scope, element->name), "include")) {
        job_warning(f->scope.job, job_place(f->scope.job),
                    "what this and any later %.*s names is left out; --xinclude reads it",
                    SPAN_ARG(element->name));
        f->has_warned = true;
    }
    f->next->start(f->next, element);
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    Lookout *f = (Lookout *)sink;
    scope_leave(&f->scope);
    f->next->end(f->next, name, flags);
}

static void on_data(Sink *sink, Span text) {
    Sink *next = ((Lookout *)sink)->next;
    next->data(next, text);
}

static void on_event(Sink *sink, const Event *event) {
    Sink *next = ((Lookout *)sink)->next;
    next->event(next, event);
}

static Sink *lookout_filter(Job *job, Sink *next) {
    Lookout *f = job_new(job, Lookout);
    *f = (Lookout){
        {on_start, on_end, on_data, on_event, next->wants}, next, .scope = scope_new(job, "")};
    return &f->sink;
}

/* A pointer may lead to any part of the document, so what comes through a pipe is kept. */
static Resource *resource_of_document(Library *library, const Run *run) {
    Source *source = run->document.first;
    Resource *resource = library_find(library, source);
    if (run->reader != &xml_reader && run->reader != &sgml_reader)
        return resource;
    resource->can_reopen = source->identity[1] && !source->may_block && !source->is_standard_input;
    if (!resource->can_reopen)
        resource->text = job_copy(run->job, source_read_all(source));
    return resource;
}

static Sink *xinclude_filter(const Run *run, Sink *next) {
    Job *job = run->job;
    SgmlOptions *options = run->document.options;
    options->volume = volume_new(job);
    if (!options->xml_declaration)
        options->xml_declaration = declaration_built_in(job, DECLARATION_XML);
    Library *library = job_new(job, Library);
    *library = (Library){job, *options, .wants = next->wants};
    library->options.cache = options->cache ? options->cache : dtd_cache_new(job);
    Includer *f = includer_new(library, NULL);
    f->resource = resource_of_document(library, run);
    f->scope.document = f->resource->path;
    f->scope.has_entities = true;
    f->graft = graft_new(library, f->resource->path, next);
    return &f->sink;
}

Sink *xinclude_stage(const Run *run, Sink *next) {
    if (!run->reader)
        return next;
    if (run->reading->options.has_inclusions)
        return xinclude_filter(run, next);
    return run->writing->rules && run->reader != &loose_esis_reader ? lookout_filter(run->job, next)
                                                                    : next;
}
