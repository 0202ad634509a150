/* XInclude, its pointers and profiling. Form feeds part the input into files: the document, and
 * then those whose names end in 1, 2 and so on. */
#include "../unit/sgml.h"
#include "fuzz.h"

#include "pipeline/pipeline.h"

static Source *open_part(void *input, Job *job, const Request *request) {
    Span rest = *(Span *)input, part = NO_SPAN, id = request->system_id;
    int number = id.length ? ascii_digit_value(id.text[id.length - 1]) : -1;
    for (; number >= 0 && rest.text; number--)
        part = span_split(&rest, '\f');
    if (!part.text || number >= 0)
        return NULL;
    return source_from_memory(job, job_copy(job, id).text, part);
}

static void fuzz_one(Job *job, Span input) {
    Pipeline pipeline = {
        .reading = {.options = {.is_xml = true, .has_inclusions = true},
                    .resolver = {.restricted = true, .opener = {open_part, &input}},
                    .ignores_environment = true,
                    .skips_validation = input.length & 1},
        .writing = {.form = FORM_XML}};
    vector_add(job, &pipeline.reading.profile, "os=a;b");
    job->limits[AMSTEL_LIMIT_AMPLIFICATION] = 1;
    job->limits[AMSTEL_LIMIT_ENTITY_DEPTH] = 20;
    Buffer *out = job_new(job, Buffer);
    out->job = job;
    Source *source = open_part(&input, job, &(Request){.system_id = SPAN("0")});
    if (!source)
        return;
    pipeline_run(job, &pipeline, document_of(job, &pipeline.reading, source), out);
    require_of(input, is_well_formed(buffer_span(out)), "well-formed", buffer_span(out));
}
