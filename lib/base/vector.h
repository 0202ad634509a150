/* Growing arrays. A zeroed vector is empty.
 *
 * A vector with items but no capacity borrows them (from compiled tables, say) and takes a
 * copy when it first grows. Growing moves the items, so hold indices across it. */
#ifndef AMSTEL_BASE_VECTOR_H
#define AMSTEL_BASE_VECTOR_H

#include "base/job.h"

#define VECTOR(type)                                                                               \
    struct {                                                                                       \
        type *items;                                                                               \
        uint32_t count;                                                                            \
        uint32_t capacity;                                                                         \
    }

typedef VECTOR(uint32_t) IndexVector;

void *vector_grow(Job *job, void *items, size_t item_size, uint32_t count, uint32_t *capacity,
                  size_t extra);

#define vector_reserve(job, vector, extra)                                                         \
    ((size_t)(vector)->count + (extra) > (vector)->capacity                                        \
         ? (void)((vector)->items = vector_grow(job, (vector)->items, sizeof *(vector)->items,     \
                                                (vector)->count, &(vector)->capacity, extra))      \
         : (void)0)

/* The value is worked out after the vector has grown, and must not change the vector. */
#define vector_add(job, vector, ...)                                                               \
    (vector_reserve(job, vector, 1), (vector)->items[(vector)->count] = (__VA_ARGS__),             \
     (void)(vector)->count++)

/* Adds zeroed items until there are at least `wanted`. */
#define vector_extend(job, vector, wanted)                                                         \
    ((wanted) > (vector)->count ? (vector_reserve(job, vector, (wanted) - (vector)->count),        \
                                   memset((vector)->items + (vector)->count, 0,                    \
                                          ((wanted) - (vector)->count) * sizeof *(vector)->items), \
                                   (void)((vector)->count = (uint32_t)(wanted)))                   \
                                : (void)0)

#define vector_last(vector) ((vector)->items[(vector)->count - 1])
#define vector_pop(vector) ((vector)->items[--(vector)->count])

/* Declares `item`, a pointer to each in turn. */
#define vector_for_each(item, vector)                                                              \
    for (__typeof__((vector)->items[0]) *item = (vector)->items;                                   \
         item && item < (vector)->items + (vector)->count; item++)

#endif
