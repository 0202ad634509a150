/* What the parts of the tokenizer share. A token is looked at by its distance from the cursor,
 * which stays put until the whole of it is in the window. */
#ifndef AMSTEL_D2D_PARSE_CURSOR_H
#define AMSTEL_D2D_PARSE_CURSOR_H

#include "d2d/parse/tokens.h"

enum { END_OF_FILE = -1 };

COLD bool tokenizer_fill(Tokenizer *t);

static inline int peek(Tokenizer *t, size_t distance) {
    while (distance >= source_window(t->source).length)
        if (!tokenizer_fill(t))
            return END_OF_FILE;
    return (uint8_t)t->source->cursor[distance];
}

/* The window holds whole characters, so the first byte brings the rest. */
static inline bool lead_in_at(Tokenizer *t, size_t distance) {
    return peek(t, distance) == (uint8_t)t->lead_in.text[0] &&
           (t->lead_in.length == 1 ||
            span_starts_with(span_after(source_window(t->source), distance), t->lead_in));
}

/* What stands between two distances, until the next peek. */
static inline Span ahead(const Tokenizer *t, size_t from, size_t to) {
    return span_between(t->source->cursor + from, t->source->cursor + to);
}

/* The token is `length` bytes as typed, and its text is the part from `from` to `to`. */
static inline void take(Tokenizer *t, Token *token, size_t from, size_t to, size_t length) {
    token->typed = ahead(t, 0, length);
    token->text = ahead(t, from, to);
    t->source->cursor += length;
    if (length)
        t->previous = t->source->cursor[-1];
}

static inline bool ends_word(char c) {
    return ascii_is_letter(c) || ascii_is_digit(c);
}

/* annotate.c */

/* The comments that --annotate writes start with this, and own the space after them. */
#define ANNOTATION "!!"

void tokenizer_copy(Tokenizer *t, const char *to);
void tokenizer_omit(Tokenizer *t, Span text);

/* Copies the rest of the file last of all, since a comment in it or after it would be text. */
void tokenizer_withhold(Tokenizer *t, Span rest);

/* lines.c */

/* Takes a line end, the blanks that a fence may follow, or a fenced block, if one stands next. */
bool tokenizer_take_layout(Tokenizer *t, Token *token);
void tokenizer_take_rest(Tokenizer *t, Token *token);

/* Tells any other token where it stands in its line. */
void tokenizer_mark_line(Tokenizer *t, Token *token);

/* Whether text follows, in the same paragraph, once a tag that ends at `at` is closed. */
bool tokenizer_is_in_sentence(Tokenizer *t, const BracketKind *bracket, size_t at);

/* suspects.c. These are asked before the markup is taken. */
bool is_suspect_comment(const Tokenizer *t, Span body);
bool is_suspect_tag(const Tokenizer *t, bool is_spaced, bool is_bare);
bool ends_in_address(Span text);

#endif
