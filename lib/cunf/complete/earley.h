/* The complete parser. It is fed one class at a time, and gives a derivation or a failure. */
#ifndef AMSTEL_CUNF_COMPLETE_EARLEY_H
#define AMSTEL_CUNF_COMPLETE_EARLEY_H

#include "cunf/complete/network.h"
#include "input/source.h"

/* What was parsed. A position is the index of a token, or with no tokens the offset of a byte. */
typedef struct {
    Source *source;
    Span text;
    const struct CunfNode *tokens;
} Subject;

/* A step that shapes the output, and the position at which it was passed. The text up to the next
 * one is shown or hidden as the step says. */
typedef struct {
    uint32_t step, position;
} Waypoint;

typedef struct Derivation {
    const Network *network;
    Subject subject;
    bool is_parsed, is_ambiguous;
    VECTOR(Waypoint) waypoints; /* the last is where the input ends */
    Waypoint ambiguity;         /* where two ways to read the input meet */
    uint32_t failure;           /* the position that no parse gets past */
    VECTOR(Span) expected;      /* what could have stood there */
} Derivation;

typedef struct Earley Earley;

/* `length` is a guess at the number of characters or tokens. */
Earley *earley_start(const Network *network, Subject subject, uint32_t length);

/* Returns false if no parse can take this, or if it is END_CLASS. Only earley_finish may follow. */
bool earley_take(Earley *earley, uint32_t class, uint32_t position);

/* Frees the state (derivation.c). */
const Derivation *earley_finish(Earley *earley);

/* Messages (reports.c). */
Place subject_place(const Subject *subject, uint32_t position);
void derivation_warn_of_ambiguity(const Derivation *derivation);

/* Such as: unexpected 'x'; expected "," or "]" */
const char *derivation_describe_failure(const Derivation *derivation);

#endif
