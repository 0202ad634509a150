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

/* What is open to question in a source's encoding. */
typedef struct {
    bool must_be_xml;
    bool is_web;      /* the encoding is the label of a page or a bank statement */
    bool tests_label; /* no byte has shown yet whether that is true */
    bool has_warned;
    uint8_t first_western_byte; /* that was guessed to be Windows-1252 */
    Place first_western;
    Evidence evidence;
} Doubts;

typedef struct Source {
    const char *cursor;
    const char *end;
    const char *name;
    const char *encoding; /* binding if set before the first fill; after it, NULL for a guess */
    bool is_script;       /* rules, grammar or catalog: if UTF-8, it ignores the job's encoding */
    bool is_standard_input;
    bool is_cut_off;       /* its bytes ended early, which has been reported */
    bool is_unpacked;      /* if it needed to be: see unpack.h */
    size_t archive_length; /* of the part of its name that is an archive's, or 0 */
    uint64_t identity[2];  /* the same for a file by whatever path; zero if it is no file */

    Job *job;
    struct Source *next_open;
    int descriptor; /* -1 for none */
    bool may_block, started, exhausted;
    uint64_t bytes_left; /* in a regular file, by its size when it was opened */
    bool is_drained;     /* a read has reached that size, so no more is needed to find the end */
    size_t read_size;
    ReadFunction *read;
    void *read_state;
    Span memory;
    char *owned; /* a block from malloc that goes with the source, or NULL */
    Decoder decoder;
    Doubts doubts;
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

/* For a source that has not been filled: its first bytes, undecoded, and at least `count` if it has
 * so many; and whether they start with these. */
Span source_look_at_bytes(Source *source, size_t count);
bool source_starts_with_bytes(Source *source, Span bytes);

/* All those bytes. They are aligned, and last as long as the job. */
Span source_take_bytes(Source *source);

/* Takes the next line, without its '\n'. It stays valid until the next fill. */
bool source_read_line(Source *source, Span *line);

/* The rest of the file, in the window. The cursor does not move. */
Span source_read_all(Source *source);

static inline uint64_t source_offset(const Source *source, const char *at) {
    return source->window_offset + (uint64_t)(at - source->window.text);
}

/* The place of a byte in the window. It costs the distance from the last one asked for
 * (source_places.c). */
Place source_place(Source *source, const char *at);
Place source_place_of_offset(Source *source, uint64_t offset);

/* Holds the source to XML's rules, by which a file with no label is UTF-8. A byte that has already
 * been guessed at is reported now (source_decode.c). */
void source_require_xml(Source *source);

/* Adds to `line` the text around a place, from an open source or else by reading the file
 * again, and returns the place's offset in it. Adds nothing if the text is gone (excerpt.c). */
size_t source_excerpt(const Job *job, Place place, Buffer *line);

/* For source.c (source_decode.c) */

/* Opens the decoder. Returns the length of the byte-order mark. */
size_t source_settle_encoding(Source *source, Span head);

/* How many of the next bytes would be decoded as themselves. */
size_t source_plain_length(const Source *source, Span bytes);

/* Adds to the window, and leaves in `bytes` what has to wait for more. */
void source_decode(Source *source, Span *bytes);
void source_expose_window(Source *source);

#endif
