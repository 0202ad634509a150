/* A buffer collects text. Start one as `(Buffer){.job = job}` and it grows as needed; give it
 * a drain and it empties itself there when full. So one set of functions writes both to
 * memory and to a file. */
#ifndef AMSTEL_BASE_BUFFER_H
#define AMSTEL_BASE_BUFFER_H

#include "base/job.h"

typedef struct {
    char *text;
    size_t length;
    size_t capacity;
    Job *job;
    void (*drain)(void *state, Span text);
    void *drain_state;
} Buffer;

/* Takes text, in place of a file. */
typedef struct {
    void (*call)(void *state, Span text);
    void *state;
} Outlet;

void buffer_make_room(Buffer *buffer, size_t count);

/* Returns room for `count` bytes. The caller adds what it used to `length`. */
static inline char *buffer_reserve(Buffer *buffer, size_t count) {
    if (count >= buffer->capacity - buffer->length)
        buffer_make_room(buffer, count);
    return buffer->text + buffer->length;
}

static inline void buffer_add(Buffer *buffer, Span text) {
    if (text.length) {
        memcpy(buffer_reserve(buffer, text.length), text.text, text.length);
        buffer->length += text.length;
    }
}

/* The same, for a text that is likely to be as short as a name. */
static inline void buffer_add_short(Buffer *buffer, Span text) {
    span_copy_short(buffer_reserve(buffer, text.length), text);
    buffer->length += text.length;
}

static inline void buffer_add_byte(Buffer *buffer, char byte) {
    *buffer_reserve(buffer, 1) = byte;
    buffer->length++;
}

/* With no branch, for a condition that is hard to guess. */
static inline void buffer_add_byte_if(Buffer *buffer, char byte, bool is_wanted) {
    *buffer_reserve(buffer, 1) = byte;
    buffer->length += is_wanted;
}

static inline void buffer_add_string(Buffer *buffer, const char *string) {
    buffer_add(buffer, span_of(string));
}

static inline void buffer_take(void *buffer, Span text) {
    buffer_add(buffer, text);
}

static inline Outlet buffer_outlet(Buffer *buffer) {
    return (Outlet){buffer_take, buffer};
}

/* Never absent. */
static inline Span buffer_span(const Buffer *buffer) {
    return (Span){buffer->text ? buffer->text : "", buffer->length};
}

void buffer_add_character(Buffer *buffer, uint32_t code);
PRINTF_LIKE(2) void buffer_printf(Buffer *buffer, const char *format, ...);
void buffer_vprintf(Buffer *buffer, const char *format, va_list args);

/* The content, with a null byte after it. */
const char *buffer_string(Buffer *buffer);

/* Empties the buffer into its drain, if it has one. */
void buffer_flush(Buffer *buffer);
void buffer_release(Buffer *buffer);

/* A buffer that drains into a file descriptor. A failed write stops the job. */
Buffer *buffer_for_descriptor(Job *job, int descriptor, const char *name);

#endif
