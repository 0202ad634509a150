/* A pool keeps many texts in one flat array, each named by its offset and ended by a null
 * byte. A span of a pool stays valid when the pool grows. A zeroed pool is empty. */
#ifndef AMSTEL_BASE_POOL_H
#define AMSTEL_BASE_POOL_H

#include "base/vector.h"

typedef VECTOR(char) Pool;

typedef struct {
    uint32_t offset; /* NONE for an absent text */
    uint32_t length;
} Text;

#define NO_TEXT ((Text){NONE, 0})

Text pool_add(Job *job, Pool *pool, Span text);

static inline Span pool_get(const Pool *pool, Text text) {
    return text.offset == NONE ? NO_SPAN : (Span){pool->items + text.offset, text.length};
}

#endif
