/* Name tables, hashed with XXH3 and probed linearly. They hold no pointers, so compiled tables
 * can store them as they are. */
#include "base/names.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

enum { FIRST_SLOT_COUNT = 16 };

static NEVER_INLINE uint32_t hash_of_any(Span name) {
    return name.length ? (uint32_t)XXH3_64bits(name.text, name.length) : 0;
}

static inline uint32_t hash_of(Span name) {
    if (!span_has_quarters(name))
        return hash_of_any(name);
    uint64_t halves[] = {span_half(name, 0), span_half(name, 1)};
    return (uint32_t)XXH3_64bits_withSeed(halves, sizeof halves, name.length);
}

/* The slot that holds the name, or the free one where it belongs. */
static inline uint32_t *slot_of(const NameTable *table, Span name, uint32_t hash) {
    uint32_t mask = table->slots.count - 1;
    for (uint32_t i = hash & mask;; i = (i + 1) & mask) {
        uint32_t *slot = &table->slots.items[i];
        if (*slot == NONE || (table->entries.items[*slot].hash == hash &&
                              span_equal_short(name, names_get(table, *slot))))
            return slot;
    }
}

/* Also makes a borrowed table's slots its own. */
static void rebuild_slots(Job *job, NameTable *table) {
    uint32_t count = FIRST_SLOT_COUNT;
    while (count / 2 <= names_count(table))
        count *= 2;
    table->slots.count = 0;
    vector_reserve(job, &table->slots, count);
    table->slots.count = count;
    uint32_t *slots = memset(table->slots.items, 0xff, count * sizeof *slots);
    for (uint32_t number = 0; number < names_count(table); number++) {
        uint32_t i = table->entries.items[number].hash & (count - 1);
        while (slots[i] != NONE)
            i = (i + 1) & (count - 1);
        slots[i] = number;
    }
}

FLATTEN uint32_t names_find(const NameTable *table, Span name) {
    return table->slots.count ? *slot_of(table, name, hash_of(name)) : NONE;
}

static NEVER_INLINE uint32_t add_name(Job *job, NameTable *table, Span name, uint32_t hash,
                                      uint32_t *slot) {
    if (!slot || !table->slots.capacity || names_count(table) >= table->slots.count / 2) {
        rebuild_slots(job, table);
        slot = slot_of(table, name, hash);
    }
    Text text = pool_add(job, &table->pool, name.text ? name : SPAN(""));
    vector_add(job, &table->entries, (NameEntry){text, hash});
    return *slot = names_count(table) - 1;
}

FLATTEN uint32_t names_intern(Job *job, NameTable *table, Span name) {
    uint32_t hash = hash_of(name);
    uint32_t *slot = table->slots.count ? slot_of(table, name, hash) : NULL;
    return slot && *slot != NONE ? *slot : add_name(job, table, name, hash, slot);
}
