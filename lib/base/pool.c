/* Adds to a pool. The array that a pool outgrows is left to the job, for the spans into it. */
#include "base/pool.h"

Text pool_add(Job *job, Pool *pool, Span text) {
    if (!text.text)
        return NO_TEXT;
    if (pool->count + text.length >= pool->capacity) {
        pool->capacity = 0;
        vector_reserve(job, pool, text.length + 1);
    }
    Text added = {pool->count, (uint32_t)text.length};
    span_copy_short(pool->items + added.offset, text);
    pool->items[added.offset + added.length] = '\0';
    pool->count += added.length + 1;
    return added;
}
