/* Spells control characters out. It allocates nothing, so that it serves for any message. */
#include "base/visible.h"

#include "base/utf8.h"

#include <stdio.h>

bool is_control_character(uint32_t code) {
    return code < ' ' || (code >= 0x7f && code < 0xa0) || (code >= 0x2028 && code <= 0x202e) ||
           (code >= 0x2066 && code <= 0x2069);
}

/* A file's name need not be UTF-8, and then a byte counts as the character of its number. */
void copy_visibly(char *to, size_t size, Span text) {
    char *last = to + size - 1, name[sizeof "<U+10FFFF>"];
    for (const char *at = text.text, *end = span_end(text); at < end;) {
        const char *from = at;
        uint32_t code = utf8_check(at, end) > 0 ? utf8_next(&at, end) : (uint8_t)*at++;
        Span shown = span_between(from, at);
        if (is_control_character(code))
            shown = (Span){name, (size_t)snprintf(name, sizeof name, "<U+%04X>", code)};
        if (shown.length > (size_t)(last - to))
            break;
        to = mempcpy(to, shown.text, shown.length);
    }
    *to = '\0';
}
