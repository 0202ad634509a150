/* Spans of text, and the ASCII tests that must not depend on the locale. */
#ifndef AMSTEL_BASE_SPAN_H
#define AMSTEL_BASE_SPAN_H

#include "amstel.h"

#include <string.h>

typedef AmstelSpan Span;

#define SPAN(literal) ((Span){"" literal, sizeof(literal) - 1})
#define NO_SPAN ((Span){NULL, 0})

/* The arguments for "%.*s" in a message. A long text is cut. */
#define SPAN_ARG(span) span_message_length(span), (span).text ? (span).text : ""

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* The index of nothing. */
#define NONE UINT32_MAX

static inline Span span_of(const char *string) {
    return (Span){string, strlen(string)};
}

static inline Span span_between(const char *from, const char *to) {
    return (Span){from, (size_t)(to - from)};
}

/* C allows no arithmetic on a null pointer. Compilers drop the test. */
static inline const char *span_end(Span span) {
    return span.length ? span.text + span.length : span.text;
}

static inline Span span_after(Span span, size_t count) {
    return (Span){span.text + count, span.length - count};
}

static inline bool span_equal(Span a, Span b) {
    return a.length == b.length && (a.length == 0 || memcmp(a.text, b.text, a.length) == 0);
}

static inline bool span_is(Span span, const char *string) {
    return span_equal(span, span_of(string));
}

static inline bool span_starts_with(Span span, Span prefix) {
    return span.length >= prefix.length && span_equal((Span){span.text, prefix.length}, prefix);
}

/* A text as long as most names, from 4 to 16 bytes, is covered by four words that may overlap. So
 * it is copied, compared or hashed with no branch on its length. */
static inline bool span_has_quarters(Span text) {
    return text.length >= 4 && text.length <= 16;
}

static inline size_t quarter_offset(size_t length, int index) {
    size_t inner = length >= 8 ? 4 : 0;
    return index == 0 ? 0 : index == 1 ? inner : length - 4 - (index == 2 ? inner : 0);
}

/* The first two quarters, or with 1 the last two. */
static inline uint64_t span_half(Span text, int index) {
    uint32_t low, high;
    memcpy(&low, text.text + quarter_offset(text.length, 2 * index), 4);
    memcpy(&high, text.text + quarter_offset(text.length, 2 * index + 1), 4);
    return (uint64_t)high << 32 | low;
}

/* span_equal, with no call for a text as short as a name. */
static inline bool span_equal_short(Span a, Span b) {
    if (a.length != b.length || !span_has_quarters(a))
        return span_equal(a, b);
    return !((span_half(a, 0) ^ span_half(b, 0)) | (span_half(a, 1) ^ span_half(b, 1)));
}

/* The same for memcpy. */
static inline void span_copy_short(char *to, Span text) {
    size_t length = text.length;
    if (length > 16) {
        memcpy(to, text.text, length);
    } else if (length >= 4) {
#pragma GCC unroll 4
        for (int i = 0; i < 4; i++)
            memcpy(to + quarter_offset(length, i), text.text + quarter_offset(length, i), 4);
    } else if (length) {
        to[0] = text.text[0];
        to[length / 2] = text.text[length / 2];
        to[length - 1] = text.text[length - 1];
    }
}

static inline bool ascii_is_digit(int c) {
    return c >= '0' && c <= '9';
}

static inline bool ascii_is_letter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static inline bool ascii_is_space(int c) {
    return c == ' ' || c == '\n' || c == '\t' || c == '\r';
}

static inline char ascii_upper(char c) {
    return (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
}

static inline char ascii_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

/* The value of a digit up to base 16, or -1. */
int ascii_digit_value(int c);

/* "Folded" comparisons ignore ASCII case. */
bool span_equal_folded(Span a, Span b);
bool span_starts_with_folded(Span span, Span prefix);

/* The first occurrence of `needle`, or NULL. */
const char *span_find(Span span, Span needle);
const char *span_find_folded(Span span, Span needle);

Span span_trim(Span span);

/* Returns the text before the first `separator` and leaves what follows it in `rest`. After
 * the last piece, `rest` is absent. */
Span span_split(Span *rest, char separator);

/* Fails on anything but decimal digits, and on overflow. */
bool span_to_number(Span digits, uint64_t *number);

int span_message_length(Span span);

#endif
