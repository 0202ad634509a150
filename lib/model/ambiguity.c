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

/* The shortest content that leads to a clash. The limit on the depth of groups bounds the
 * recursion. */

typedef struct {
    Job *job;
    const ModelNode *nodes;
    uint32_t root;
    uint32_t *least;  /* by node, from the root: the fewest tokens that match it */
    uint32_t *before; /* the fewest that sequences put before it */
    Ambiguity clash;
    uint32_t parts[2]; /* that are entered to reach its two tokens */
    IndexVector content;
} Route;

static void measure(const Route *r) {
    const ModelNode *nodes = r->nodes;
    for (uint32_t node = nodes[r->root].end; node-- > r->root;) {
        uint32_t sum = nodes[node].kind == MODEL_TOKEN, fewest = NONE;
        model_for_each_member (member, nodes, node) {
            uint32_t length = r->least[member - r->root];
            r->before[member - r->root] = nodes[node].kind == MODEL_SEQUENCE ? sum : 0;
            fewest = length < fewest ? length : fewest;
            sum += length;
        }
        if (!(nodes[node].flags & MODEL_NULLABLE))
            r->least[node - r->root] = nodes[node].kind == MODEL_OR ? fewest : sum;
    }
    for (uint32_t node = r->root + 1; node < nodes[r->root].end; node++)
        r->before[node - r->root] += r->before[nodes[node].parent - r->root];
}

static void add_shortest_match(Route *r, uint32_t part) {
    const ModelNode *nodes = r->nodes;
    uint32_t length = r->least[part - r->root], end = r->content.count + length;
    if (length && nodes[part].kind == MODEL_TOKEN)
        vector_add(r->job, &r->content, nodes[part].symbol);
    for (uint32_t member = part + 1; r->content.count < end; member = nodes[member].end)
        if (nodes[part].kind != MODEL_OR || r->least[member - r->root] == length)
            add_shortest_match(r, member);
}

static bool note_part(void *state, uint32_t part) {
    Route *r = state;
    for (uint32_t token = NONE; (token = model_next_first(r->nodes, part, token)) != NONE;) {
        uint32_t *entered = &r->parts[token == r->clash.second];
        if ((token == r->clash.first || token == r->clash.second) && *entered == NONE)
            *entered = part;
    }
    return true;
}

/* An and-group must be complete if either token is reached by leaving it. */
static void add_way_through(Route *r, uint32_t part) {
    const ModelNode *nodes = r->nodes;
    uint32_t inner = part;
    bool is_left = r->parts[0] <= part || r->parts[0] >= nodes[part].end || r->parts[1] <= part ||
                   r->parts[1] >= nodes[part].end;
    model_for_each_member (member, nodes, part) {
        if (holds(nodes, member, r->clash.after))
            inner = member;
        else if (nodes[part].kind == MODEL_AND
                     ? is_left
                     : nodes[part].kind == MODEL_SEQUENCE && inner == part)
            add_shortest_match(r, member);
    }
    if (inner == part)
        vector_add(r->job, &r->content, nodes[part].symbol);
    else
        add_way_through(r, inner);
}

IndexVector model_nearest_ambiguity(Job *job, const ModelNode *nodes, uint32_t root,
                                    AmbiguityScratch *scratch, Ambiguity *found) {
    IndexVector best = {0};
    if (found->after == NONE)
        return best;
    uint32_t size = nodes[root].end - root, shortest = NONE;
    Route r = {job, nodes, root, job_new_array(job, uint32_t, size),
               .before = job_new_array(job, uint32_t, size)};
    Check check = {nodes, scratch, &r.clash};
    measure(&r);
    for (uint32_t token = root; token < nodes[root].end; token++) {
        if (nodes[token].kind != MODEL_TOKEN || r.before[token - root] + 1 >= shortest)
            continue;
        ModelState state = model_anchor(nodes, token) << STATE_FLAG_BITS;
        if (!clashes_after(&check, token, state))
            continue;
        r.parts[0] = r.parts[1] = NONE;
        r.content.count = 0;
        model_follow(nodes, state, NULL, note_part, &r);
        add_way_through(&r, root);
        if (r.content.count < shortest) {
            IndexVector spare = best;
            best = r.content;
            r.content = spare;
            shortest = best.count;
            *found = r.clash;
        }
    }
    return best;
}
