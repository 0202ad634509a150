/* Matches symbols against a model.
 *
 * The state is the part of the tree that was matched last. What can follow is found by climbing
 * from there: each part on the way may repeat, and then its group offers its other members,
 * until a member that is required bars the way up. An and-group offers the members that have
 * not occurred, so it costs a bit for each member, never a state for each order. */
#include "model/model.h"

static uint32_t root_of(const ModelNode *nodes, uint32_t node) {
    while (nodes[node].parent != NONE)
        node = nodes[node].parent;
    return node;
}

static bool bit_is_set(const uint64_t *bits, uint32_t index) {
    return bits[index / 64] >> index % 64 & 1;
}

typedef struct {
    const ModelNode *nodes;
    uint32_t root;
    const uint64_t *occurred;
    ModelVisitor *visit;
    void *visit_state;
} Climb;

/* These return whether the climb may go on, out of the group. */

static bool offer_later_members(const Climb *climb, uint32_t group, uint32_t done) {
    const ModelNode *nodes = climb->nodes;
    for (uint32_t member = nodes[done].end; member < nodes[group].end; member = nodes[member].end)
        if (!climb->visit(climb->visit_state, member) || !(nodes[member].flags & MODEL_NULLABLE))
            return false;
    return true;
}

static bool offer_other_members(const Climb *climb, uint32_t group, uint32_t done) {
    bool complete = true;
    model_for_each_member (member, climb->nodes, group) {
        if (member == done ||
            (climb->occurred && bit_is_set(climb->occurred, member - climb->root)))
            continue;
        if (!climb->visit(climb->visit_state, member))
            return false;
        if (climb->occurred && !(climb->nodes[member].flags & MODEL_NULLABLE))
            complete = false;
    }
    return complete;
}

bool model_follow(const ModelNode *nodes, ModelState state, const uint64_t *occurred,
                  ModelVisitor *visit, void *visit_state) {
    uint32_t done = state >> STATE_FLAG_BITS;
    if (state & STATE_AT_START)
        return visit(visit_state, done) && model_can_end(state);
    Climb climb = {nodes, root_of(nodes, done), occurred, visit, visit_state};
    for (;; done = nodes[done].parent) {
        uint32_t group = nodes[done].parent;
        if (nodes[done].flags & MODEL_REPEATED && !visit(visit_state, done))
            return false;
        if (group == NONE)
            return true;
        if (nodes[group].kind == MODEL_SEQUENCE && !offer_later_members(&climb, group, done))
            return false;
        if (nodes[group].kind == MODEL_AND && !offer_other_members(&climb, group, done))
            return false;
    }
}

uint32_t model_anchor(const ModelNode *nodes, uint32_t token) {
    uint32_t part = token;
    while (!(nodes[part].flags & MODEL_REPEATED) && nodes[part].parent != NONE) {
        const ModelNode *group = &nodes[nodes[part].parent];
        if (group->kind == MODEL_AND ||
            (group->kind == MODEL_SEQUENCE && nodes[part].end != group->end))
            break;
        part = nodes[part].parent;
    }
    return part;
}

typedef struct {
    const ModelNode *nodes;
    uint32_t symbol;
    uint32_t part;
    uint32_t token;
} Search;

static bool search_part(void *state, uint32_t part) {
    Search *search = state;
    search->part = part;
    while ((search->token = model_next_first(search->nodes, part, search->token)) != NONE)
        if (search->nodes[search->token].symbol == search->symbol)
            return false;
    return true;
}

uint32_t model_locate(const ModelNode *nodes, ModelState state, const uint64_t *occurred,
                      uint32_t symbol, uint32_t *part) {
    Search search = {nodes, symbol, NONE, NONE};
    model_follow(nodes, state, occurred, search_part, &search);
    *part = search.part;
    return search.token;
}

static bool pass_over(void *state, uint32_t part) {
    (void)state, (void)part;
    return true;
}

