/* A document with its DTD inside, through sgmlport and into both kinds of schema. A form feed ends
 * the main file, and starts the one that every system identifier names. */
#include "../unit/closed.h"
#include "fuzz.h"

#include "port/port.h"

static Source *open_part(void *state, Job *job, const Request *request) {
    const Span *part = state;
    bool is_file = request->kind == ENTRY_ENTITY || request->kind == ENTRY_PARAMETER_ENTITY;
    return is_file && part->text ? source_from_memory(job, "part.sgm", *part) : NULL;
}

static void fuzz_one(Job *job, Span input) {
    Span *part = job_new(job, Span);
    *part = input;
    Span main_file = span_split(part, '\f');
    SgmlOptions *sgml = closed_options(job);
    PortOptions options = {.wrapper = SPAN("phrase"), .tells_every_place = input.length & 2};
    sgml->resolver->opener = (Opener){open_part, part};
    if (input.length & 1)
        vector_add(job, &options.conditions, (Condition){SPAN("no"), SPAN("os"), SPAN("x")});
    Port *port = port_new(job, &options);
    port_add(port, source_from_memory(job, "main.sgm", main_file), sgml);
    if (job->error_count)
        return;
    const Dtd *dtd = sgml_load_dtd(job, source_from_memory(job, "main.sgm", main_file), sgml);
    port_write_dtd(job, dtd, sgml, (SchemaOptions){0}, fuzz_output(job));
    schema_write_rng(schema_new(job, dtd, (SchemaOptions){0}), fuzz_output(job));
    port_convert(port);
    port_summarize(port, fuzz_output(job));
}
