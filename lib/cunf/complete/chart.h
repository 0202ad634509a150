/* The state of the complete parser, which earley.c, round.c and derivation.c share. */
#ifndef AMSTEL_CUNF_COMPLETE_CHART_H
#define AMSTEL_CUNF_COMPLETE_CHART_H

#include "cunf/complete/agenda.h"
#include "cunf/complete/earley.h"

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

struct Earley {
    Job *job;
    const Network *network;
    Derivation *derivation;
    uint32_t class, position, round; /* a round deals with one character or token */
    Lookahead ahead;
    uint64_t work, allowance;
    uint64_t credited;     /* the rounds that the allowance is for, with the head start */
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
};

static inline uint32_t add_link(Earley *e, uint32_t previous, uint32_t step, uint32_t value) {
    vector_add(e->job, &e->links, (Link){previous, step, value});
    return e->links.count - 1;
}

/* A run of text that is all shown, or all hidden, has one link. */
static inline uint32_t trail_of_taker(Earley *e, uint32_t trail, uint32_t step) {
    const Step *steps = e->network->steps.items;
    bool goes_on = steps[e->links.items[trail].step].text_mode == steps[step].text_mode;
    return goes_on ? trail : add_link(e, trail, step, e->position);
}

/* Moves the earlier items on, and leaves those that can take the class in `takers`. */
void earley_run_round(Earley *earley);

/* What is kept counts as several steps, so that the limit bounds memory as well as time. */
static inline uint64_t work_done(const Earley *e) {
    enum { COST_OF_KEEPING = 8 };
    return e->work + COST_OF_KEEPING * ((uint64_t)e->links.count + e->waiters.count);
}

void earley_renew_allowance(Earley *earley);

/* Stops the job if more steps have been taken than the input so far allows. */
static inline void earley_check_work(Earley *e) {
    if (work_done(e) > e->allowance)
        earley_renew_allowance(e);
}

#endif
