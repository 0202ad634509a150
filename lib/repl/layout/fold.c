/* Makes words fit a width, which a formatter will not do for verbatim text or a long word. */
#include "repl/layout/layout.h"

#include "base/utf8.h"

#define ZERO_WIDTH_SPACE SPAN("\xe2\x80\x8b")

/* The start of a word, of at most `count` characters. */
static Span first_characters(Span word, size_t count) {
    const char *at = word.text;
    for (; count && at < span_end(word); count--)
        utf8_next(&at, span_end(word));
    return span_between(word.text, at);
}

/* A short word that does not fit goes to the next line, and a long one is cut. */
static void fold_verbatim(Pen *pen, Span word, size_t width) {
    size_t length = utf8_count(word);
    if (!pen->in_word && length <= width / 2 && pen->column + length > width)
        pen_space(pen, '\n');
    while (word.length) {
        if (pen->column >= width)
            pen_space(pen, '\n');
        Span part = first_characters(word, width - pen->column);
        pen_word(pen, part);
        word = span_after(word, part.length);
    }
}

static Span through_last_punctuation(Span part) {
    for (size_t length = part.length; length > 1; length--)
        if (strchr("-_./,:=(", part.text[length - 1]))
            return (Span){part.text, length};
    return part;
}

/* In prose the formatter breaks the lines, so it is only told where it may. */
static void fold_prose(Layout *l, Span word, size_t width) {
    Pen *pen = &l->pen;
    if (!pen->in_word || l->word_column > pen->column)
        l->word_column = pen->column;
    for (;;) {
        size_t used = pen->column - l->word_column;
        Span part = first_characters(word, used < width ? width - used : 0);
        if (part.length == word.length)
            break;
        part = through_last_punctuation(part);
        pen_word(pen, part);
        pen_word(pen, ZERO_WIDTH_SPACE);
        l->word_column = pen->column;
        word = span_after(word, part.length);
    }
    pen_word(pen, word);
}

void layout_fold_word(Layout *l, Span word, size_t width) {
    if (!pen_may_break_line(&l->pen))
        pen_word(&l->pen, word);
    else if (l->pen.is_verbatim)
        fold_verbatim(&l->pen, word, width);
    else
        fold_prose(l, word, width);
}
