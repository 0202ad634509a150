/* White space and wrappers are both lazy: nothing of them is written until a word or some markup
 * comes. So an empty paragraph leaves no trace, and space at the edge of a span moves outside it.
 *
 * What stands directly in a block forms runs, which the blocks within it interrupt. Each run is
 * put between the block's `open` and `close`, and the spans in it are closed and opened again
 * with it. */
#include "repl/layout/layout.h"

#include "repl/layout/html.h"

/* Indents stop growing here, which keeps the output linear. */
enum { LONGEST_INDENT = 200 };

void layout_init(Layout *l, const Target *target, Buffer *out) {
    *l = (Layout){.job = out->job, .entered = 1, .opened = 1, .at_edge = true};
    l->arguments.job = l->scratch.job = l->space.job = l->marks.job = l->job;
    pen_init(&l->pen, target, out);
    vector_add(l->job, &l->wrappers, (Wrapper){.kind = PIECE_BLOCK});
}

static Wrapper *wrapper_at(Layout *l, uint32_t index) {
    return &l->wrappers.items[index];
}

static Wrapper *innermost(Layout *l) {
    return &vector_last(&l->wrappers);
}

static Span argument_of(Layout *l, const Wrapper *wrapper, size_t index) {
    return piece_argument(
        (Span){buffer_span(&l->arguments).text + wrapper->offset, wrapper->length}, index);
}

static bool is_space(char c) {
    return ascii_is_space(c) || c == '\f';
}

/* Takes the white space, or else the word, off the front of a text. */
static Span take_token(Span *text) {
    bool wants_space = is_space(text->text[0]);
    size_t length = 1;
    while (length < text->length && is_space(text->text[length]) == wants_space)
        length++;
    Span token = {text->text, length};
    *text = span_after(*text, length);
    return token;
}

/* The name of a tag may be text, and no mark must come before that. */
static inline void follow_tags(Layout *l, Span markup) {
    for (size_t i = markup.length; i--;) {
        if (markup.text[i] == '<' || markup.text[i] == '>') {
            l->in_tag = markup.text[i] == '<';
            return;
        }
    }
}

static inline void put_markup(Layout *l, Span markup) {
    if (l->pen.target == &target_html)
        follow_tags(l, markup);
    if (pen_copies(&l->pen))
        html_copy_markup(&l->pen, &markup);
    if (markup.length)
        pen_markup(&l->pen, markup);
}

static inline void start_line(Layout *l) {
    if (l->pen.last != '\n')
        put_markup(l, SPAN("\n"));
}

static void write_argument_text(Layout *l, Span text) {
    while (text.length) {
        Span token = take_token(&text);
        if (is_space(token.text[0]))
            pen_space(&l->pen, ' ');
        else
            pen_word(&l->pen, token);
    }
}

static void write_directly(Layout *l, Span recording) {
    for (Piece piece; recording_next(&recording, &piece);) {
        if (piece.kind == PIECE_MARKUP)
            put_markup(l, piece.payload);
        else if (piece.kind == PIECE_TEXT)
            write_argument_text(l, piece.payload);
        else if (piece.kind == PIECE_LINE)
            start_line(l);
    }
}

static void write_argument(Layout *l, const Wrapper *wrapper, size_t index) {
    write_directly(l, argument_of(l, wrapper, index));
}

static void write_marks(Layout *l) {
    if (l->marks.length && !l->in_tag && pen_may_break_line(&l->pen)) {
        write_directly(l, buffer_span(&l->marks));
        l->marks.length = 0;
    }
}

