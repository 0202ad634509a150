/* Case and order for the Latin, Greek, Cyrillic and Armenian alphabets, with no regard to the
 * locale, so that a document comes out the same everywhere. Each function adds to `out`. */
#ifndef AMSTEL_REPL_LETTERS_H
#define AMSTEL_REPL_LETTERS_H

#include "base/buffer.h"

void letters_add_upper(Buffer *out, Span text);
void letters_add_lower(Buffer *out, Span text);

/* Bytes that compare as the text is to be sorted: signs before digits before letters, and neither
 * case nor accents count. */
void letters_add_sort_key(Buffer *out, Span text);

/* The capital under which the text is sorted, if it starts with a letter. */
void letters_add_initial(Buffer *out, Span text);

#endif
