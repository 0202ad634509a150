/* Rewrites element content for an XML DTD.
 *
 * An and-group becomes a choice of its orders: (a & b?) is ((a, b?) | (b, a)). Where that is too
 * long, or not deterministic, it is a repeated choice, and at worst the whole model is one. Then
 * each token is followed by those inclusions that the model cannot take next itself, which is just
 * what an SGML parser does with them. */
#include "port/schema/schema.h"

enum { INDICATORS = MODEL_OPTIONAL | MODEL_REPEATED, MOST_ORDERED = 5, MOST_ADDED_NODES = 400 };

typedef struct {
    Job *job;
    const ModelNode *from;
    Models to;
    bool spells_orders;
    uint32_t budget; /* once `to` is this long, it is given up */
    bool is_looser;
} Expander;

static void expand(Expander *e, uint32_t part, uint32_t parent, bool must_match);

static bool is_nullable(const Expander *e, uint32_t part) {
    return e->from[part].flags & MODEL_NULLABLE;
}

static uint32_t count_members(const ModelNode *nodes, uint32_t group) {
    uint32_t count = 0;
    model_for_each_member (member, nodes, group)
        count++;
    return count;
}

/* Adds all orders of the members in the set `left`, of which there are at least two. */
static void add_orders(Expander *e, const uint32_t *members, unsigned left, uint32_t choice) {
    for (unsigned bits = left; bits; bits &= bits - 1) {
        unsigned rest = left & ~(1U << __builtin_ctz(bits)), occurrence = MODEL_OPTIONAL;
        uint32_t sequence = model_open_group(e->job, &e->to, choice);
        expand(e, members[__builtin_ctz(bits)], sequence, true);
        if (rest & (rest - 1)) {
            uint32_t inner = model_open_group(e->job, &e->to, sequence);
            add_orders(e, members, rest, inner);
            for (unsigned others = rest; others; others &= others - 1)
                occurrence = is_nullable(e, members[__builtin_ctz(others)]) ? occurrence : 0;
            model_close_group(&e->to, inner, MODEL_OR, occurrence);
        } else {
            expand(e, members[__builtin_ctz(rest)], sequence, false);
        }
        model_close_group(&e->to, sequence, MODEL_SEQUENCE, 0);
    }
}

/* For (a?, b?, c?) when it must match something: (a, b?, c?) | (b, c?) | c. */
static void add_tails(Expander *e, uint32_t part, uint32_t choice) {
    const ModelNode *from = e->from;
    model_for_each_member (first, from, part) {
        bool is_last = from[first].end == from[part].end;
        uint32_t sequence = is_last ? choice : model_open_group(e->job, &e->to, choice);
        for (uint32_t at = first; at < from[part].end && e->to.count < e->budget; at = from[at].end)
            expand(e, at, sequence, at == first);
        if (!is_last)
            model_close_group(&e->to, sequence, MODEL_SEQUENCE, 0);
    }
}

static bool is_all_nullable(const Expander *e, uint32_t group) {
    model_for_each_member (member, e->from, group)
        if (!is_nullable(e, member))
            return false;
    return true;
}

/* Adds an and-group's members to a choice, and returns the indicators that this needs. */
static unsigned expand_and_group(Expander *e, uint32_t part, uint32_t choice) {
    uint32_t members[MOST_ORDERED], count = 0;
    unsigned occurrence = is_all_nullable(e, part) ? MODEL_OPTIONAL : 0;
    bool is_choice = occurrence && e->from[part].flags & MODEL_REPEATED;
    if (!is_choice && e->spells_orders && count_members(e->from, part) <= MOST_ORDERED) {
        model_for_each_member (member, e->from, part)
            members[count++] = member;
        add_orders(e, members, (1U << count) - 1, choice);
        return occurrence;
    }
    model_for_each_member (member, e->from, part) {
        uint32_t copy = e->to.count;
        expand(e, member, choice, true);
        if (copy < e->to.count && e->to.items[copy].kind == MODEL_TOKEN)
            e->to.items[copy].flags = 0;
    }
    e->is_looser |= !is_choice;
    return occurrence | MODEL_REPEATED;
}

/* With `must_match`, the copy matches all that the part does, but for nothing at all. The limit on
 * the depth of groups bounds the recursion. */
static void expand(Expander *e, uint32_t part, uint32_t parent, bool must_match) {
    const ModelNode *node = &e->from[part];
    unsigned occurrence = node->flags & INDICATORS, kept = must_match ? MODEL_REPEATED : INDICATORS;
    if (e->to.count >= e->budget)
        return;
    if (node->kind == MODEL_TOKEN) {
        model_add_token(e->job, &e->to, parent, node->symbol, occurrence & kept);
        return;
    }
    uint32_t group = model_open_group(e->job, &e->to, parent);
    ModelKind kind = MODEL_OR;
    if (node->kind == MODEL_AND) {
        occurrence |= expand_and_group(e, part, group);
    } else if (node->kind == MODEL_SEQUENCE && must_match && is_all_nullable(e, part)) {
        add_tails(e, part, group);
    } else {
        kind = node->kind;
        model_for_each_member (member, e->from, part)
            expand(e, member, group, must_match && kind == MODEL_OR);
    }
    model_close_group(&e->to, group, kind, occurrence & kept);
}

