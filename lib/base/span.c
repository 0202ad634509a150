/* Searching, trimming and splitting spans. */
#include "base/span.h"

#include "base/utf8.h"

enum { LONGEST_QUOTATION = 200 };

int ascii_digit_value(int c) {
    if (ascii_is_digit(c))
        return c - '0';
    c |= 'a' - 'A';
    return c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

bool span_starts_with_folded(Span span, Span prefix) {
    if (span.length < prefix.length)
        return false;
    for (size_t i = 0; i < prefix.length; i++)
        if (ascii_upper(span.text[i]) != ascii_upper(prefix.text[i]))
            return false;
    return true;
}

bool span_equal_folded(Span a, Span b) {
    return a.length == b.length && span_starts_with_folded(a, b);
}

const char *span_find(Span span, Span needle) {
    return span.text ? memmem(span.text, span.length, needle.text, needle.length) : NULL;
}

static const char *find_byte(const char *at, const char *end, char byte) {
    const char *found = memchr(at, byte, (size_t)(end - at));
    return found ? found : end;
}

/* The next of each case of the first byte is remembered, so that no text is searched twice. */
const char *span_find_folded(Span span, Span needle) {
    if (!needle.length || span.length < needle.length)
        return needle.length ? NULL : span.text;
    const char *end = span_end(span) - needle.length + 1;
    const char *upper = find_byte(span.text, end, ascii_upper(needle.text[0]));
    const char *lower = find_byte(span.text, end, ascii_lower(needle.text[0]));
    for (const char *at; (at = upper < lower ? upper : lower) < end;) {
        if (span_starts_with_folded((Span){at, needle.length}, needle))
            return at;
        upper = upper == at ? find_byte(at + 1, end, *at) : upper;
        lower = lower == at ? find_byte(at + 1, end, *at) : lower;
    }
    return NULL;
}

Span span_trim(Span span) {
    while (span.length && ascii_is_space(span.text[0]))
        span = span_after(span, 1);
    while (span.length && ascii_is_space(span.text[span.length - 1]))
        span.length--;
    return span;
}

Span span_split(Span *rest, char separator) {
    Span piece = *rest;
    const char *at = piece.length ? memchr(piece.text, separator, piece.length) : NULL;
    *rest = at ? span_between(at + 1, span_end(piece)) : NO_SPAN;
    return at ? span_between(piece.text, at) : piece;
}

bool span_to_number(Span digits, uint64_t *number) {
    *number = 0;
    for (size_t i = 0; i < digits.length; i++)
        if (!ascii_is_digit(digits.text[i]) || __builtin_mul_overflow(*number, 10, number) ||
            __builtin_add_overflow(*number, digits.text[i] - '0', number))
            return false;
    return digits.length > 0;
}

int span_message_length(Span span) {
    if (span.length <= LONGEST_QUOTATION)
        return (int)span.length;
    int length = LONGEST_QUOTATION;
    while (length > 0 && utf8_is_continuation(span.text[length]))
        length--;
    return length;
}
