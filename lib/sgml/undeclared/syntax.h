/* Names, attributes and references, in text that is all at hand. */
#ifndef AMSTEL_SGML_UNDECLARED_SYNTAX_H
#define AMSTEL_SGML_UNDECLARED_SYNTAX_H

#include "base/buffer.h"
#include "base/names.h"

enum { SOUP_LONGEST_REFERENCE = 32 };

static inline bool soup_starts_name(int byte) {
    return ascii_is_letter(byte) || byte == '_';
}

/* The byte is unsigned, or -1 for none. */
static inline bool soup_continues_name(int byte) {
    static const bool continues[1 + 256] = {
        [1 + '-' ... 1 + '.'] = true, [1 + '0' ... 1 + ':'] = true,
        [1 + 'A' ... 1 + 'Z'] = true, [1 + '_'] = true,
        [1 + 'a' ... 1 + 'z'] = true, [1 + 0x80 ... 1 + 0xff] = true};
    return continues[1 + byte];
}

static inline bool soup_has_words(Span text) {
    for (size_t i = 0; i < text.length; i++)
        if (!ascii_is_space(text.text[i]))
            return true;
    return false;
}

/* Takes an attribute off the front of `rest`; its value may be absent. Returns false at anything
 * else, with the white space before it taken. */
bool soup_next_attribute(Span *rest, Span *name, Span *value);

/* The character that "&name;" stands for, or NONE. The name may be "#65" or "#x41". */
uint32_t soup_referenced_character(Span name);

typedef struct {
    Job *job;
    NameTable reported;
} SoupReferences;

/* Warns, once for each name, that a reference stands for no character. */
void soup_report_reference(SoupReferences *references, Span name, Place place);

/* Adds an attribute's value with its references replaced. */
void soup_add_value(SoupReferences *references, Buffer *out, Span value);

#endif
