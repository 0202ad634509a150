/* Makes text safe to send to a terminal. */
#ifndef AMSTEL_BASE_VISIBLE_H
#define AMSTEL_BASE_VISIBLE_H

#include "base/span.h"

/* The controls of ASCII and Latin-1, and those that change the direction of the text after them. */
bool is_control_character(uint32_t code);

/* Copies text with each of those spelt as in <U+001B>, and a null byte after it. What does not fit
 * is left off. */
void copy_visibly(char *to, size_t size, Span text);

#endif
