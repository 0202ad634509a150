/* The sink that finds xi:include and xi:fallback among the events (XInclude 1.0, 3). */
#include "pipeline/xinclude/xinclude.h"

static bool passes_content(const Includer *f) {
    return vector_last(&f->levels).kind <= LEVEL_DROPPED;
}

static void open_level(Includer *f, Level level) {
    vector_add(f->library->job, &f->levels, level);
}

void includer_enter(Includer *f, const Tape *tape, uint32_t node) {
    const Node *current = &tape->nodes.items[node];
    Element ancestor = tape_element(tape, node);
    Locator outer_locator = tape_locate(tape, &current);
    scope_enter(&f->scope, &ancestor);
    tape->job->locator = outer_locator;
    open_level(f, (Level){.kind = LEVEL_DROPPED});
}

static void start_in_inclusion(Includer *f, Span name, Span local) {
    Job *job = f->library->job;
    Level *inclusion = &vector_last(&f->levels);
    bool is_fallback = span_is(local, "fallback") && !inclusion->has_fallback;
    if (local.text && !is_fallback)
        job_error(job, job_place(job), "an inclusion may hold one fallback, but not this %.*s",
                  SPAN_ARG(name));
    inclusion->has_fallback |= is_fallback;
    open_level(f,
               (Level){.kind = is_fallback && inclusion->failure ? LEVEL_DROPPED : LEVEL_IGNORED});
}

static void start_in_content(Includer *f, const Element *element, Span local) {
    Job *job = f->library->job;
    if (span_is(local, "include")) {
        Place place = job_place(job);
        const char *failure = include_resource(f, element);
        open_level(f, (Level){LEVEL_INCLUDE, .failure = failure, place});
    } else if (span_is(local, "fallback")) {
        job_error(job, job_place(job), "%.*s may stand only directly in an inclusion",
                  SPAN_ARG(element->name));
        open_level(f, (Level){.kind = LEVEL_IGNORED});
    } else {
        graft_start(f->graft, element,
                    vector_last(&f->levels).kind == LEVEL_DROPPED ? &f->scope : NULL);
        open_level(f, (Level){.kind = LEVEL_PASSED});
    }
}

static void on_start(Sink *sink, const Element *element) {
    Includer *f = (Includer *)sink;
    scope_enter(&f->scope, element);
    Span local = scope_xinclude_name(&f->scope, element->name);
    if (passes_content(f))
        start_in_content(f, element, local);
    else if (vector_last(&f->levels).kind == LEVEL_INCLUDE)
        start_in_inclusion(f, element->name, local);
    else
        open_level(f, (Level){.kind = LEVEL_IGNORED});
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    Includer *f = (Includer *)sink;
    Level level = vector_pop(&f->levels);
    scope_leave(&f->scope);
    if (level.kind == LEVEL_PASSED)
        graft_end(f->graft, name, flags);
    else if (level.failure && !level.has_fallback)
        job_error(f->library->job, level.place, "%s", level.failure);
    if (level.kind == LEVEL_INCLUDE && !f->outer && !f->scope.depth)
        graft_require_root(f->graft);
}

static void on_data(Sink *sink, Span text) {
    Includer *f = (Includer *)sink;
    if (passes_content(f))
        graft_data(f->graft, text);
}

static void on_event(Sink *sink, const Event *event) {
    Includer *f = (Includer *)sink;
    if (passes_content(f))
        f->graft->next->event(f->graft->next, event);
}

Includer *includer_new(Library *library, Includer *outer) {
    Includer *f = job_new(library->job, Includer);
    *f = (Includer){{on_start, on_end, on_data, on_event, library->wants},
                    library,
                    outer,
                    .depth = outer ? outer->depth + 1 : 0,
                    .scope = scope_new(library->job, NULL)};
    job_check_limit(library->job, AMSTEL_LIMIT_ENTITY_DEPTH, f->depth);
    open_level(f, (Level){.kind = outer ? LEVEL_DROPPED : LEVEL_PASSED});
    return f;
}
