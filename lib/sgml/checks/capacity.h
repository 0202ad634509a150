/* Capacity points: the standard's measure of a document's size (ISO 8879, 9.2 and figure 5). */
#ifndef AMSTEL_SGML_CHECKS_CAPACITY_H
#define AMSTEL_SGML_CHECKS_CAPACITY_H

#include "sgml/dtd/dtd.h"

/* How many of each thing there are. What one is worth depends on the declaration. */
typedef struct {
    uint64_t of[CAPACITY_COUNT];
} Points;

Points dtd_points(Job *job, const Dtd *dtd);

/* Counts again what a document may add to compiled tables: entities and notations. */
void recount_own_points(Points *points, const Dtd *dtd);

/* The points in one category, or for TOTALCAP in all. */
uint64_t points_in(const Points *points, const Declaration *declaration, Capacity capacity);

/* A table with a line for each category. */
void points_write(const Points *points, const Declaration *declaration, Buffer *out);

/* The same as a line of JSON. */
void points_write_json(const Points *points, const Declaration *declaration, const char *file,
                       Buffer *out);

/* A message for each capacity that is exceeded. */
void points_report_excess(Job *job, const Points *points, const Declaration *declaration,
                          AmstelSeverity severity, Place place, const char *suffix);

#endif
