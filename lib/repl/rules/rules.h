/* Replacement files as they are kept: rules, each a selector and a tree of items. */
#ifndef AMSTEL_REPL_RULES_RULES_H
#define AMSTEL_REPL_RULES_RULES_H

#include "base/folder.h"
#include "repl/layout/targets.h"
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
    Span text;     /* ends in a null byte */
    bool is_plain; /* has no wildcard */
} Pattern;

typedef enum { TEST_ATTRIBUTE, TEST_POSITION, TEST_LAST } TestKind;

typedef struct {
    TestKind kind;
    bool is_negated;
    uint64_t position;
    Mention attribute;
    VECTOR(Pattern) patterns; /* with none, any value that is not empty will do */
} Test;

typedef struct Step {
    Mentions names; /* with none, any of the family */
    Family family;
    Mentions after; /* the names that the sibling before it may have */
    bool is_negated, after_is_negated;
    VECTOR(Test) tests;
    const struct Step *outer;
    bool outer_is_parent;
} Step;

/* Whether a step holds a list of the names that it fits. */
static inline bool step_lists_names(const Step *step) {
    return step->names.count && !step->is_negated;
}

/* Items */

typedef enum {
    ITEM_PIECE, /* a string or a + */
    ITEM_ATTRIBUTE,
    ITEM_SAVED,
    ITEM_CHOICE, /* its arguments are the alternatives */
    ITEM_CONTENT,
    ITEM_DROP,
    /* Those from here on have something to do at their end. */
    ITEM_COMMAND, /* a piece made of the arguments, such as a wrapper */
    ITEM_STYLE,
    ITEM_NEXT,
    ITEM_FILTER,
    ITEM_MESSAGE,
    ITEM_EACH,
    ITEM_SORTED,
    ITEM_SAVE,
    ITEM_APPEND,
    ITEM_LET,
    ITEM_COUNT,
    ITEM_LATER,
    ITEM_GRID,
} ItemKind;

/* The order of the arguments. A loop's body is one, since it is run by itself. */
enum { COUNT_NAME, COUNT_AS, COUNT_TO };
enum { LOOP_NAME, LOOP_OF, LOOP_BY, LOOP_BODY };

typedef struct Item Item;

typedef struct {
    uint32_t name; /* an attribute of a style, or a variable of a let */
    Item *value;   /* NULL if it is empty */
} Argument;

struct Item {
    ItemKind kind;
    PieceKind piece;
    Filter filter;
    bool only_tests; /* a value or a later after a ? */
    bool is_error;   /* of a message */
    Span text;
    /* An attribute or a style; a variable, or NONE if its name is worked out; for a `next`, the
     * number of its rule. */
    uint32_t name;
    VECTOR(Argument) arguments; /* a word's are in the order of its parameters */
    Item *body;
    Item *next;
    Item *parent; /* NULL at the top of a rule or of an argument */
};

typedef enum { RULE_START, RULE_END, RULE_RUN, RULE_KIND_COUNT } RuleKind;

/* A rule with several selectors is kept once for each, with the same number. */
typedef struct {
    const Step *subject;
    const Item *items;
    RuleKind kind;
    uint32_t number;
    bool has_next;
    bool is_unconditional; /* its selector has only names */
    uint32_t document;     /* the block that it stands in, or NONE */
    Place place;
    Mentions attributes; /* all that its items use */
    Mentions required;   /* those in brackets */
} Rule;

/* A place that reads or saves a variable. */
typedef struct {
    Span name; /* where the name is worked out, the part before that */
    bool is_whole, saves;
    Place place;
} Use;

typedef struct {
    Span prefix, uri;
} Namespace;

typedef struct {
    uint32_t variable;
    Span text;
} Setting;

struct Rules {
    Job *job;
    RuleOptions options;
    const Target *target;
    Place target_place;
    NameTable names, attribute_names, variable_names;
    NameTable files; /* that they include or insert */
    VECTOR(Namespace) namespaces;
    VECTOR(Setting) settings;
    VECTOR(Use) uses;
    VECTOR(Rule) list;
    VECTOR(Mentions) documents; /* the roots of each block */
    Mentions styles_used;
    Buffer folded;
    Folder *output_folder; /* one for all documents, so that their files cannot clash unseen */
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

/* The variables that are saved before any rule runs. */
#define OUTPUT_FOLDER_VARIABLE SPAN("output-dir")
#define DATE_VARIABLE SPAN("today")

/* Reports hidden rules and unsaved variables (idle.c). */
void rules_check_use(Rules *rules);

/* Reports each style that is used but has no rule (check.c). */
void rules_check_styles(Rules *rules);

#endif
