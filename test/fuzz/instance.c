/* A document instance, under a DTD that uses most of the language. */
#include "../unit/sgml.h"
#include "fuzz.h"

static void fuzz_one(Job *job, Span input) {
    Buffer document = {.job = job};
    buffer_add_string(&document, RICH_PROLOG);
    buffer_add(&document, input);
    check_document(job, buffer_span(&document), 1 + input.length % 17, input.length & 1);
}
