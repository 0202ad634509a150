/* SGML declarations. A sound one's canonical form must be sound too, and its own canonical form.
 * Whatever follows the declaration is parsed under it. */
#include "../unit/tables.h"
#include "fuzz.h"

#include <stdlib.h>

typedef struct {
    Job *job;
    Span text, again;
} Rereading;

static const Declaration *parse(Job *job, Span text) {
    return declaration_parse(job, source_from_memory(job, "input", text), NULL, RULES_ALL);
}

static void reread(void *state) {
    Rereading *r = state;
    r->again = declaration_text(r->job, parse(r->job, r->text));
}

static void fuzz_one(Job *job, Span input) {
    job->encoding = input.length & 1 ? DOCUMENT_ENCODING : NULL;
    const Declaration *declaration = parse(job, input);
    Rereading r = {job, declaration_text(job, declaration), NO_SPAN};
    if (!job->error_count &&
        (job_run(job, reread, &r) != AMSTEL_OK || !span_equal(r.text, r.again)))
        abort();
    declaration_report_doubts(job, declaration, AMSTEL_WARNING);
    declaration_report_departures(job, declaration);
    sgml_parse(job, source_from_memory(job, "input", input), NULL, closed_options(job),
               esis_writer(job, fuzz_output(job), (WriterOptions){0}));
}
