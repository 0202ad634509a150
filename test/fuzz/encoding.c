/* A file in whatever encoding it claims. Its text is valid UTF-8, and does not depend on how the
 * bytes are split into reads. */
#include "../unit/trickle.h"
#include "fuzz.h"

#include "base/utf8.h"
#include "input/source.h"

#include <stdlib.h>

static void fuzz_one(Job *job, Span input) {
    job->max_errors = 0;
    Span whole = source_read_all(source_from_memory(job, "whole", input));
    for (const char *at = whole.text; at < span_end(whole); utf8_next(&at, span_end(whole)))
        if (*at == '\r' || utf8_check(at, span_end(whole)) <= 0)
            abort();
    Trickle pieces = {input, 1 + input.length % 7 + input.length / 64};
    if (!span_equal(whole, source_read_all(source_from_function(job, "split", trickle, &pieces))))
        abort();
}
