/* Earley's algorithm, on a network of steps. Each round moves the items that took the last
 * character or token on to the steps that can take the next.
 *
 * An item goes nowhere that the next class rules out. A routine that can be empty is also stepped
 * over (Aycock and Horspool, 2002). Where the end of a call must end a chain of others, as in right
 * recursion, the item jumps to the top of the chain (Leo, 1991). So the time is linear for a
 * deterministic grammar, quadratic for an unambiguous one, and at worst cubic.
 *
 * Of the items that reach one step within one call, the first is kept. The second shows that there
 * is an ambiguity. At the end of the round it goes the same way, and marks all that the first
 * became. So an ambiguity is reported only if the parse that is given has it. */
#include "cunf/complete/chart.h"

static inline bool can_go(const Earley *e, uint32_t step) {
    return lookahead_allows(e->ahead, step);
}

static inline uint32_t either(uint32_t ambiguity, uint32_t other) {
    return ambiguity ? ambiguity : other;
}

/* An item's ambiguity, once it has had these empty ways to go on from a step. */
static inline uint32_t ambiguity_after(Earley *e, const Item *item, uint32_t step) {
    bool is_new = !item->ambiguity && e->network->steps.items[step].empty_ways == MANY_WAYS;
    return is_new ? add_link(e, 0, step, e->position) : item->ambiguity;
}

static NEVER_INLINE bool arrive_again(Earley *e, Item item, Visit *visit) {
    if (e->is_spreading)
        return visit->is_ambiguous = true;
    if (!visit->has_second) {
        item.ambiguity = item.ambiguity ? item.ambiguity : add_link(e, 0, item.step, e->position);
        vector_add(e->job, &e->seconds, item);
    }
    visit->has_second = true;
    return false;
}

/* A visit stays valid until the next is found. */
static ALWAYS_INLINE Visit *find_visit(Earley *e, Item item) {
    Visit *visit = &e->visits[item.step];
    if (visit->round != e->round || visit->call == item.call)
        return visit;
    return crowd_find(e->job, &e->crowd, (Visit){e->round, item.step, .call = item.call});
}

/* Returns whether the item is to go on. */
static ALWAYS_INLINE bool arrive(Earley *e, Item item, Visit *visit) {
    e->work++;
    if (visit->round == e->round)
        return !visit->is_ambiguous && arrive_again(e, item, visit);
    *visit = (Visit){e->round, item.step, item.call, .is_ambiguous = item.ambiguity};
    return true;
}

static ALWAYS_INLINE uint32_t add_taker(Earley *e, Item item) {
    item.trail = trail_of_taker(e, item.trail, item.step);
    vector_add(e->job, &e->takers, item);
    return e->takers.count - 1;
}

static uint32_t add_waiter(Earley *e, Item item, uint32_t routine) {
    uint32_t *latest = &e->latest_calls[routine];
    if (*latest < e->first_new_call) {
        *latest = e->calls.count;
        vector_add(e->job, &e->calls, (Call){NONE, *latest, 0});
        vector_add(e->job, &e->pending, (Item){e->network->routines[routine].entry, *latest, 0, 0});
    }
    Call *call = &e->calls.items[*latest];
    vector_add(e->job, &e->waiters, (Waiter){item, call->waiter});
    return call->waiter = e->waiters.count - 1;
}

static void call_routine(Earley *e, Item item, Visit *visit) {
    const Network *network = e->network;
    const Step *steps = network->steps.items, *step = &steps[item.step];
    uint32_t entry = network->routines[step->other].entry;
    if (steps[entry].empty_ways && can_go(e, step->next))
        vector_add(e->job, &e->pending,
                   (Item){steps[step->next].next, item.call,
                          add_link(e, item.trail, item.step, e->position),
                          ambiguity_after(e, &item, entry)});
    if (!classes_have(network->firsts + (size_t)step->other * network->words, e->class))
        return;
    item.step = step->next;
    if (!e->is_spreading)
        visit->made = add_waiter(e, item, step->other);
    else
        e->waiters.items[visit->made].item.ambiguity = item.ambiguity;
}

/* Calls end latest first. So where a second one returns to the same item, it has more of the text,
 * and it takes the place of the first, as when yacc shifts. It must not be made of that item. */
