/* The little that is known of OFX and EDGAR: how their files begin, and the elements that frame
 * the rest. No field of either is named. */
#ifndef AMSTEL_SGML_UNDECLARED_FORMATS_H
#define AMSTEL_SGML_UNDECLARED_FORMATS_H

#include "input/source.h"

typedef enum { SOUP_PLAIN, SOUP_OFX, SOUP_EDGAR } SoupFormat;

/* Consumes nothing. */
SoupFormat soup_format(Source *source);

/* A frame always has an end tag, and lies in nothing but other frames. */
bool soup_is_frame(SoupFormat format, Span name);

/* A body is a frame whose content is verbatim. */
bool soup_is_body(SoupFormat format, Span name);

/* Passes quickly over a part of a body in which no tag of a body begins. */
const char *soup_skip_in_body(const char *at, const char *end);

/* Whether the end tag of `length` bytes at the cursor ends a body, rather than being part of it.
 * `is_likely` says that it starts a line, and matches no start tag in the body. */
bool soup_ends_body(Source *source, size_t length, bool is_likely);

/* Between top-level elements: takes the OFX or PEM header at the cursor, if there is one. */
Span soup_take_header(Source *source);

#endif
