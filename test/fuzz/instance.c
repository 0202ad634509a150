/* A document instance, under a DTD that uses most of the language and is compiled once. */
#include "../unit/sgml.h"
#include "fuzz.h"

#include "sgml/tables/tables.h"

static const Tables *compile_prolog(Job *job) {
    SgmlOptions options = *closed_options(job);
    return tables_compile(job, source_from_memory(job, "prolog", SPAN(RICH_PROLOG)), &options);
}

static void fuzz_one(Job *job, Span input) {
    static const Tables *tables;
    tables = tables ? tables : compile_prolog(lasting_job());
    job->encoding = "windows-1252";
    SgmlOptions options = *closed_options(job);
    options.tables = tables;
    options.recover = input.length & 1;
    check_document(job, input, 1 + input.length % 17, &options);
}
