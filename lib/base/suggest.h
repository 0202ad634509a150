/* Finds the name that a misspelt one was meant to be, and words lists for messages. */
#ifndef AMSTEL_BASE_SUGGEST_H
#define AMSTEL_BASE_SUGGEST_H

#include "base/names.h"

typedef struct {
    Span typed;
    Span best; /* absent until a candidate is close enough */
    size_t distance;
    char phrase[128];
} Suggestion;

Suggestion suggestion_for(Span typed);
void suggestion_offer(Suggestion *suggestion, Span candidate);

/* Whether any candidate could still be taken. A zeroed distance takes none. */
static inline bool suggestion_is_open(const Suggestion *suggestion) {
    return suggestion->distance > 0;
}

/* Offers the first few thousand names, so that many errors stay cheap. */
void suggestion_offer_all(Suggestion *suggestion, const NameTable *candidates);

/* "; did you mean NAME?" or "", for the end of a message. */
const char *suggestion_phrase(Suggestion *suggestion);

/* Collects "A, B or C". A long list ends in "or one of 12 others". Start it zeroed. */
typedef struct {
    Span shown[8];
    size_t count;
    char phrase[640];
} Choices;

void choices_add(Choices *choices, Span choice);
const char *choices_phrase(Choices *choices);

/* The index of a word in a list that ends with NULL. If it is not there: -1, and a complaint such
 * as "takes a or b, not 'c'". */
int choose_word(Job *job, const char *word, const char *const *choices, const char **complaint);

#endif
