/* Making and reading recordings. */
#include "repl/pieces.h"

#include "repl/layout/targets.h"
#include "repl/letters.h"
#include "repl/paths.h"

size_t recording_open(Buffer *recording, PieceKind kind) {
    *buffer_reserve(recording, PIECE_HEADER) = (char)kind;
    recording->length += PIECE_HEADER;
    return recording->length;
}

void recording_close(Buffer *recording, size_t start) {
    if (recording->length - start > UINT32_MAX)
        job_out_of_memory(recording->job);
    uint32_t length = (uint32_t)(recording->length - start);
    memcpy(recording->text + start - sizeof length, &length, sizeof length);
}

static inline bool is_visible(Piece piece) {
    return piece.kind == PIECE_LATER ||
           (piece.kind <= PIECE_TEXT && span_trim(piece.payload).length);
}

bool recording_is_blank(Span recording) {
    for (Piece piece; recording_next(&recording, &piece);)
        if (is_visible(piece))
            return false;
    return true;
}

static void skip_wrapped(Span *recording) {
    Piece piece;
    for (size_t depth = 1; depth && recording_next(recording, &piece);)
        depth = depth + piece_is_wrapper(piece.kind) - (piece.kind == PIECE_UNWRAP);
}

/* Text that is being collected from pieces. */
typedef struct {
    Buffer *out;
    size_t start;
    bool is_glued; /* white space that comes next is left out */
} Collector;

static void drop_last_space(Collector *c) {
    while (c->out->length > c->start && ascii_is_space(c->out->text[c->out->length - 1]))
        c->out->length--;
    c->is_glued = true;
}

static inline void collect(Collector *c, Piece piece, Span *rest) {
    if (piece.kind == PIECE_TEXT) {
        while (c->is_glued && piece.payload.length && ascii_is_space(piece.payload.text[0]))
            piece.payload = span_after(piece.payload, 1);
        buffer_add_short(c->out, piece.payload);
        c->is_glued &= !piece.payload.length;
    } else if (piece.kind == PIECE_GLUE) {
        drop_last_space(c);
    } else if (piece.kind == PIECE_ASIDE || piece.kind == PIECE_FILE) {
        skip_wrapped(rest);
    } else if (!c->is_glued && (piece.kind == PIECE_LINE || piece.kind == PIECE_BLOCK ||
                                piece.kind == PIECE_NEW_CELL)) {
        buffer_add_byte(c->out, ' ');
    }
}

Span recording_text(Span recording, Buffer *out) {
    Collector c = {out, out->length, true};
    for (Piece piece; recording_next(&recording, &piece);)
        collect(&c, piece, &recording);
    drop_last_space(&c);
    return span_after(buffer_span(out), c.start);
}

Span recording_words(Span recording, Buffer *out) {
    Span text = recording_text(recording, out);
    char *words = (char *)text.text;
    size_t length = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (!ascii_is_space(text.text[i]))
            words[length++] = text.text[i];
        else if (words[length - 1] != ' ')
            words[length++] = ' ';
    }
    return (Span){words, length};
}

/* A `later` takes the filter along, to be used when its text has come. */
static void add_filtered_later(Span payload, Filter filter, Buffer *out) {
    size_t start = recording_open(out, PIECE_LATER);
    recording_add(out, PIECE_ARGUMENT, piece_argument(payload, LATER_NAME));
    recording_add(out, PIECE_ARGUMENT, piece_argument(payload, LATER_FALLBACK));
    size_t filters = recording_open(out, PIECE_ARGUMENT);
    buffer_add(out, piece_argument(payload, LATER_FILTERS));
    buffer_add_byte(out, (char)filter);
    recording_close(out, filters);
    recording_close(out, start);
}

static void keep_text(Span recording, Buffer *out) {
    Collector c = {out, recording_open(out, PIECE_TEXT), true};
    for (Piece piece; recording_next(&recording, &piece);) {
        if (piece.kind != PIECE_LATER && piece.kind != PIECE_MESSAGE) {
            collect(&c, piece, &recording);
            continue;
        }
        recording_close(out, c.start);
        if (piece.kind == PIECE_LATER)
            add_filtered_later(piece.payload, FILTER_TEXT, out);
        else
            recording_add(out, piece.kind, piece.payload);
        c.start = recording_open(out, PIECE_TEXT);
        c.is_glued &= piece.kind == PIECE_MESSAGE;
    }
    drop_last_space(&c);
    recording_close(out, c.start);
}

static void change_case(Span recording, Filter filter, Buffer *out) {
    for (Piece piece; recording_next(&recording, &piece);) {
        if (piece.kind == PIECE_TEXT) {
            size_t start = recording_open(out, PIECE_TEXT);
            (filter == FILTER_UPPER ? letters_add_upper : letters_add_lower)(out, piece.payload);
            recording_close(out, start);
        } else if (piece.kind == PIECE_LATER) {
            add_filtered_later(piece.payload, filter, out);
        } else {
            recording_add(out, piece.kind, piece.payload);
        }
    }
}

static void trim(Span recording, Buffer *out) {
    const char *first = NULL, *last = NULL;
    Span rest = recording;
    for (Piece piece; recording_next(&rest, &piece);) {
        last = is_visible(piece) ? piece.payload.text : last;
        first = first ? first : last;
    }
    for (Piece piece; recording_next(&recording, &piece);) {
        if (piece.kind == PIECE_TEXT) {
            Span words = span_trim(piece.payload);
            if (!first || piece.payload.text < first || piece.payload.text > last)
                continue;
            piece.payload =
                span_between(piece.payload.text == first ? words.text : piece.payload.text,
                             span_end(piece.payload.text == last ? words : piece.payload));
        }
        recording_add(out, piece.kind, piece.payload);
    }
}

static void respell(Span recording, void (*add)(Buffer *out, Span text), Buffer *out) {
    Buffer text = {.job = out->job};
    size_t start = recording_open(out, PIECE_TEXT);
    add(out, recording_words(recording, &text));
    recording_close(out, start);
    buffer_release(&text);
}

static void follow_lines(Span recording, Buffer *out) {
    Buffer path = {.job = out->job}, line = {.job = out->job};
    const char *start = recording.text;
    for (Piece piece; recording_next(&recording, &piece);) {
        if (piece.kind == PIECE_LINE || !recording.length) {
            line.length = 0;
            path_follow(&path, recording_words(span_between(start, recording.text), &line));
            start = recording.text;
        }
    }
    recording_add(out, PIECE_TEXT, buffer_span(&path));
    buffer_release(&path);
    buffer_release(&line);
}

void recording_filter(Span recording, Filter filter, Buffer *out) {
    switch (filter) {
    case FILTER_TEXT: keep_text(recording, out); break;
    case FILTER_TRIM: trim(recording, out); break;
    case FILTER_INITIAL: respell(recording, letters_add_initial, out); break;
    case FILTER_NAME: respell(recording, add_as_name, out); break;
    case FILTER_PATH: follow_lines(recording, out); break;
    default: change_case(recording, filter, out);
    }
}

uint64_t recording_number(Span recording, Buffer *scratch) {
    uint64_t number;
    scratch->length = 0;
    return span_to_number(recording_text(recording, scratch), &number) ? number : 0;
}
