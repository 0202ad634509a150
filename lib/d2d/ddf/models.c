/* Builds the model of a `tags` definition, and checks that it is LL(1).
 *
 * A slot is replaced by what fills it. #empty and a slot that nothing fills leave no node: the
 * first makes a choice optional, and the second is one branch less. */
#include "d2d/ddf/ddf.h"

typedef enum { ADDED_NODE, ADDED_EMPTY, ADDED_NOTHING } Outcome;

typedef struct {
    Ddf *ddf;
    Models *models;
    uint32_t root;
    VECTOR(Place) places; /* of the tokens, by their distance from the root */
} Builder;

static Outcome add(Builder *b, const Expression *expression, uint32_t parent, unsigned occurrence,
                   uint32_t depth);

static Outcome add_token(Builder *b, Place place, uint32_t parent, uint32_t tag,
                         unsigned occurrence) {
    Job *job = b->ddf->job;
    uint32_t index = model_add_token(job, b->models, parent, tag, occurrence) - b->root;
    vector_extend(job, &b->places, index + 1);
    b->places.items[index] = place;
    return ADDED_NODE;
}

static Outcome add_group(Builder *b, const Expression *group, uint32_t parent, unsigned occurrence,
                         uint32_t depth) {
    if (group->members && !group->members->next)
        return add(b, group->members, parent, occurrence, depth + 1);
    uint32_t node = model_open_group(b->ddf->job, b->models, parent);
    for (const Expression *member = group->members; member; member = member->next)
        if (add(b, member, node, 0, depth + 1) == ADDED_EMPTY && group->connector == MODEL_OR)
            occurrence |= MODEL_OPTIONAL;
    if (b->models->count > node + 1) {
        model_close_group(b->models, node, group->connector, occurrence);
        return ADDED_NODE;
    }
    b->models->count = node;
    return group->connector != MODEL_OR || occurrence & MODEL_OPTIONAL ? ADDED_EMPTY
                                                                       : ADDED_NOTHING;
}

static Outcome add(Builder *b, const Expression *expression, uint32_t parent, unsigned occurrence,
                   uint32_t depth) {
    Ddf *ddf = b->ddf;
    Meaning *meaning = ddf_visit(ddf, expression, depth);
    occurrence |= expression->occurrence;
    switch (expression->kind) {
    case EXPRESSION_CHARS: return add_token(b, expression->place, parent, TEXT_TAG, MODEL_TEXT);
    case EXPRESSION_EMPTY: return ADDED_EMPTY;
    case EXPRESSION_GROUP: return add_group(b, expression, parent, occurrence, depth);
    case EXPRESSION_NAME: break;
    default:
        job_error(ddf->job, expression->place,
                  "only a chars definition can match characters; in tags, any text is #chars");
        return ADDED_NOTHING;
    }
    if (!meaning || meaning->kind != MEANS_SLOT)
        return add_token(b, expression->place, parent,
                         d2d_add_tag(ddf->job, ddf->definitions, expression->text), occurrence);
    meaning->is_expanding = true;
    Outcome outcome = add_group(b, meaning->body, parent, occurrence, depth);
    meaning->is_expanding = false;
    return outcome;
}

static void report_conflict(Builder *b, Span name, Ambiguity conflict) {
    Job *job = b->ddf->job;
    const NameTable *tags = &b->ddf->definitions->tags;
    const ModelNode *nodes = b->models->items;
    const char *tag = names_get(tags, nodes[conflict.first].symbol).text;
    const char *where =
        conflict.after == NONE
            ? "at the start"
            : job_format(job, "after %s", names_get(tags, nodes[conflict.after].symbol).text);
    job_error(job, b->ddf->place, "%.*s is not LL(1): %s, %s could match in two places",
              SPAN_ARG(name), where, tag);
    job_note(job, b->places.items[conflict.first - b->root], "it could be this %s", tag);
    job_note(job, b->places.items[conflict.second - b->root], "or this %s", tag);
}

uint32_t ddf_build_model(Ddf *ddf, Span name, const Meaning *meaning, AmbiguityScratch *scratch) {
    Builder b = {ddf, &ddf->definitions->models, .root = ddf->definitions->models.count};
    if (add(&b, meaning->body, NONE, 0, 0) != ADDED_NODE)
        return ddf->definitions->empty_model;
    Ambiguity conflict;
    if (model_find_ambiguity(ddf->job, b.models->items, b.root, scratch, &conflict))
        report_conflict(&b, name, conflict);
    return b.root;
}
