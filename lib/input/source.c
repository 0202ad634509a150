/* Opens, fills and closes sources. */
#include "input/source.h"

#include "base/utf8.h"
#include "input/unpack.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { READ_SIZE = 32768, CONTROL_Z = 0x1a };

/* Each read of a full pipe wakes its writer, so a long stream gets a wider pipe and fewer reads. */
enum { LONG_STREAM = 1 << 20, STREAM_READ_SIZE = 256 << 10, PIPE_SIZE = 1 << 20 };

static void close_all(void *state) {
    Job *job = state;
    while (job->sources)
        source_close(job->sources);
}

Source *source_from_function(Job *job, const char *name, ReadFunction *read, void *state) {
    name = job_copy(job, span_of(name)).text;
    if (!job->sources)
        job_defer(job, close_all, job);
    Source *source = job_resize(job, NULL, 1, sizeof *source);
    *source = (Source){.name = name,
                       .job = job,
                       .next_open = job->sources,
                       .descriptor = -1,
                       .read_size = READ_SIZE,
                       .read = read,
                       .read_state = state,
                       .raw.job = job,
                       .window.job = job,
                       .window_place = {name, 1, 1},
                       .known_place = {name, 1, 1}};
    job->sources = source;
    source->cursor = source->end = buffer_string(&source->window);
    return source;
}

static ptrdiff_t read_memory(void *state, char *into, size_t size) {
    Span *rest = state;
    size = size < rest->length ? size : rest->length;
    if (size) {
        memcpy(into, rest->text, size);
        *rest = span_after(*rest, size);
    }
    return (ptrdiff_t)size;
}

Source *source_from_memory(Job *job, const char *name, Span bytes) {
    Source *source = source_from_function(job, name, read_memory, NULL);
    source->memory = bytes;
    source->read_state = &source->memory;
    return source;
}

static ptrdiff_t read_descriptor(void *state, char *into, size_t size) {
    Source *source = state;
    if (source->is_drained)
        return 0;
    Hook idle = source->job->idle;
    struct pollfd wanted = {.fd = source->descriptor, .events = POLLIN};
    if (source->may_block && idle.call && poll(&wanted, 1, 0) == 0)
        idle.call(idle.state);
    ssize_t count;
    while ((count = read(source->descriptor, into, size)) < 0 &&
           (errno == EINTR || errno == EAGAIN))
        poll(&wanted, 1, -1);
    source->bytes_left -= (uint64_t)count;
    source->is_drained = !source->may_block && !source->bytes_left && (size_t)count < size;
    return count;
}

/* Takes the descriptor over. On failure, errno says why. */
static Source *attach(Source *source, int descriptor) {
    struct stat status = {0};
    source->descriptor = descriptor;
    source->read_state = source;
    int failure = descriptor < 0 || fstat(descriptor, &status) < 0 ? errno
                  : S_ISDIR(status.st_mode)                        ? EISDIR
                                                                   : 0;
    if (failure) {
        source_close(source);
        errno = failure;
        return NULL;
    }
    source->may_block = !S_ISREG(status.st_mode);
    source->bytes_left = (uint64_t)status.st_size;
    source->identity[0] = status.st_dev;
    source->identity[1] = status.st_ino;
    return source;
}

Source *source_open(Job *job, const char *path) {
    Source *source = source_from_function(job, path, read_descriptor, NULL);
    return attach(source, open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY));
}

static Source *open_standard_input(Job *job) {
    Source *source = source_from_function(job, "<stdin>", read_descriptor, NULL);
    source->is_standard_input = true;
    return attach(source, STDIN_FILENO);
}

Source *source_open_operand(Job *job, const char *path) {
    bool is_file = path && strcmp(path, "-") != 0;
    Source *source = is_file ? source_open(job, path) : open_standard_input(job);
    if (!source)
        job_fail(job, NO_PLACE, "cannot read %s: %s", is_file ? path : "standard input",
                 strerror(errno));
    return source;
}

void source_close(Source *source) {
    Source **link = &source->job->sources;
    while (*link != source)
        link = &(*link)->next_open;
    *link = source->next_open;
    if (source->descriptor >= 0 && !source->is_standard_input)
        close(source->descriptor);
    free(source->owned);
    decoder_close(&source->decoder);
    buffer_release(&source->raw);
    buffer_release(&source->window);
    job_release(source->job, source);
}

static void read_into(Source *source, Buffer *bytes, size_t most) {
    ptrdiff_t count = source->read(source->read_state, buffer_reserve(bytes, most), most);
    if (count < 0)
        job_fail(source->job, NO_PLACE, "cannot read %s: %s", source->name, strerror(errno));
    bytes->length += (size_t)count;
    source->exhausted = count == 0 || (source->is_drained && source->read == read_descriptor);
}

