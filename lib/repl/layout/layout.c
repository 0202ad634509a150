/* Text, markup and marks. White space is written only when a word or some markup follows it, so
 * that at the edge of a span it moves outside. */
#include "repl/layout/layout.h"

#include "repl/layout/html.h"
#include "repl/layout/wrappers.h"

void layout_init(Layout *l, const Target *target, Buffer *out) {
    *l = (Layout){.job = out->job, .entered = 1, .opened = 1, .at_edge = true};
    l->arguments.job = l->scratch.job = l->space.job = l->marks.job = l->job;
    pen_init(&l->pen, target, out);
    vector_add(l->job, &l->wrappers, (Wrapper){.kind = PIECE_BLOCK});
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
    if (l->pen.last == '\n')
        return;
    if (pen_copies(&l->pen))
        html_end_line(&l->pen);
    else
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

void layout_write_directly(Layout *l, Span recording) {
    for (Piece piece; recording_next(&recording, &piece);) {
        if (piece.kind == PIECE_MARKUP)
            put_markup(l, piece.payload);
        else if (piece.kind == PIECE_TEXT)
            write_argument_text(l, piece.payload);
        else if (piece.kind == PIECE_LINE)
            start_line(l);
    }
}

void layout_write_marks(Layout *l) {
    if (l->marks.length && !l->in_tag && pen_may_break_line(&l->pen)) {
        layout_write_directly(l, buffer_span(&l->marks));
        l->marks.length = 0;
    }
}

/* A mark clings to the word before it, or else waits for the next one in prose. */
static void take_mark(Layout *l, Span markup) {
    buffer_add(&l->marks, markup);
    job_check_limit(l->job, AMSTEL_LIMIT_TOKEN_SIZE, l->marks.length);
    if (!l->at_edge && l->pen.in_word)
        layout_write_marks(l);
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
void layout_hold_space(Layout *l, Span space) {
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
            layout_hold_space(l, take_token(&text));
            continue;
        }
        catch_up(l);
        layout_write_marks(l);
        if (innermost(l)->width)
            layout_fold_word(l, take_token(&text), innermost(l)->width);
        else if (l->marks.length || !pen_copies(&l->pen) || !html_copy_words(&l->pen, &text))
            pen_word(&l->pen, take_token(&text));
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
        layout_wrap(l, kind, payload);
    } else if (kind == PIECE_UNWRAP) {
        layout_unwrap(l);
    } else if (kind == PIECE_MARK) {
        take_mark(l, piece_argument(payload, MARK_MARKUP));
    } else if (kind == PIECE_GLUE) {
        reach_edge(l);
    } else if (kind == PIECE_NEW_ROW) {
        layout_end_run(l); /* outside a grid, a row is a paragraph */
    } else {
        layout_hold_space(l, SPAN(" "));
    }
}

void layout_finish(Layout *l) {
    layout_write_marks(l);
    pen_finish(&l->pen);
    if (l->pen.target != &target_classic)
        start_line(l);
    Buffer *buffers[] = {&l->arguments,  &l->scratch,    &l->space,   &l->marks,
                         &l->pen.indent, &l->pen.scheme, &l->pen.code};
    for (size_t i = 0; i < COUNT_OF(buffers); i++)
        buffer_release(buffers[i]);
    job_release(l->job, l->wrappers.items);
}
