/* The rules, compiled into steps that the parser walks (network.c), with what can come next at
 * each (lookahead.c). */
#ifndef AMSTEL_CUNF_COMPLETE_NETWORK_H
#define AMSTEL_CUNF_COMPLETE_NETWORK_H

#include "cunf/complete/rules.h"

typedef enum {
    STEP_END,  /* of a routine */
    STEP_FORK, /* to `next` and to `other` */
    STEP_TAKE,
    STEP_CALL, /* of the routine `other`; `next` is its return */
    STEP_RETURN,
    STEP_GUARD,
    STEP_OPEN, /* an element or attribute */
    STEP_CLOSE,
    STEP_INSERT,
} StepKind;

/* What becomes of the input from a step on. */
typedef enum { TEXT_UNSETTLED, TEXT_SHOWN, TEXT_HIDDEN } TextMode;

enum { MANY_WAYS = 2 };

typedef struct {
    uint8_t kind, text_mode;
    uint8_t empty_ways; /* from here to the end with no input: 0, 1 or MANY_WAYS */
    bool is_tail;       /* there are no other ways, and no guard is on them */
    uint32_t next, other;
    uint32_t empty_next; /* where one of the empty ways goes on */
    uint32_t routine;
    uint32_t rule; /* that it was compiled from */
    const Term *term;
} Step;

/* The steps of a rule that is called. Other rules are copied to where they are used. */
typedef struct {
    uint32_t entry, end;
} Routine;

typedef struct {
    const RuleSet *rules;
    VECTOR(Step) steps; /* the first is the end of the root, and its `next` the entry */
    Routine *routines;  /* for each rule, and last for the root, which takes END_CLASS */
    uint32_t routine_count, words;
    uint64_t *lookaheads; /* for each step, the classes that can come next */
    uint64_t *firsts;     /* for each routine, those that it can start with */
} Network;

/* Picks one class out of each step's lookahead. */
typedef struct {
    const uint64_t *first_word;
    size_t words;
    uint64_t bit;
} Lookahead;

static inline Lookahead lookahead_for(const Network *network, uint32_t class) {
    return (Lookahead){network->lookaheads + class / 64, network->words, (uint64_t)1 << class % 64};
}

static inline bool lookahead_allows(Lookahead lookahead, uint32_t step) {
    return lookahead.first_word[step * lookahead.words] & lookahead.bit;
}

const Network *network_compile(const RuleSet *rules);
void network_look_ahead(Network *network);

#endif
