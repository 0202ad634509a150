/* A context-free grammar as the complete parser takes it: each rule is a regular expression over
 * the input and the other rules. All three notations are put into this form.
 *
 * The parser sees only the class of each character or token. */
#ifndef AMSTEL_CUNF_COMPLETE_RULES_H
#define AMSTEL_CUNF_COMPLETE_RULES_H

#include "base/names.h"

enum {
    ANY_CLASS,   /* the parser's own, which it tries to learn what it expected */
    END_CLASS,   /* the end of the input */
    STRAY_CLASS, /* what no term takes */
    FIRST_CLASS,
};

typedef enum {
    TERM_SEQUENCE,
    TERM_CHOICE,
    TERM_REPEAT, /* its last part once or more, with the other between, if there is one */
    TERM_TAKE,   /* a character or token of `classes` */
    TERM_GUARD,  /* nothing, provided that none of `classes` comes next */
    TERM_INSERT, /* nothing, but the output has `text` */
    TERM_RULE,
} TermKind;

/* A shown rule is an element. The content of a hidden one is its parent's. */
typedef enum { MARK_SHOWN, MARK_HIDDEN, MARK_ATTRIBUTE } Mark;

typedef struct Term {
    TermKind kind;
    Mark mark;
    struct Term *last, *previous; /* its last part, and the part before it in its parent */
    uint32_t rule, name;          /* what it refers to, and a number for `text` */
    uint64_t *classes;
    Span text; /* what the output calls a rule, or what a message says is expected */
    Place place;
} Term;

typedef struct {
    Span name;
    Place place;
    Term *body;
} Rule;

typedef struct {
    Job *job;
    Place place;
    VECTOR(Rule) rules;
    Term *root;
    uint32_t class_count;
} RuleSet;

static inline Term *term_new(Job *job, Term value) {
    Term *term = job_new(job, Term);
    *term = value;
    return term;
}

/* Returns the part. */
static inline Term *term_append(Term *whole, Term *part) {
    part->previous = whole->last;
    return whole->last = part;
}

#define for_each_part(part, term) for (const Term *part = (term)->last; part; part = part->previous)

/* Sets of classes are bits, in this many words. */
static inline uint32_t class_words(const RuleSet *rules) {
    return rules->class_count / 64 + 1;
}

static inline bool classes_have(const uint64_t *classes, uint32_t class) {
    return classes[class / 64] >> class % 64 & 1;
}

static inline void classes_add(uint64_t *classes, uint32_t class) {
    classes[class / 64] |= (uint64_t)1 << class % 64;
}

/* Returns `count` empty sets in a row. Too many stop the job. */
uint64_t *rules_new_classes(const RuleSet *rules, uint32_t count);

/* For each rule, whether the root leads to it. */
const bool *rules_find_used(const RuleSet *rules);

/* For each rule, whether there is a way through it: any, or one that takes no input. */
typedef struct {
    bool may_take;
    bool *of_rules;
} Endings;

Endings rules_find_endings(const RuleSet *rules, bool may_take);
bool term_can_end(const Term *term, Endings endings);

/* Warns of each rule with a place that can be in no parse. */
void rules_warn_of_useless(const RuleSet *rules);

#endif
