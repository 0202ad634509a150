/* Splits d2d text into tags and text (Lepper and Trancón y Widemann, figure 2).
 *
 * What ends a run of text depends on the innermost open bracket. The parser opens and closes the
 * brackets, since it knows when their elements end. */
#ifndef AMSTEL_D2D_PARSE_TOKENS_H
#define AMSTEL_D2D_PARSE_TOKENS_H

#include "base/scan.h"
#include "d2d/d2d.h"

typedef enum {
    TOKEN_TEXT,
    TOKEN_VERBATIM, /* a whole fenced block, or a file that is included as text */
    TOKEN_INCLUDE,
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
    bool includes_text;
    bool is_suspect; /* it looks more like a part of some code than like markup */
    const BracketKind *bracket;
    Span typed;
    Span text; /* of text, the name of a tag, or the path to include */

    /* In prose. White space has none of these. */
    bool starts_line, follows_empty_line;
    bool is_in_sentence; /* more text follows the element's brackets */
    bool is_unclosed;    /* a fence */
    Span label;          /* what stands after an opening fence */
} Token;

/* What has come so far on a line of prose, blanks aside. */
typedef struct {
    bool has_comment, has_token;
    bool ends_in_text;
    bool follows_empty_line;
} Line;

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

    bool is_in_code;
    bool after_address;   /* the text before the cursor ends as a URL does */
    bool has_include_tag; /* the definitions have taken one of those names */
    bool takes_rest;      /* of the source, as verbatim text */
    uint32_t warning_count;

    bool is_prose;
    Line line;
    Buffer unindented;

    Buffer *annotated;
    Span withheld;
    bool is_included; /* the source is not the one to annotate */
    uint64_t copied;  /* the offset up to which the source is in `annotated` */
} Tokenizer;

void tokenizer_init(Tokenizer *t, Job *job, Source *source, const D2dOptions *options);
void tokenizer_next(Tokenizer *t, Token *token);
void tokenizer_finish(Tokenizer *t);

/* Adds a comment to the annotated source, before a byte of the current token. */
void tokenizer_annotate(Tokenizer *t, const char *at, const char *severity, Span message);

/* Goes on in another source. */
void tokenizer_switch(Tokenizer *t, Source *source, bool is_included);

/* Warns, but only so many times, that markup may have been meant as code (suspects.c). */
COLD void tokenizer_warn(Tokenizer *t, const char *at, const char *what);

/* The length of the name at the start of a text. */
size_t d2d_name_length(Span text);

#endif
