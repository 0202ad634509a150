/* UTF-8, the one encoding inside the library. */
#ifndef AMSTEL_BASE_UTF8_H
#define AMSTEL_BASE_UTF8_H

#include "base/span.h"

enum { UTF8_LONGEST = 4, REPLACEMENT_CHARACTER = 0xfffd, LAST_CHARACTER = 0x10ffff };

/* What utf8_check returns in place of a length. */
enum { UTF8_INVALID = 0, UTF8_CUT_SHORT = -1 };

static inline bool utf8_is_continuation(char byte) {
    return (byte & 0xc0) == 0x80;
}

static inline bool utf8_is_ascii(char byte) {
    return (byte & 0x80) == 0;
}

/* Whether a number is a character that UTF-8 can hold. */
static inline bool utf8_can_encode(uint64_t code) {
    return code <= LAST_CHARACTER && (code < 0xd800 || code > 0xdfff);
}

/* The length of the sequence at `at`, which is before `end`. */
int utf8_check(const char *at, const char *end);

/* Reads one character and moves `*at` past it. A bad byte reads as U+FFFD. */
uint32_t utf8_next(const char **at, const char *end);

/* Returns the length written. */
size_t utf8_encode(uint32_t code, char out[static UTF8_LONGEST]);

bool utf8_is_valid(Span text);
size_t utf8_count(Span text);

#endif
