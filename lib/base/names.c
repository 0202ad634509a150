/* Name tables, hashed with XXH3 and probed linearly. They hold no pointers, so compiled tables
 * can store them as they are. */
#include "base/names.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

enum { FIRST_SLOT_COUNT = 16 };

static NEVER_INLINE uint32_t hash_of_any(Span name) {
    return name.length ? (uint32_t)XXH3_64bits(name.text, name.length) : 0;
}

/* The same function, of which the compiler keeps only the part for short texts. */
static inline uint32_t hash_of(Span name) {
    bool is_short = name.length >= 1 && name.length <= 16;
    return is_short ? (uint32_t)XXH3_64bits(name.text, name.length) : hash_of_any(name);
}

/* Whether two texts agree in their first and their last `width` bytes. */
static ALWAYS_INLINE bool ends_agree(const char *a, const char *b, size_t length, size_t width) {
    uint64_t a_first = 0, a_last = 0, b_first = 0, b_last = 0;
    memcpy(&a_first, a, width);
    memcpy(&b_first, b, width);
    memcpy(&a_last, a + length - width, width);
    memcpy(&b_last, b + length - width, width);
    return !((a_first ^ b_first) | (a_last ^ b_last));
}

/* span_equal, with no call for a name of the usual length. */
static inline bool names_equal(Span a, Span b) {
    size_t length = a.length;
    if (length != b.length || length < 2 || length > 16)
        return span_equal(a, b);
    if (length < 4)
        return ends_agree(a.text, b.text, length, 2);
    return length <= 8 ? ends_agree(a.text, b.text, length, 4)
                       : ends_agree(a.text, b.text, length, 8);
}

/* The slot that holds the name, or the free one where it belongs. */
static inline uint32_t *slot_of(const NameTable *table, Span name, uint32_t hash) {
    uint32_t mask = table->slots.count - 1;
    for (uint32_t i = hash & mask;; i = (i + 1) & mask) {
        uint32_t *slot = &table->slots.items[i];
        if (*slot == NONE || (table->entries.items[*slot].hash == hash &&
                              names_equal(names_get(table, *slot), name)))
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
