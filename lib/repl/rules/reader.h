/* What the parts of the reader of replacement files share. */
#ifndef AMSTEL_REPL_RULES_READER_H
#define AMSTEL_REPL_RULES_READER_H

#include "repl/rules/rules.h"

typedef struct RuleReader {
    Job *job;
    Rules *rules;
    Source *source; /* read whole, so a null byte ends it */
    const struct RuleReader *includer;
    uint32_t document;
    Rule rule; /* being read */
    Buffer text;
    unsigned depth;
} RuleReader;

/* tokens.c. A function that takes something first skips white space and comments. */
COLD PRINTF_LIKE(3) _Noreturn void reader_reject(RuleReader *r, Place place, const char *format,
                                                 ...);
COLD _Noreturn void reader_expected(RuleReader *r, const char *what);
Place reader_place(RuleReader *r);
char reader_peek(RuleReader *r);
bool reader_take(RuleReader *r, const char *symbol);
void reader_expect(RuleReader *r, const char *symbol);

/* Letters, digits, "-", "_" and the characters of `others`. It is empty if none is there. */
Span reader_peek_word(RuleReader *r, const char *others);
Span reader_take_word(RuleReader *r, const char *others, const char *what);
Mention reader_mention(RuleReader *r, NameTable *table, Span name, Place place);

/* Adds to `text` the next character of a string in double quotes, which may be an escape. */
void reader_take_escaped(RuleReader *r, Place opening);

/* A string of any kind, with no attributes in it. */
Span reader_take_string(RuleReader *r);

/* files.c. Opens the file that the next string names. */
Source *reader_open_file(RuleReader *r);
bool is_directive(Span word);

/* selectors.c */
Mentions read_names(RuleReader *r);
const Step *read_selector(RuleReader *r);

/* items.c */
const Item *read_rule_items(RuleReader *r);

#endif
