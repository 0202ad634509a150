/* Makes a content model LL(1).
 *
 * An unambiguous model may still match one token in two ways, as in (a*, b?)* or (a? | b?). So
 * indicators are moved outwards, and dropped where a repetition around them says the same. An
 * and-group becomes a repeated choice, and so does a whole model that is still not LL(1). */
#include "sgml/dtd/xg_model.h"

typedef struct {
    Job *job;
    const ModelNode *from;
    PredictableModel result;
} Copier;

/* Copies a part without the indicators in `implied`, which its new parent has. */
static void copy(Copier *c, uint32_t part, uint32_t parent, unsigned implied) {
    const ModelNode *from = c->from;
    Models *to = &c->result.nodes;
    unsigned occurrence = from[part].flags & MODEL_NULLABLE ? MODEL_OPTIONAL : 0;
    for (; from[part].kind != MODEL_TOKEN && from[part + 1].end == from[part].end; part++)
        occurrence |= from[part].flags & MODEL_REPEATED;
    occurrence |= from[part].kind == MODEL_AND ? MODEL_REPEATED : from[part].flags & MODEL_REPEATED;
    c->result.is_looser |= from[part].kind == MODEL_AND;
    bool is_in_loop = (occurrence | implied) & MODEL_REPEATED;
    occurrence &= ~implied;
    if (from[part].kind == MODEL_TOKEN) {
        model_add_token(c->job, to, parent, from[part].symbol, occurrence);
        return;
    }
    bool all_nullable = true;
    model_for_each_member (member, from, part)
        all_nullable &= (from[member].flags & MODEL_NULLABLE) != 0;
    bool is_choice = from[part].kind != MODEL_SEQUENCE || (is_in_loop && all_nullable);
    bool joins_parent = is_choice && implied && !occurrence;
    uint32_t group = joins_parent ? parent : model_open_group(c->job, to, parent);
    model_for_each_member (member, from, part)
        copy(c, member, group, is_choice ? MODEL_OPTIONAL | (is_in_loop ? MODEL_REPEATED : 0) : 0);
    if (joins_parent)
        return;
    ModelKind kind = is_choice ? MODEL_OR : MODEL_SEQUENCE;
    model_close_group(to, group, kind, occurrence & MODEL_REPEATED);
    if (!(to->items[group].flags & MODEL_NULLABLE))
        model_close_group(to, group, kind, occurrence);
}

static bool has_two_empty_members(const ModelNode *nodes, uint32_t group) {
    int count = 0;
    model_for_each_member (member, nodes, group)
        count += (nodes[member].flags & MODEL_NULLABLE) != 0;
    return count > 1;
}

/* The root stands for the start of the model, and a token for the place after it. */
static bool is_predictable(Job *job, const Dtd *dtd, const ModelNode *nodes) {
    uint32_t *seen_after = job_new_array(job, uint32_t, dtd->elements.count);
    IndexVector next = {0};
    for (uint32_t at = 0; at < nodes[0].end; at++) {
        if (nodes[at].kind == MODEL_OR && has_two_empty_members(nodes, at))
            return false;
        if (at && nodes[at].kind != MODEL_TOKEN)
            continue;
        next.count = 0;
        model_expected(job, nodes, at ? at << STATE_FLAG_BITS : model_start(nodes, 0), NULL, &next);
        vector_for_each (symbol, &next) {
            if (seen_after[*symbol] == at + 1)
                return false;
            seen_after[*symbol] = at + 1;
        }
    }
    return true;
}

static Models any_order(Job *job, const Dtd *dtd, const bool *is_allowed) {
    Models nodes = {0};
    model_open_group(job, &nodes, NONE);
    for (uint32_t symbol = 0; symbol < dtd->elements.count; symbol++)
        if (is_allowed[symbol])
            model_add_token(job, &nodes, 0, symbol, 0);
    model_close_group(&nodes, 0, MODEL_OR, MODEL_OPTIONAL | MODEL_REPEATED);
    return nodes;
}

PredictableModel dtd_predictable_model(Job *job, const Dtd *dtd, uint32_t symbol) {
    const ElementType *type = &dtd->elements.items[symbol];
    Copier copier = {.job = job, .from = dtd->models.items};
    if (type->content != CONTENT_ANY) {
        copy(&copier, type->model, NONE, 0);
        if (is_predictable(job, dtd, copier.result.nodes.items))
            return copier.result;
    }
    bool *is_allowed = job_new_array(job, bool, dtd->elements.count);
    for (uint32_t other = 0; type->content == CONTENT_ANY && other < dtd->elements.count; other++)
        is_allowed[other] =
            other == PCDATA || dtd->elements.items[other].content != CONTENT_UNDECLARED;
    vector_for_each (node, &copier.result.nodes) {
        if (node->kind == MODEL_TOKEN)
            is_allowed[node->symbol] = true;
    }
    return (PredictableModel){any_order(job, dtd, is_allowed), type->content != CONTENT_ANY};
}
