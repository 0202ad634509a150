/* Names, attributes and references, in text that is all at hand. */
#ifndef AMSTEL_SGML_UNDECLARED_SYNTAX_H
#define AMSTEL_SGML_UNDECLARED_SYNTAX_H

#include "base/buffer.h"

enum { SOUP_LONGEST_REFERENCE = 32 };

static inline bool soup_starts_name(int byte) {
    return ascii_is_letter(byte) || byte == '_';
}

static inline bool soup_continues_name(int byte) {
    return soup_starts_name(byte) || ascii_is_digit(byte) || byte == '-' || byte == '.' ||
           byte == ':' || byte >= 0x80;
}

/* Takes an attribute off the front of `rest`; its value may be absent. Returns false at anything
 * else, with the white space before it taken. */
bool soup_next_attribute(Span *rest, Span *name, Span *value);

/* The character that "&name;" stands for, or NONE. The name may be "#65" or "#x41". */
uint32_t soup_referenced_character(Span name);

/* Adds an attribute's value with its references replaced. */
void soup_add_value(Buffer *out, Span value);

#endif
