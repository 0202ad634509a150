/* Compiled tables: a parsed DTD that many documents can use, in memory or as a file.
 *
 * A document's internal subset is parsed as usual. The tables then stand in for its external
 * subset, if that gives the DTD that parsing would have given. Tables are never changed, so
 * threads may share them. The file format is in amstel-tables(5). */
#ifndef AMSTEL_SGML_TABLES_TABLES_H
#define AMSTEL_SGML_TABLES_TABLES_H

#include "sgml/checks/capacity.h"
#include "sgml/sgml.h"

typedef struct Tables {
    const Dtd *dtd;
    Span asides; /* the external subset's comments, instructions and references, as records */
    Points points;

    /* What they were compiled from. The main file is the external subset, if there is one. */
    uint32_t main_file;     /* in the DTD's files */
    uint64_t main_digest;   /* of its text; 0 if it is no external subset */
    uint64_t subset_digest; /* of the internal subset, but for entities; 0 if that leaves nothing */
    NameTable public_ids;   /* that the catalogs gave to the main file */

    const char *path; /* of the file that they were read from, or NULL */
} Tables;

/* Each of these closes its source. */

/* Reads a bare DTD or the prolog of a document. Its errors are counted in the job (compile.c). */
const Tables *tables_compile(Job *job, Source *source, const SgmlOptions *options);

/* Tables from a file, or else compiled from it. */
const Tables *tables_load(Job *job, Source *source, const SgmlOptions *options);

/* Anything but sound tables stops the job with AMSTEL_FAILED (read.c). */
const Tables *tables_read(Job *job, Source *source);

/* The same from bytes, which must outlast the tables. */
const Tables *tables_from_bytes(Job *job, const char *name, Span bytes);

/* The file (write.c), and a C program that holds it (program.c). */
Span tables_bytes(Job *job, const Tables *tables);
void tables_write_program(Job *job, const Tables *tables, Buffer *out);

/* Compiles each external subset that documents name, once. Jobs in any thread may use it for as
 * long as `job` lasts (cache.c). */
typedef struct DtdCache DtdCache;
DtdCache *dtd_cache_new(Job *job);

#endif
