/* The input is a replacement file, a form feed, and a document in ESIS or XML. */
#include "fuzz.h"

#include "../unit/closed.h"

static void fuzz_one(Job *job, Span input) {
    Span file = span_split(&input, '\f');
    Rules *rules = rules_new(job, (RuleOptions){.reads_no_files = true});
    rules_read(rules, source_from_memory(job, "rules", file));
    Source *source = source_from_memory(job, "document", input.text ? input : SPAN(""));
    run_closed(job, source, (Writing){.rules = rules}, fuzz_output(job));
}
