/* Recognizes tokens. Their patterns become one network of steps (patterns.c), and that becomes a
 * deterministic automaton (automaton.c). */
#ifndef AMSTEL_CUNF_TOKENS_AUTOMATON_H
#define AMSTEL_CUNF_TOKENS_AUTOMATON_H

#include "base/vector.h"
#include "cunf/grammar/lexemes.h"

typedef struct {
    uint32_t first, last;
} CodeRange;

/* A step takes a character of its range and goes to `next`. Without a range it takes none, and
 * goes both to `next` and to `other`, as far as they are not NONE. */
typedef struct {
    bool has_range;
    CodeRange range;
    uint32_t next, other;
    uint32_t rank; /* NONE unless a pattern ends here: its number, and RANK_OF_REGEX for one */
} NetworkStep;

/* Of two patterns that match the same text, the lower rank wins. */
enum { RANK_OF_REGEX = 1 << 30 };

/* Start it as `(TokenNetwork){.job = job}`. */
typedef struct {
    Job *job;
    VECTOR(NetworkStep) steps;
    IndexVector starts;
} TokenNetwork;

/* Patterns are numbered from 0. A fault in one stops the job. */
void cunf_add_pattern(TokenNetwork *network, const Lexeme *pattern);

enum { DEAD_STATE, FIRST_STATE };

/* Characters that no pattern tells apart share a class. */
typedef struct {
    IndexVector bounds; /* the first character of each class */
    uint8_t ascii_classes[128];
    IndexVector moves;    /* a row for each state, with the next state for each class */
    IndexVector accepted; /* for each state, the pattern that has matched, or NONE */
} TokenAutomaton;

TokenAutomaton cunf_make_automaton(const TokenNetwork *network, Place place);

void cunf_sort_without_repeats(IndexVector *numbers);

/* The index of the last of the sorted bounds that is not above a character. The first is 0. */
uint32_t cunf_interval_of(const IndexVector *bounds, uint32_t code);

#endif
