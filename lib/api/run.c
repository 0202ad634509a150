/* Takes one document through a parser's pipeline. */
#include "api/parser.h"

typedef struct {
    AmstelParser *parser;
    AmstelInput input;
    Sink *sink; /* NULL if the document is to be written */
    AmstelOutput output;

    Job job;
    Guard *guard;
    Buffer *out;
} Call;

static void start_keeping(void *state) {
    AmstelParser *parser = state;
    parser->kept = parser->pipeline.reading;
    reading_share(&parser->keeper, &parser->kept);
    parser->has_kept = true;
}

/* Faults in the catalogs count against the document that had them read. */
static void use_kept_dtds(Call *call, Reading *reading) {
    AmstelParser *parser = call->parser;
    if (!parser->has_kept) {
        parser_forget_dtds(parser);
        job_init_like(&parser->keeper, &parser->job);
        call->job.status = job_run(&parser->keeper, start_keeping, parser);
    }
    if (!parser->has_kept)
        job_abandon(&call->job);
    reading->resolver.shared = parser->kept.resolver.shared;
    reading->options.cache = parser->kept.options.cache;
}

static void flush(void *out) {
    buffer_flush(out);
}

static void read_document(void *state) {
    Call *call = state;
    Job *job = &call->job;
    AmstelParser *parser = call->parser;
    Source *source = open_input(job, call->input);
    Pipeline pipeline = parser->pipeline;
    if (!parser->is_for_one_document)
        use_kept_dtds(call, &pipeline.reading);
    if (call->sink) {
        call->guard = guard_new(parser, call->sink);
        pipeline.writing.sink = guard_sink(call->guard);
    } else {
        call->out = open_output(parser, call->output);
        job->idle = (Hook){flush, call->out};
        load_scripts(parser, job, &pipeline.writing, call->out);
    }
    pipeline_run(job, &pipeline, document_of(job, &pipeline.reading, source), call->out);
}

static AmstelStatus run(Call *call) {
    AmstelParser *parser = call->parser;
    Job *job = &call->job;
    if (parser_is_busy(parser))
        return AMSTEL_FAILED;
    job_init_like(job, &parser->job);
    parser->running = job;
    if (job_run(job, read_document, call) != AMSTEL_FAILED && call->out)
        job_run(job, flush, call->out);
    if (call->guard)
        guard_close(call->guard);
    AmstelStatus status = parser->is_stopped ? AMSTEL_STOPPED : job->status;
    parser->running = NULL;
    job_destroy(job);
    parser->is_stopped = false;
    return status;
}

AmstelStatus amstel_parse(AmstelParser *parser, AmstelInput input, AmstelSink *sink) {
    return run(&(Call){parser, input, .sink = sink ? sink : &(Sink){0}});
}

AmstelStatus amstel_convert(AmstelParser *parser, AmstelInput input, AmstelOutput output) {
    return run(&(Call){parser, input, .output = output});
}

static AmstelStatus run_once(Call *call, const AmstelOptions *options, AmstelForm form) {
    static const OutputForm forms[] = {FORM_ESIS, FORM_SGML, FORM_XML, FORM_JSON};
    AmstelParser *parser = call->parser = amstel_parser_new(options);
    if (!parser)
        return AMSTEL_FAILED;
    parser->is_for_one_document = true;
    parser->pipeline.writing.form = form < COUNT_OF(forms) ? forms[form] : FORM_ESIS;
    AmstelStatus status = run(call);
    amstel_parser_free(parser);
    return status;
}

AmstelStatus amstel_parse_file(const char *path, const AmstelOptions *options, AmstelSink *sink) {
    return run_once(&(Call){.input.name = path, .sink = sink ? sink : &(Sink){0}}, options,
                    AMSTEL_TO_ESIS);
}

AmstelStatus amstel_parse_memory(const char *name, AmstelSpan bytes, const AmstelOptions *options,
                                 AmstelSink *sink) {
    AmstelInput input = {name, .bytes = bytes.text ? bytes : SPAN("")};
    return run_once(&(Call){.input = input, .sink = sink ? sink : &(Sink){0}}, options,
                    AMSTEL_TO_ESIS);
}

AmstelStatus amstel_convert_file(const char *path, const AmstelOptions *options, AmstelForm form,
                                 int descriptor) {
    return run_once(&(Call){.input.name = path, .output.descriptor = descriptor}, options, form);
}
