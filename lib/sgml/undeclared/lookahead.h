/* Looks past a source's cursor. Nothing is read that the answer does not need, so a record that
 * has come down a pipe is never kept waiting for the next. Positions count from the cursor. */
#ifndef AMSTEL_SGML_UNDECLARED_LOOKAHEAD_H
#define AMSTEL_SGML_UNDECLARED_LOOKAHEAD_H

#include "input/source.h"
#include "sgml/undeclared/syntax.h"

enum { NO_BYTE = -1 };

static inline void ahead_check_size(Source *source, size_t size) {
    if (size > source->job->limits[AMSTEL_LIMIT_TOKEN_SIZE])
        job_exceed(source->job, AMSTEL_LIMIT_TOKEN_SIZE, source_place(source, source->cursor));
}

/* NO_BYTE past the end of the file. */
static inline int ahead_byte(Source *source, size_t at) {
    ahead_check_size(source, at);
    return at < source_window(source).length || source_need(source, at + 1)
               ? (uint8_t)source->cursor[at]
               : NO_BYTE;
}

static inline bool ahead_is(Source *source, size_t at, Span text) {
    for (size_t i = 0; i < text.length; i++)
        if (ahead_byte(source, at + i) != (uint8_t)text.text[i])
            return false;
    return true;
}

static inline bool ahead_is_folded(Source *source, size_t at, Span text) {
    for (size_t i = 0; i < text.length; i++)
        if (ascii_upper((char)ahead_byte(source, at + i)) != ascii_upper(text.text[i]))
            return false;
    return true;
}

/* Whether this whole name stands there, in any case. */
static inline bool ahead_is_name(Source *source, size_t at, Span name) {
    return ahead_is_folded(source, at, name) &&
           !soup_continues_name(ahead_byte(source, at + name.length));
}

/* Text that has been looked at. It is valid until the next look. */
static inline Span ahead_span(const Source *source, size_t from, size_t to) {
    return (Span){source->cursor + from, to - from};
}

/* The null byte after the window stops the inner loop. */
static inline size_t ahead_skip_name(Source *source, size_t at) {
    while (soup_continues_name(ahead_byte(source, at)))
        while (soup_continues_name((uint8_t)source->cursor[at]))
            at++;
    return at;
}

static inline size_t ahead_skip_space(Source *source, size_t at) {
    while (ascii_is_space(ahead_byte(source, at)))
        at++;
    return at;
}

#endif
