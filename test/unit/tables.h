/* For tests that alter table files. */
#ifndef AMSTEL_TEST_TABLES_H
#define AMSTEL_TEST_TABLES_H

#include "closed.h"

#include "event/writers.h"
#include "sgml/tables/format.h"

#include <endian.h>

/* Makes the checksum fit whatever the bytes are. */
static inline void seal(Span bytes) {
    ((Header *)bytes.text)->checksum = htole64(tables_checksum(bytes));
}

/* A copy that seems to come from another release, and so must be recompiled. */
static inline Span as_from_other_release(Job *job, Span bytes) {
    Span copy = job_copy(job, bytes);
    ((Header *)copy.text)->layout = 0;
    seal(copy);
    return copy;
}

static inline Span esis_with_tables(Job *job, Span bytes, Span document) {
    Buffer esis = {.job = job};
    SgmlOptions *options = closed_options(job);
    options->tables = tables_from_bytes(job, "tables", bytes);
    sgml_parse(job, source_from_memory(job, "document", document), NULL, options,
               esis_writer(job, &esis, (WriterOptions){0}));
    return buffer_span(&esis);
}

#endif
