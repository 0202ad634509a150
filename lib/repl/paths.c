#include "repl/paths.h"

#include "input/location.h"

static bool has_scheme(Span reference) {
    Span first = span_split(&reference, '/');
    return memchr(first.text, ':', first.length);
}

/* The length of a URL's scheme and host. */
static size_t host_length(Span path) {
    if (!has_scheme(path))
        return 0;
    size_t length = 0;
    for (int slashes = 0; length < path.length; length++)
        if (path.text[length] == '/' && ++slashes == 3)
            break;
    return length;
}

static void drop_last_name(Buffer *path, size_t root) {
    while (path->length > root && path->text[path->length - 1] != '/')
        path->length--;
}

/* The path ends in a slash or is empty. An absolute one stays at its root. */
static void go_up(Buffer *path, size_t root) {
    size_t end = path->length;
    if (end > root) {
        path->length--;
        drop_last_name(path, root);
    }
    if (!root && (!end || span_is((Span){path->text + path->length, end - path->length}, "../"))) {
        path->length = end;
        buffer_add(path, SPAN("../"));
    }
}

static void follow_names(Buffer *path, size_t root, Span names) {
    while (names.length) {
        bool is_folder = memchr(names.text, '/', names.length);
        Span name = span_split(&names, '/');
        if (span_is(name, "..")) {
            go_up(path, root);
        } else if (name.length && !span_is(name, ".")) {
            buffer_add(path, name);
            if (is_folder)
                buffer_add_byte(path, '/');
        }
    }
}

void path_follow(Buffer *path, Span reference) {
    if (!reference.length)
        return;
    if (has_scheme(reference) || span_starts_with(reference, SPAN("//"))) {
        path->length = 0;
        buffer_add(path, reference);
        return;
    }
    size_t host = host_length(buffer_span(path)), root = 0;
    if (reference.text[0] == '/' || (host && host == path->length)) {
        path->length = host;
        buffer_add_byte(path, '/');
    }
    if (host || span_starts_with(buffer_span(path), SPAN("/")))
        root = host + 1;
    drop_last_name(path, root);
    Buffer names = {.job = path->job};
    (host ? buffer_add : add_uri_as_id)(&names, reference);
    follow_names(path, root, buffer_span(&names));
    buffer_release(&names);
}