static bool is_deterministic(Job *job, const Models *model) {
    AmbiguityScratch scratch = {0};
    Ambiguity found;
    return !model_find_ambiguity(job, model->items, 0, &scratch, &found);
}

static void add_choice(Job *job, Models *to, uint32_t parent, const IndexVector *symbols,
                       unsigned occurrence) {
    bool is_group = symbols->count > 1 || parent == NONE;
    uint32_t group = is_group ? model_open_group(job, to, parent) : parent;
    vector_for_each (symbol, symbols) {
        model_add_token(job, to, group, *symbol, is_group ? 0 : occurrence);
    }
    if (is_group)
        model_close_group(to, group, MODEL_OR, occurrence);
}

/* Returns no nodes if only a free model will do. */
static Models without_and_groups(Schema *s, Models model) {
    if (!(model.items[0].flags & MODEL_HAS_AND))
        return model;
    for (int attempt = 0; attempt < 2; attempt++) {
        Expander e = {s->job, model.items, .spells_orders = !attempt,
                      .budget = model.count + MOST_ADDED_NODES};
        expand(&e, 0, NONE, false);
        if (e.to.count >= e.budget || !is_deterministic(s->job, &e.to))
            continue;
        if (e.is_looser)
            schema_note(s, "the members of an and-group may be left out or repeated");
        return e.to;
    }
    return (Models){0};
}

/* Inclusions */

typedef struct {
    Schema *schema;
    const ModelNode *from;
    const IndexVector *included;
    Models to;
    IndexVector next, free;
} Weaver;

/* Lists the inclusions that the model does not take in a state. */
static void list_free(Weaver *w, ModelState state) {
    bool *is_next = w->schema->is_marked;
    w->next.count = w->free.count = 0;
    model_expected(w->schema->job, w->from, state, NULL, &w->next);
    vector_for_each (symbol, &w->next) {
        is_next[*symbol] = true;
    }
    vector_for_each (symbol, w->included) {
        if (!is_next[*symbol])
            vector_add(w->schema->job, &w->free, *symbol);
    }
    vector_for_each (symbol, &w->next) {
        is_next[*symbol] = false;
    }
}

static void add_free(Weaver *w, uint32_t parent) {
    if (w->free.count)
        add_choice(w->schema->job, &w->to, parent, &w->free, INDICATORS);
}

static void weave_atom(Weaver *w, uint32_t part, uint32_t parent) {
    Job *job = w->schema->job;
    const ModelNode *node = &w->from[part];
    unsigned occurrence = node->flags & INDICATORS;
    list_free(w, (node->end - 1) << STATE_FLAG_BITS);
    bool is_paired = w->free.count && (occurrence || w->to.items[parent].kind != MODEL_SEQUENCE);
    uint32_t pair = is_paired ? model_open_group(job, &w->to, parent) : parent;
    IndexVector symbols = {0};
    for (uint32_t at = part + (node->kind != MODEL_TOKEN); at < node->end; at++)
        vector_add(job, &symbols, w->from[at].symbol);
    add_choice(job, &w->to, pair, &symbols, is_paired ? 0 : occurrence);
    add_free(w, pair);
    if (is_paired)
        model_close_group(&w->to, pair, MODEL_SEQUENCE, occurrence);
}

static void weave(Weaver *w, uint32_t part, uint32_t parent) {
    const ModelNode *node = &w->from[part];
    if (model_is_atom(w->from, part)) {
        weave_atom(w, part, parent);
        return;
    }
    bool joins_parent = !(node->flags & INDICATORS) && w->to.items[parent].kind == node->kind;
    uint32_t group = joins_parent ? parent : model_open_group(w->schema->job, &w->to, parent);
    w->to.items[group].kind = node->kind;
    model_for_each_member (member, w->from, part)
        weave(w, member, group);
    if (!joins_parent)
        model_close_group(&w->to, group, node->kind, node->flags & INDICATORS);
}

static Models with_inclusions(Schema *s, Models model, const IndexVector *included) {
    Weaver w = {s, model.items, .included = included};
    model_open_group(s->job, &w.to, NONE);
    list_free(&w, model_start(model.items, 0));
    add_free(&w, 0);
    weave(&w, 0, 0);
    model_close_group(&w.to, 0, MODEL_SEQUENCE, 0);
    return w.to;
}

Models schema_deterministic_model(Schema *s, uint32_t symbol) {
    Models original = schema_model(s, symbol), model = {0};
    bool is_free = model_is_free(original.items);
    if (!is_free)
        model = without_and_groups(s, original);
    if (model.count && s->included[symbol].count)
        model = with_inclusions(s, model, &s->included[symbol]);
    if (!model.count) {
        IndexVector children = schema_children(s, symbol, original.items);
        if (!children.count)
            return original.items[0].flags & MODEL_HAS_AND ? model : original;
        add_choice(s->job, &model, NONE, &children,
                   original.items[0].flags & MODEL_NULLABLE ? INDICATORS : MODEL_REPEATED);
        if (!is_free)
            schema_note(s, "the children may come in any order and number, since XML has no "
                           "deterministic form for this and-group");
    }
    if (schema_has_content_reference(s, symbol))
        model.items[0].flags |= MODEL_OPTIONAL;
    return model;
}
