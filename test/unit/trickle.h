/* A ReadFunction that gives its text a few bytes at a time. */
#ifndef AMSTEL_TEST_TRICKLE_H
#define AMSTEL_TEST_TRICKLE_H

#include "base/span.h"

typedef struct {
    Span rest;
    size_t step;
} Trickle;

static inline ptrdiff_t trickle(void *state, char *into, size_t size) {
    Trickle *from = state;
    size = size < from->step ? size : from->step;
    size = size < from->rest.length ? size : from->rest.length;
    memcpy(into, from->rest.text, size);
    from->rest = span_after(from->rest, size);
    return (ptrdiff_t)size;
}

#endif
