/* Drives the complete parser. Most of the time a deterministic grammar has just one item, with just
 * one way to go. That needs none of the bookkeeping of a full round. */
#include "cunf/complete/chart.h"

/* The limit of work holds as if this much had been read before the input. */
enum { HEAD_START = 25000 };

/* Easy input saves up only this part of its steps, or a hard passage after it could run long. */
enum { SAVED_PART = 64 };

enum { MOST_RESERVED = 1 << 24 };

void earley_renew_allowance(Earley *e) {
    uint64_t ratio = e->job->limits[AMSTEL_LIMIT_PARSE_WORK];
    uint64_t rounds = (uint64_t)e->round + HEAD_START - e->credited, steps;
    uint64_t most = e->round / SAVED_PART < HEAD_START ? HEAD_START : e->round / SAVED_PART;
    e->credited += rounds;
    if (__builtin_mul_overflow(ratio, rounds < most ? rounds : most, &steps) ||
        __builtin_add_overflow(e->allowance, steps, &e->allowance))
        e->allowance = UINT64_MAX;
    if (work_done(e) > e->allowance)
        job_exceed(e->job, AMSTEL_LIMIT_PARSE_WORK,
                   subject_place(&e->derivation->subject, e->position));
}

/* Fails, and changes nothing, if the way forks or leaves the routine. */
static ALWAYS_INLINE bool take_alone(Earley *e, Item *item) {
    const Step *steps = e->network->steps.items;
    Lookahead ahead = lookahead_for(e->network, e->class);
    uint32_t trail = item->trail, link_count = e->links.count;
    uint64_t work = 1;
    for (uint32_t at = steps[item->step].next; lookahead_allows(ahead, at); work++) {
        const Step *step = &steps[at];
        if (step->kind == STEP_TAKE) {
            item->trail = trail_of_taker(e, trail, at);
            item->step = at;
            e->work += work;
            return true;
        }
        bool goes_aside = step->kind == STEP_FORK && lookahead_allows(ahead, step->other);
        if (goes_aside ? lookahead_allows(ahead, step->next)
                       : step->kind == STEP_CALL || step->kind == STEP_END)
            break;
        if (step->kind >= STEP_OPEN)
            trail = add_link(e, trail, at, e->position);
        at = goes_aside ? step->other : step->next;
    }
    e->links.count = link_count;
    return false;
}

static NEVER_INLINE bool take_together(Earley *e) {
    swap_items(&e->takers, &e->earlier);
    earley_run_round(e);
    if (e->takers.count)
        return true;
    e->class = ANY_CLASS;
    e->round++;
    earley_run_round(e);
    return false;
}

bool earley_take(Earley *e, uint32_t class, uint32_t position) {
    e->class = class;
    e->position = position;
    e->round++;
    bool is_taken = (e->takers.count == 1 && take_alone(e, e->takers.items)) || take_together(e);
    earley_check_work(e);
    if (class != END_CLASS)
        return is_taken;
    e->derivation->is_parsed = is_taken;
    return false;
}

/* The first item is within a call that nothing waits for. Room that is never used costs little,
 * and room that must grow is copied. */
Earley *earley_start(const Network *network, Subject subject, uint32_t length) {
    Job *job = network->rules->job;
    Earley *e = job_new(job, Earley);
    *e = (Earley){job, network, job_new(job, Derivation),
                  .latest_calls = job_new_array(job, uint32_t, network->routine_count),
                  .visits = job_new_array(job, Visit, network->steps.count)};
    *e->derivation = (Derivation){network, .subject = subject};
    length = length < MOST_RESERVED ? length : MOST_RESERVED;
    vector_reserve(job, &e->links, length);
    vector_reserve(job, &e->calls, length / 4);
    vector_reserve(job, &e->waiters, length / 4);
    vector_add(job, &e->links, (Link){0});
    vector_add(job, &e->calls, (Call){NONE, 0, 0});
    vector_add(job, &e->takers, (Item){0});
    return e;
}
