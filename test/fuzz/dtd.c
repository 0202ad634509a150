/* A whole document, for the sake of its prolog. */
#include "../unit/sgml.h"
#include "fuzz.h"

static void fuzz_one(Job *job, Span input) {
    static const Declaration *implied;
    implied = implied ? implied : declaration_built_in(lasting_job(), DECLARATION_IMPLIED);
    /* What is sniffed may depend on the size of the first read, so keep to one encoding. */
    job->encoding = "utf-8";
    job->limits[AMSTEL_LIMIT_AMPLIFICATION] = 1;
    job->max_errors = 200;
    SgmlOptions options = *closed_options(job);
    options.declaration = span_starts_with(input, SPAN("<?xml")) ? NULL : implied;
    options.recover = input.length % 4 == 0;
    check_document(job, input, 1 + input.length % 17, &options);
}
