/* Blocks, spans and asides. Nothing of them is written until a word or some markup comes, so an
 * empty paragraph leaves no trace.
 *
 * What stands directly in a block forms runs, which the blocks within it interrupt. Each run is
 * put between the block's `open` and `close`, and the spans in it are closed and opened again
 * with it. */
#include "repl/layout/wrappers.h"

/* Indents stop growing here, which keeps the output linear. */
enum { LONGEST_INDENT = 200 };

static inline Span argument_of(Layout *l, const Wrapper *wrapper, size_t index) {
    return piece_argument(
        (Span){buffer_span(&l->arguments).text + wrapper->offset, wrapper->length}, index);
}

static inline void write_argument(Layout *l, const Wrapper *wrapper, size_t index) {
    Span recording = argument_of(l, wrapper, index);
    if (recording.length)
        layout_write_directly(l, recording);
}

static void add_indent(Layout *l, const Wrapper *block) {
    Span recording = argument_of(l, block, WRAP_INDENT);
    for (Piece piece; recording_next(&recording, &piece);)
        if (piece.kind == PIECE_MARKUP && l->pen.indent.length < LONGEST_INDENT)
            buffer_add(&l->pen.indent, piece.payload);
}

static void begin_part(Layout *l, Wrapper *block) {
    if (block->has_content)
        write_argument(l, block, WRAP_BETWEEN);
    block->has_content = true;
}

void layout_begin_run(Layout *l) {
    for (; l->entered < l->wrappers.count; l->entered++) {
        Wrapper *wrapper = wrapper_at(l, l->entered);
        if (wrapper->kind == PIECE_BLOCK)
            begin_part(l, wrapper_at(l, wrapper[-1].block));
        wrapper->outer_indent = l->pen.indent.length;
        add_indent(l, wrapper);
    }
    uint32_t index = innermost(l)->block;
    Wrapper *block = wrapper_at(l, index);
    if (block->is_open)
        return;
    begin_part(l, block);
    write_argument(l, block, WRAP_OPEN);
    block->is_open = true;
    l->opened = index + 1;
    if (block->kind == PIECE_BLOCK && index) {
        l->pen.column = 0;
        l->pen.only_digits = true;
        l->pen.in_word = false;
    }
}

void layout_open_spans(Layout *l) {
    for (; l->opened < l->wrappers.count; l->opened++) {
        Wrapper *wrapper = wrapper_at(l, l->opened);
        if (wrapper->kind == PIECE_SPAN && !wrapper->is_open) {
            write_argument(l, wrapper, WRAP_OPEN);
            wrapper->is_open = true;
        }
    }
}

static void close_wrapper(Layout *l, Wrapper *wrapper) {
    if (wrapper->is_open)
        write_argument(l, wrapper, WRAP_CLOSE);
    wrapper->is_open = false;
}

void layout_end_run(Layout *l) {
    uint32_t block = innermost(l)->block;
    if (wrapper_at(l, block)->is_open)
        for (uint32_t i = l->opened; i-- > block;)
            close_wrapper(l, wrapper_at(l, i));
    reach_edge(l);
}

static void take_mode(Layout *l) {
    l->pen.is_literal = innermost(l)->is_literal;
    l->pen.is_verbatim = innermost(l)->is_verbatim;
}

/* An aside stands in the run, at the end of the word before it unless the space must stay. Returns
 * the space that it has put off. */
static char interrupt_run(Layout *l) {
    if (l->pen.is_verbatim)
        catch_up(l);
    char space = *buffer_string(&l->space);
    l->space.length = 0;
    catch_up(l);
    layout_write_marks(l);
    reach_edge(l);
    return space;
}

static Wrapper *add_wrapper(Layout *l, PieceKind kind) {
    vector_add(l->job, &l->wrappers,
               (Wrapper){kind, l->arguments.length, .block = l->wrappers.count});
    return innermost(l);
}

static void begin_aside(Layout *l) {
    char space = interrupt_run(l);
    add_wrapper(l, PIECE_ASIDE)->outer_space = space;
    take_mode(l);
}

static void narrow(Layout *l, Wrapper *fold, Span arguments) {
    size_t width = recording_number(piece_argument(arguments, FOLD_WIDTH), &l->scratch);
    if (width && (!fold->width || width < fold->width))
        fold->width = width;
}

void layout_wrap(Layout *l, PieceKind kind, Span arguments) {
    if (kind == PIECE_ASIDE) {
        begin_aside(l);
        return;
    }
    if (kind == PIECE_BLOCK) {
        layout_end_run(l);
    } else if (kind == PIECE_VERBATIM && !innermost(l)->is_verbatim) {
        if (l->space.length)
            catch_up(l);
        l->at_edge = true;
    }
    Wrapper *wrapper = add_wrapper(l, kind), *outer = wrapper - 1;
    wrapper->length = arguments.length;
    wrapper->block = kind == PIECE_BLOCK ? wrapper->block : outer->block;
    wrapper->width = outer->width;
    l->pen.is_literal = wrapper->is_literal = outer->is_literal | (kind >= PIECE_LITERAL);
    l->pen.is_verbatim = wrapper->is_verbatim = outer->is_verbatim | (kind == PIECE_VERBATIM);
    if (kind == PIECE_FOLD)
        narrow(l, wrapper, arguments);
    buffer_add(&l->arguments, arguments);
}

void layout_unwrap(Layout *l) {
    close_wrapper(l, innermost(l));
    const Wrapper *wrapper = &vector_pop(&l->wrappers);
    l->arguments.length = wrapper->offset;
    if (l->entered > l->wrappers.count) {
        l->entered = l->wrappers.count;
        l->pen.indent.length = wrapper->outer_indent;
    }
    if (l->opened > l->wrappers.count)
        l->opened = l->wrappers.count;
    take_mode(l);
    if (wrapper->kind == PIECE_BLOCK) {
        reach_edge(l);
    } else if (wrapper->kind == PIECE_ASIDE) {
        l->space.length = 0;
        l->at_edge = l->pen.last == '\n';
        if (wrapper->outer_space)
            layout_hold_space(l, (Span){&wrapper->outer_space, 1});
    } else if (wrapper->is_verbatim && !l->pen.is_verbatim) {
        l->space.length = 0;
    }
}
