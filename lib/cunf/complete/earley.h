/* The complete parser. It is fed one class at a time, and gives a derivation or a failure. */
#ifndef AMSTEL_CUNF_COMPLETE_EARLEY_H
#define AMSTEL_CUNF_COMPLETE_EARLEY_H

#include "cunf/complete/agenda.h"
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

/* All the calls of one routine at one position are one, with a list of items that wait for it. */
typedef struct {
    uint32_t waiter;
    uint32_t top;       /* the last of the chain of tail calls that it starts, or itself */
    uint32_t ambiguity; /* on the way there */
} Call;

typedef struct {
    Item item;
    uint32_t next;
} Waiter;

/* Trails share their links. The step of a link says what it stands for:
 *
 *   STEP_RETURN  a routine's text; the value is its trail
 *   STEP_CALL    a routine that took no input; the value is the position
 *   STEP_END     a jump to a top; two links, whose values are the call and then the position
 *   any other    a waypoint; the value is its position */
typedef struct {
    uint32_t previous, step, value;
} Link;

typedef struct {
    Job *job;
    const Network *network;
    Derivation *derivation;
    uint32_t class, position, round; /* a round deals with one character or token */
    uint64_t work, allowance;
    Items earlier, takers; /* those that took the input before, and that take this */
    Items pending;
    Items ended;       /* a heap of those at the end of a call */
    Items seconds;     /* those that came where another had been */
    bool is_spreading; /* the seconds are being followed */
    VECTOR(Call) calls;
    VECTOR(Waiter) waiters;
    VECTOR(Link) links;      /* the first is the empty trail */
    uint32_t first_new_call; /* of this round */
    uint32_t earliest_ended; /* in this round */
    uint32_t *latest_calls;  /* of each routine */
    Visit *visits;           /* the first of this round to each step */
    Crowd crowd;             /* the others */
} Earley;

Earley *earley_start(const Network *network, Subject subject);

/* Returns false if no parse can take this, or if it is END_CLASS. Only earley_finish may follow. */
bool earley_take(Earley *earley, uint32_t class, uint32_t position);

/* Frees the state (derivation.c). */
const Derivation *earley_finish(Earley *earley);

/* Stops the job if more steps have been taken than the input so far allows. */
void earley_check_work(const Earley *earley);

/* Messages (reports.c). */
Place subject_place(const Subject *subject, uint32_t position);
void derivation_warn_of_ambiguity(const Derivation *derivation);

/* Such as: unexpected 'x'; expected "," or "]" */
const char *derivation_describe_failure(const Derivation *derivation);

#endif
