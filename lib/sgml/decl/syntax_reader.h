/* Reads the concrete syntax of an SGML declaration. Its numbers belong to its own character set,
 * and are turned into Unicode as they are read. */
#ifndef AMSTEL_SGML_DECL_SYNTAX_READER_H
#define AMSTEL_SGML_DECL_SYNTAX_READER_H

#include "sgml/decl/reader.h"

typedef struct {
    DeclarationReader *r;
    Syntax *syntax;
    IndexVector switches; /* pairs: a number, and the one that takes its place */
    bool is_extended;     /* annex J's forms are allowed */
    IndexVector codes;    /* of the literal read last */
} SyntaxReader;

/* Characters (parse_characters.c) */

uint32_t read_character_number(SyntaxReader *s);
Span read_syntax_name(SyntaxReader *s);

/* These read a literal into `codes`. Annex J allows a number in its place. */
void read_codes(SyntaxReader *s);
void read_codes_or_number(SyntaxReader *s);
Span codes_as_text(SyntaxReader *s);

/* After one character, "- character" makes a range. Returns its end, or NONE. */
uint32_t read_range_end(SyntaxReader *s);

/* The naming rules (parse_naming.c) */
void read_naming(SyntaxReader *s);

#endif
