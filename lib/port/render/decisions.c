/* Keeps what the user should know until an attempt is the last, and tells it in the document's
 * order. */
#include "port/render/conversion.h"

#include "base/utf8.h"

#include <stdlib.h>

enum { MOST_TOLD = 10000 };

Place recording_place(const Recording *recording, const char *at) {
    vector_for_each (expansion, &recording->expansions) {
        Span text = expansion->file.text;
        if (!text.text || (uintptr_t)at < (uintptr_t)text.text ||
            (uintptr_t)at > (uintptr_t)span_end(text))
            continue;
        Span before = span_between(text.text, at);
        const char *line_end = memrchr(before.text, '\n', before.length);
        return (Place){expansion->file.path, 1 + scan_count(before, '\n'),
                       1 + utf8_count(line_end ? span_between(line_end + 1, at) : before)};
    }
    return (Place){recording->expansions.items[0].file.path, 0, 0};
}

void decide_at(Conversion *c, const char *at, const char *key, const char *format, ...) {
    va_list args;
    Buffer text = {.job = c->job};
    const Piece *pieces = c->recording->pieces.items;
    uintptr_t distance = ((uintptr_t)c->piece - (uintptr_t)pieces) / sizeof *pieces;
    va_start(args, format);
    buffer_vprintf(&text, format, args);
    va_end(args);
    vector_add(c->job, &c->decisions,
               (Decision){c->recording, at,
                          distance < c->recording->pieces.count ? (uint32_t)distance : 0, key,
                          job_copy(c->job, buffer_span(&text)).text});
    buffer_release(&text);
}

static int compare_decisions(const void *a, const void *b) {
    const Decision *left = a, *right = b;
    if (left->recording != right->recording)
        return left->recording->is_of_fragments ? 1 : -1;
    if (left->order != right->order)
        return left->order < right->order ? -1 : 1;
    return strcmp(left->text, right->text);
}

static bool is_new(Port *port, const char *key) {
    uint32_t count = names_count(&port->told);
    return names_intern(port->job, &port->told, span_of(key)) == count;
}

void tell_decisions(Conversion *c) {
    Port *port = c->port;
    if (c->decisions.count)
        qsort(c->decisions.items, c->decisions.count, sizeof(Decision), compare_decisions);
    vector_for_each (decision, &c->decisions) {
        if (decision->key && !port->options.tells_every_place && !is_new(port, decision->key))
            continue;
        if (names_count(&port->told) > MOST_TOLD) {
            job_note(c->job, NO_PLACE, "there are more decisions than can be told");
            return;
        }
        Place place = recording_place(decision->recording, decision->at);
        if (is_new(port, job_format(c->job, "%s:%ju:%ju %s", place.file, (uintmax_t)place.line,
                                    (uintmax_t)place.column, decision->text)))
            job_warning(c->job, place, "%s", decision->text);
    }
}
