/* The tokens of prose, in which lines count. No text runs past the end of its line, and a fenced
 * block is one token. */
#include "d2d/parse/cursor.h"

enum { SHORTEST_FENCE = 3, LONGEST_PHRASE = 1024 };

static bool is_blank(int c) {
    return c == ' ' || c == '\t';
}

static size_t after_blanks(Tokenizer *t, size_t at) {
    while (is_blank(peek(t, at)))
        at++;
    return at;
}

static size_t after_backquotes(Tokenizer *t, size_t at) {
    while (peek(t, at) == '`')
        at++;
    return at;
}

static bool ends_line(Tokenizer *t, size_t at) {
    return peek(t, at) == '\n' || peek(t, at) == END_OF_FILE;
}

static size_t line_end(Tokenizer *t, size_t at) {
    while (!ends_line(t, at))
        at++;
    return at;
}

void tokenizer_mark_line(Tokenizer *t, Token *token) {
    if (token->kind == TOKEN_END || (token->kind == TOKEN_TEXT && !span_trim(token->text).length))
        return;
    token->starts_line = !t->line.has_token;
    token->follows_empty_line = t->line.follows_empty_line;
    if (token->kind == TOKEN_INCLUDE) /* its file's first token stands in its place */
        t->line.has_comment = true;
    else
        t->line = (Line){.has_token = true, .ends_in_text = token->kind == TOKEN_TEXT};
}

/* Fences */

/* Where the line of an opening fence ends, or 0 if what is on it makes it none. After a tag, no
 * more than the name of a language may follow the backquotes. */
static size_t after_label(Tokenizer *t, size_t at) {
    if (!t->line.has_token) {
        while (!ends_line(t, at) && peek(t, at) != '`')
            at++;
    } else {
        at = after_blanks(t, at);
        while (ends_word((char)peek(t, at)) || peek(t, at) == '+' || peek(t, at) == '-')
            at++;
        at = after_blanks(t, at);
    }
    return ends_line(t, at) ? at : 0;
}

/* Where the fence on the line at `at` ends, or 0 if none there can close one of this length. The
 * bracket of the element may follow it. */
static size_t closing_fence(Tokenizer *t, size_t at, size_t length) {
    size_t start = after_blanks(t, at), end = after_backquotes(t, start);
    size_t rest = after_blanks(t, end);
    if (end - start < length)
        return 0;
    bool has_bracket = t->brackets.count && peek(t, rest) == vector_last(&t->brackets).kind->closer;
    return ends_line(t, rest) || has_bracket ? rest : 0;
}

/* The lines lose the closing fence's indentation, if all of them have it. */
static Span unindent(Tokenizer *t, Span lines, Span indentation) {
    t->unindented.length = 0;
    for (Span rest = lines; rest.text;) {
        Span line = span_split(&rest, '\n');
        if (span_starts_with(line, indentation))
            buffer_add(&t->unindented, span_after(line, indentation.length));
        else if (span_trim(line).length)
            return lines;
        if (rest.text)
            buffer_add_byte(&t->unindented, '\n');
    }
    return buffer_span(&t->unindented);
}

/* A fence that is never closed takes the rest of its file. */
static bool take_fence(Tokenizer *t, Token *token) {
    size_t length = after_backquotes(t, 0);
    size_t label_end = length < SHORTEST_FENCE ? 0 : after_label(t, length);
    if (!label_end)
        return false;
    size_t last = label_end, end = 0;
    while (peek(t, last) != END_OF_FILE && !(end = closing_fence(t, last + 1, length)))
        last = line_end(t, last + 1);
    size_t fence = end ? after_blanks(t, last + 1) : last;
    Span indentation = ahead(t, end ? last + 1 : last, fence);
    token->kind = TOKEN_VERBATIM;
    token->is_unclosed = !end;
    token->label = span_trim(ahead(t, length, label_end));
    take(t, token, label_end + (last > label_end), last, end ? end : last);
    if (token->is_unclosed)
        tokenizer_withhold(t, token->typed);
    if (indentation.length)
        token->text = unindent(t, token->text, indentation);
    tokenizer_mark_line(t, token);
    return true;
}

void tokenizer_take_rest(Tokenizer *t, Token *token) {
    while (tokenizer_fill(t)) {
    }
    size_t length = source_window(t->source).length;
    token->kind = TOKEN_VERBATIM;
    take(t, token, 0, length - (length && t->source->end[-1] == '\n'), length);
    t->takes_rest = false;
}

bool tokenizer_take_layout(Tokenizer *t, Token *token) {
    int c = peek(t, 0);
    Line *line = &t->line;
    if (c == '\n')
        *line = (Line){.follows_empty_line =
                           line->follows_empty_line || !(line->has_comment || line->has_token)};
    else if (line->ends_in_text || !is_blank(c))
        return c == '`' && !line->ends_in_text && take_fence(t, token);
    size_t length = c == '\n' ? 1 : after_blanks(t, 0);
    take(t, token, 0, length, length);
    return true;
}

/* Sentences */

/* Where the brackets end, or 0 if that is far off or past an empty line or a fence. */
static size_t after_brackets(Tokenizer *t, const BracketKind *bracket, size_t at) {
    for (size_t depth = 1; depth; at++) {
        int c = peek(t, at), next = c == '\n' ? peek(t, after_blanks(t, at + 1)) : 0;
        if (c == END_OF_FILE || at >= LONGEST_PHRASE || next == '\n' || next == '`')
            return 0;
        if (lead_in_at(t, at))
            at += t->lead_in.length;
        else if (c == bracket->closer)
            depth--;
        else if (c == bracket->opener)
            depth++;
    }
    return at;
}

bool tokenizer_is_in_sentence(Tokenizer *t, const BracketKind *bracket, size_t at) {
    if (bracket && !(at = after_brackets(t, bracket, at)))
        return false;
    at = after_blanks(t, at);
    if (peek(t, at) == '\n')
        at = after_blanks(t, at + 1);
    if (t->brackets.count && peek(t, at) == vector_last(&t->brackets).kind->closer)
        return false;
    return !ends_line(t, at) && !lead_in_at(t, at) && after_backquotes(t, at) < at + SHORTEST_FENCE;
}
