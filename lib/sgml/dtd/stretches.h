/* A parameter entity such as DocBook's %common.attrib; is read hundreds of times, and gives the
 * same each time. So what a stretch of an internal entity gave is remembered by its address, and
 * copied. A stretch counts only if reading it did nothing else: it drew no message, and held no
 * reference. */
#ifndef AMSTEL_SGML_DTD_STRETCHES_H
#define AMSTEL_SGML_DTD_STRETCHES_H

#include "sgml/markup/input.h"

typedef struct {
    const char *from, *to;
    Range items;
} Stretch;

enum { STRETCH_BITS = 9 };

/* Those of one kind. A later one may take an earlier one's slot. */
typedef struct {
    Stretch *slots; /* NULL until there is one */
} Stretches;

static inline Stretch *stretch_slot(Stretches *known, const char *from) {
    return &known->slots[(uint32_t)(uintptr_t)from * 0x9e3779b1U >> (32 - STRETCH_BITS)];
}

/* The one that starts where the parser is, or NULL. */
static inline const Stretch *stretch_here(Stretches *known, const Parser *p) {
    const Stretch *stretch = known->slots ? stretch_slot(known, p->at) : NULL;
    return stretch && stretch->from == p->at ? stretch : NULL;
}

typedef struct {
    const char *from; /* NULL in a file */
    uint64_t side_effect_count;
} StretchStart;

static inline StretchStart stretch_begin(const Parser *p) {
    return (StretchStart){p->in_file ? NULL : p->at, p->side_effect_count};
}

static inline void stretch_end(Stretches *known, const Parser *p, StretchStart start, Range items) {
    if (!start.from || start.side_effect_count != p->side_effect_count)
        return;
    if (!known->slots)
        known->slots = job_new_array(p->job, Stretch, 1 << STRETCH_BITS);
    *stretch_slot(known, start.from) = (Stretch){start.from, p->at, items};
}

#endif
