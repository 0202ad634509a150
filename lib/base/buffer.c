/* Growing and draining buffers. */
#include "base/buffer.h"

#include "base/descriptor.h"
#include "base/utf8.h"

#include <errno.h>
#include <stdio.h>

enum { SMALLEST_CAPACITY = 64, DRAINING_CAPACITY = 65536 };

void buffer_make_room(Buffer *buffer, size_t count) {
    buffer_flush(buffer);
    if (count < buffer->capacity - buffer->length)
        return;
    size_t capacity = buffer->length * 2 + count;
    capacity += buffer->drain ? DRAINING_CAPACITY : SMALLEST_CAPACITY;
    buffer->text = job_resize(buffer->job, buffer->text, capacity, 1);
    buffer->capacity = capacity;
}

void buffer_add_character(Buffer *buffer, uint32_t code) {
    size_t length = utf8_encode(code, buffer_reserve(buffer, UTF8_LONGEST));
    buffer->length += length;
}

void buffer_vprintf(Buffer *buffer, const char *format, va_list args) {
    va_list again;
    va_copy(again, args);
    size_t length = (size_t)vsnprintf(NULL, 0, format, again);
    va_end(again);
    vsnprintf(buffer_reserve(buffer, length + 1), length + 1, format, args);
    buffer->length += length;
}

void buffer_printf(Buffer *buffer, const char *format, ...) {
    va_list args;
    va_start(args, format);
    buffer_vprintf(buffer, format, args);
    va_end(args);
}

const char *buffer_string(Buffer *buffer) {
    *buffer_reserve(buffer, 1) = '\0';
    return buffer->text;
}

void buffer_flush(Buffer *buffer) {
    if (!buffer->drain || !buffer->length)
        return;
    Span text = buffer_span(buffer);
    buffer->length = 0;
    buffer->drain(buffer->drain_state, text);
}

void buffer_release(Buffer *buffer) {
    job_release(buffer->job, buffer->text);
    buffer->text = NULL;
    buffer->length = buffer->capacity = 0;
}

typedef struct {
    Buffer buffer;
    int descriptor;
    const char *name;
} DescriptorBuffer;

static void write_fully(void *state, Span text) {
    DescriptorBuffer *out = state;
    if (!write_all(out->descriptor, text))
        job_fail(out->buffer.job, NO_PLACE, "cannot write %s: %s", out->name, strerror(errno));
}

Buffer *buffer_for_descriptor(Job *job, int descriptor, const char *name) {
    DescriptorBuffer *out = job_new(job, DescriptorBuffer);
    *out = (DescriptorBuffer){
        {.job = job, .drain = write_fully, .drain_state = out}, descriptor, name};
    return &out->buffer;
}
