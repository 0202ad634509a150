/* Takes a grammar's text apart: symbols, words, names in tags, and strings. Whatever is taken is
 * echoed on one line, for messages and the normal form to quote. */
#include "base/utf8.h"
#include "xg/syntax/parser.h"

void xg_reject(Parser *p, Place place, const char *format, ...) {
    va_list args;
    va_start(args, format);
    job_report(p->job, AMSTEL_ERROR, place, format, args);
    va_end(args);
    job_abandon(p->job);
}

static Span rest_of(const Parser *p) {
    return span_between(p->at, p->end);
}

/* Stops at a comment that is never closed. */
static const char *after_space(const char *at, const char *end) {
    for (;;) {
        const char *close;
        if (ascii_is_space(*at))
            at++;
        else if (at[0] == '/' && at[1] == '/')
            at = (close = memchr(at, '\n', (size_t)(end - at))) ? close : end;
        else if (at[0] == '/' && at[1] == '*' &&
                 (close = span_find(span_between(at + 2, end), SPAN("*/"))))
            at = close + 2;
        else
            return at;
    }
}

void xg_skip_space(Parser *p) {
    const char *next = after_space(p->at, p->end);
    p->after_space = next > p->at;
    p->at = next;
    if (p->after_space)
        buffer_add_byte(&p->grammar->echo, ' ');
    if (xg_sees(p, "/*"))
        xg_reject(p, xg_mark(p).place, "this comment has no '*/' to end it");
}

Mark xg_mark(Parser *p) {
    return (Mark){source_place(p->source, p->at), (uint32_t)p->grammar->echo.length};
}

Span xg_take(Parser *p, size_t length) {
    Span taken = {p->at, length};
    buffer_add(&p->grammar->echo, taken);
    p->at += length;
    xg_skip_space(p);
    return taken;
}

/* Beyond ASCII, all is a letter but for the blocks that hold spaces, quotes and signs. */
static bool is_letter(uint32_t code) {
    return ascii_is_letter((int)code) || code == '_' ||
           (code >= 0xc0 && (code < 0x2000 || code > 0x3003) && code != 0xfeff);
}

Span xg_peek_word(const Parser *p) {
    const char *end = p->at;
    for (const char *next = end; next < p->end; end = next) {
        uint32_t code = utf8_next(&next, p->end);
        if (!is_letter(code) && (end == p->at || !ascii_is_digit((int)code)))
            break;
    }
    return span_between(p->at, end);
}

bool xg_sees(const Parser *p, const char *symbol) {
    return ascii_is_letter(*symbol) ? span_is(xg_peek_word(p), symbol)
                                    : span_starts_with(rest_of(p), span_of(symbol));
}

bool xg_sees_after_word(const Parser *p, const char *symbol) {
    Span word = xg_peek_word(p);
    Span rest = span_between(after_space(span_end(word), p->end), p->end);
    return word.length && span_starts_with(rest, span_of(symbol));
}

bool xg_accept(Parser *p, const char *symbol) {
    if (!xg_sees(p, symbol))
        return false;
    xg_take(p, strlen(symbol));
    return true;
}

void xg_reject_next(Parser *p, const char *expected) {
    Place place = xg_mark(p).place;
    if (p->at == p->end)
        xg_reject(p, place, "expected %s, but the grammar ends here", expected);
    Span found = xg_peek_word(p);
    const char *end = p->at;
    uint32_t code = utf8_next(&end, p->end);
    if (!found.length && (code < ' ' || code > '~'))
        xg_reject(p, place, "expected %s, not the character U+%04X", expected, code);
    found = found.length ? found : span_between(p->at, end + xg_sees(p, "</"));
    xg_reject(p, place, "expected %s, not '%.*s'", expected, SPAN_ARG(found));
}

void xg_expect(Parser *p, const char *symbol, const char *purpose) {
    if (!xg_accept(p, symbol))
        xg_reject_next(p, job_format(p->job, "'%s' %s", symbol, purpose));
}

Span xg_word(Parser *p, const char *what) {
    size_t length = xg_peek_word(p).length;
    if (!length)
        xg_reject_next(p, what);
    return xg_take(p, length);
}

/* An SGML declaration can put nearly any character in a name. */
Span xg_markup_name(Parser *p, const char *what) {
    const char *end = p->at;
    for (const char *next = end; next < p->end; end = next) {
        uint32_t code = utf8_next(&next, p->end);
        if (code <= ' ' || code == 0xa0 || (code <= '~' && strchr("<>/=?\"',(){}", (int)code)))
            break;
    }
    if (end == p->at)
        xg_reject_next(p, what);
    return xg_take(p, (size_t)(end - p->at));
}

static const char *read_hex(Parser *p, const char *escape, uint32_t *code) {
    enum { DIGITS = 4 };
    *code = 0;
    for (const char *at = escape + 2; at < escape + 2 + DIGITS; at++) {
        if (ascii_digit_value(*at) < 0)
            xg_reject(p, source_place(p->source, escape), "\\u needs four hexadecimal digits");
        *code = *code * 16 + (uint32_t)ascii_digit_value(*at);
    }
    return escape + 2 + DIGITS;
}

/* As in JSON, a character past U+FFFF is two surrogates. */
static const char *read_code(Parser *p, const char *escape) {
    enum { HIGH = 0xd800, LOW = 0xdc00, SURROGATES = 0x400 };
    uint32_t code, low = 0;
    const char *end = read_hex(p, escape, &code);
    if (code - HIGH < SURROGATES && end[0] == '\\' && end[1] == 'u')
        end = read_hex(p, end, &low);
    if (low - LOW < SURROGATES)
        code = 0x10000 + (code - HIGH) * SURROGATES + (low - LOW);
    if (!utf8_can_encode(code))
        xg_reject(p, source_place(p->source, escape), "\\u%04X is only half a character", code);
    buffer_add_character(&p->scratch, code);
    return end;
}

static const char *read_escape(Parser *p, const char *escape) {
    static const char letters[] = "ntrbf\\/\"'", meanings[] = "\n\t\r\b\f\\/\"'";
    if (escape[1] == 'u')
        return read_code(p, escape);
    const char *letter = memchr(letters, escape[1], sizeof letters - 1);
    if (!letter)
        xg_reject(
            p, source_place(p->source, escape),
            "this is not an escape; a backslash itself is written \\\\, or between backquotes");
    buffer_add_byte(&p->scratch, meanings[letter - letters]);
    return escape + 2;
}

bool xg_sees_string(const Parser *p) {
    return *p->at == '"' || *p->at == '\'' || *p->at == '`';
}

Span xg_string(Parser *p) {
    if (!xg_sees_string(p))
        xg_reject_next(p, "a string in quotes");
    p->scratch.length = 0;
    const char *at = p->at + 1;
    while (*at != *p->at) {
        if (at == p->end || *at == '\n')
            xg_reject(p, xg_mark(p).place, "this string does not end on its line");
        if (*at == '\\' && *p->at != '`')
            at = read_escape(p, at);
        else
            buffer_add_byte(&p->scratch, *at++);
    }
    xg_take(p, (size_t)(at + 1 - p->at));
    return buffer_span(&p->scratch);
}
