/* Checks that no symbol can ever match two tokens of a model (ISO 8879, 11.2.4.3).
 *
 * A model that names no symbol twice passes at once. Otherwise the tokens that can follow are
 * listed for each state, and no two may share a symbol. One exception: while a required member
 * of an and-group is still due the group cannot be left, so that member clashes with nothing
 * outside its group. */
#include "model/model.h"

typedef struct Sighting {
    uint32_t round;
    uint32_t token;
    uint32_t confined_to; /* the and-group of the required member that it starts, or NONE */
} Sighting;

typedef struct {
    const ModelNode *nodes;
    AmbiguityScratch *scratch;
    Ambiguity *found;
} Check;

static bool repeats_a_symbol(Job *job, const ModelNode *nodes, uint32_t root,
                             AmbiguityScratch *scratch) {
    bool repeats = false;
    scratch->round++;
    for (uint32_t at = root; at < nodes[root].end; at++) {
        if (nodes[at].kind != MODEL_TOKEN)
            continue;
        vector_extend(job, &scratch->sightings, nodes[at].symbol + 1);
        Sighting *sighting = &scratch->sightings.items[nodes[at].symbol];
        repeats |= sighting->round == scratch->round;
        sighting->round = scratch->round;
    }
    return repeats;
}

static bool holds(const ModelNode *nodes, uint32_t part, uint32_t node) {
    return node >= part && node < nodes[part].end;
}

static bool check_part(void *state, uint32_t part) {
    Check *check = state;
    const ModelNode *nodes = check->nodes;
    uint32_t group = nodes[part].parent, round = check->scratch->round;
    bool is_due = group != NONE && nodes[group].kind == MODEL_AND &&
                  !(nodes[part].flags & MODEL_NULLABLE) && !holds(nodes, part, check->found->after);
    for (uint32_t token = NONE; (token = model_next_first(nodes, part, token)) != NONE;) {
        Sighting *earlier = &check->scratch->sightings.items[nodes[token].symbol];
        if (earlier->round != round ||
            (earlier->confined_to != NONE && earlier->confined_to != group)) {
            *earlier = (Sighting){round, token, is_due ? group : NONE};
        } else if (earlier->token != token) {
            check->found->first = earlier->token < token ? earlier->token : token;
            check->found->second = earlier->token < token ? token : earlier->token;
            return false;
        }
    }
    return true;
}

static bool clashes_after(Check *check, uint32_t token, ModelState state) {
    *check->found = (Ambiguity){token, NONE, NONE};
    check->scratch->round++;
    model_follow(check->nodes, state, NULL, check_part, check);
    return check->found->first != NONE;
}

bool model_find_ambiguity(Job *job, const ModelNode *nodes, uint32_t root,
                          AmbiguityScratch *scratch, Ambiguity *found) {
    if (!repeats_a_symbol(job, nodes, root, scratch))
        return false;
    Check check = {nodes, scratch, found};
    if (clashes_after(&check, NONE, model_start(nodes, root)))
        return true;
    for (uint32_t token = root, previous = NONE; token < nodes[root].end; token++) {
        uint32_t anchor = nodes[token].kind == MODEL_TOKEN ? model_anchor(nodes, token) : previous;
        if (anchor != previous && clashes_after(&check, token, anchor << STATE_FLAG_BITS))
            return true;
        previous = anchor;
    }
    return false;
}
