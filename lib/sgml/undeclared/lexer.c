/* The lexer. Whatever is not plainly markup is text, so it never fails.
 *
 * A "<" that turns out to be text costs a look ahead that may be long. The total is linear: a
 * tag is given up at the next "<" outside quotes, so at most three attempts cover any byte, one
 * outside quotes and one inside each kind. */
#include "sgml/undeclared/lexer.h"

#include "sgml/undeclared/lookahead.h"
#include "sgml/undeclared/syntax.h"

#define CDATA_OPEN SPAN("<![CDATA[")
#define CDATA_CLOSE SPAN("]]>")

void soup_lexer_init(SoupLexer *lexer, Source *source) {
    *lexer = (SoupLexer){.source = source, .format = soup_format(source)};
    byte_set_init(&lexer->special, "<&");
}

void soup_begin_raw(SoupLexer *lexer, Span name) {
    lexer->mode = SOUP_IN_RAW;
    lexer->raw_name = name;
    lexer->after_line_end = lexer->has_inner_start = false;
}

/* Makes a token of the next `length` bytes. */
static bool take(SoupLexer *lexer, SoupToken *token, SoupTokenType type, size_t length) {
    Source *source = lexer->source;
    bool is_text = type == SOUP_TEXT || type == SOUP_LITERAL;
    if (!is_text || !lexer->in_text)
        lexer->place = source_place(source, source->cursor);
    *token = (SoupToken){.type = (uint8_t)type,
                         .line = lexer->place.line,
                         .column = lexer->place.column,
                         .text = {source->cursor, length}};
    source->cursor += length;
    lexer->in_text = is_text;
    lexer->has_words = is_text && (lexer->has_words || span_trim(token->text).length);
    return true;
}

static void strip(SoupToken *token, size_t before, size_t after) {
    token->text = (Span){token->text.text + before, token->text.length - before - after};
}

/* The position of the ">", or 0. */
static size_t find_tag_close(SoupLexer *lexer, size_t at) {
    int quote = 0, last = 0;
    for (int byte; (byte = ahead_byte(lexer->source, at)) != NO_BYTE; at++) {
        bool is_quote = byte == '"' || byte == '\'';
        if (quote)
            quote = byte == quote ? 0 : quote;
        else if (byte == '>')
            return at;
        else if (byte == '<' || (is_quote && last != '='))
            return 0;
        else if (is_quote)
            quote = byte;
        last = ascii_is_space(byte) ? last : byte;
    }
    /* After words it may be a comparison, and an open quote may be a slip far from the end. */
    if (!lexer->has_words && !memchr(lexer->source->cursor + 1, '<', at - 1))
        lexer->unfinished = source_place(lexer->source, lexer->source->cursor);
    return 0;
}

/* "<hr noshade>" is a tag, but "a<b and c>d" is prose. OFX and EDGAR have no bare attributes. */
static bool are_attributes(const SoupLexer *lexer, Span text) {
    size_t count = 0, valued = 0;
    for (Span name, value; soup_next_attribute(&text, &name, &value); count++)
        valued += value.text != NULL;
    return !text.length && (valued || count <= (lexer->format == SOUP_PLAIN));
}

static bool take_tag(SoupLexer *lexer, SoupToken *token, SoupTokenType type) {
    Source *source = lexer->source;
    size_t name_start = type == SOUP_END ? 2 : 1, name_end = name_start;
    if (!soup_starts_name(ahead_byte(source, name_start)))
        return false;
    while (soup_continues_name(ahead_byte(source, name_end)))
        name_end++;
    size_t close = find_tag_close(lexer, name_end);
    if (!close)
        return false;
    bool is_empty = type == SOUP_START && source->cursor[close - 1] == '/';
    Span attributes = {source->cursor + name_end, close - is_empty - name_end};
    if (type == SOUP_END ? span_trim(attributes).length : !are_attributes(lexer, attributes))
        return false;
    lexer->name = (Span){source->cursor + name_start, name_end - name_start};
    take(lexer, token, type, close + 1);
    token->ending = is_empty ? SOUP_EMPTY : SOUP_UNCLOSED;
    token->text = attributes;
    return true;
}

static bool take_comment(SoupLexer *lexer, SoupToken *token) {
    Source *source = lexer->source;
    size_t length = ahead_skip_past(source, strlen("<!--"), SPAN("-->"));
    if (!length) {
        job_warning(source->job, source_place(source, source->cursor),
                    "no --> ends this comment, so it is taken as text");
        lexer->no_comment_ends = true;
        return false;
    }
    take(lexer, token, SOUP_COMMENT, length);
    strip(token, strlen("<!--"), strlen("-->"));
    return true;
}

/* It ends at the first ">", as in SGML. */
static bool take_instruction(SoupLexer *lexer, SoupToken *token) {
    size_t at = strlen("<?");
    if (!soup_starts_name(ahead_byte(lexer->source, at)))
        return false;
    for (int byte; (byte = ahead_byte(lexer->source, at)) != '>'; at++)
        if (byte == '<' || byte == NO_BYTE)
            return false;
    take(lexer, token, SOUP_INSTRUCTION, at + 1);
    strip(token, strlen("<?"), strlen(">"));
    return true;
}

/* The length of the DOCTYPE declaration at the cursor, with its internal subset; or 0. */
static size_t measure_doctype(Source *source) {
    size_t at = 1, depth = 1;
    for (int byte; at && depth && (byte = ahead_byte(source, at)) != NO_BYTE;) {
        if (byte == '"' || byte == '\'') {
            at = ahead_skip_past(source, at + 1, byte == '"' ? SPAN("\"") : SPAN("'"));
        } else if (ahead_is(source, at, SPAN("--"))) {
            at = ahead_skip_past(source, at + 2, SPAN("--"));
        } else {
            depth = depth + (byte == '<') - (byte == '>');
            at++;
        }
    }
    return depth ? 0 : at;
}

