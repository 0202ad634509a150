/* The mistakes that people often make in a DTD, so that a message can name the cause where the
 * parser only meets the symptom. */
#ifndef AMSTEL_SGML_DTD_SLIPS_H
#define AMSTEL_SGML_DTD_SLIPS_H

#include "sgml/markup/parser.h"

/* What the parser has looked for in vain. */
typedef enum {
    WANTED_DECLARATION = 1,
    WANTED_END = 2,
    WANTED_OMISSION = 4,
    WANTED_CONTENT = 8,
    WANTED_MEMBER = 16,
    WANTED_CONNECTOR = 32,
    WANTED_ATTRIBUTE = 64,
    WANTED_TYPE = 128,
    WANTED_DEFAULT = 256,
    WANTED_ENTITY = 512,
} Wanted;

/* If what stands next is a known slip, makes the next error say so. */
COLD void suspect_slip(Parser *p, Wanted wanted);

/* `expected`, after suspect_slip. */
COLD _Noreturn void expected_or_slip(Parser *p, Wanted wanted, const char *what);

/* Whether an attribute's definition is next, and cannot be a default value with what follows it. */
bool at_attribute_definition(Parser *p);

/* "; did you mean ...?" for an undeclared element that is named like a keyword, else NULL. */
const char *keyword_meant_by(Span element);

#endif
