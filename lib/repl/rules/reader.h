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
    unsigned later_count; /* so far */
} RuleReader;

/* Items as they are being read. */
typedef struct {
    Item *parent, *first, *last;
    bool is_argument;
    bool is_text;     /* strings of every kind are text, and so are bare words */
    bool has_content; /* so far, on the way from the start of the rule */
} ItemList;

/* tokens.c. A function that takes something first skips white space and comments. */
COLD PRINTF_LIKE(3) _Noreturn void rep_reject(RuleReader *r, Place place, const char *format, ...);
COLD _Noreturn void rep_expected(RuleReader *r, const char *what);
Place rep_place(RuleReader *r);
char rep_peek(RuleReader *r);
bool rep_take(RuleReader *r, const char *symbol);
void rep_expect(RuleReader *r, const char *symbol);

/* Letters, digits, "-", "_" and the characters of `others`. It is empty if none is there. */
Span rep_peek_word(RuleReader *r, const char *others);
Span rep_take_word(RuleReader *r, const char *others, const char *what);
Mention rep_mention(RuleReader *r, NameTable *table, Span name, Place place);

/* Adds to `text` the next character of a string in double quotes, which may be an escape. */
void rep_take_escaped(RuleReader *r, Place opening);

/* A string of any kind, with no attributes in it. */
Span rep_take_string(RuleReader *r);

/* files.c. Opens the file that the next string names. */
Source *rep_open_file(RuleReader *r);
bool rep_is_directive(Span word);
const Target *rep_find_target(RuleReader *r, Span name, Place place);

/* selectors.c */
Mentions rep_read_names(RuleReader *r);
const Step *rep_read_selector(RuleReader *r);

/* items.c */
const Item *rep_read_items(RuleReader *r);
Item *rep_read_argument(RuleReader *r, bool is_text);
void rep_read_body(RuleReader *r, ItemList *list, Item *item);
Item *rep_add_item(RuleReader *r, ItemList *list, ItemKind kind);
void rep_add_piece(RuleReader *r, ItemList *list, PieceKind kind, Span text);
uint32_t rep_use_variable(RuleReader *r, const Item *name, bool saves, Place place);
void rep_add_content(RuleReader *r, ItemList *list, ItemKind kind, Place place);

/* calls.c */
void rep_read_style(RuleReader *r, ItemList *list);
void rep_read_word(RuleReader *r, ItemList *list);

#endif
