/* Works out, for each step, the ways to the end of its routine that take no input, and the classes
 * that can come next. Each is the least solution of its equations, found by sweeping the steps
 * until nothing changes. */
#include "cunf/complete/network.h"

static uint64_t *set_at(const Network *network, uint64_t *sets, uint32_t index) {
    return sets + (size_t)index * network->words;
}

static uint64_t *lookahead_of(const Network *network, uint32_t step) {
    return set_at(network, network->lookaheads, step);
}

/* Returns whether the set grew. */
static bool add_all(const Network *network, uint64_t *set, const uint64_t *more) {
    uint64_t added = 0;
    for (uint32_t i = 0; i < network->words; i++) {
        added |= more[i] & ~set[i];
        set[i] |= more[i];
    }
    return added;
}

static uint32_t entry_of_callee(const Network *network, const Step *call) {
    return network->routines[call->other].entry;
}

static unsigned count_empty_ways(const Network *network, const Step *step) {
    const Step *steps = network->steps.items;
    switch (step->kind) {
    case STEP_END: return 1;
    case STEP_TAKE: return 0;
    case STEP_FORK: return (unsigned)steps[step->next].empty_ways + steps[step->other].empty_ways;
    case STEP_CALL:
        return (unsigned)steps[entry_of_callee(network, step)].empty_ways *
               steps[step->next].empty_ways;
    default: return steps[step->next].empty_ways;
    }
}

/* The way that is found first leads only through steps that had one before, so it has an end. */
static bool update_empty_ways(const Network *network, Step *step) {
    unsigned ways = count_empty_ways(network, step);
    if (ways == step->empty_ways || step->empty_ways == MANY_WAYS)
        return false;
    if (!step->empty_ways) {
        bool goes_aside = step->kind == STEP_FORK && !network->steps.items[step->next].empty_ways;
        step->empty_next = goes_aside ? step->other : step->next;
    }
    step->empty_ways = ways > 1 ? MANY_WAYS : 1;
    return true;
}

/* So far a lookahead holds only what the step's own routine can take next. */
static bool update_firsts(const Network *network, uint32_t index) {
    const Step *step = &network->steps.items[index];
    uint64_t *set = lookahead_of(network, index);
    if (step->kind == STEP_END || step->kind == STEP_TAKE)
        return false;
    uint32_t other = step->kind == STEP_CALL ? entry_of_callee(network, step) : step->other;
    bool grew = other != NONE && add_all(network, set, lookahead_of(network, other));
    if (step->kind != STEP_CALL || network->steps.items[other].empty_ways)
        grew |= add_all(network, set, lookahead_of(network, step->next));
    return grew;
}

static void find_firsts(Network *network) {
    for (uint32_t i = 0; i < network->steps.count; i++) {
        const Step *step = &network->steps.items[i];
        if (step->kind == STEP_TAKE)
            add_all(network, lookahead_of(network, i), step->term->classes);
        if (step->kind == STEP_TAKE || step->kind == STEP_GUARD)
            classes_add(lookahead_of(network, i), ANY_CLASS);
    }
    for (bool grew = true; grew;) {
        grew = false;
        for (uint32_t i = 0; i < network->steps.count; i++) {
            grew |= update_empty_ways(network, &network->steps.items[i]);
            grew |= update_firsts(network, i);
        }
    }
    for (uint32_t i = 0; i < network->routine_count; i++)
        add_all(network, set_at(network, network->firsts, i),
                lookahead_of(network, network->routines[i].entry));
}

/* For each routine, what can come after it. */
static uint64_t *find_followers(const Network *network) {
    uint64_t *followers = rules_new_classes(network->rules, network->routine_count);
    for (bool grew = true; grew;) {
        grew = false;
        for (uint32_t i = network->steps.count; i-- > 0;) {
            const Step *step = &network->steps.items[i];
            if (step->kind != STEP_CALL)
                continue;
            uint64_t *set = set_at(network, followers, step->other);
            grew |= add_all(network, set, lookahead_of(network, step->next));
            if (network->steps.items[step->next].empty_ways)
                grew |= add_all(network, set, set_at(network, followers, step->routine));
        }
    }
    return followers;
}

void network_look_ahead(Network *network) {
    network->lookaheads = rules_new_classes(network->rules, network->steps.count);
    network->firsts = rules_new_classes(network->rules, network->routine_count);
    find_firsts(network);
    uint64_t *followers = find_followers(network);
    for (uint32_t i = 0; i < network->steps.count; i++) {
        Step *step = &network->steps.items[i];
        uint64_t *set = lookahead_of(network, i);
        step->is_tail = step->empty_ways && !classes_have(set, ANY_CLASS);
        if (step->empty_ways)
            add_all(network, set, set_at(network, followers, step->routine));
        for (uint32_t word = 0; step->kind == STEP_GUARD && word < network->words; word++)
            set[word] &= ~step->term->classes[word];
    }
}
