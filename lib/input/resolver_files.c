/* Opens the file at a location, if that is allowed.
 *
 * Under restriction, trust is handed down: from the user's and the system's catalogs to the files
 * that they name, and from each of those to the files whose names it spells out. A name that a
 * document slips into a DTD, through a parameter entity, is spelt out in no such file. */
#include "input/resolver.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>

/* `path` has no links or dots left in it. */
static bool is_permitted(const Resolver *resolver, const char *path) {
    struct stat status;
    if (stat(path, &status) < 0 || !S_ISREG(status.st_mode))
        return false;
    vector_for_each (directory, &resolver->directories) {
        char real[PATH_MAX];
        if (realpath(*directory, real) && span_starts_with(span_of(path), span_of(real)) &&
            (path[strlen(real)] == '/' || strcmp(real, "/") == 0))
            return true;
    }
    return false;
}

static Source *note_opened(Resolver *resolver, Source *source, const char *path, bool is_trusted) {
    if (source)
        names_intern(resolver->job, &resolver->files_read, span_of(path));
    if (source && resolver->restricted && is_trusted && !source->may_block)
        names_intern(resolver->job, &resolver->trusted, span_of(path));
    return source;
}

Source *resolver_open_file(Resolver *resolver, const char *path, bool is_trusted) {
    char real[PATH_MAX];
    if (resolver->restricted && !is_trusted &&
        !(realpath(path, real) && is_permitted(resolver, real))) {
        errno = EPERM;
        return NULL;
    }
    Source *source = resolver->ahead ? read_ahead_take(resolver->ahead, path) : NULL;
    source = source ? source : source_open(resolver->job, path);
    return note_opened(resolver, source, path, is_trusted);
}

void resolver_read_ahead(Resolver *resolver) {
    resolver->ahead = resolver->restricted ? NULL : read_ahead_new(resolver->job);
}

Source *resolver_open_operand(Resolver *resolver, const char *path) {
    return note_opened(resolver, source_open_operand(resolver->job, path), path, true);
}

/* Enters each text that stands between two like quotes, with the file's name before it. */
static void learn_literals(Resolver *resolver, Source *file, Buffer *key) {
    size_t prefix = key->length;
    for (const char *quote = "\"'"; *quote; quote++) {
        Span rest = source_read_all(file);
        span_split(&rest, *quote);
        for (Span text; rest.text && (text = span_split(&rest, *quote), rest.text);) {
            buffer_add(key, text);
            if (text.length < PATH_MAX && !span_find(text, SPAN("\n")))
                names_intern(resolver->job, &resolver->literals, buffer_span(key));
            key->length = prefix;
        }
    }
}

bool resolver_vouches_for(Resolver *resolver, const Request *request) {
    if (!request->base || names_find(&resolver->trusted, span_of(request->base)) == NONE)
        return false;
    Buffer key = {.job = resolver->job};
    buffer_add(&key, (Span){request->base, strlen(request->base) + 1});
    if (names_find(&resolver->literals, buffer_span(&key)) == NONE) {
        names_intern(resolver->job, &resolver->literals, buffer_span(&key));
        Source *file = source_open(resolver->job, request->base);
        if (file) {
            learn_literals(resolver, file, &key);
            source_close(file);
        }
    }
    buffer_add(&key, request->system_id);
    bool is_spelt_out = names_find(&resolver->literals, buffer_span(&key)) != NONE;
    buffer_release(&key);
    return is_spelt_out;
}

bool resolver_is_news(Resolver *resolver, Span path) {
    uint32_t known = names_count(&resolver->warned_of);
    return names_intern(resolver->job, &resolver->warned_of, path) == known;
}

static void note_failure(Resolver *resolver, const char *path, const char *reason) {
    Buffer *failure = &resolver->failure;
    buffer_printf(failure, "%s%s", failure->length ? ", " : "tried ", path);
    if (reason)
        buffer_printf(failure, " (%s)", reason);
}

static Source *try_path(Resolver *resolver, const char *path, bool is_trusted) {
    if (is_url(span_of(path))) {
        note_failure(resolver, path, "a URL is never fetched");
        return NULL;
    }
    Source *source = resolver_open_file(resolver, path, is_trusted);
    if (source)
        return source;
    bool is_refused = resolver->restricted && errno == EPERM;
    resolver->has_refused |= is_refused;
    note_failure(resolver, path, is_refused || errno == ENOENT ? NULL : strerror(errno));
    return NULL;
}

