/* A name table gives each distinct text a number: 0, 1, 2 and so on, in order of arrival.
 * What belongs to a name is kept in a vector beside the table. A zeroed table is empty. */
#ifndef AMSTEL_BASE_NAMES_H
#define AMSTEL_BASE_NAMES_H

#include "base/pool.h"

typedef struct {
    Text text;
    uint32_t hash;
} NameEntry;

typedef struct {
    Pool pool;
    VECTOR(NameEntry) entries;
    IndexVector slots; /* open addressing, at most half full: a name's number, or NONE */
} NameTable;

/* The name's number, or NONE. */
uint32_t names_find(const NameTable *table, Span name);

/* The name's number. A new name gets the old count. */
uint32_t names_intern(Job *job, NameTable *table, Span name);

static inline uint32_t names_count(const NameTable *table) {
    return table->entries.count;
}

/* Ends in a null byte, and stays valid as long as the job. */
static inline Span names_get(const NameTable *table, uint32_t number) {
    Text text = table->entries.items[number].text;
    return (Span){table->pool.items + text.offset, text.length};
}

#endif
