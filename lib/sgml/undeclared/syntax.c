/* Reads attributes and references. What is not understood stays as it was typed. */
#include "sgml/undeclared/syntax.h"

#include "base/utf8.h"
#include "event/characters.h"
#include "input/encoding.h"

static const char *skip_space(const char *at, const char *end) {
    while (at < end && ascii_is_space(*at))
        at++;
    return at;
}

static const char *take_value(const char *at, const char *end, Span *value) {
    const char *from = at;
    const char *close = NULL;
    if (at < end && (*at == '"' || *at == '\''))
        close = memchr(at + 1, *at, (size_t)(end - at - 1));
    if (close) {
        *value = span_between(at + 1, close);
        return close + 1;
    }
    while (at < end && !ascii_is_space(*at))
        at++;
    *value = span_between(from, at);
    return at;
}

bool soup_next_attribute(Span *rest, Span *name, Span *value) {
    const char *end = span_end(*rest), *at = skip_space(rest->text, end);
    *rest = span_between(at, end);
    if (at == end || !soup_starts_name(*at))
        return false;
    while (at < end && soup_continues_name((uint8_t)*at))
        at++;
    *name = span_between(rest->text, at);
    *value = NO_SPAN;
    at = skip_space(at, end);
    if (at < end && *at == '=')
        at = take_value(skip_space(at + 1, end), end, value);
    *rest = span_between(at, end);
    return true;
}

static uint32_t numbered_character(Span digits) {
    bool is_hexadecimal = digits.length && ascii_lower(digits.text[0]) == 'x';
    uint32_t base = is_hexadecimal ? 16 : 10, code = 0;
    for (size_t i = is_hexadecimal; i < digits.length; i++) {
        uint32_t digit = (uint32_t)ascii_digit_value(digits.text[i]);
        if (digit >= base || code > LAST_CHARACTER)
            return NONE;
        code = code * base + digit;
    }
    if (!code || !utf8_can_encode(code))
        return NONE;
    if (code == '\r')
        return '\n'; /* SGML's record end */
    /* Whoever types &#146; means Windows's quotation mark, not a control character. */
    return code <= UINT8_MAX ? windows_1252_character((uint8_t)code) : code;
}

uint32_t soup_referenced_character(Span name) {
    if (!name.length)
        return NONE;
    return name.text[0] == '#' ? numbered_character(span_after(name, 1)) : character_named(name);
}

void soup_report_reference(SoupReferences *references, Span name, Place place) {
    enum { MOST_REPORTED = 200 };
    bool is_name = name.length > 1 ? name.text[0] == '#' || soup_starts_name(name.text[0])
                                   : name.length && soup_starts_name(name.text[0]);
    for (size_t i = 1; i < name.length; i++)
        is_name &= soup_continues_name((uint8_t)name.text[i]);
    uint32_t count = names_count(&references->reported);
    if (is_name && count < MOST_REPORTED &&
        names_intern(references->job, &references->reported, name) == count)
        job_warning(references->job, place, "&%.*s; is no known character, so it is kept as typed",
                    SPAN_ARG(name));
}

void soup_add_value(SoupReferences *references, Buffer *out, Span value) {
    for (Span rest = value;;) {
        buffer_add(out, span_split(&rest, '&'));
        if (!rest.text)
            return;
        size_t reach = rest.length < SOUP_LONGEST_REFERENCE ? rest.length : SOUP_LONGEST_REFERENCE;
        const char *close = memchr(rest.text, ';', reach);
        uint32_t code = close ? soup_referenced_character(span_between(rest.text, close)) : NONE;
        buffer_add_character(out, code == NONE ? '&' : code);
        if (code != NONE)
            rest = span_between(close + 1, span_end(rest));
        else if (close)
            soup_report_reference(references, span_between(rest.text, close), job_place(out->job));
    }
}
