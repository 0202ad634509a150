/* The little that is known of OFX and EDGAR: how their files begin, the elements that frame the
 * rest, and the fields in which banks let people type. */
#ifndef AMSTEL_SGML_UNDECLARED_FORMATS_H
#define AMSTEL_SGML_UNDECLARED_FORMATS_H

#include "input/source.h"

#define OFX_TRANSACTION "STMTTRN"

typedef enum { SOUP_PLAIN, SOUP_OFX, SOUP_EDGAR } SoupFormat;

/* Consumes nothing. */
SoupFormat soup_format(Source *source);

/* A frame always has an end tag, and lies in nothing but the frames before it here. A body's
 * content is verbatim. */
typedef enum { FRAME_NONE, FRAME_FILE, FRAME_DOCUMENT, FRAME_BODY, FRAME_COUNT } SoupFrame;

SoupFrame soup_frame(SoupFormat format, Span name);

/* Whether an element of EDGAR holds lines of the form "LABEL: value". */
bool soup_is_plain_header(Span name);

/* Whether a field of OFX holds free text, and whether a name is one that may come after such. */
bool soup_is_prose(Span name);
bool soup_may_follow_prose(Span name);

/* Between top-level elements: takes the OFX or PEM header at the cursor, if there is one. */
Span soup_take_header(Source *source);

#endif
