/* The words and signs of a grammar file. CUNF and BNF share them. */
#ifndef AMSTEL_CUNF_GRAMMAR_LEXEMES_H
#define AMSTEL_CUNF_GRAMMAR_LEXEMES_H

#include "input/source.h"

typedef enum {
    LEXEME_NAME, /* perhaps with a set in it, as in S@font */
    LEXEME_LITERAL,
    LEXEME_REGEX,
    LEXEME_DIRECTIVE,
    LEXEME_ARROW,
    LEXEME_SIGN, /* any other character */
    LEXEME_LINE_END,
    LEXEME_FILE_END,
} LexemeKind;

typedef struct {
    LexemeKind kind;
    Span text;  /* as typed, but for the brackets of a <name> */
    Span value; /* a literal with its escapes replaced, or a regular expression's body */
    Place place;
} Lexeme;

/* The last two are a line end and the file's end. A fault stops the job. */
const Lexeme *cunf_read_lexemes(Job *job, Source *source, bool is_bnf);

static inline bool lexeme_is(const Lexeme *lexeme, const char *text) {
    return span_is(lexeme->text, text);
}

static inline bool lexeme_is_pattern(const Lexeme *lexeme) {
    return lexeme->kind == LEXEME_LITERAL || lexeme->kind == LEXEME_REGEX;
}

/* The same for two patterns if they are written alike, but for their quotes. */
Span lexeme_key(Job *job, const Lexeme *pattern);

/* The character that a backslash and this letter stand for, or 0. */
char cunf_control_escape(char letter);

/* The start of a text in quotes, for a message. A character that would not show is named. */
const char *cunf_quote(Job *job, Span text);

/* These report an error and stop the job. `directives` ends with NULL. */
PRINTF_LIKE(3) _Noreturn void cunf_reject(Job *job, Place place, const char *format, ...);
_Noreturn void cunf_expected(Job *job, const Lexeme *found, const char *expected);
_Noreturn void cunf_reject_directive(Job *job, const Lexeme *found, const char *const *directives);

#endif
