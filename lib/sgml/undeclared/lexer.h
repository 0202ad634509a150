/* Cuts a source into tags and text. */
#ifndef AMSTEL_SGML_UNDECLARED_LEXER_H
#define AMSTEL_SGML_UNDECLARED_LEXER_H

#include "base/utf8.h"
#include "sgml/undeclared/formats.h"
#include "sgml/undeclared/token.h"

typedef enum { SOUP_IN_CONTENT, SOUP_IN_CDATA, SOUP_IN_RAW } SoupMode;

typedef struct {
    Source *source;
    SoupFormat format;
    Span name;        /* of the tag that was just read */
    Place place;      /* of the token, or of the first piece of its text */
    Place unfinished; /* of a tag or CDATA section that the file ended in; else NO_PLACE */

    SoupMode mode;
    ByteSet special;
    bool in_text, has_words;               /* since the last markup */
    bool no_comment_ends, no_doctype_ends; /* so the rest of the file is searched only once */
    Span raw_name;
    bool after_line_end, has_inner_start; /* in raw content */
    char character[UTF8_LONGEST];
} SoupLexer;

void soup_lexer_init(SoupLexer *lexer, Source *source);

/* Returns false at the end of the file. The token's text is valid until the next call. */
bool soup_next_token(SoupLexer *lexer, SoupToken *token);

/* All is text from here to the end tag of this name. */
void soup_begin_raw(SoupLexer *lexer, Span name);

#endif
