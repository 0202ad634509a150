/* Finds what an xi:include names, and sends it (XInclude 1.0, 4). The limit on the depth of
 * entities bounds the recursion, which goes through the includers. */
#include "pipeline/xinclude/xinclude.h"

#include "base/utf8.h"
#include "sgml/xml/reader.h"

Resource *library_find(Library *library, const Source *source) {
    Span identity = {(const char *)source->identity, sizeof source->identity};
    uint32_t number = names_intern(library->job, &library->identities,
                                   source->identity[1] ? identity : span_of(source->name));
    if (number == library->resources.count) {
        Resource *resource = job_new(library->job, Resource);
        resource->path = source->name;
        vector_add(library->job, &library->resources, resource);
    }
    return library->resources.items[number];
}

static const char *failure_of(const Includer *f, Span href, const char *reason) {
    const char *failure =
        job_format(f->library->job, "cannot include \"%.*s\": %s", SPAN_ARG(href), reason);
    volume_count(f->library->options.volume, strlen(failure));
    return failure;
}

static Source *open_reference(Includer *f, Span href) {
    Volume *volume = f->library->options.volume;
    Request request = {.system_id = href, .base = scope_base(&f->scope, volume)};
    volume_count(volume, COST_OF_REOPENING);
    return resolver_open(f->library->options.resolver, &request);
}

/* The document itself is being read, so it is read a second time if it points into itself. */
static Source *reopen(Job *job, const Resource *resource) {
    if (!resource->text.text)
        return resource->can_reopen ? source_open(job, resource->path) : NULL;
    Source *source = source_from_memory(job, resource->path, resource->text);
    source->encoding = "UTF-8";
    return source;
}

static Source *open_resource(Includer *f, Span href) {
    return href.length ? open_reference(f, href) : reopen(f->library->job, f->resource);
}

static const char *cannot_open(const Includer *f, Span href) {
    return failure_of(f, href,
                      href.length ? resolver_failure(f->library->options.resolver)
                                  : "the document cannot be read a second time");
}

/* Text */

static void check_characters(Source *source) {
    for (const char *at = source->cursor; at < source->end;) {
        const char *from = at;
        uint32_t code = utf8_is_ascii(*at) ? (uint8_t)*at++ : utf8_next(&at, source->end);
        if ((code < ' ' && !ascii_is_space((int)code)) || code == 0xfffe || code == 0xffff)
            job_error(source->job, source_place(source, from),
                      "XML does not allow the character U+%04X, so it cannot be included", code);
    }
}

static const char *include_text(Includer *f, Span href, Span encoding) {
    Job *job = f->library->job;
    Source *source = open_resource(f, href);
    if (!source)
        return cannot_open(f, href);
    if (!source->encoding)
        source->encoding = encoding.length ? job_copy(job, encoding).text : job->encoding;
    source->encoding = source->encoding ? source->encoding : "UTF-8";
    Volume *volume = f->library->options.volume;
    bool is_repeat = volume_has_met(volume, source);
    for (; source_need(source, 1); source->cursor = source->end) {
        volume_count_file(volume, source_window(source).length, is_repeat);
        check_characters(source);
        graft_data(f->graft, source_window(source));
    }
    source_close(source);
    return NULL;
}

/* XML */

/* Whether the resource is being included already: with this pointer, or with any if that is NULL.
 */
static bool is_open(const Includer *f, const Resource *resource, const Span *pointer) {
    for (; f; f = f->outer)
        if (f->resource == resource && (!pointer || span_equal(f->pointer, *pointer)))
            return true;
    return false;
}

static Includer *begin_inner(Includer *f, Resource *resource, Span pointer, Graft *graft) {
    Includer *inner = f->inner = f->inner ? f->inner : includer_new(f->library, f);
    inner->resource = resource;
    inner->pointer = pointer;
    inner->graft = graft;
    inner->scope.document = resource->path;
    inner->scope.has_entities = true;
    inner->selected.count = 0;
    return inner;
}

