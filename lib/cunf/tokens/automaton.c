/* Makes the network of steps deterministic, by the subset construction. A state is the sorted list
 * of the steps that it stands for, and a name table numbers those lists. */
#include "cunf/tokens/automaton.h"

#include "base/names.h"

#include <stdlib.h>

enum { MOST_STATES = 20000, MOST_WORK = 50000000 };

typedef struct {
    Job *job;
    const TokenNetwork *network;
    Place place;
    TokenAutomaton automaton;
    NameTable states;
    IndexVector pending, reached;
    uint32_t *visited, round;
    uint64_t work;
} Builder;

static int compare_numbers(const void *a, const void *b) {
    return (int)*(const uint32_t *)a - (int)*(const uint32_t *)b;
}

void cunf_sort_without_repeats(IndexVector *numbers) {
    if (!numbers->count)
        return;
    qsort(numbers->items, numbers->count, sizeof *numbers->items, compare_numbers);
    uint32_t kept = 1;
    for (uint32_t i = 1; i < numbers->count; i++)
        if (numbers->items[i] != numbers->items[kept - 1])
            numbers->items[kept++] = numbers->items[i];
    numbers->count = kept;
}

uint32_t cunf_interval_of(const IndexVector *bounds, uint32_t code) {
    uint32_t low = 0, high = bounds->count;
    while (high - low > 1) {
        uint32_t middle = (low + high) / 2;
        *(bounds->items[middle] <= code ? &low : &high) = middle;
    }
    return low;
}

static void find_classes(Builder *b) {
    TokenAutomaton *automaton = &b->automaton;
    vector_add(b->job, &automaton->bounds, 0);
    vector_for_each (step, &b->network->steps) {
        if (step->has_range) {
            vector_add(b->job, &automaton->bounds, step->range.first);
            vector_add(b->job, &automaton->bounds, step->range.last + 1);
        }
    }
    cunf_sort_without_repeats(&automaton->bounds);
    for (uint32_t code = 0; code < COUNT_OF(automaton->ascii_classes); code++)
        automaton->ascii_classes[code] = (uint8_t)cunf_interval_of(&automaton->bounds, code);
}

/* Follows the pending steps as far as they go without a character. Returns the best rank met. */
static uint32_t spread(Builder *b) {
    uint32_t rank = NONE;
    b->round++;
    b->reached.count = 0;
    for (; b->pending.count; b->work++) {
        uint32_t index = vector_pop(&b->pending);
        if (index == NONE || b->visited[index] == b->round)
            continue;
        b->visited[index] = b->round;
        const NetworkStep *step = &b->network->steps.items[index];
        if (step->rank < rank)
            rank = step->rank;
        if (step->has_range || step->rank != NONE) {
            vector_add(b->job, &b->reached, index);
        } else {
            vector_add(b->job, &b->pending, step->next);
            vector_add(b->job, &b->pending, step->other);
        }
    }
    return rank;
}

/* The state that the pending steps lead to. */
static uint32_t take_state(Builder *b) {
    uint32_t rank = spread(b);
    cunf_sort_without_repeats(&b->reached);
    Span key = {(const char *)b->reached.items, b->reached.count * sizeof *b->reached.items};
    uint32_t state = names_intern(b->job, &b->states, key);
    if (state == b->automaton.accepted.count)
        vector_add(b->job, &b->automaton.accepted, rank == NONE ? NONE : rank % RANK_OF_REGEX);
    if (state >= MOST_STATES || ++b->work > MOST_WORK)
        job_fail(b->job, b->place, "the tokens are too intricate for an automaton of %d states",
                 MOST_STATES);
    return state;
}

static void add_moves(Builder *b, Span steps) {
    vector_for_each (code, &b->automaton.bounds) {
        for (size_t at = 0; at < steps.length; at += sizeof(uint32_t), b->work++) {
            uint32_t index;
            memcpy(&index, steps.text + at, sizeof index);
            const NetworkStep *step = &b->network->steps.items[index];
            if (step->has_range && step->range.first <= *code && *code <= step->range.last)
                vector_add(b->job, &b->pending, step->next);
        }
        vector_add(b->job, &b->automaton.moves, take_state(b));
    }
}

TokenAutomaton cunf_make_automaton(const TokenNetwork *network, Place place) {
    Job *job = network->job;
    Builder b = {job, network, place,
                 .visited = job_new_array(job, uint32_t, network->steps.count)};
    find_classes(&b);
    take_state(&b);
    vector_for_each (start, &network->starts) {
        vector_add(job, &b.pending, *start);
    }
    take_state(&b);
    for (uint32_t state = DEAD_STATE; state < names_count(&b.states); state++)
        add_moves(&b, names_get(&b.states, state));
    if (names_count(&b.states) == FIRST_STATE)
        cunf_reject(job, place, "there is no token, such as a -> \"a\"");
    return b.automaton;
}
