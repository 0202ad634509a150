/* Tells tags from text that looks like them.
 *
 * A "<" that turns out to be text costs a look ahead that may be long. The total is linear: a
 * tag is given up at the next "<" outside quotes, so at most three attempts cover any byte, one
 * outside quotes and one inside each kind. */
#include "sgml/undeclared/lexer.h"

#include "sgml/undeclared/lookahead.h"

/* A value that holds markup is not followed further than this. */
enum { LONGEST_MARKUP_IN_VALUE = 65536, MOST_INLINE_TAGS = 8 };

const char *soup_record_at(SoupLexer *lexer, size_t at) {
    Source *source = lexer->source;
    if (!lexer->records.count)
        return NULL;
    at += ahead_byte(source, at + 1) == '/' ? 2 : 1;
    vector_for_each (record, &lexer->records) {
        if (ahead_is_name(source, at, span_of(*record)))
            return *record;
    }
    return NULL;
}

/* The position of the quote that ends the value which starts at `at`; or 0 if there is none, or
 * if the one that there is seems to belong to a later tag. */
static size_t find_quote(SoupLexer *lexer, size_t at, int quote) {
    Source *source = lexer->source;
    size_t close = 0, next_tag = 0;
    for (int byte; (byte = ahead_byte(source, at)) != quote; at++) {
        if (byte == NO_BYTE || (byte == '<' && soup_record_at(lexer, at)) ||
            (next_tag && at - next_tag > LONGEST_MARKUP_IN_VALUE))
            return 0;
        close = !close && byte == '>' ? at : close;
        next_tag = close && !next_tag && byte == '<' ? at : next_tag;
    }
    if (!close)
        return at;
    int next = ahead_byte(source, at + 1);
    bool ends_value = ascii_is_space(next) || next == '>' || next == '/';
    return ends_value && !(next_tag && source->cursor[at - 1] == '=') ? at : 0;
}

/* The position of the ">", or 0. A quote that nothing ends is part of a value that has none. */
static size_t find_tag_close(SoupLexer *lexer, size_t at, bool *has_open_quote) {
    Source *source = lexer->source;
    bool in_value = false;
    int last = 0;
    for (int byte; (byte = ahead_byte(source, at)) != NO_BYTE; at++) {
        bool is_quote = (byte == '"' || byte == '\'') && !in_value;
        if (byte == '>')
            return at;
        if (byte == '<' || (is_quote && last != '='))
            return 0;
        size_t quote = is_quote && !*has_open_quote ? find_quote(lexer, at + 1, byte) : 0;
        *has_open_quote |= is_quote && !quote;
        in_value = !quote && !ascii_is_space(byte) && (in_value || last == '=');
        last = ascii_is_space(byte) ? last : in_value ? 0 : byte;
        at = quote ? quote : at;
    }
    /* After words it may be a comparison. */
    if (!lexer->has_words && !memchr(source->cursor + 1, '<', at - 1))
        lexer->unfinished = soup_here(lexer);
    return 0;
}

/* "<hr noshade>" is a tag, but "a<b and c>d" is prose. OFX and EDGAR have no bare attributes. */
static bool are_attributes(const SoupLexer *lexer, Span text) {
    size_t count = 0, valued = 0;
    for (Span name, value; soup_next_attribute(&text, &name, &value); count++)
        valued += value.text != NULL;
    return !text.length && (valued || count <= (lexer->format == SOUP_PLAIN));
}

static bool is_blank(int byte) {
    return byte == ' ' || byte == '\t';
}

/* Banks copy what people type without escaping it: "<MEMO>PAY <SHOP> ref 12". A tag is seldom
 * followed by a blank and more text, and seldom parted from the value before it. */
static bool is_typed_word(SoupLexer *lexer, Span name, size_t close) {
    if (soup_may_follow_prose(name) || soup_record_at(lexer, 0))
        return false;
    Source *source = lexer->source;
    size_t at = close + 1;
    while (is_blank(ahead_byte(source, at)))
        at++;
    int next = ahead_byte(source, at);
    if (next == '\n' || next == '<')
        return lexer->has_words && is_blank(lexer->last_byte);
    return next != NO_BYTE && at > close + 1;
}

