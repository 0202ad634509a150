/* A spool is a run of bytes that moves to a temporary file when it outgrows memory. It serves
 * as a queue or as a stack. Start one as `(Spool){.tail.job = job}`, and do not move it. */
#ifndef AMSTEL_SGML_UNDECLARED_SPOOL_H
#define AMSTEL_SGML_UNDECLARED_SPOOL_H

#include "base/buffer.h"

typedef struct {
    uint64_t stored;    /* the first bytes are in the file, */
    Buffer tail;        /* and the rest are here */
    const char *folder; /* NULL until there is a file */
    int descriptor;
} Spool;

static inline uint64_t spool_length(const Spool *spool) {
    return spool->stored + spool->tail.length;
}

/* Adds `size` bytes, and returns them for the caller to fill. */
void *spool_push(Spool *spool, size_t size);
void spool_change(Spool *spool, uint64_t offset, char byte);

/* For a spool whose items all have this size. An item is valid until the next call. */
void *spool_top(Spool *spool, size_t size);
void *spool_pop(Spool *spool, size_t size);

/* Takes what it can off the front of `bytes`, and returns how much that was. */
typedef size_t SpoolReader(void *state, Span bytes);

/* Empties the spool into a reader, from the first byte. */
void spool_drain(Spool *spool, SpoolReader *read, void *state);

#endif
