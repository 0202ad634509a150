/* The parser's messages. With --recover, all errors but those of cut_off are warnings. */
#ifndef AMSTEL_SGML_MARKUP_MESSAGES_H
#define AMSTEL_SGML_MARKUP_MESSAGES_H

#include "sgml/markup/input.h"

COLD PRINTF_LIKE(3) void complain(Parser *p, Place place, const char *format, ...);
COLD PRINTF_LIKE(3) void caution(Parser *p, Place place, const char *format, ...);
COLD PRINTF_LIKE(3) void cut_off(Parser *p, Place place, const char *format, ...);

/* A warning that -w names, and that it may have made an error. */
COLD PRINTF_LIKE(4) void caution_as(Parser *p, Warning warning, Place place, const char *format,
                                    ...);

/* An error only in a document that claims to be valid. Returns whether it was reported. */
COLD PRINTF_LIKE(3) bool invalid(Parser *p, Place place, const char *format, ...);

/* Reports that the entity has ended inside `what`, which began at `start`. */
COLD void report_unclosed(Parser *p, Place start, const char *what, DelimiterRole closer);

/* These give up the current declaration. */
COLD PRINTF_LIKE(2) _Noreturn void syntax_error(Parser *p, const char *format, ...);
COLD _Noreturn void expected(Parser *p, const char *what);
COLD _Noreturn void expected_delimiter(Parser *p, DelimiterRole role, const char *purpose);

/* suggestion_for, until a document has had so many that the search is no longer worth its time. */
Suggestion parser_suggestion(Parser *p, Span typed);

/* Words for what stands next in the input. They last until the next literal is read. */
const char *describe_next(Parser *p);

/* The end of a document's first error: names --xml if the document may be XML, else empty. */
const char *advice_on_xml(Parser *p);

/* If the declaration is XML's, makes errors of the warnings about XML. */
void require_well_formed(Parser *p);
COLD void report_warning(Parser *p, Warning warning);
COLD void report_quantity(Parser *p, Quantity quantity, size_t value, const char *what);

static inline bool warns_of(const Parser *p, Warning warning) {
    return p->warns[warning];
}

static inline void warn(Parser *p, Warning warning) {
    if (warns_of(p, warning))
        report_warning(p, warning);
}

static inline void check_quantity(Parser *p, Quantity quantity, size_t value, const char *what) {
    if (value > p->syntax->quantities[quantity])
        report_quantity(p, quantity, value, what);
}

/* For a quantity that counts a text's characters, and `extra` more. */
void check_length(Parser *p, Quantity quantity, Span text, size_t extra, const char *what);

#endif