/* A mark clings to the word before it, or else waits for the next one in prose. */
static void take_mark(Layout *l, Span markup) {
    buffer_add(&l->marks, markup);
    job_check_limit(l->job, AMSTEL_LIMIT_TOKEN_SIZE, l->marks.length);
    if (!l->at_edge && l->pen.in_word)
        write_marks(l);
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

static void begin_run(Layout *l) {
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

static void open_spans(Layout *l) {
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

static void reach_edge(Layout *l) {
    l->space.length = 0;
    l->at_edge = true;
}

static void end_run(Layout *l) {
    uint32_t block = innermost(l)->block;
    if (wrapper_at(l, block)->is_open)
        for (uint32_t i = l->opened; i-- > block;)
            close_wrapper(l, wrapper_at(l, i));
    reach_edge(l);
}

/* Everything that waited for a word or markup to come. */
static inline void catch_up(Layout *l) {
    if (l->entered < l->wrappers.count || !wrapper_at(l, innermost(l)->block)->is_open)
        begin_run(l);
    for (size_t i = 0; i < l->space.length; i++)
        pen_space(&l->pen, l->space.text[i]);
    l->space.length = 0;
    l->at_edge = false;
    if (l->opened < l->wrappers.count)
        open_spans(l);
}

/* Verbatim text keeps all its space but for the empty lines at its start. */
static void hold_verbatim_space(Layout *l, Span space) {
    for (size_t i = 0; i < space.length; i++) {
        if (space.text[i] == '\n' && l->at_edge)
            l->space.length = 0;
        else if (space.text[i] != '\r' && space.text[i] != '\f')
            buffer_add_byte(&l->space, space.text[i]);
    }
    job_check_limit(l->job, AMSTEL_LIMIT_TOKEN_SIZE, l->space.length);
}

/* Elsewhere a run of space is one line end if it holds any, so that lines stay as they were. */
static void hold_space(Layout *l, Span space) {
    if (l->pen.is_verbatim) {
        hold_verbatim_space(l, space);
    } else if (!l->at_edge) {
        if (!l->space.length)
            buffer_add_byte(&l->space, ' ');
        if (!l->pen.is_literal && memchr(space.text, '\n', space.length))
            l->space.text[0] = '\n';
    }
}

static void write_markup(Layout *l, Span markup) {
    if (!markup.length)
        return;
    catch_up(l);
    put_markup(l, markup);
    l->at_edge = l->pen.last == '\n';
}

static void write_text(Layout *l, Span text) {
    while (text.length) {
        if (is_space(text.text[0])) {
            hold_space(l, take_token(&text));
            continue;
        }
        catch_up(l);
        write_marks(l);
        if (innermost(l)->width)
            layout_fold_word(l, take_token(&text), innermost(l)->width);
        else if (l->marks.length || !pen_copies(&l->pen) || !html_copy_words(&l->pen, &text))
            pen_word(&l->pen, take_token(&text));
    }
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
    write_marks(l);
    reach_edge(l);
    *aside =
        (Wrapper){PIECE_ASIDE, aside->offset, .block = l->wrappers.count, .outer_space = space};
}

static void wrap(Layout *l, PieceKind kind, Span arguments) {
    const Wrapper *outer = innermost(l);
    Wrapper wrapper = {.kind = kind,
                       .offset = l->arguments.length,
                       .length = arguments.length,
                       .block = kind == PIECE_BLOCK ? l->wrappers.count : outer->block,
                       .is_literal = outer->is_literal || kind >= PIECE_LITERAL,
                       .is_verbatim = outer->is_verbatim || kind == PIECE_VERBATIM,
                       .width = outer->width};
    if (kind == PIECE_BLOCK) {
        end_run(l);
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

static void unwrap(Layout *l) {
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
            hold_space(l, (Span){&wrapper.outer_space, 1});
    } else if (wrapper.is_verbatim && !l->pen.is_verbatim) {
        l->space.length = 0;
    }
}

void layout_write_piece(Layout *l, PieceKind kind, Span payload) {
    if (kind == PIECE_MARKUP || (kind == PIECE_TEXT && l->pen.target == &target_classic)) {
        write_markup(l, payload);
    } else if (kind == PIECE_TEXT) {
        write_text(l, payload);
    } else if (kind == PIECE_LINE) {
        start_line(l);
        reach_edge(l);
    } else if (piece_is_wrapper(kind)) {
        wrap(l, kind, payload);
    } else if (kind == PIECE_UNWRAP) {
        unwrap(l);
    } else if (kind == PIECE_MARK) {
        take_mark(l, piece_argument(payload, MARK_MARKUP));
    } else if (kind == PIECE_GLUE) {
        reach_edge(l);
    } else if (kind == PIECE_NEW_ROW) {
        end_run(l); /* outside a grid, a row is a paragraph */
    } else {
        hold_space(l, SPAN(" "));
    }
}

void layout_finish(Layout *l) {
    write_marks(l);
    pen_finish(&l->pen);
    if (l->pen.target != &target_classic)
        start_line(l);
    Buffer *buffers[] = {&l->arguments,  &l->scratch,    &l->space,   &l->marks,
                         &l->pen.indent, &l->pen.scheme, &l->pen.code};
    for (size_t i = 0; i < COUNT_OF(buffers); i++)
        buffer_release(buffers[i]);
    job_release(l->job, l->wrappers.items);
}
