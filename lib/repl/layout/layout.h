/* Turns pieces into output: it settles the white space, and writes the markup of wrappers where
 * they turn out to hold something. */
#ifndef AMSTEL_REPL_LAYOUT_LAYOUT_H
#define AMSTEL_REPL_LAYOUT_LAYOUT_H

#include "base/vector.h"
#include "repl/layout/target.h"
#include "repl/pieces.h"

typedef struct {
    PieceKind kind;
    size_t offset, length; /* of its arguments */
    uint32_t block;        /* the innermost block or aside: itself, or one around it */
    bool is_open;          /* its `open` has been written, and its `close` not yet */
    bool has_content;
    bool is_literal, is_verbatim;
    size_t width;
    size_t outer_indent;
    char outer_space; /* what an aside interrupted */
} Wrapper;

typedef struct {
    Job *job;
    Pen pen;
    VECTOR(Wrapper) wrappers;
    Buffer arguments, scratch;
    uint32_t entered;   /* the blocks among so many wrappers have begun in the output */
    uint32_t opened;    /* the same for the spans of the innermost block */
    Buffer space;       /* white space that is written only if something follows it */
    Buffer marks;       /* a recording of those that wait for a word */
    bool in_tag;        /* of HTML */
    bool at_edge;       /* nothing has come since a line, a block or verbatim text began */
    size_t word_column; /* of the last place where a folded word may be broken */
} Layout;

void layout_init(Layout *layout, const Target *target, Buffer *out);
void layout_write_piece(Layout *layout, PieceKind kind, Span payload);

/* Ends the output, and gives back the memory. */
void layout_finish(Layout *layout);

/* Writes a word in parts of at most `width` characters (fold.c). */
void layout_fold_word(Layout *layout, Span word, size_t width);

/* A classic file needs no layout but its line ends. */
static inline void layout_write(Layout *layout, PieceKind kind, Span payload) {
    Pen *pen = &layout->pen;
    if (pen->target != &target_classic || layout->wrappers.count > 1 || kind > PIECE_LINE) {
        layout_write_piece(layout, kind, payload);
    } else if (kind == PIECE_LINE) {
        if (pen->last != '\n')
            buffer_add_byte(pen->out, '\n');
        pen->last = '\n';
    } else if (payload.length) {
        buffer_add(pen->out, payload);
        pen->last = payload.text[payload.length - 1];
    }
}

#endif
