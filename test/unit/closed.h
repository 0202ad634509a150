/* Settings under which no file can be opened. */
#ifndef AMSTEL_TEST_CLOSED_H
#define AMSTEL_TEST_CLOSED_H

#include "pipeline/pipeline.h"

#define CLOSED_READING .resolver.restricted = true, .ignores_environment = true

static inline SgmlOptions *closed_options(Job *job) {
    return reading_options(job, &(Reading){CLOSED_READING}, NULL);
}

/* Reads ESIS, XML, OFX or EDGAR as xgparse does. */
static inline void run_closed(Job *job, Source *source, Writing writing, Buffer *out) {
    Pipeline pipeline = {{CLOSED_READING, .reads_esis = true, .skips_validation = true,
                          .loads_no_dtd = true, .wraps_roots = true},
                         writing};
    pipeline_run(job, &pipeline, document_of(job, &pipeline.reading, source), out);
}

#endif