/* In XML a system identifier is a URI. That is tried only now, as a file's name may hold a %. */
static Source *try_unescaped(Resolver *resolver, Location location, bool is_trusted) {
    if (!span_find(location.id, SPAN("%")))
        return NULL;
    Buffer id = {.job = resolver->job};
    add_uri_as_id(&id, location.id);
    bool differs = id.length != location.id.length;
    location.id = buffer_span(&id);
    const char *path = differs ? location_path(resolver->job, location) : NULL;
    buffer_release(&id);
    return path ? try_path(resolver, path, is_trusted) : NULL;
}

static Source *try_location(Resolver *resolver, Location location, Attempt attempt) {
    Job *job = resolver->job;
    if (!attempt.is_as_on_windows) {
        Source *source = try_path(resolver, location_path(job, location), attempt.is_trusted);
        return source ? source : try_unescaped(resolver, location, attempt.is_trusted);
    }
    const char *path = location_as_on_windows(job, location);
    Source *source = path ? try_path(resolver, path, attempt.is_trusted) : NULL;
    if (source && resolver_is_news(resolver, location.id))
        job_warning(job, job_place(job), "there is no file %.*s; %s is taken for it",
                    SPAN_ARG(location.id), path);
    return source;
}

/* The length of a tag such as <OSFILE> at the start of a formal system identifier, or 0. */
static size_t storage_manager_length(Span id) {
    static const char *const names[] = {"<OSFILE", "<OSFD", "<URL", "<NEUTRAL", "<LITERAL"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        size_t length = strlen(names[i]);
        if (id.length > length && span_starts_with_folded(id, span_of(names[i])) &&
            (id.text[length] == '>' || ascii_is_space(id.text[length]))) {
            const char *close = span_find(id, SPAN(">"));
            return close ? (size_t)(close + 1 - id.text) : id.length;
        }
    }
    return 0;
}

/* Takes the first storage object off a system identifier, and returns what follows its tag. */
static Span take_storage_object(Span *id, Span *manager) {
    *manager = (Span){id->text, storage_manager_length(*id)};
    const char *end = span_end(*id), *at = manager->length ? span_end(*manager) : end;
    while (at < end && (*at != '<' || !storage_manager_length(span_between(at, end))))
        at++;
    *id = span_between(at, end);
    return span_between(span_end(*manager), at);
}

static Source *open_storage_object(Resolver *resolver, Span *id, const char *base,
                                   Attempt attempt) {
    Span manager;
    Location location = {take_storage_object(id, &manager), base};
    if (span_starts_with_folded(manager, SPAN("<LITERAL"))) {
        Source *literal = source_from_memory(resolver->job, "<literal>", location.id);
        literal->encoding = "UTF-8";
        return literal;
    }
    Source *source = try_location(resolver, location, attempt);
    if (span_starts_with(location.id, SPAN("/")) || is_url(location.id))
        return source;
    for (uint32_t i = 0; !source && i < resolver->directories.count; i++) {
        location.base = job_format(resolver->job, "%s/", resolver->directories.items[i]);
        source = try_location(resolver, location, attempt);
    }
    return source;
}

/* Several storage objects make one entity, which has the first one's name. */
Source *resolver_open_location(Resolver *resolver, Location location, Attempt attempt) {
    Source *part = open_storage_object(resolver, &location.id, location.base, attempt);
    if (!part || !location.id.length)
        return part;
    Source *whole = source_from_memory(resolver->job, part->name, NO_SPAN);
    whole->encoding = "UTF-8";
    do {
        for (; source_fill(part); part->cursor = part->end) {
            buffer_add(&whole->raw, source_window(part));
            job_check_limit(resolver->job, AMSTEL_LIMIT_TOKEN_SIZE, whole->raw.length);
        }
        source_close(part);
        if (!location.id.length)
            return whole;
    } while ((part = open_storage_object(resolver, &location.id, location.base, attempt)));
    source_close(whole);
    return NULL;
}

void resolver_describe(Resolver *resolver, Location location, Span *file, Span *formal_id) {
    Job *job = resolver->job;
    Span whole = location.id, rest = whole, manager;
    location.id = take_storage_object(&rest, &manager);
    const char *id = job_copy(job, location.id).text;
    *file = span_of(location_path(job, location));
    if (manager.length)
        *formal_id = job_copy(job, whole);
    else if (span_starts_with_folded(whole, SPAN("http://")))
        *formal_id = span_of(job_format(job, "<URL>%s", id));
    else if (location.base && location.base[0] != '<' && id[0] != '/')
        *formal_id = span_of(job_format(job, "<OSFILE SOIBASE='%s'>%s", location.base, id));
    else
        *formal_id = span_of(job_format(job, "<OSFILE>%s", id));
}
