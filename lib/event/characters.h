/* The characters that the entity sets of ISO 8879 and HTML 4 name. Each function returns a
 * Unicode code point, or NONE. */
#ifndef AMSTEL_EVENT_CHARACTERS_H
#define AMSTEL_EVENT_CHARACTERS_H

#include "base/span.h"

/* By an entity's name, such as "eacute". Case matters. */
uint32_t character_named(Span name);

/* By an SDATA entity's text, such as "[eacute]" or "[lt    ]". */
uint32_t character_of_sdata(Span text);

#endif
