/* What a round of the parser keeps track of: where items have been, and which calls have ended. */
#ifndef AMSTEL_CUNF_COMPLETE_AGENDA_H
#define AMSTEL_CUNF_COMPLETE_AGENDA_H

#include "base/vector.h"

/* An item is one way to have read the input so far: it is at a step, within a call, and its trail
 * leads back to the start of that call. */
typedef struct {
    uint32_t step, call, trail;
    uint32_t ambiguity; /* a link for the place where another way joined this one, or 0 */
} Item;

typedef VECTOR(Item) Items;

static inline void swap_items(Items *a, Items *b) {
    Items kept = *a;
    *a = *b;
    *b = kept;
}

/* A heap of items, which gives those of the latest call first. */
void heap_add(Job *job, Items *heap, Item item);
Item heap_take(Items *heap);

/* Notes that an item has been at a step within a call. One of another round is free. */
typedef struct {
    uint32_t round, step, call;
    uint32_t made; /* the index of the waiter, taker or link that it became */
    bool is_ambiguous, has_second;
} Visit;

/* A hash table of the visits of one round. Start it zeroed. */
typedef struct {
    Visit *slots;
    uint32_t size, count, round;
} Crowd;

/* The visit with this round, step and call, or a free one that the caller must fill in. */
Visit *crowd_find(Job *job, Crowd *crowd, Visit wanted);

#endif
