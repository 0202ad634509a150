/* Reads typed SGML in its own concrete syntax, and writes text as XML allows it. */
#ifndef AMSTEL_PORT_RENDER_TEXT_H
#define AMSTEL_PORT_RENDER_TEXT_H

#include "sgml/decl/declaration.h"

/* Reading (scan.c). The parser has accepted the text, so nothing is checked. Each function takes
 * what it is named for if that is next. */

typedef struct {
    const Syntax *syntax;
    Span rest;
} Scan;

bool scan_delimiter(Scan *scan, DelimiterRole role);
Span scan_space(Scan *scan);
Span scan_name(Scan *scan);

/* Returns the text before the delimiter, and takes that too. */
Span scan_until(Scan *scan, DelimiterRole role);

/* Returns the literal with its quotes, and sets `inside`; or else an absent text. */
Span scan_literal(Scan *scan, Span *inside);

typedef enum { NO_REFERENCE, REFERS_TO_ENTITY, REFERS_TO_NUMBER, REFERS_TO_FUNCTION } ReferenceKind;

typedef struct {
    ReferenceKind kind;
    Span name; /* or digits */
    uint32_t number;
    bool is_hexadecimal, is_closed;
} Reference;

Reference scan_reference(Scan *scan);

/* A general name as the syntax folds it. It lasts as long as `scratch` is left alone. */
Span fold_name(Buffer *scratch, const Syntax *syntax, Span name);

/* Writing (text.c). Record starts are dropped, and a character that XML forbids is replaced as the
 * XML writer does it. */

uint32_t xml_character_for(uint32_t code);
void xml_add_characters(Buffer *out, Span text);

/* With what would be markup escaped. Returns the number of escapes. */
uint32_t xml_add_text(Buffer *out, Span text);

/* As it may stand between double quotes. */
void xml_add_value(Buffer *out, Span text);

/* A literal whose replacement text is `text`. */
void xml_add_entity_value(Buffer *out, Span text, bool escapes_non_ascii);

void xml_add_instruction(Buffer *out, Span text);

/* Any text as a comment. */
void xml_add_aside(Buffer *out, Span text);

/* Takes a comment declaration, and adds a comment for each in it. */
void add_comment_declaration(Buffer *out, Scan *scan);

#endif
