/* The reference delimiter set. */
#include "event/syntax.h"

#define AS_DELIMITER(name, string) {string, sizeof(string) - 1},

const Delimiter reference_delimiters[DELIMITER_COUNT] = {DELIMITER_ROLES(AS_DELIMITER)};