static inline void resume(Earley *e, Item item, uint32_t trail) {
    Visit *visit = find_visit(e, item);
    Link link = {item.trail, item.step, trail};
    if (visit->round == e->round && !e->is_spreading && item.call < e->earliest_ended)
        e->links.items[visit->made] = link;
    if (!arrive(e, item, visit))
        return;
    item.trail = add_link(e, link.previous, link.step, link.value);
    visit->made = item.trail;
    item.step = e->network->steps.items[item.step].next;
    vector_add(e->job, &e->pending, item);
}

static void end_call(Earley *e, Item ended) {
    const Call *call = &e->calls.items[ended.call];
    if (ended.call < e->earliest_ended)
        e->earliest_ended = ended.call;
    if (call->top != ended.call) {
        uint32_t jump = add_link(e, ended.trail, ended.step, ended.call);
        ended.trail = add_link(e, jump, ended.step, e->position);
        ended.ambiguity = either(ended.ambiguity, call->ambiguity);
        call = &e->calls.items[call->top];
    }
    for (uint32_t i = call->waiter; i != NONE; i = e->waiters.items[i].next, e->work++) {
        Item item = e->waiters.items[i].item;
        item.ambiguity = either(item.ambiguity, ended.ambiguity);
        if (can_go(e, item.step))
            resume(e, item, ended.trail);
    }
}

/* Moves an item on as far as it goes without input. What branches off is left pending. */
static ALWAYS_INLINE void follow(Earley *e, Item item) {
    while (can_go(e, item.step)) {
        Visit *visit = find_visit(e, item);
        if (!arrive(e, item, visit))
            return;
        const Step *step = &e->network->steps.items[item.step];
        uint32_t next = step->next;
        if (step->kind == STEP_FORK) {
            if (!can_go(e, next))
                next = step->other;
            else if (can_go(e, step->other))
                vector_add(e->job, &e->pending,
                           (Item){step->other, item.call, item.trail, item.ambiguity});
        } else if (step->kind == STEP_TAKE) {
            if (!e->is_spreading)
                visit->made = add_taker(e, item);
            else
                e->takers.items[visit->made].ambiguity = item.ambiguity;
            return;
        } else if (step->kind >= STEP_OPEN) {
            item.trail = add_link(e, item.trail, item.step, e->position);
        } else if (step->kind == STEP_CALL) {
            call_routine(e, item, visit);
            return;
        } else if (step->kind == STEP_END) {
            if (item.call < e->first_new_call) /* else it is empty, and has been stepped over */
                heap_add(e->job, &e->ended, item);
            return;
        }
        item.step = next;
    }
}

/* The waiter of a call, if it is the only one and has nothing left to take. */
static inline const Item *tail_waiter(const Earley *e, const Call *call) {
    const Waiter *waiter = &e->waiters.items[call->waiter];
    bool is_tail = waiter->next == NONE && e->network->steps.items[waiter->item.step].is_tail;
    return is_tail ? &waiter->item : NULL;
}

/* A call's only waiter is the one that made it, so the call that it is in comes earlier. The root
 * is never that call, since it has END_CLASS left to take. */
static inline void find_tops(Earley *e) {
    for (uint32_t i = e->first_new_call; i < e->calls.count; i++) {
        Call *call = &e->calls.items[i];
        const Item *waiter = tail_waiter(e, call);
        const Call *outer = waiter ? &e->calls.items[waiter->call] : NULL;
        if (outer && tail_waiter(e, outer)) {
            call->top = outer->top;
            call->ambiguity = either(outer->ambiguity, ambiguity_after(e, waiter, waiter->step));
        }
    }
}

static void follow_pending(Earley *e) {
    while (e->pending.count || e->ended.count) {
        if (e->pending.count)
            follow(e, vector_pop(&e->pending));
        else
            end_call(e, heap_take(&e->ended));
        earley_check_work(e);
    }
}

void earley_run_round(Earley *e) {
    e->ahead = lookahead_for(e->network, e->class);
    e->takers.count = 0;
    e->first_new_call = e->earliest_ended = e->calls.count;
    for (uint32_t i = e->earlier.count; i-- > 0;) {
        Item item = e->earlier.items[i];
        item.step = e->network->steps.items[item.step].next;
        vector_add(e->job, &e->pending, item);
    }
    follow_pending(e);
    if (e->seconds.count) {
        swap_items(&e->pending, &e->seconds);
        e->is_spreading = true;
        follow_pending(e);
        e->is_spreading = false;
    }
    find_tops(e);
}