/* Markup that gives no token of its own is passed on as no text. */
static bool skip(SoupLexer *lexer, SoupToken *token, size_t length) {
    lexer->source->cursor += length;
    return take(lexer, token, SOUP_TEXT, 0);
}

static bool take_declaration(SoupLexer *lexer, SoupToken *token) {
    Source *source = lexer->source;
    if (ahead_is(source, 0, SPAN("<!--")))
        return !lexer->no_comment_ends && take_comment(lexer, token);
    if (ahead_is_folded(source, 0, CDATA_OPEN)) {
        lexer->mode = SOUP_IN_CDATA;
        lexer->unfinished = source_place(source, source->cursor);
        return skip(lexer, token, CDATA_OPEN.length);
    }
    if (lexer->no_doctype_ends || !ahead_is_folded(source, 0, SPAN("<!DOCTYPE")))
        return false;
    size_t length = measure_doctype(source);
    lexer->no_doctype_ends = !length;
    return length && skip(lexer, token, length);
}

static bool take_markup(SoupLexer *lexer, SoupToken *token) {
    switch (ahead_byte(lexer->source, 1)) {
    case '/': return take_tag(lexer, token, SOUP_END);
    case '!': return take_declaration(lexer, token);
    case '?': return take_instruction(lexer, token);
    default: return take_tag(lexer, token, SOUP_START);
    }
}

static bool take_reference(SoupLexer *lexer, SoupToken *token) {
    Source *source = lexer->source;
    size_t at = ahead_byte(source, 1) == '#' ? 2 : 1;
    while (at < SOUP_LONGEST_REFERENCE && soup_continues_name(ahead_byte(source, at)))
        at++;
    if (ahead_byte(source, at) != ';')
        return false;
    uint32_t code = soup_referenced_character((Span){source->cursor + 1, at - 1});
    if (code == NONE)
        return false;
    take(lexer, token, SOUP_LITERAL, at + 1);
    token->text = (Span){lexer->character, utf8_encode(code, lexer->character)};
    return true;
}

static bool next_in_content(SoupLexer *lexer, SoupToken *token) {
    Source *source = lexer->source;
    char first = *source->cursor;
    if (first == '<' ? take_markup(lexer, token) : first == '&' && take_reference(lexer, token))
        return true;
    const char *end = scan_to(&lexer->special, source->cursor + 1, source->end);
    return take(lexer, token, SOUP_TEXT, (size_t)(end - source->cursor));
}

static bool next_in_cdata(SoupLexer *lexer, SoupToken *token) {
    Source *source = lexer->source;
    if (ahead_is(source, 0, CDATA_CLOSE)) {
        lexer->mode = SOUP_IN_CONTENT;
        lexer->unfinished = NO_PLACE;
        return skip(lexer, token, CDATA_CLOSE.length);
    }
    const char *end = memchr(source->cursor + 1, ']', source_window(source).length - 1);
    return take(lexer, token, SOUP_LITERAL, (size_t)((end ? end : source->end) - source->cursor));
}

/* Whether the cursor is at the end tag of the raw element. */
static bool ends_raw(SoupLexer *lexer) {
    Source *source = lexer->source;
    Span name = lexer->raw_name;
    bool is_body = soup_is_body(lexer->format, name);
    if (*source->cursor != '<')
        return false;
    if (ahead_byte(source, 1) != '/') {
        lexer->has_inner_start |= is_body && ahead_is(source, 1, name);
        return false;
    }
    if (is_body ? !ahead_is(source, 2, name) : !ahead_is_folded(source, 2, name))
        return false;
    size_t close = ahead_skip_space(source, 2 + name.length);
    if (ahead_byte(source, close) != '>')
        return false;
    return !is_body ||
           soup_ends_body(source, close + 1, lexer->after_line_end && !lexer->has_inner_start);
}

/* The next "<" that may begin a tag of this name, going by the letters in the window. */
static const char *find_raw_tag(Span name, const char *at, const char *end) {
    for (; (at = memchr(at, '<', (size_t)(end - at))); at++) {
        if (end - at < 4)
            return at;
        const char *letters = at + 1 + (at[1] == '/');
        if (ascii_upper(letters[0]) == ascii_upper(name.text[0]) &&
            (name.length == 1 || ascii_upper(letters[1]) == ascii_upper(name.text[1])))
            return at;
    }
    return end;
}

static bool next_in_raw(SoupLexer *lexer, SoupToken *token) {
    Source *source = lexer->source;
    if (ends_raw(lexer)) {
        lexer->mode = SOUP_IN_CONTENT;
        return take_tag(lexer, token, SOUP_END);
    }
    const char *end = source->cursor + 1;
    if (soup_is_body(lexer->format, lexer->raw_name))
        end = soup_skip_in_body(end, source->end);
    end = find_raw_tag(lexer->raw_name, end, source->end);
    lexer->after_line_end = end[-1] == '\n';
    return take(lexer, token, SOUP_LITERAL, (size_t)(end - source->cursor));
}

bool soup_next_token(SoupLexer *lexer, SoupToken *token) {
    if (!source_need(lexer->source, 1))
        return false;
    switch (lexer->mode) {
    case SOUP_IN_CDATA: return next_in_cdata(lexer, token);
    case SOUP_IN_RAW: return next_in_raw(lexer, token);
    default: return next_in_content(lexer, token);
    }
}
