/* Rules produce pieces, not bytes. A piece is escaped only when it reaches the output, so text
 * that was saved is still right for wherever it is placed.
 *
 * A recording is a run of pieces in memory: for each, a byte for its kind, four for its length,
 * and its payload. */
#ifndef AMSTEL_REPL_PIECES_H
#define AMSTEL_REPL_PIECES_H

#include "base/buffer.h"

typedef enum {
    PIECE_MARKUP,
    PIECE_TEXT,
    PIECE_LINE,
    PIECE_MESSAGE,  /* a MessageHead, and the text */
    PIECE_ARGUMENT, /* a recording; the payload of each kind below is a run of these */
    PIECE_LATER,    /* a name, what to write if nothing is ever saved under it, and filters */
    PIECE_NEW_ROW,
    PIECE_NEW_CELL,
    PIECE_GLUE,
    PIECE_MARK,
    /* Wrappers, which nest */
    PIECE_SPAN,
    PIECE_LATE_SPAN, /* one with a `later` in its arguments */
    PIECE_FILE,
    PIECE_BLOCK,
    PIECE_ASIDE,
    PIECE_FOLD,
    PIECE_LITERAL,
    PIECE_VERBATIM,
    PIECE_UNWRAP,
} PieceKind;

/* The order of the arguments. */
enum { WRAP_OPEN, WRAP_CLOSE, WRAP_BETWEEN, WRAP_INDENT };
enum { FOLD_WIDTH };
enum { MARK_MARKUP };
enum { LATER_NAME, LATER_FALLBACK, LATER_FILTERS };
enum { FILE_NAME, FILE_TARGET, FILE_PLACE };
enum { ROW_HEAD };
enum { CELL_FROM, CELL_TO, CELL_ACROSS, CELL_DOWN, CELL_BELOW, CELL_ALIGN, CELL_HEAD };

typedef struct {
    PieceKind kind;
    Span payload;
} Piece;

typedef struct {
    Place place;
    bool is_error;
} MessageHead;

/* What can be done to a recording. The first three can wait for a `later` in it. */
typedef enum {
    FILTER_TEXT,
    FILTER_UPPER,
    FILTER_LOWER,
    FILTER_TRIM,
    FILTER_INITIAL,
    FILTER_NAME,
    FILTER_PATH,
    FILTER_UNSAVED, /* only in a `later`: it writes its fallback or nothing */
} Filter;

enum { PIECE_HEADER = 1 + sizeof(uint32_t) };

static inline bool piece_is_wrapper(PieceKind kind) {
    return kind >= PIECE_SPAN && kind < PIECE_UNWRAP;
}

static inline uint32_t first_payload_length(Span recording) {
    uint32_t length;
    memcpy(&length, recording.text + 1, sizeof length);
    return length;
}

/* For a part of a recording: whether its first piece is whole. */
static inline bool recording_has_piece(Span part) {
    return part.length >= PIECE_HEADER && part.length - PIECE_HEADER >= first_payload_length(part);
}

/* Takes the next piece off the front of a recording. Returns false when it is used up. */
static inline bool recording_next(Span *recording, Piece *piece) {
    if (!recording->length)
        return false;
    uint32_t length = first_payload_length(*recording);
    *piece = (Piece){(PieceKind)recording->text[0], {recording->text + PIECE_HEADER, length}};
    *recording = span_after(*recording, PIECE_HEADER + (size_t)length);
    return true;
}

static inline size_t piece_size(Job *job, Span payload) {
    if (payload.length > UINT32_MAX)
        job_out_of_memory(job);
    return PIECE_HEADER + payload.length;
}

static inline void piece_store(char *at, PieceKind kind, Span payload) {
    uint32_t length = (uint32_t)payload.length;
    *at = (char)kind;
    memcpy(at + 1, &length, sizeof length);
    span_copy_short(at + PIECE_HEADER, payload);
}

static inline void recording_add(Buffer *recording, PieceKind kind, Span payload) {
    size_t size = piece_size(recording->job, payload);
    piece_store(buffer_reserve(recording, size), kind, payload);
    recording->length += size;
}

/* Starts a piece whose payload is whatever is added until recording_close. */
size_t recording_open(Buffer *recording, PieceKind kind);
void recording_close(Buffer *recording, size_t start);

/* Empty if the payload has fewer arguments. */
static inline Span piece_argument(Span payload, size_t index) {
    for (Piece piece; recording_next(&payload, &piece); index--)
        if (!index)
            return piece.payload;
    return SPAN("");
}

/* Whether a recording would write nothing but white space. */
bool recording_is_blank(Span recording);

/* Adds a recording's text, without markup and asides, and returns it trimmed. */
Span recording_text(Span recording, Buffer *out);

/* The same, with one space for each run of white space. */
Span recording_words(Span recording, Buffer *out);

/* Adds what the filter makes of a recording, as a recording. */
void recording_filter(Span recording, Filter filter, Buffer *out);

/* That text as a number, or 0. */
uint64_t recording_number(Span recording, Buffer *scratch);

#endif
