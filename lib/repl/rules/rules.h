/* Replacement files as they are kept: rules, each a selector and a tree of items. */
#ifndef AMSTEL_REPL_RULES_RULES_H
#define AMSTEL_REPL_RULES_RULES_H

#include "repl/layout/target.h"
#include "repl/pieces.h"
#include "repl/repl.h"

/* A name where a file uses it. */
typedef struct {
    uint32_t number; /* in `names` or `attribute_names` */
    Span spelling;
    Place place;
} Mention;

typedef VECTOR(Mention) Mentions;

/* Elements come from the document, styles from rules, and "#sdata" and the like from events. */
typedef enum { FAMILY_ELEMENT, FAMILY_STYLE, FAMILY_EVENT, FAMILY_COUNT } Family;

static inline Family family_of(Span name) {
    return name.text[0] == '.' ? FAMILY_STYLE : name.text[0] == '#' ? FAMILY_EVENT : FAMILY_ELEMENT;
}

/* Selectors */

typedef struct {
    Mention attribute;
    VECTOR(const char *) patterns; /* with none, any value that is not empty will do */
} Test;

typedef struct Step {
    Mentions names; /* with none, any of the family */
    Family family;
    Mentions after;    /* the names that the sibling before it may have */
    uint64_t position; /* or 0 */
    VECTOR(Test) tests;
    const struct Step *outer;
    bool outer_is_parent;
} Step;

/* Items */

typedef enum {
    ITEM_PIECE,   /* a string or a + */
    ITEM_COMMAND, /* a piece made of the arguments, such as a wrapper */
    ITEM_ATTRIBUTE,
    ITEM_SAVED,
    ITEM_CHOICE, /* its arguments are the alternatives */
    ITEM_CONTENT,
    ITEM_DROP,
    ITEM_STYLE,
    ITEM_TEXT_OF,
    ITEM_SAVE,
    ITEM_APPEND,
    ITEM_LET,
    ITEM_COUNT,
    ITEM_LATER,
    ITEM_GRID,
} ItemKind;

enum { COUNT_NAME, COUNT_AS, COUNT_TO }; /* the order of count's arguments */

typedef struct Item Item;

typedef struct {
    Span name;
    uint32_t attribute; /* its number, in a style's arguments */
    Item *value;        /* NULL if it is empty */
} Argument;

struct Item {
    ItemKind kind;
    PieceKind piece;
    bool only_tests; /* a value after a ? */
    Span text;
    uint32_t name;              /* of an attribute or a style */
    VECTOR(Argument) arguments; /* a word's are in the order of its parameters */
    Item *body;
    Item *next;
    Item *parent; /* NULL at the top of a rule or of an argument */
};

typedef struct {
    const Step *subject;
    const Item *items;
    bool is_end;
    bool is_unconditional; /* its selector has only names */
    uint32_t document;     /* the block that it stands in, or NONE */
    Place place;
    Mentions attributes; /* all that its items use */
    Mentions required;   /* those in brackets */
} Rule;

struct Rules {
    Job *job;
    RuleOptions options;
    const Target *target;
    Place target_place;
    NameTable names, attribute_names;
    VECTOR(Rule) list;
    VECTOR(Mentions) documents; /* the roots of each block */
    Mentions styles_used;
    Buffer folded;
};

/* A name as the tables hold it. It lasts until the next call. */
Span rules_fold(Rules *rules, Span name);

static inline bool mentions_have(const Mentions *mentions, uint32_t number) {
    for (uint32_t i = 0; i < mentions->count; i++)
        if (mentions->items[i].number == number)
            return true;
    return false;
}

/* Whether a rule is in force under a document element of this name. */
static inline bool rule_serves(const Rules *rules, const Rule *rule, uint32_t root) {
    return rule->document == NONE || mentions_have(&rules->documents.items[rule->document], root);
}

/* Reports each style that is used but has no rule (check.c). */
void rules_check_styles(Rules *rules);

#endif
