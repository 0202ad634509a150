/* A grammar as a tree of patterns and expressions, with what the checks add to it.
 *
 * The depth of a tree is bounded by the limit on groups, so trees are walked recursively. The
 * calls between rules are not bounded, and never are. */
#ifndef AMSTEL_XG_GRAMMAR_H
#define AMSTEL_XG_GRAMMAR_H

#include "xg/value/functions.h"
#include "xg/xg.h"

/* The comments list a node's children. */
typedef enum {
    NODE_DEFINITION, /* the body; its variables are the parameters */
    NODE_CHOICE,     /* the alternatives */
    NODE_OPTIONAL,   /* the pattern, and OK: a choice too */
    NODE_SEQUENCE,
    NODE_TUPLE, /* a sequence with commas, whose value lists its members' */
    NODE_STAR,
    NODE_PLUS,
    NODE_SEARCH,    /* the pattern: one round of `..p`, and always the child of a star */
    NODE_ANY_ORDER, /* the members, each under its bindings */
    NODE_MEMBER,    /* the pattern, with its indicator; the variables that come out of it */
    NODE_BIND,      /* the pattern; one variable */
    NODE_UNPACK,    /* the pattern; a variable for each of its values */
    NODE_ELEMENT,   /* the content; a variable for each attribute */
    NODE_GUARD,     /* a condition, a pattern, and perhaps the next guard or the else pattern */
    NODE_CALL,      /* the arguments */
    NODE_ACTION,    /* an expression */
    NODE_EMPTY,
    NODE_ANY,
    NODE_OK,
    NODE_TEXT,

    NODE_CONSTANT,
    FIRST_EXPRESSION = NODE_CONSTANT,
    NODE_VARIABLE,
    NODE_CONTAINER, /* the items; `constant` has the kind */
    NODE_APPLY,     /* the arguments */
    NODE_IF,        /* a condition and two results */
    NODE_AND,
    NODE_OR,
    NODE_ITERATE, /* a list, the first total, and the next total; the item and the total */
} NodeKind;

typedef enum { FROM_ATTRIBUTE, FROM_OPTIONAL_ATTRIBUTE, FROM_NAME, FROM_ATTRIBUTES } Origin;

typedef struct {
    Span name;
    Place place;
    uint32_t slot;
    bool is_used;
    bool is_new;   /* it was not in scope before */
    Origin origin; /* these two are for a variable in a start tag */
    Span attribute;
} Variable;

/* Sets of events are bit sets of these symbols. A tag has one for its start, and after all of
 * those, one for its end. ANY is the two wildcards, which give way to a named tag or TEXT. */
enum { SYMBOL_END, SYMBOL_TEXT, SYMBOL_ANY_TEXT, SYMBOL_ANY_ELEMENT };
enum { WILDCARD_TAG = 0 };
typedef uint64_t *SymbolSet;

typedef struct Rule Rule;
typedef struct Node Node;

struct Node {
    NodeKind kind;
    Place place;
    Rule *rule; /* that it stands in */
    Text typed; /* in the grammar's echo */
    uint32_t height;
    VECTOR(Node *) children;
    VECTOR(Variable) variables;
    Span name;           /* of a rule, function, variable or tag */
    uint32_t first_slot; /* of a search, its depth; of a member, see MEMBER_HAS_MATCHED */
    union {
        Value constant;
        const Function *function;
        Rule *callee;
        uint32_t tag;
        struct {
            uint32_t slot;
            bool is_local; /* bound inside the innermost loop */
            bool is_last;  /* nothing reads it afterwards */
        } use;
        struct {
            IndexVector slots;   /* of the outer variables that a round binds again */
            uint32_t first_copy; /* the slots that keep their values meanwhile */
        } shadowed;              /* of a repetition or a member */
        VECTOR(Span) slot_names; /* of a definition */
    };

    /* Of a pattern (check/sets.c) */
    bool is_nullable;
    bool can_end_rule; /* all that comes after it in its rule is nullable */
    SymbolSet first;
    SymbolSet next; /* what can come after it in its rule */
};

/* A member's own slots. What it binds waits in them until its group is over. */
enum { MEMBER_HAS_MATCHED, MEMBER_VALUE, MEMBER_FIRST_VARIABLE };

struct Rule {
    Span name;
    uint32_t number;
    Node *body; /* a choice among its definitions */
    uint32_t slot_count;
    VECTOR(Node *) calls, callers;
    bool emits; /* in an action of its own */
    SymbolSet follow;
};

struct XgGrammar {
    Job *job;
    Span name;
    Buffer echo; /* the text again, with a space for each run of white space and comments */
    NameTable rule_names;
    VECTOR(Rule *) rules;
    Rule *start;
    NameTable tags;
    NameTable namespaces;
    VECTOR(Span) prefixes; /* of each namespace; empty for the default one */
};

#define node_for_each_child(child, node)                                                           \
    for (Node **child##_at = (node)->children.items, *child;                                       \
         child##_at && child##_at < (node)->children.items + (node)->children.count &&             \
         (child = *child##_at);                                                                    \
         child##_at++)

static inline Node *child_of(const Node *node, uint32_t index) {
    return node->children.items[index];
}

static inline bool is_pattern(const Node *node) {
    return node->kind < FIRST_EXPRESSION;
}

static inline bool is_repetition(const Node *node) {
    return node->kind == NODE_STAR || node->kind == NODE_PLUS;
}

static inline bool is_choice(const Node *node) {
    return node->kind == NODE_CHOICE || node->kind == NODE_OPTIONAL;
}

static inline bool is_binding(const Node *node) {
    return node->kind == NODE_BIND || node->kind == NODE_UNPACK;
}

static inline bool has_indicator(const Node *node) {
    return is_repetition(node) || node->kind == NODE_OPTIONAL;
}

/* The member under a child of an any-order group. */
static inline Node *member_of(Node *child) {
    while (is_binding(child))
        child = child_of(child, 0);
    return child;
}

/* What a member matches each time. */
static inline Node *member_round(const Node *member) {
    Node *pattern = child_of(member, 0);
    return has_indicator(pattern) ? child_of(pattern, 0) : pattern;
}

static inline uint32_t rule_arity(const Rule *rule) {
    return child_of(rule->body, 0)->variables.count;
}

static inline Span typed_text(const XgGrammar *grammar, const Node *node) {
    return (Span){grammar->echo.text + node->typed.offset, node->typed.length};
}

/* What a pattern does with the variable in a slot (check/variables.c) */
bool xg_reads(const Node *node, uint32_t slot);
bool xg_may_bind(const Node *node, uint32_t slot);
bool xg_must_bind(const Node *node, uint32_t slot);

/* The stages of xg_load, in order. Each reports its errors. */
XgGrammar *xg_parse(Job *job, Source *source);
void xg_check_names(XgGrammar *grammar);
void xg_find_sets(XgGrammar *grammar);
void xg_check_left_recursion(const XgGrammar *grammar);
void xg_check_conflicts(const XgGrammar *grammar);
void xg_find_last_uses(XgGrammar *grammar);

#endif
