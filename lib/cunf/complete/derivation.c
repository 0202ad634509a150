/* Turns the trail of the parse into a row of waypoints. A trail leads backwards, so the row is
 * built from its end. The parts that the parser stepped or jumped over are spelt out here. */
#include "cunf/complete/chart.h"

typedef struct {
    Earley *earley;
    const Step *steps;
    Derivation *derivation;
    IndexVector trails;  /* those that come before the one at hand */
    IndexVector returns; /* of the empty routines that are being spelt out */
} Tracer;

#define reverse_from(vector, first)                                                                \
    do {                                                                                           \
        for (uint32_t low = (first), high = (vector)->count; low + 1 < high; low++) {              \
            __typeof__((vector)->items[0]) item = (vector)->items[low];                            \
            (vector)->items[low] = (vector)->items[--high];                                        \
            (vector)->items[high] = item;                                                          \
        }                                                                                          \
    } while (0)

static inline void add_waypoint(Tracer *t, uint32_t step, uint32_t position) {
    vector_add(t->earley->job, &t->derivation->waypoints, (Waypoint){step, position});
}

/* Adds, forwards, the waypoints from a step to the end of its routine. Empty rules that use others
 * twice can make very many, so they count as work. */
static void add_empty_way(Tracer *t, uint32_t index, uint32_t position) {
    for (;; t->earley->work++) {
        const Step *step = &t->steps[index];
        if (step->kind >= STEP_OPEN)
            add_waypoint(t, index, position);
        if (step->kind == STEP_CALL) {
            earley_check_work(t->earley);
            vector_add(t->earley->job, &t->returns, step->next);
            index = t->earley->network->routines[step->other].entry;
        } else if (step->kind != STEP_END) {
            index = step->empty_next;
        } else if (t->returns.count) {
            index = vector_pop(&t->returns);
        } else {
            return;
        }
    }
}

static void trace_empty_call(Tracer *t, Link link) {
    uint32_t first = t->derivation->waypoints.count;
    add_empty_way(t, t->earley->network->routines[t->steps[link.step].other].entry, link.value);
    reverse_from(&t->derivation->waypoints, first);
}

/* Each waiter up to the top has its trail before the call's, and its empty tail after it. */
static void trace_jump(Tracer *t, uint32_t call, uint32_t position) {
    const Earley *e = t->earley;
    uint32_t first_waypoint = t->derivation->waypoints.count, first_trail = t->trails.count;
    while (call != e->calls.items[call].top) {
        const Item *waiter = &e->waiters.items[e->calls.items[call].waiter].item;
        add_empty_way(t, waiter->step, position);
        vector_add(e->job, &t->trails, waiter->trail);
        call = waiter->call;
    }
    reverse_from(&t->derivation->waypoints, first_waypoint);
    reverse_from(&t->trails, first_trail);
}

/* Returns the trail to go on with. */
static inline uint32_t trace_link(Tracer *t, Link link) {
    const Link *links = t->earley->links.items;
    switch (t->steps[link.step].kind) {
    case STEP_RETURN: vector_add(t->earley->job, &t->trails, link.previous); return link.value;
    case STEP_END:
        trace_jump(t, links[link.previous].value, link.value);
        return links[link.previous].previous;
    case STEP_CALL: trace_empty_call(t, link); break;
    default: add_waypoint(t, link.step, link.value);
    }
    return link.previous;
}

static void trace(Earley *e, Item parse) {
    Derivation *derivation = e->derivation;
    Tracer t = {e, e->network->steps.items, .derivation = derivation};
    vector_reserve(e->job, &derivation->waypoints, e->links.count);
    add_waypoint(&t, parse.step, e->position);
    vector_add(e->job, &t.trails, parse.trail);
    while (t.trails.count)
        for (uint32_t trail = vector_pop(&t.trails); trail;)
            trail = trace_link(&t, e->links.items[trail]);
    reverse_from(&derivation->waypoints, 0);
    job_release(e->job, t.trails.items);
    Link ambiguity = e->links.items[parse.ambiguity];
    derivation->is_ambiguous = parse.ambiguity;
    derivation->ambiguity = (Waypoint){ambiguity.step, ambiguity.value};
}

/* The end of the input comes last. */
static void list_expected(Earley *e) {
    NameTable seen = {0};
    Span end = NO_SPAN;
    Derivation *derivation = e->derivation;
    derivation->failure = e->position;
    vector_for_each (taker, &e->takers) {
        const Term *term = e->network->steps.items[taker->step].term;
        if (classes_have(term->classes, END_CLASS))
            end = term->text;
        else if (names_intern(e->job, &seen, term->text) == derivation->expected.count)
            vector_add(e->job, &derivation->expected, term->text);
    }
    if (end.text)
        vector_add(e->job, &derivation->expected, end);
}

const Derivation *earley_finish(Earley *e) {
    if (e->derivation->is_parsed)
        trace(e, e->takers.items[0]);
    else
        list_expected(e);
    job_release(e->job, e->calls.items);
    job_release(e->job, e->waiters.items);
    job_release(e->job, e->links.items);
    job_release(e->job, e->crowd.slots);
    return e->derivation;
}
