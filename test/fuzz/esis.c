/* The ESIS reader, and through it the writers and filters. */
#include "fuzz.h"
#include "writers.h"

static void fuzz_one(Job *job, Span input) {
    fuzz_writers(job, esis_read, input);
}
