/* The characters that the entity sets of ISO 8879, ISO 9573-13 and HTML 4 name. */
#ifndef AMSTEL_EVENT_CHARACTERS_H
#define AMSTEL_EVENT_CHARACTERS_H

#include "base/utf8.h"

/* The code point for a name of ISO 8879 or HTML 4, such as "eacute"; or NONE. Case matters. */
uint32_t character_named(Span name);

/* The text for a name that only ISO 9573-13 has, such as "Ropf"; or absent (symbols.c). */
Span symbol_named(Span name);

/* An SDATA entity's text without its brackets and padding: "lt" for "[lt    ]". */
Span sdata_label(Span text);

/* What an SDATA entity's text stands for, perhaps in `room`; or absent. */
Span characters_of_sdata(Span text, char room[static UTF8_LONGEST]);

#endif