static void read_raw(Source *source) {
    read_into(source, &source->raw, source->read_size);
}

/* An end that is met here is met again by the first fill. */
Span source_look_at_bytes(Source *source, size_t count) {
    while (!source->exhausted && source->raw.length < count)
        read_raw(source);
    source->exhausted = false;
    return buffer_span(&source->raw);
}

bool source_starts_with_bytes(Source *source, Span bytes) {
    return span_starts_with(source_look_at_bytes(source, bytes.length), bytes);
}

Span source_take_bytes(Source *source) {
    if (source->read == read_descriptor && !source->may_block && source->bytes_left < NONE)
        read_into(source, &source->raw, source->bytes_left + 1);
    while (!source->exhausted)
        read_raw(source);
    Span all = buffer_span(&source->raw);
    source->raw = (Buffer){.job = source->job};
    return all;
}

static void keep_only(Buffer *buffer, const char *from) {
    if (from == buffer->text)
        return;
    buffer->length -= (size_t)(from - buffer->text);
    memmove(buffer->text, from, buffer->length);
}

static void settle_encoding(Source *source) {
    unpack(source);
    bool is_in_doubt = source->is_script && !source->encoding && source->job->encoding;
    while (!source->exhausted && (is_in_doubt || sniff_wants_more(buffer_span(&source->raw))))
        read_raw(source);
    Span head = buffer_span(&source->raw);
    if (is_in_doubt && utf8_is_valid(head))
        source->encoding = "UTF-8";
    keep_only(&source->raw, head.text + source_settle_encoding(source, head));
    source->started = true;
}

/* Most text needs no decoding, so bytes go straight to the window. Those from the first that does
 * need it are taken back. */
static void read_into_window(Source *source) {
    Buffer *window = &source->window;
    size_t kept = window->length;
    if (source->started) {
        buffer_reserve(window, source->read_size);
        source_expose_window(source);
        read_into(source, window, source->read_size);
    } else {
        settle_encoding(source);
        Buffer empty = *window;
        *window = source->raw;
        source->raw = empty;
    }
    Span fresh = span_after(buffer_span(window), kept);
    size_t plain = source_plain_length(source, fresh);
    buffer_add(&source->raw, span_after(fresh, plain));
    window->length = kept + plain;
}

static void read_and_decode(Source *source) {
    if (source->started && source->raw.length)
        read_raw(source);
    else
        read_into_window(source);
    Span bytes = buffer_span(&source->raw);
    source_decode(source, &bytes);
    if (source->raw.length)
        keep_only(&source->raw, bytes.text);
}

static void widen_if_long(Source *source) {
    if (!source->may_block || source->window_offset < LONG_STREAM ||
        source->read_size == STREAM_READ_SIZE)
        return;
    source->read_size = STREAM_READ_SIZE;
    if (fcntl(source->descriptor, F_GETPIPE_SZ) < PIPE_SIZE)
        fcntl(source->descriptor, F_SETPIPE_SZ, PIPE_SIZE);
}

static bool ends_in_control_z(const Buffer *window) {
    return window->length && window->text[window->length - 1] == CONTROL_Z;
}

bool source_fill(Source *source) {
    if (source->exhausted)
        return false;
    source->window_place = source_place(source, source->cursor);
    source->window_offset = source->known_offset;
    widen_if_long(source);
    keep_only(&source->window, source->cursor);
    source_expose_window(source);
    size_t kept = source->window.length;
    do {
        read_and_decode(source);
    } while (!source->exhausted && (source->window.length == kept ||
                                    (ends_in_control_z(&source->window) &&
                                     source->window.length < kept + 4 * source->read_size)));
    if (source->exhausted && source->window.length > kept && ends_in_control_z(&source->window))
        source->window.length--;
    source_expose_window(source);
    return source->window.length > kept;
}

bool source_read_line(Source *source, Span *line) {
    for (size_t searched = 0;;) {
        *line = source_window(source);
        const char *line_end = memchr(line->text + searched, '\n', line->length - searched);
        if (line_end) {
            *line = span_between(line->text, line_end);
            source->cursor = line_end + 1;
            return true;
        }
        searched = line->length;
        if (searched > source->job->limits[AMSTEL_LIMIT_TOKEN_SIZE])
            job_exceed(source->job, AMSTEL_LIMIT_TOKEN_SIZE, source_place(source, source->cursor));
        if (!source_fill(source)) {
            *line = source_window(source);
            source->cursor = source->end;
            return line->length > 0;
        }
    }
}

Span source_read_all(Source *source) {
    while (source_fill(source))
        continue;
    return source_window(source);
}
