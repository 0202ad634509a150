/* Splits d2d text into tags and text (Lepper and Trancón y Widemann, figure 2).
 *
 * What ends a run of text depends on the innermost open bracket. The parser opens and closes the
 * brackets, since it knows when their elements end. */
#ifndef AMSTEL_D2D_PARSE_TOKENS_H
#define AMSTEL_D2D_PARSE_TOKENS_H

#include "base/scan.h"
#include "base/vector.h"
#include "input/source.h"

typedef enum {
    TOKEN_TEXT,
    TOKEN_OPEN,
    TOKEN_EMPTY,
    TOKEN_CLOSE,
    TOKEN_CLOSING_BRACKET,
    TOKEN_ENDLESS_COMMENT,
    TOKEN_END,
} TokenKind;

typedef struct {
    char opener, closer;
    ByteSet stops;
} BracketKind;

enum { BRACKET_KINDS = 6 };

/* Its spans last until the next token is read. */
typedef struct {
    TokenKind kind;
    bool is_forced;    /* by three slashes */
    bool is_attribute; /* by a dot before the name */
    const BracketKind *bracket;
    Span typed;
    Span text; /* of text, or the name of a tag */
} Token;

typedef struct {
    const BracketKind *kind;
    uint32_t level;   /* of the element that it belongs to */
    bool is_skipped;  /* its tag was skipped, so it closes nothing */
    bool holds_value; /* of an attribute */
    uint64_t nesting; /* the ordinary brackets of its kind that are open in it */
} Bracket;

typedef struct {
    Job *job;
    Source *source;
    Span lead_in;
    Hook before_fill;
    VECTOR(Bracket) brackets;
    BracketKind kinds[BRACKET_KINDS];
    ByteSet stops; /* outside all brackets */
    char previous; /* the byte before the cursor, comments aside */
    bool comments_are_endless;
    bool is_wary; /* text might close the innermost bracket, so a character must come alone */

    Buffer *annotated;
    uint64_t copied; /* the offset up to which the source is in `annotated` */
} Tokenizer;

void tokenizer_init(Tokenizer *t, Job *job, Source *source, Span lead_in, Buffer *annotated);
void tokenizer_next(Tokenizer *t, Token *token);

/* Adds a comment to the annotated source, before a byte of the current token. */
void tokenizer_annotate(Tokenizer *t, const char *at, const char *severity, Span message);

/* The length of the name at the start of a text. */
size_t d2d_name_length(Span text);

#endif
