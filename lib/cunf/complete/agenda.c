/* A binary heap, and a hash table with open addressing that a new round empties for free. */
#include "cunf/complete/agenda.h"

enum { SMALLEST_CROWD = 64 };

void heap_add(Job *job, Items *heap, Item item) {
    uint32_t at = heap->count;
    vector_add(job, heap, item);
    for (; at && heap->items[(at - 1) / 2].call < item.call; at = (at - 1) / 2)
        heap->items[at] = heap->items[(at - 1) / 2];
    heap->items[at] = item;
}

Item heap_take(Items *heap) {
    Item *items = heap->items, first = items[0], last = vector_pop(heap);
    uint32_t at = 0;
    for (uint32_t child; (child = 2 * at + 1) < heap->count; at = child) {
        child += child + 1 < heap->count && items[child + 1].call > items[child].call;
        if (items[child].call <= last.call)
            break;
        items[at] = items[child];
    }
    items[at] = last;
    return first;
}

static Visit *slot_for(const Crowd *crowd, Visit wanted) {
    uint64_t hash = ((uint64_t)wanted.step << 32 | wanted.call) * 0x9e3779b97f4a7c15;
    for (uint32_t i = (uint32_t)(hash >> 32);; i++) {
        Visit *slot = &crowd->slots[i & (crowd->size - 1)];
        if (slot->round != wanted.round || (slot->step == wanted.step && slot->call == wanted.call))
            return slot;
    }
}

static COLD void grow(Job *job, Crowd *crowd) {
    Crowd old = *crowd;
    crowd->size = old.size ? 2 * old.size : SMALLEST_CROWD;
    crowd->slots = job_resize(job, NULL, crowd->size, sizeof(Visit));
    memset(crowd->slots, 0, crowd->size * sizeof(Visit));
    for (uint32_t i = 0; i < old.size; i++)
        if (old.slots[i].round == crowd->round)
            *slot_for(crowd, old.slots[i]) = old.slots[i];
    job_release(job, old.slots);
}

Visit *crowd_find(Job *job, Crowd *crowd, Visit wanted) {
    if (crowd->round != wanted.round)
        crowd->round = wanted.round, crowd->count = 0;
    if (2 * crowd->count >= crowd->size)
        grow(job, crowd);
    Visit *slot = slot_for(crowd, wanted);
    crowd->count += slot->round != wanted.round;
    return slot;
}
