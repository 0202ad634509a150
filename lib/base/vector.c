/* The one part of a vector that is not a macro: growth. */
#include "base/vector.h"

enum { SMALLEST_CAPACITY = 8 };

void *vector_grow(Job *job, void *items, size_t item_size, uint32_t count, uint32_t *capacity,
                  size_t extra) {
    if (extra > NONE / 2 || count + extra > NONE / 2)
        job_out_of_memory(job);
    size_t wanted = count + (extra > count ? extra : count);
    if (wanted < SMALLEST_CAPACITY)
        wanted = SMALLEST_CAPACITY;
    void *grown = job_resize(job, *capacity ? items : NULL, wanted, item_size);
    if (!*capacity && count)
        memcpy(grown, items, count * item_size);
    *capacity = (uint32_t)wanted;
    return grown;
}
