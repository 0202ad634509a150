/* Tells ESIS, XML and other markup apart. */
#include "event/readers.h"

enum { MOST_LEADING_SPACE = 1024 };

InputForm input_form(Source *source) {
    static const char opening_commands[] = "#?_LpsfNEISTAaoie(";
    if (!source_need(source, 1) ||
        memchr(opening_commands, *source->cursor, sizeof opening_commands - 1))
        return INPUT_ESIS;
    size_t start = 0;
    while (start < MOST_LEADING_SPACE && source_need(source, start + 1) &&
           ascii_is_space(source->cursor[start]))
        start++;
    Span mark = SPAN("<?xml");
    for (size_t i = 0; i < mark.length; i++)
        if (!source_need(source, start + i + 1) || source->cursor[start + i] != mark.text[i])
            return INPUT_MARKUP;
    return INPUT_XML;
}