/* Entering a part starts afresh all and-groups inside it. */
static void record_occurrence(const ModelNode *nodes, uint32_t part, uint32_t token,
                              uint64_t *occurred) {
    uint32_t root = root_of(nodes, part);
    if (nodes[part].flags & MODEL_HAS_AND)
        for (uint32_t bit = part - root; bit < nodes[part].end - root; bit++)
            occurred[bit / 64] &= ~((uint64_t)1 << bit % 64);
    for (uint32_t node = token; node != nodes[part].parent; node = nodes[node].parent)
        occurred[(node - root) / 64] |= (uint64_t)1 << (node - root) % 64;
}

ModelState model_state_after(const ModelNode *nodes, uint32_t token, ModelState from,
                             const uint64_t *occurred) {
    ModelState next = model_anchor(nodes, token) << STATE_FLAG_BITS | (from & STATE_HAS_AND);
    return model_follow(nodes, next, occurred, pass_over, NULL) ? next | STATE_FINAL : next;
}

ModelState model_step(const ModelNode *nodes, ModelState state, uint64_t *occurred,
                      uint32_t symbol) {
    uint32_t part, token = model_locate(nodes, state, occurred, symbol, &part);
    if (token == NONE)
        return NONE;
    if (state & STATE_HAS_AND)
        record_occurrence(nodes, part, token, occurred);
    return model_state_after(nodes, token, state, occurred);
}

static bool remember_part(void *state, uint32_t part) {
    *(uint32_t *)state = part;
    return true;
}

/* A sequence's required member is the last part that the climb offers. */
uint32_t model_contextually_required(const ModelNode *nodes, ModelState state,
                                     const uint64_t *occurred) {
    uint32_t part = NONE;
    if (model_follow(nodes, state, occurred, remember_part, &part) ||
        (nodes[part].parent != NONE && nodes[nodes[part].parent].kind != MODEL_SEQUENCE))
        return NONE;
    while (nodes[part].kind == MODEL_SEQUENCE)
        for (part++; nodes[part].flags & MODEL_NULLABLE;)
            part = nodes[part].end;
    return nodes[part].kind == MODEL_TOKEN ? nodes[part].symbol : NONE;
}

typedef struct {
    Job *job;
    const ModelNode *nodes;
    IndexVector *symbols;
} Listing;

static bool list_part(void *state, uint32_t part) {
    Listing *listing = state;
    for (uint32_t token = NONE; (token = model_next_first(listing->nodes, part, token)) != NONE;)
        vector_add(listing->job, listing->symbols, listing->nodes[token].symbol);
    return true;
}

void model_expected(Job *job, const ModelNode *nodes, ModelState state, const uint64_t *occurred,
                    IndexVector *symbols) {
    model_follow(nodes, state, occurred, list_part, &(Listing){job, nodes, symbols});
}

Automaton *automaton_new(Job *job, const ModelNode *nodes) {
    Automaton *automaton = job_new(job, Automaton);
    automaton->nodes = nodes;
    return automaton;
}

/* A transition that was found by probing is swapped to the front, where automaton_step looks.
 * The table is emptied when it is three quarters full. */
ModelState automaton_learn(Automaton *automaton, ModelState state, uint64_t *occurred,
                           uint32_t symbol) {
    if (state & STATE_HAS_AND)
        return model_step(automaton->nodes, state, occurred, symbol);
    if (automaton->count == AUTOMATON_SLOTS / 4 * 3) {
        memset(automaton->slots, 0, sizeof automaton->slots);
        automaton->count = 0;
    }
    uint32_t home = automaton_slot(state, symbol), at = home;
    Transition *slots = automaton->slots;
    while (slots[at].from && (slots[at].from != state || slots[at].symbol != symbol))
        at = (at + 1) % AUTOMATON_SLOTS;
    Transition found = slots[at];
    if (!found.from) {
        found = (Transition){state, symbol, model_step(automaton->nodes, state, NULL, symbol)};
        automaton->count++;
    }
    slots[at] = slots[home];
    slots[home] = found;
    return found.to;
}
