/* Builds model trees, lists their first sets and writes them out. */
#include "model/model.h"

static uint32_t add_node(Job *job, Models *models, ModelNode node) {
    if (models->count >= NONE >> (STATE_FLAG_BITS + 2))
        job_out_of_memory(job);
    vector_add(job, models, node);
    return models->count - 1;
}

uint32_t model_open_group(Job *job, Models *models, uint32_t parent) {
    return add_node(job, models, (ModelNode){MODEL_SEQUENCE, 0, NONE, parent, models->count + 1});
}

uint32_t model_add_token(Job *job, Models *models, uint32_t parent, uint32_t symbol,
                         unsigned occurrence) {
    if (occurrence & MODEL_TEXT)
        occurrence |= MODEL_OPTIONAL | MODEL_REPEATED;
    if (occurrence & MODEL_OPTIONAL)
        occurrence |= MODEL_NULLABLE;
    return add_node(
        job, models,
        (ModelNode){MODEL_TOKEN, (uint16_t)occurrence, symbol, parent, models->count + 1});
}

void model_close_group(Models *models, uint32_t group, ModelKind kind, unsigned occurrence) {
    ModelNode *nodes = models->items;
    unsigned in_all = MODEL_NULLABLE, in_any = kind == MODEL_AND ? MODEL_HAS_AND : 0;
    nodes[group].end = models->count;
    model_for_each_member (member, nodes, group) {
        if (kind != MODEL_SEQUENCE || in_all)
            nodes[member].flags |= MODEL_INITIAL;
        in_all &= nodes[member].flags;
        in_any |= nodes[member].flags;
    }
    if (occurrence & MODEL_OPTIONAL || (kind == MODEL_OR ? in_any : in_all) & MODEL_NULLABLE)
        occurrence |= MODEL_NULLABLE;
    nodes[group].kind = (uint16_t)kind;
    nodes[group].flags = (uint16_t)(occurrence | (in_any & MODEL_HAS_AND));
}

uint32_t model_next_first(const ModelNode *nodes, uint32_t top, uint32_t token) {
    for (uint32_t at = token == NONE ? top : token + 1; at < nodes[top].end;) {
        if (at != top && !(nodes[at].flags & MODEL_INITIAL))
            at = nodes[nodes[at].parent].end;
        else if (nodes[at].kind == MODEL_TOKEN)
            return at;
        else
            at++;
    }
    return NONE;
}

static void write_occurrence(const ModelNode *node, Buffer *out) {
    static const char *const indicators[] = {"", "?", "+", "*"};
    if (!(node->flags & MODEL_TEXT))
        buffer_add_string(out, indicators[node->flags & (MODEL_OPTIONAL | MODEL_REPEATED)]);
}

void model_write(const ModelNode *nodes, uint32_t top, const NameTable *symbols, Buffer *out) {
    static const char *const connectors[] = {
        [MODEL_SEQUENCE] = ", ", [MODEL_OR] = " | ", [MODEL_AND] = " & "};
    for (uint32_t at = top; at < nodes[top].end; at++) {
        if (at != top && at != nodes[at].parent + 1)
            buffer_add_string(out, connectors[nodes[nodes[at].parent].kind]);
        if (nodes[at].kind != MODEL_TOKEN) {
            buffer_add_byte(out, '(');
            continue;
        }
        buffer_add(out, names_get(symbols, nodes[at].symbol));
        write_occurrence(&nodes[at], out);
        for (uint32_t done = at; done != top && nodes[nodes[done].parent].end == at + 1;) {
            done = nodes[done].parent;
            buffer_add_byte(out, ')');
            write_occurrence(&nodes[done], out);
        }
    }
}
