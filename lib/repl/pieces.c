/* Making and reading recordings. */
#include "repl/pieces.h"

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

void recording_add(Buffer *recording, PieceKind kind, Span payload) {
    size_t start = recording_open(recording, kind);
    buffer_add(recording, payload);
    recording_close(recording, start);
}

Span piece_argument(Span payload, size_t index) {
    for (Piece piece; recording_next(&payload, &piece); index--)
        if (!index)
            return piece.payload;
    return SPAN("");
}

bool recording_is_blank(Span recording) {
    for (Piece piece; recording_next(&recording, &piece);)
        if (piece.kind == PIECE_LATER ||
            (piece.kind <= PIECE_TEXT && span_trim(piece.payload).length))
            return false;
    return true;
}

static void skip_wrapped(Span *recording) {
    Piece piece;
    for (size_t depth = 1; depth && recording_next(recording, &piece);)
        depth = depth + piece_is_wrapper(piece.kind) - (piece.kind == PIECE_UNWRAP);
}

Span recording_text(Span recording, Buffer *out) {
    size_t start = out->length;
    for (Piece piece; recording_next(&recording, &piece);) {
        if (piece.kind == PIECE_TEXT)
            buffer_add(out, piece.payload);
        else if (piece.kind == PIECE_ASIDE)
            skip_wrapped(&recording);
        else if (piece.kind == PIECE_LINE || piece.kind == PIECE_BLOCK ||
                 piece.kind == PIECE_NEW_CELL)
            buffer_add_byte(out, ' ');
    }
    return span_trim(span_after(buffer_span(out), start));
}

uint64_t recording_number(Span recording, Buffer *scratch) {
    uint64_t number;
    scratch->length = 0;
    return span_to_number(recording_text(recording, scratch), &number) ? number : 0;
}
