/* The public functions. Each call is a job of its own, so calls may run side by side. */
#include "event/writers.h"
#include "sgml/tables/tables.h"
#include "sgml/undeclared/undeclared.h"

typedef struct {
    Job job;
    const AmstelOptions *options;
    const char *name;
    Span bytes; /* absent for a file */
    Sink *sink; /* NULL if the document is to be written */
    AmstelForm form;
    int descriptor;
    Buffer *out;
} Call;

static void add_all(Job *job, Strings *list, const char *const *strings) {
    for (; strings && *strings; strings++)
        vector_add(job, list, *strings);
}

static const SgmlOptions *sgml_options_of(Call *call) {
    Job *job = &call->job;
    const AmstelOptions *given = call->options;
    Resolver *resolver = job_new(job, Resolver);
    *resolver = (Resolver){.job = job, .restricted = given->flags & AMSTEL_RESTRICTED};
    add_all(job, &resolver->catalog_paths[CATALOGS_GIVEN], given->catalogs);
    add_all(job, &resolver->directories, given->directories);
    resolver_add_document(resolver, call->name);
    resolver_add_environment(resolver);
    vector_add(job, &resolver->catalog_paths[CATALOGS_SYSTEM], AMSTEL_SHARE "/dtd/catalog");
    SgmlOptions *options = job_new(job, SgmlOptions);
    *options = (SgmlOptions){.resolver = resolver,
                             .dtd_path = given->dtd,
                             .recover = given->flags & AMSTEL_RECOVER,
                             .keeps_non_sgml = call->sink || call->form != AMSTEL_TO_ESIS};
    add_all(job, &options->included, given->included);
    if (given->tables.text)
        options->tables = tables_from_bytes(job, "<tables>", given->tables);
    return options;
}

static Sink *open_writer(Call *call) {
    Job *job = &call->job;
    call->out = buffer_for_descriptor(job, call->descriptor, "the output");
    switch (call->form) {
    case AMSTEL_TO_SGML: return sgml_writer(job, call->out, (WriterOptions){0});
    case AMSTEL_TO_XML: return xml_writer(job, call->out, (WriterOptions){0});
    case AMSTEL_TO_JSON: return json_writer(job, call->out, (WriterOptions){0});
    default: return esis_writer(job, call->out, (WriterOptions){0});
    }
}

static Sink *completed(Sink *sink) {
    sink->start = sink->start ? sink->start : sink_ignoring.start;
    sink->end = sink->end ? sink->end : sink_ignoring.end;
    sink->data = sink->data ? sink->data : sink_ignoring.data;
    sink->event = sink->event ? sink->event : sink_ignoring.event;
    return sink;
}

static void parse(void *state) {
    Call *call = state;
    Job *job = &call->job;
    Sink *sink = call->sink ? completed(call->sink) : open_writer(call);
    Source *source = call->bytes.text ? source_from_memory(job, call->name, call->bytes)
                                      : source_open_operand(job, call->name);
    const SgmlOptions *options = sgml_options_of(call);
    if (call->options->flags & AMSTEL_NO_DTD ||
        (!options->dtd_path && !options->tables && undeclared_recognize(source)))
        undeclared_read(job, source, &(UndeclaredOptions){.one_root = true}, sink);
    else
        sgml_parse(job, source, NULL, options, sink);
}

static void flush(void *out) {
    buffer_flush(out);
}

static AmstelStatus run(Call *call) {
    static const AmstelOptions defaults = {0};
    const AmstelOptions *options = call->options = call->options ? call->options : &defaults;
    Job *job = &call->job;
    job_init(job, options->reporter, options->reporter_data);
    job->encoding = options->encoding;
    for (int i = 0; i < LIMIT_COUNT; i++)
        job->limits[i] = options->limits[i] ? options->limits[i] : job->limits[i];
    if (job_run(job, parse, call) != AMSTEL_FAILED && call->out)
        job_run(job, flush, call->out);
    job_destroy(job);
    return job->status;
}

AmstelStatus amstel_parse_file(const char *path, const AmstelOptions *options, AmstelSink *sink) {
    return run(&(Call){.options = options, .name = path, .sink = sink});
}

AmstelStatus amstel_parse_memory(const char *name, AmstelSpan bytes, const AmstelOptions *options,
                                 AmstelSink *sink) {
    return run(&(Call){.options = options,
                       .name = name ? name : "<memory>",
                       .bytes = bytes.text ? bytes : SPAN(""),
                       .sink = sink});
}

AmstelStatus amstel_convert_file(const char *path, const AmstelOptions *options, AmstelForm form,
                                 int descriptor) {
    return run(&(Call){.options = options, .name = path, .form = form, .descriptor = descriptor});
}
