/* Works on paths. */
#include "port/tree.h"

#include "base/folder.h"

#include <errno.h>
#include <limits.h>
#include <unistd.h>

static void add_steps(Buffer *out, Span path) {
    while (path.text) {
        Span step = span_split(&path, '/');
        if (span_is(step, "..")) {
            while (out->length && out->text[--out->length] != '/')
                continue;
        } else if (step.length && !span_is(step, ".")) {
            buffer_add_byte(out, '/');
            buffer_add(out, step);
        }
    }
}

const char *absolute_path(Job *job, const char *path) {
    char current[PATH_MAX] = "";
    Buffer out = {.job = job};
    if (path[0] != '/' && !getcwd(current, sizeof current))
        job_fail(job, NO_PLACE, "cannot find the current folder: %s", strerror(errno));
    add_steps(&out, span_of(current));
    add_steps(&out, span_of(path));
    const char *result = job_copy(job, out.length ? buffer_span(&out) : SPAN("/")).text;
    buffer_release(&out);
    return result;
}

const char *relative_path(Job *job, const char *from, const char *to) {
    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++)
        shared = from[i] == '/' ? i + 1 : shared;
    const char *path = to + shared;
    for (const char *at = from + shared; (at = strchr(at, '/')); at++)
        path = job_format(job, "../%s", path);
    return path;
}

const char *suffix_of(const char *path) {
    return name_suffix(span_of(path)).text;
}

const char *with_suffix(Job *job, const char *path, const char *suffix) {
    return job_format(job, "%.*s%s", (int)(suffix_of(path) - path), path, suffix);
}