/* Whether text comes after the tag, or after a few more of the same. */
static bool words_follow(Source *source, size_t length) {
    size_t at = length;
    for (int count = 0; count < MOST_INLINE_TAGS; count++, at += length) {
        at = ahead_skip_space(source, at);
        if (ahead_byte(source, at) != '<')
            return ahead_byte(source, at) != NO_BYTE;
        if (!source_need(source, at + length) ||
            memcmp(source->cursor, source->cursor + at, length) != 0)
            break;
    }
    return false;
}

static bool is_declared_empty(const SoupLexer *lexer, Span name) {
    return find_name(&lexer->options->empty, name) != NONE ||
           (lexer->format == SOUP_OFX && span_equal_folded(name, SPAN("BR")));
}

static SoupEnding ending_of(SoupLexer *lexer, Span name, size_t close) {
    bool is_declared = is_declared_empty(lexer, name);
    if (!is_declared && lexer->source->cursor[close - 1] != '/')
        return SOUP_UNCLOSED;
    return lexer->in_field && (lexer->has_words || is_declared) && !soup_record_at(lexer, 0) &&
                   words_follow(lexer->source, close + 1)
               ? SOUP_INLINE
               : SOUP_EMPTY;
}

/* Returns false, for the caller to pass on. */
COLD static bool give_up(SoupLexer *lexer) {
    const char *record = soup_record_at(lexer, 0);
    if (record && !lexer->unfinished.file)
        job_warning(lexer->source->job, soup_here(lexer),
                    "this looks like a tag of %s, but is malformed, so it is taken as text",
                    record);
    return false;
}

COLD static void report_open_quote(SoupLexer *lexer) {
    if (!lexer->has_slipped_quote)
        job_warning(lexer->source->job, soup_here(lexer),
                    "a quote in this tag is not closed, so it is taken as part of the value");
    lexer->has_slipped_quote = true;
}

/* What a tag changes in the reading of what follows it. */
static void note_tag(SoupLexer *lexer, const SoupToken *token) {
    if (token->ending == SOUP_INLINE)
        return;
    lexer->in_field = token->type == SOUP_START && token->ending == SOUP_UNCLOSED;
    lexer->in_prose = lexer->format == SOUP_OFX && lexer->in_field && soup_is_prose(lexer->name);
    if (lexer->format != SOUP_EDGAR || !lexer->options->for_rows)
        return;
    if (soup_is_plain_header(lexer->name))
        lexer->mode = lexer->in_field ? SOUP_IN_HEADER : SOUP_IN_CONTENT;
    else if (soup_frame(lexer->format, lexer->name))
        lexer->mode = SOUP_IN_CONTENT;
}

bool soup_take_tag(SoupLexer *lexer, SoupToken *token, SoupTokenType type) {
    Source *source = lexer->source;
    size_t start = type == SOUP_END ? 2 : 1;
    if (!soup_starts_name(ahead_byte(source, start)))
        return false;
    size_t end = ahead_skip_name(source, start), close = end;
    bool has_open_quote = false;
    if (source->cursor[end] != '>' && !(close = find_tag_close(lexer, end, &has_open_quote)))
        return give_up(lexer);
    size_t last = close - (type == SOUP_START && source->cursor[close - 1] == '/');
    if (last > end && (type == SOUP_END ? soup_has_words(ahead_span(source, end, last))
                                        : !are_attributes(lexer, ahead_span(source, end, last))))
        return give_up(lexer);
    if (type == SOUP_END && is_declared_empty(lexer, ahead_span(source, start, end)))
        return soup_skip(lexer, token, close + 1);
    SoupEnding ending =
        type == SOUP_END ? SOUP_UNCLOSED : ending_of(lexer, ahead_span(source, start, end), close);
    if (type == SOUP_START && lexer->in_prose && ending == SOUP_UNCLOSED &&
        is_typed_word(lexer, ahead_span(source, start, end), close))
        return false;
    if (has_open_quote)
        report_open_quote(lexer);
    lexer->name = ahead_span(source, start, end);
    Span attributes = ahead_span(source, end, last);
    soup_take(lexer, token, type, close + 1);
    token->ending = (uint8_t)ending;
    token->text = attributes;
    note_tag(lexer, token);
    return true;
}
