/* A source is a window that slides over a file, and the one place where input is read.
 *
 * Whatever the file's encoding, the window holds whole, valid UTF-8 characters, with '\n' for
 * every line end and no byte-order mark or final Ctrl-Z. A null byte follows it. A reader
 * moves `cursor` forward and asks for more at `end`. */
#ifndef AMSTEL_INPUT_SOURCE_H
#define AMSTEL_INPUT_SOURCE_H

#include "input/encoding.h"

/* Like read(2). */
typedef ptrdiff_t ReadFunction(void *state, char *into, size_t size);

typedef struct Source {
    const char *cursor;
    const char *end;
    const char *name;
    const char *encoding; /* NULL while it is guessed; settled by the first fill */
    bool is_standard_input;
    uint64_t identity[2]; /* the same for a file by whatever path; zero if it is no file */

    Job *job;
    struct Source *next_open;
    int descriptor; /* -1 for none */
    bool may_block, started, exhausted;
    ReadFunction *read;
    void *read_state;
    Span memory;
    Decoder decoder;
    Buffer raw, window;
    uint64_t window_offset; /* in the decoded text, as all offsets are */
    Place window_place;
    uint64_t known_offset; /* the last place worked out, from which the next is counted */
    Place known_place;
} Source;

/* Returns NULL, with errno set, if the file cannot be opened. */
Source *source_open(Job *job, const char *path);

/* A null path or "-" is standard input. A file that cannot be opened stops the job. */
Source *source_open_operand(Job *job, const char *path);

/* The bytes are not copied. */
Source *source_from_memory(Job *job, const char *name, Span bytes);
Source *source_from_function(Job *job, const char *name, ReadFunction *read, void *state);

/* Frees the source, but not its name. The job closes those that are left. */
void source_close(Source *source);

/* Drops the text before the cursor and reads more. Returns false at the end of the file.
 * Pointers into the window do not survive it; offsets do. */
bool source_fill(Source *source);

/* Whether `count` bytes stand at the cursor, after filling if need be. */
static inline bool source_need(Source *source, size_t count) {
    while ((size_t)(source->end - source->cursor) < count)
        if (!source_fill(source))
            return false;
    return true;
}

static inline Span source_window(const Source *source) {
    return span_between(source->cursor, source->end);
}

/* For a source that has not been filled: whether its bytes, undecoded, start with these. */
bool source_starts_with_bytes(Source *source, Span bytes);

/* All those bytes, mapped if they are a file's. They are aligned, and last as long as the job. */
Span source_take_bytes(Source *source);

/* Takes the next line, without its '\n'. It stays valid until the next fill. */
bool source_read_line(Source *source, Span *line);

/* The rest of the file, in the window. The cursor does not move. */
Span source_read_all(Source *source);

static inline uint64_t source_offset(const Source *source, const char *at) {
    return source->window_offset + (uint64_t)(at - source->window.text);
}

/* The place of a byte in the window. It costs the distance from the last one asked for. */
Place source_place(Source *source, const char *at);
Place source_place_of_offset(Source *source, uint64_t offset);

/* Adds to `line` the text around a place, from an open source or else by reading the file
 * again, and returns the place's offset in it. Adds nothing if the text is gone (excerpt.c). */
size_t source_excerpt(const Job *job, Place place, Buffer *line);

#endif
