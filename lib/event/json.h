/* Writes text as JSON strings. */
#ifndef AMSTEL_EVENT_JSON_H
#define AMSTEL_EVENT_JSON_H

#include "base/buffer.h"
#include "base/scan.h"

/* Makes the set of bytes that a string must escape, for the functions below. */
void json_init_escaped(ByteSet *escaped);

/* Adds UTF-8 text as part of a string, or as a whole one with its quotes. */
void json_add_text(Buffer *out, const ByteSet *escaped, Span text);
void json_add_string(Buffer *out, const ByteSet *escaped, Span text);

#endif
