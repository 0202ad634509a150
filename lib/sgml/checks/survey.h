/* Questions about a DTD's element types that the checks, the explanations and the graphs share. */
#ifndef AMSTEL_SGML_CHECKS_SURVEY_H
#define AMSTEL_SGML_CHECKS_SURVEY_H

#include "sgml/dtd/dtd.h"

#define for_each_type(symbol, dtd)                                                                 \
    for (uint32_t symbol = FIRST_ELEMENT; symbol < (dtd)->elements.count; symbol++)

static inline const ElementType *type_at(const Dtd *dtd, uint32_t symbol) {
    return &dtd->elements.items[symbol];
}

static inline const char *type_name(const Dtd *dtd, uint32_t symbol) {
    return dtd_element_name(dtd, symbol).text;
}

static inline Place type_place(const Dtd *dtd, uint32_t symbol) {
    return dtd_place(dtd, type_at(dtd, symbol)->origin);
}

/* The declared type that a user names, in any case. If there is none, the job is stopped. */
uint32_t declared_type_named(Job *job, const Dtd *dtd, Span name);

/* The document element of a DOCTYPE that holds its whole DTD. A DTD in a file may serve several, so
 * there it is the type that can hold the most others. NONE if no type is declared. */
uint32_t main_type(Job *job, const Dtd *dtd);

bool is_among(const Dtd *dtd, Range members, uint32_t symbol);

/* Symbols in order of arrival, each once. Start it zeroed. */
typedef struct {
    IndexVector symbols;
    VECTOR(bool) is_member;
} SymbolSet;

static inline bool set_has(const SymbolSet *set, uint32_t symbol) {
    return symbol < set->is_member.count && set->is_member.items[symbol];
}

/* Returns whether it is new. */
bool set_add(Job *job, SymbolSet *set, uint32_t symbol);
void set_clear(SymbolSet *set);

/* Adds the element types that a type's model names. */
void set_add_children(Job *job, SymbolSet *set, const Dtd *dtd, uint32_t parent);

/* Makes the set a type and all that can be inside it, whatever is excluded. */
void set_to_descendants(Job *job, SymbolSet *set, const Dtd *dtd, uint32_t top);

/* Adds what can ever come next in a model. */
void set_add_expected(Job *job, SymbolSet *set, const Dtd *dtd, ModelState state);

/* A barred symbol that a part of a model, or a type's whole model, cannot do without; or NONE if it
 * can be matched with no such symbol. */
uint32_t obstacle_in(const ModelNode *nodes, uint32_t part, const SymbolSet *barred);
uint32_t obstacle_for(const Dtd *dtd, uint32_t symbol, const SymbolSet *barred);

/* A point in a model: its start, or just after a token. In an and-group it stands for every order
 * of the members. */
typedef struct {
    uint32_t root;
    uint32_t after; /* the token; the root at the start; NONE when there are no more points */
    ModelState state;
} Point;

Point first_point(const Dtd *dtd, uint32_t symbol);
Point next_point(const Dtd *dtd, Point point);

/* A type with no model has no points. */
#define for_each_point(point, dtd, symbol)                                                         \
    for (Point point = first_point(dtd, symbol); point.after != NONE;                              \
         point = next_point(dtd, point))

/* "at the start of A" or "after B in A". */
const char *point_phrase(Job *job, const Dtd *dtd, Point point, uint32_t owner);

/* The type that is contextually required at a point, or NONE. */
uint32_t required_at(const Dtd *dtd, Point point);

/* Why a start tag cannot be omitted even where its element is required, or NULL. */
const char *bar_to_omitted_start(Job *job, const Dtd *dtd, uint32_t symbol);

#endif
