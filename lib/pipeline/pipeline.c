/* Builds the chain of sinks from its far end, chooses the reader, and lets it run. */
#include "pipeline/pipeline.h"

#include "event/records/extract.h"

#define FORM_NAME(constant, name) #name,
const char *const form_names[] = {WRITERS(FORM_NAME) NULL};

const Reader *pipeline_choose_reader(const Reading *reading, Source *source) {
#define READER_ADDRESS(name) &name##_reader,
    static const Reader *const readers[] = {READERS(READER_ADDRESS)};
    const Reader *chosen = reading->reader;
    for (size_t i = 0; !chosen; i++)
        if (i == COUNT_OF(readers) - 1 || readers[i]->claims(reading, source))
            chosen = readers[i];
    return chosen;
}

static Sink *open_writer(const Run *run, Buffer *out) {
#define WRITER_FUNCTION(constant, name) name##_writer,
    static WriterFunction *const writers[] = {WRITERS(WRITER_FUNCTION)};
    const Writing *writing = run->writing;
    WriterOptions options = {.esis = writing->esis_options,
                             .keep_case = writing->name_case != CASE_LOWER,
                             .indent = writing->indent,
                             .trimmed = writing->trim,
                             .one_line = writing->split.count > 0,
                             .rows = writing->rows};
    WriterFunction *writer = writers[writing->form];
    Sink *sink = options.one_line && !writes_rows(writing)
                     ? holding_writer(writer, run->job, out, options)
                     : writer(run->job, out, options);
    if (writing->name_case == CASE_DECLARED)
        sink->wants |= AMSTEL_WANTS_DECLARED_SPELLING;
    return sink;
}

void writing_assign(const Writing *writing, Rules *rules) {
    vector_for_each (assignment, &writing->assignments) {
        Span value = span_of(*assignment), name = span_split(&value, '=');
        rules_set(rules, name, value);
    }
}

static Sink *open_replacer(const Run *run, Buffer *out) {
    ReplacerOptions options = run->writing->replacing;
    options.is_esis = run->reader == &esis_reader || run->reader == &loose_esis_reader;
    writing_assign(run->writing, run->writing->rules);
    return replacer_new(run->writing->rules, out, options);
}

static Sink *open_destination(const Run *run, Buffer *out) {
    const Writing *writing = run->writing;
    if (writing->sink)
        return writing->sink;
    if (writing->rules)
        return open_replacer(run, out);
    if (writing->extract && run->document.first)
        return extractor(run->job, writing->extract, run->document.first);
    if (!writing->is_silent)
        return open_writer(run, out);
    Sink *nowhere = job_new(run->job, Sink);
    *nowhere = sink_ignoring;
    return nowhere;
}

static Sink *open_chain(const Run *run, Buffer *out) {
#define STAGE_FUNCTION(name) name##_stage,
    static Sink *(*const stages[])(const Run *, Sink *) = {FILTERS(STAGE_FUNCTION)};
    Sink *sink = open_destination(run, out);
    for (size_t i = COUNT_OF(stages); i-- > 0;)
        sink = stages[i](run, sink);
    return sink;
}

Sink *pipeline_sink(Job *job, const Pipeline *pipeline, Buffer *out) {
    Run *run = job_new(job, Run);
    *run = (Run){.job = job, .reading = &pipeline->reading, .writing = &pipeline->writing};
    return open_chain(run, out);
}

void pipeline_run(Job *job, const Pipeline *pipeline, Document document, Buffer *out) {
    if (pipeline->writing.extract && !job->encoding && !document.first->started)
        document.first->encoding = IDENTITY_ENCODING;
    Run run = {job, &pipeline->reading, &pipeline->writing, document,
               pipeline_choose_reader(&pipeline->reading, document.first)};
    if (run.reader != &sgml_reader && document.rest && *document.rest)
        job_fail(job, NO_PLACE, "files without a DTD are not joined; -B reads each by itself");
    if (run.reader != &undeclared_reader && pipeline->reading.raw.count)
        job_fail(job, NO_PLACE, "only a file without a DTD has raw elements; --raw needs --no-dtd");
    if (run.reader != &undeclared_reader && pipeline->reading.empty.count)
        job_fail(job, NO_PLACE, "here the DTD says what is empty; --empty needs --no-dtd");
    run.reader->read(&run, open_chain(&run, out));
}
