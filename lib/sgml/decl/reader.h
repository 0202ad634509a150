/* Reads the parameters of an SGML declaration, one ahead. They are always in the reference
 * concrete syntax. Nothing can be parsed after a fault, so the first one stops the job. */
#ifndef AMSTEL_SGML_DECL_READER_H
#define AMSTEL_SGML_DECL_READER_H

#include "sgml/decl/declaration.h"

typedef enum { WORD_NAME, WORD_NUMBER, WORD_LITERAL, WORD_MINUS, WORD_CLOSE, WORD_END } WordKind;

typedef struct {
    Job *job;
    Source *source;
    Resolver *resolver;
    DeclarationRules rules;
    Declaration *declaration;
    WordKind kind;
    Buffer word; /* a name in upper case, or a literal as typed */
    uint32_t number;
    Place place;
} DeclarationReader;

void reader_advance(DeclarationReader *r);
PRINTF_LIKE(3)
_Noreturn void reader_fault(DeclarationReader *r, Place place, const char *format, ...);

/* For a fault that parsing can go on after. */
PRINTF_LIKE(3) void reader_error(DeclarationReader *r, Place place, const char *format, ...);
_Noreturn void reader_expected(DeclarationReader *r, const char *what);

/* Reports a character of the current literal or comment that the reference syntax lacks. */
void reader_check_significance(DeclarationReader *r, const char *advice);

bool reader_at(const DeclarationReader *r, const char *keyword);
bool reader_take(DeclarationReader *r, const char *keyword);

/* One or more keywords, with spaces between them. */
void reader_expect(DeclarationReader *r, const char *keywords);

/* The index of the keyword taken from a list that ends with NULL. */
uint32_t reader_choose(DeclarationReader *r, const char *const *keywords);
bool reader_yes_or_no(DeclarationReader *r);
uint32_t reader_number(DeclarationReader *r);
Span reader_minimum_literal(DeclarationReader *r);

/* Makes `inner` read the public text that `r` has just named, built in or from a catalog. */
void reader_open_public(DeclarationReader *r, DeclarationReader *inner, const Request *request,
                        Place place);
void reader_close(DeclarationReader *inner);

void read_charset(DeclarationReader *r, Charset *charset);
const Syntax *read_concrete_syntax(DeclarationReader *r);
const Syntax *reference_syntax(DeclarationReader *r);

/* Checks the rules that span the parts of a declaration (rules.c). */
void check_rules(DeclarationReader *r);

static inline bool is_minimum_data(char c) {
    return !public_id_stray_character((Span){&c, 1}, EDITION_1986).text;
}

/* Absent if it is not built in. */
Span built_in_public_text(Span public_id);

#endif
