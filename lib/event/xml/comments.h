/* Comments as XML allows them. */
#ifndef AMSTEL_EVENT_XML_COMMENTS_H
#define AMSTEL_EVENT_XML_COMMENTS_H

#include "base/buffer.h"

/* Adds a comment with its delimiters. A hyphen that may not stand where it does becomes "&#45;",
 * which is the hyphen again if the text is ever taken out of the comment. */
static inline void xml_add_comment(Buffer *out, Span text) {
    buffer_add(out, SPAN("<!--"));
    for (size_t i = 0; i < text.length; i++) {
        if (text.text[i] == '-' && (i + 1 == text.length || text.text[i + 1] == '-'))
            buffer_add(out, SPAN("&#45;"));
        else
            buffer_add_byte(out, text.text[i]);
    }
    buffer_add(out, SPAN("-->"));
}

#endif