/* A pointer sees a file with its own inclusions made, unless it is one of them that points. */
static const Tape *tape_for_pointer(Includer *f, Resource *resource) {
    Library *library = f->library;
    if (!resource->as_written->may_include || is_open(f, resource, NULL))
        return resource->as_written;
    if (!resource->acquired) {
        Tape *tape = tape_new(library->job, library->options.volume, library->wants);
        Graft *graft = graft_new(library, resource->path, &tape->sink);
        tape_play(resource->as_written, 0, &begin_inner(f, resource, NO_SPAN, graft)->sink);
        sink_finish(&tape->sink, true);
        resource->acquired = tape;
    }
    return resource->acquired;
}

static void play_selection(Includer *inner, const Tape *tape) {
    IndexVector *nodes = &inner->selected;
    uint32_t count = nodes->count;
    for (uint32_t node = nodes->items[0]; (node = tape->nodes.items[node].parent);)
        vector_add(tape->job, nodes, node);
    uint32_t depth = nodes->count - count;
    while (nodes->count > count)
        includer_enter(inner, tape, vector_pop(nodes));
    vector_for_each (node, nodes)
        tape_play(tape, *node, &inner->sink);
    while (depth--)
        inner->sink.end(&inner->sink, NO_SPAN, 0);
}

static const char *include_selection(Includer *f, Resource *resource, Span pointer) {
    const Tape *tape = pointer.text ? tape_for_pointer(f, resource) : resource->as_written;
    Includer *inner = begin_inner(f, resource, pointer, f->graft);
    inner->scope.has_entities = tape == resource->as_written;
    if (pointer.text)
        pointer_select(tape, pointer, &inner->selected);
    else
        vector_add(tape->job, &inner->selected, 0);
    if (inner->selected.count) {
        play_selection(inner, tape);
        return NULL;
    }
    return failure_of(
        f, span_of(resource->path),
        job_format(tape->job, "the pointer %.*s selects nothing in it%s", SPAN_ARG(pointer),
                   tape->id_owners.count ? ""
                                         : "; it has no xml:id, and no DTD gives it other IDs"));
}

static const char *include_xml(Includer *f, Span href, Span pointer) {
    Library *library = f->library;
    Resource *resource = f->resource;
    if (href.length || !resource->as_written) {
        Source *source = open_resource(f, href);
        if (!source)
            return cannot_open(f, href);
        resource = href.length ? library_find(library, source) : resource;
        if (resource->as_written) {
            source_close(source);
        } else {
            resource->as_written = tape_new(library->job, library->options.volume, library->wants);
            xml_read(library->job, source, &library->options, &resource->as_written->sink);
        }
    }
    if (!is_open(f, resource, &pointer))
        return include_selection(f, resource, pointer);
    job_error(library->job, job_place(library->job), "this is a loop: %s%s%.*s includes itself",
              resource->path, pointer.text ? " at " : "", SPAN_ARG(pointer));
    return NULL;
}

/* These are errors whether there is a fallback or not. */
static bool is_sound(Job *job, Span href, Span parse, Span pointer) {
    uint64_t earlier_errors = job->error_count;
    bool is_text = span_is(parse, "text");
    if (parse.text && !is_text && !span_is(parse, "xml"))
        job_error(job, job_place(job), "parse must be xml or text, not \"%.*s\"", SPAN_ARG(parse));
    else if (href.length && span_find(href, SPAN("#")))
        job_error(job, job_place(job), "the href \"%.*s\" has a #; put what follows it in xpointer",
                  SPAN_ARG(href));
    else if (is_text && pointer.text)
        job_error(job, job_place(job), "an inclusion of text cannot have an xpointer");
    else if (!is_text && !href.length && !pointer.text)
        job_error(job, job_place(job), "an inclusion needs an href or an xpointer");
    else if (pointer.text && !pointer_is_known(pointer))
        job_error(job, job_place(job),
                  "the pointer %.*s is not supported; expected an ID, element(ID/1/2) or "
                  "xpointer(id(\"ID\")/*)",
                  SPAN_ARG(pointer));
    return job->error_count == earlier_errors;
}

const char *include_resource(Includer *f, const Element *element) {
    Span href = attribute_of(element, SPAN("href")), parse = attribute_of(element, SPAN("parse"));
    Span pointer = attribute_of(element, SPAN("xpointer"));
    if (!is_sound(f->library->job, href, parse, pointer))
        return NULL;
    if (span_is(parse, "text"))
        return include_text(f, href, attribute_of(element, SPAN("encoding")));
    return include_xml(f, href, pointer);
}
