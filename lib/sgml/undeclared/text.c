/* The builder's text. White space is held back until what follows shows whether it only lays the
 * file out. */
#include "sgml/undeclared/builder.h"

/* Whether the white space that is held, and touches a tag, is there only to lay the file out. */
static bool is_layout(const SoupBuilder *b, bool touches_words) {
    const SoupLevel *level = innermost(b);
    if (b->format != SOUP_PLAIN || (!depth(b) && !touches_words))
        return true;
    if (is_field(level))
        level--;
    else if (touches_words)
        return false;
    return !level->has_words && !(level->is_mixed && level->has_children) &&
           memchr(b->space.text, '\n', b->space.length);
}

void soup_settle_space(SoupBuilder *b, bool before_words) {
    if (!b->space.length)
        return;
    if ((b->after_words && before_words) || !is_layout(b, b->after_words || before_words))
        b->sink->data(b->sink, buffer_span(&b->space));
    b->space.length = 0;
}

static void hold_space(SoupBuilder *b, Span space) {
    buffer_add(&b->space, space);
    job_check_limit(b->job, AMSTEL_LIMIT_TOKEN_SIZE, b->space.length);
}

/* A header that no element follows is text. */
void soup_release_header(SoupBuilder *b) {
    if (b->header.length)
        b->sink->data(b->sink, buffer_span(&b->header));
    b->header.length = 0;
}

void soup_add_words(SoupBuilder *b, Span words) {
    soup_release_header(b);
    soup_settle_space(b, true);
    b->after_words = innermost(b)->has_words = true;
    b->sink->data(b->sink, words);
}

void soup_add_text(SoupBuilder *b, Span text) {
    Span words = span_trim(text);
    if (words.length) {
        hold_space(b, span_between(text.text, words.text));
        soup_add_words(b, words);
        text = span_between(span_end(words), span_end(text));
    }
    hold_space(b, text);
}
