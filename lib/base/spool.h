/* A spool is a run of bytes that moves to a temporary file when it outgrows memory. It serves
 * as a queue, a stack or a long text. Start one as `(Spool){.tail.job = job}`, and do not move it.
 */
#ifndef AMSTEL_BASE_SPOOL_H
#define AMSTEL_BASE_SPOOL_H

#include "base/buffer.h"

typedef struct {
    uint64_t stored;    /* the first bytes are in the file, */
    Buffer tail;        /* and the rest are here */
    Buffer block;       /* for spool_send */
    const char *folder; /* NULL until there is a file */
    int descriptor;
} Spool;

static inline uint64_t spool_length(const Spool *spool) {
    return spool->stored + spool->tail.length;
}

void spool_make_room(Spool *spool, size_t size);

/* Adds `size` bytes, and returns them for the caller to fill. */
static inline void *spool_push(Spool *spool, size_t size) {
    if (size >= spool->tail.capacity - spool->tail.length)
        spool_make_room(spool, size);
    spool->tail.length += size;
    return spool->tail.text + spool->tail.length - size;
}

static inline void spool_add(Spool *spool, Span bytes) {
    if (bytes.length)
        memcpy(spool_push(spool, bytes.length), bytes.text, bytes.length);
}

static inline void spool_clear(Spool *spool) {
    spool->stored = spool->tail.length = 0;
}

void spool_change(Spool *spool, uint64_t offset, char byte);

/* Sends the bytes from one offset up to another, in pieces that are never empty. */
void spool_send_stored(Spool *spool, uint64_t from, uint64_t to, Outlet outlet);

static inline void spool_send(Spool *spool, uint64_t from, uint64_t to, Outlet outlet) {
    if (from < spool->stored) {
        spool_send_stored(spool, from, to < spool->stored ? to : spool->stored, outlet);
        from = spool->stored;
    }
    if (from < to)
        outlet.call(outlet.state,
                    (Span){spool->tail.text + (from - spool->stored), (size_t)(to - from)});
}

/* For a spool whose items all have this size. An item is valid until the next call. */
void spool_reload(Spool *spool, size_t size);

static inline void *spool_top(Spool *spool, size_t size) {
    if (!spool->tail.length)
        spool_reload(spool, size);
    return spool->tail.text + spool->tail.length - size;
}

static inline void *spool_pop(Spool *spool, size_t size) {
    void *top = spool_top(spool, size);
    spool->tail.length -= size;
    return top;
}

/* Takes what it can off the front of `bytes`, and returns how much that was. */
typedef size_t SpoolReader(void *state, Span bytes);

/* Empties the spool into a reader, from the first byte. */
void spool_drain(Spool *spool, SpoolReader *read, void *state);

#endif
