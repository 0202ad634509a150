/* Turns the caller's inputs and outputs into sources and buffers. */
#include "api/parser.h"

#include <signal.h>

typedef struct {
    AmstelInput input;
    bool is_closed;
} Stream;

static void close_stream(void *state) {
    Stream *stream = state;
    if (!stream->is_closed && stream->input.close)
        stream->input.close(stream->input.user_data);
    stream->is_closed = true;
}

static ptrdiff_t read_stream(void *state, char *into, size_t size) {
    Stream *stream = state;
    ptrdiff_t count =
        stream->is_closed ? 0 : stream->input.read(stream->input.user_data, into, size);
    if (count == 0)
        close_stream(stream);
    return count;
}

typedef struct {
    Job *job;
    Stream first, *lasting;
} Adoption;

static void adopt(void *state) {
    Adoption *adoption = state;
    Stream *stream = job_new(adoption->job, Stream);
    *stream = adoption->first;
    job_defer(adoption->job, close_stream, stream);
    adoption->lasting = stream;
}

/* The stream is closed even if there is no memory to remember it in. */
static Source *open_stream(Job *job, AmstelInput input) {
    Adoption adoption = {job, .first.input = input};
    job_run(job, adopt, &adoption);
    if (!adoption.lasting) {
        close_stream(&adoption.first);
        job_abandon(job);
    }
    return source_from_function(job, input.name ? input.name : "<stream>", read_stream,
                                adoption.lasting);
}

Source *open_input(Job *job, AmstelInput input) {
    if (input.read)
        return open_stream(job, input);
    if (input.bytes.text)
        return source_from_memory(job, input.name ? input.name : "<memory>", input.bytes);
    return source_open_operand(job, input.name);
}

Source *ask_resolver(void *parser, Job *job, const Request *request) {
    const AmstelParser *p = parser;
    AmstelInput input = {0};
    AmstelRequest asked = {request->name, request->public_id, request->system_id, request->base};
    if (p->is_stopped || !p->resolver(p->resolver_data, &asked, &input))
        return NULL;
    if (!input.name && !input.bytes.text && !input.read)
        input.bytes = SPAN("");
    if (!input.name && request->system_id.text && !input.read)
        input.name = job_copy(job, request->system_id).text;
    if (input.bytes.text && !input.read)
        input.bytes = job_copy(job, input.bytes);
    return open_input(job, input);
}

typedef struct {
    Buffer buffer;
    AmstelParser *parser;
    AmstelOutput output;
    Buffer *file;
    Span text; /* on its way to that */
} Drain;

static void write_file(void *state) {
    const Drain *drain = state;
    drain->file->drain(drain->file->drain_state, drain->text);
}

/* The signal is blocked in this thread for the while, and taken if this write has raised it. */
static void write_without_signal(Drain *drain) {
    Job *job = drain->buffer.job;
    sigset_t pipe, pending, earlier;
    sigemptyset(&pipe);
    sigaddset(&pipe, SIGPIPE);
    pthread_sigmask(SIG_BLOCK, &pipe, &earlier);
    sigpending(&pending);
    bool has_failed = job_run(job, write_file, drain) == AMSTEL_FAILED;
    if (has_failed && !sigismember(&pending, SIGPIPE))
        sigtimedwait(&pipe, NULL, &(struct timespec){0});
    pthread_sigmask(SIG_SETMASK, &earlier, NULL);
    if (has_failed)
        job_abandon(job);
}

static void drain_to_output(void *state, Span text) {
    Drain *drain = state;
    parser_heed_stop(drain->parser);
    drain->text = text;
    if (!drain->output.write)
        write_without_signal(drain);
    else if (!drain->output.write(drain->output.user_data, text))
        job_fail(drain->buffer.job, NO_PLACE, "cannot write the output");
    parser_heed_stop(drain->parser);
}

Buffer *open_output(AmstelParser *parser, AmstelOutput output) {
    Job *job = parser->running;
    Drain *drain = job_new(job, Drain);
    *drain = (Drain){{.job = job, .drain = drain_to_output, .drain_state = drain},
                     parser,
                     output,
                     .file = buffer_for_descriptor(job, output.descriptor, "the output")};
    return &drain->buffer;
}
