/* Finds the text of the line that a message points at. */
#include "input/source.h"

#include "base/utf8.h"

#include <sys/stat.h>

enum { CONTEXT = 60 }; /* characters shown on each side of the place */

/* Looks in the whole window, before the cursor too. */
static bool quote_window(const Source *source, Place place, Buffer *line, size_t *caret) {
    const char *at = source->window.text, *end = source->end;
    Place here = source->window_place;
    for (; here.line < place.line; here.line++, here.column = 1, at++)
        if (!(at = memchr(at, '\n', (size_t)(end - at))))
            return false;
    if (here.line != place.line || here.column > place.column)
        return false;
    const char *from = at;
    for (; here.column < place.column && at < end && *at != '\n'; here.column++) {
        if (place.column - here.column >= CONTEXT)
            from = at;
        utf8_next(&at, end);
    }
    if (at == end && !source->exhausted)
        return false;
    *caret = (size_t)(at - from);
    for (int i = 0; i < CONTEXT && at < end && *at != '\n'; i++)
        utf8_next(&at, end);
    buffer_add(line, span_between(from, at));
    return true;
}

typedef struct {
    Job job;
    Place place;
    Buffer line;
    size_t caret;
} Rereading;

static void reread(void *state) {
    Rereading *rereading = state;
    Source *source = source_open(&rereading->job, rereading->place.file);
    while (source && source_fill(source) &&
           !quote_window(source, rereading->place, &rereading->line, &rereading->caret))
        source->cursor = source->end;
}

size_t source_excerpt(const Job *job, Place place, Buffer *line) {
    size_t caret = 0;
    for (const Source *source = job->sources; source; source = source->next_open)
        if (strcmp(source->name, place.file) == 0 && quote_window(source, place, line, &caret))
            return caret;
    struct stat status;
    if (stat(place.file, &status) < 0 || !S_ISREG(status.st_mode))
        return 0;
    Rereading rereading = {.place = place, .line.job = &rereading.job};
    job_init(&rereading.job, NULL, NULL);
    rereading.job.encoding = job->encoding;
    job_run(&rereading.job, reread, &rereading);
    buffer_add(line, buffer_span(&rereading.line));
    job_destroy(&rereading.job);
    return rereading.caret;
}
