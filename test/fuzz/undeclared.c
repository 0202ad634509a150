/* Files without a DTD: any split into reads gives the same events, and the XML is well-formed. */
#include "../unit/undeclared.h"
#include "fuzz.h"

static void fuzz_one(Job *job, Span input) {
    /* What is sniffed may depend on the size of the first read, so keep to one encoding. */
    job->encoding = "utf-8";
    check_any_input(job, input, input.length + 1);
}
