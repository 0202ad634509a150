/* Blocks, spans and asides. Nothing of them is written until a word or some markup comes, so an
 * empty paragraph leaves no trace.
 *
 * What stands directly in a block forms runs, which the blocks within it interrupt. Each run is
 * put between the block's `open` and `close`, and the spans in it are closed and opened again
 * with it. */
#include "repl/layout/wrappers.h"

/* Indents stop growing here, which keeps the output linear. */
enum { LONGEST_INDENT = 200 };

static Span argument_of(Layout *l, const Wrapper *wrapper, size_t index) {
    return piece_argument(
        (Span){buffer_span(&l->arguments).text + wrapper->offset, wrapper->length}, index);
}

static void write_argument(Layout *l, const Wrapper *wrapper, size_t index) {
    layout_write_directly(l, argument_of(l, wrapper, index));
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

/* An aside stands in the run, at the end of the word before it unless the space must stay. */
static void interrupt_run(Layout *l, Wrapper *aside) {
    if (l->pen.is_verbatim)
        catch_up(l);
    char space = *buffer_string(&l->space);
    l->space.length = 0;
    catch_up(l);
    layout_write_marks(l);
    reach_edge(l);
    *aside =
        (Wrapper){PIECE_ASIDE, aside->offset, .block = l->wrappers.count, .outer_space = space};
}

void layout_wrap(Layout *l, PieceKind kind, Span arguments) {
    const Wrapper *outer = innermost(l);
    Wrapper wrapper = {.kind = kind,
                       .offset = l->arguments.length,
                       .length = arguments.length,
                       .block = kind == PIECE_BLOCK ? l->wrappers.count : outer->block,
                       .is_literal = outer->is_literal || kind >= PIECE_LITERAL,
                       .is_verbatim = outer->is_verbatim || kind == PIECE_VERBATIM,
                       .width = outer->width};
    if (kind == PIECE_BLOCK) {
        layout_end_run(l);
    } else if (kind == PIECE_ASIDE) {
        interrupt_run(l, &wrapper);
    } else if (kind == PIECE_VERBATIM && !outer->is_verbatim) {
        if (l->space.length)
            catch_up(l);
        l->at_edge = true;
    } else if (kind == PIECE_FOLD) {
        size_t width = recording_number(piece_argument(arguments, FOLD_WIDTH), &l->scratch);
        if (width && (!wrapper.width || width < wrapper.width))
            wrapper.width = width;
    }
    buffer_add(&l->arguments, arguments);
    vector_add(l->job, &l->wrappers, wrapper);
    take_mode(l);
}

void layout_unwrap(Layout *l) {
    close_wrapper(l, innermost(l));
    Wrapper wrapper = vector_pop(&l->wrappers);
    l->arguments.length = wrapper.offset;
    if (l->entered > l->wrappers.count) {
        l->entered = l->wrappers.count;
        l->pen.indent.length = wrapper.outer_indent;
    }
    if (l->opened > l->wrappers.count)
        l->opened = l->wrappers.count;
    take_mode(l);
    if (wrapper.kind == PIECE_BLOCK) {
        reach_edge(l);
    } else if (wrapper.kind == PIECE_ASIDE) {
        l->space.length = 0;
        l->at_edge = l->pen.last == '\n';
        if (wrapper.outer_space)
            layout_hold_space(l, (Span){&wrapper.outer_space, 1});
    } else if (wrapper.is_verbatim && !l->pen.is_verbatim) {
        l->space.length = 0;
    }
}
