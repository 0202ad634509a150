/* Tidies content models. The limit on the depth of groups bounds the recursion. */
#include "port/schema/schema.h"

enum { INDICATORS = MODEL_OPTIONAL | MODEL_REPEATED };

typedef struct {
    Schema *schema;
    const ModelNode *from;
    Models to;
} Tidier;

static void mark_exclusions(Schema *s, uint32_t symbol, bool value) {
    range_for_each(at, s->dtd->elements.items[symbol].exclusions) {
        s->is_marked[s->dtd->members.items[at]] = value;
    }
}

static bool is_excluded(const Tidier *t, uint32_t part) {
    for (uint32_t at = part; at < t->from[part].end; at++)
        if (t->from[at].kind == MODEL_TOKEN && !t->schema->is_marked[t->from[at].symbol])
            return false;
    return true;
}

static bool is_dropped(const Tidier *t, uint32_t group, uint32_t member) {
    return (t->from[group].kind == MODEL_OR || t->from[member].flags & MODEL_NULLABLE) &&
           is_excluded(t, member) && !is_excluded(t, group);
}

/* `extra` has the indicators of the groups around the part that held nothing else. */
static void tidy(Tidier *t, uint32_t part, uint32_t parent, unsigned extra) {
    const ModelNode *from = t->from, *node = &from[part];
    Job *job = t->schema->job;
    unsigned occurrence = (node->flags & (INDICATORS | MODEL_TEXT)) | extra;
    if (node->kind == MODEL_TOKEN) {
        model_add_token(job, &t->to, parent, node->symbol, occurrence);
        return;
    }
    uint32_t kept = 0, last = NONE;
    model_for_each_member (member, from, part) {
        if (!is_dropped(t, part, member))
            kept++, last = member;
        else if (node->kind == MODEL_OR && from[member].flags & MODEL_NULLABLE)
            occurrence |= MODEL_OPTIONAL;
    }
    if (kept == 1 && (parent != NONE || from[last].kind != MODEL_TOKEN)) {
        tidy(t, last, parent, occurrence);
        return;
    }
    bool joins_parent = parent != NONE && !occurrence && node->kind != MODEL_AND &&
                        t->to.items[parent].kind == node->kind;
    uint32_t group = joins_parent ? parent : model_open_group(job, &t->to, parent);
    t->to.items[group].kind = node->kind;
    model_for_each_member (member, from, part)
        if (!is_dropped(t, part, member))
            tidy(t, member, group, 0);
    if (!joins_parent)
        model_close_group(&t->to, group, kept == 1 ? MODEL_SEQUENCE : node->kind, occurrence);
}

Models schema_model(Schema *s, uint32_t symbol) {
    Tidier tidier = {s, .from = s->dtd->models.items};
    mark_exclusions(s, symbol, true);
    tidy(&tidier, s->dtd->elements.items[symbol].model, NONE, 0);
    mark_exclusions(s, symbol, false);
    return tidier.to;
}

static void add_child(Schema *s, IndexVector *children, uint32_t symbol) {
    if (symbol != PCDATA && !s->is_marked[symbol])
        vector_add(s->job, children, symbol);
    s->is_marked[symbol] = symbol != PCDATA;
}

IndexVector schema_children(Schema *s, uint32_t symbol, const ModelNode *nodes) {
    IndexVector children = {0};
    mark_exclusions(s, symbol, true);
    for (uint32_t at = 0; at < nodes[0].end; at++)
        if (nodes[at].kind == MODEL_TOKEN)
            add_child(s, &children, nodes[at].symbol);
    vector_for_each (included, &s->included[symbol]) {
        add_child(s, &children, *included);
    }
    vector_for_each (child, &children) {
        s->is_marked[*child] = false;
    }
    mark_exclusions(s, symbol, false);
    return children;
}

/* Whether each token of a part can be all that it matches. */
static bool matches_each_alone(const ModelNode *nodes, uint32_t part) {
    uint32_t required = 0, count = 0;
    if (nodes[part].kind == MODEL_TOKEN)
        return true;
    model_for_each_member (member, nodes, part) {
        if (!matches_each_alone(nodes, member))
            return false;
        required += !(nodes[member].flags & MODEL_NULLABLE);
        count++;
    }
    return nodes[part].kind == MODEL_OR || !required || count == 1;
}

bool model_is_free(const ModelNode *nodes) {
    uint32_t top = nodes[1].end == nodes[0].end && !(nodes[0].flags & MODEL_REPEATED);
    return nodes[top].flags & MODEL_REPEATED && nodes[0].flags & MODEL_NULLABLE &&
           matches_each_alone(nodes, 0);
}

bool model_is_atom(const ModelNode *nodes, uint32_t part) {
    if (nodes[part].kind != MODEL_OR)
        return nodes[part].kind == MODEL_TOKEN;
    model_for_each_member (member, nodes, part)
        if (nodes[member].kind != MODEL_TOKEN || nodes[member].flags & INDICATORS)
            return false;
    return true;
}

static bool is_listed(const Dtd *dtd, Range list, uint32_t symbol) {
    range_for_each(at, list) {
        if (dtd->members.items[at] == symbol)
            return true;
    }
    return false;
}

void schema_note_exceptions(Schema *s, uint32_t symbol) {
    const ElementType *type = &s->dtd->elements.items[symbol];
    IndexVector inherited = {0};
    vector_for_each (included, &s->included[symbol]) {
        if (!is_listed(s->dtd, type->inclusions, *included))
            vector_add(s->job, &inherited, *included);
    }
    if (inherited.count)
        schema_note(s, "allows %s, which an element around it had to include",
                    schema_list(s, inherited.items, inherited.count));
    if (type->inclusions.count)
        schema_note(
            s, "the inclusion of %s is written into each model that can occur inside",
            schema_list(s, s->dtd->members.items + type->inclusions.first, type->inclusions.count));
    if (type->exclusions.count)
        schema_note(
            s, "the exclusion of %s no longer reaches into its children",
            schema_list(s, s->dtd->members.items + type->exclusions.first, type->exclusions.count));
}
