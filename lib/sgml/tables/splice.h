/* Where the prolog and tables meet: after the internal subset has been read. */
#ifndef AMSTEL_SGML_TABLES_SPLICE_H
#define AMSTEL_SGML_TABLES_SPLICE_H

#include "sgml/dtd/reader.h"
#include "sgml/tables/tables.h"

/* Making tables (compile.c) */

typedef struct Compilation Compilation;

/* `external` is the external subset that is about to be read, or NULL. */
void compilation_end_internal_subset(Compilation *c, const DtdReader *reader, Source *external);
void compilation_end_dtd(Compilation *c);

/* As in Tables. */
uint64_t subset_digest_of(const DtdReader *reader);

/* Using them */

typedef struct {
    DtdReader *reader;
    const Tables *tables;
    Place place;          /* of the DOCTYPE */
    bool names_subset;    /* the DOCTYPE has an external identifier */
    const Source *subset; /* the file that it names, if that was found */

    /* Why the tables do not fit */
    const char *fault;
    Place fault_place;
} Splice;

/* Sets the fault, and returns false. */
bool splice_refuse(Splice *s, Place place, const char *fault);

/* The file that the DOCTYPE names, or NULL if it cannot be read (identity.c). */
Source *splice_open_subset(Resolver *resolver, const Tables *tables, const Request *request);

/* Whether the DOCTYPE names the DTD of the tables, or none. `text` is the subset's,
 * if there is one. */
bool splice_has_same_dtd(Splice *s, Span text);

/* Makes the parser's DTD that of the tables with the internal subset's entities and notations,
 * and emits the events of their external subset. Does nothing if the subset would change the DTD in
 * any other way (overlay.c). */
bool splice_overlay(Splice *s);

/* The tables for an external subset, or NULL if it has to be parsed for each document (cache.c). */
const Tables *dtd_cache_find(DtdCache *cache, Parser *p, const Source *subset);

#endif
