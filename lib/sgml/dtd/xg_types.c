/* Finds the element types that can occur in a root, and what may be included in each.
 *
 * A grammar cannot know an element's ancestors, so a type gets whatever any of them may include.
 * A type is looked at again whenever that grows. */
#include "base/suggest.h"
#include "sgml/dtd/xg_model.h"

typedef struct {
    Job *job;
    const Dtd *dtd;
    ReachableTypes types;
    IndexVector waiting;
    bool *is_reached, *is_waiting;
    bool *is_marked; /* false between uses */
} Search;

static void mark(Search *s, const uint32_t *symbols, uint32_t count, bool value) {
    for (uint32_t i = 0; i < count; i++)
        s->is_marked[symbols[i]] = value;
}

static void mark_range(Search *s, Range range, bool value) {
    range_for_each(i, range) s->is_marked[s->dtd->members.items[i]] = value;
}

static void include(Search *s, ReachableType *type, uint32_t symbol) {
    if (!s->is_marked[symbol])
        vector_add(s->job, &type->included, symbol);
    s->is_marked[symbol] = true;
}

/* Notes that the type can occur where `inherited` are included. */
static void reach(Search *s, uint32_t symbol, IndexVector inherited) {
    const ElementType *declared = &s->dtd->elements.items[symbol];
    ReachableType *type = &s->types.items[symbol];
    bool is_new = !s->is_reached[symbol];
    if (is_new) {
        s->is_reached[symbol] = true;
        vector_add(s->job, &s->types.order, symbol);
        if (declared->model != NONE || declared->content == CONTENT_ANY)
            type->model = dtd_predictable_model(s->job, s->dtd, symbol);
    }
    if (!type->model.nodes.count)
        return;
    uint32_t known = type->included.count;
    mark(s, type->included.items, known, true);
    mark_range(s, declared->exclusions, true);
    range_for_each(i, declared->inclusions) include(s, type, s->dtd->members.items[i]);
    for (uint32_t i = 0; i < inherited.count; i++)
        include(s, type, inherited.items[i]);
    mark(s, type->included.items, type->included.count, false);
    mark_range(s, declared->exclusions, false);
    if ((is_new || type->included.count > known) && !s->is_waiting[symbol]) {
        s->is_waiting[symbol] = true;
        vector_add(s->job, &s->waiting, symbol);
    }
}

static void reach_descendants(Search *s) {
    for (uint32_t next = 0; next < s->waiting.count; next++) {
        const ReachableType *type = &s->types.items[s->waiting.items[next]];
        s->is_waiting[s->waiting.items[next]] = false;
        vector_for_each (node, &type->model.nodes) {
            if (node->kind == MODEL_TOKEN && node->symbol != PCDATA)
                reach(s, node->symbol, type->included);
        }
        for (uint32_t i = 0; i < type->included.count; i++)
            reach(s, type->included.items[i], type->included);
    }
}

static void reach_roots(Search *s, Span root) {
    const Dtd *dtd = s->dtd;
    for (uint32_t symbol = FIRST_ELEMENT; symbol < dtd->elements.count; symbol++) {
        Span name = dtd_element_name(dtd, symbol);
        if (dtd->elements.items[symbol].content != CONTENT_UNDECLARED &&
            (!root.text || span_equal(name, root) ||
             (dtd->declaration->syntax->folds_general && span_equal_folded(name, root))))
            reach(s, symbol, (IndexVector){0});
    }
    if (s->types.order.count)
        return;
    Suggestion suggestion = suggestion_for(root);
    suggestion_offer_all(&suggestion, &dtd->element_names);
    job_error(s->job, NO_PLACE, "the DTD declares no element%s%.*s%s", root.text ? " " : "",
              SPAN_ARG(root), suggestion_phrase(&suggestion));
    job_abandon(s->job);
}

ReachableTypes dtd_reachable_types(Job *job, const Dtd *dtd, Span root) {
    uint32_t count = dtd->elements.count;
    Search search = {.job = job,
                     .dtd = dtd,
                     .types.items = job_new_array(job, ReachableType, count),
                     .is_reached = job_new_array(job, bool, count),
                     .is_waiting = job_new_array(job, bool, count),
                     .is_marked = job_new_array(job, bool, count)};
    reach_roots(&search, root.text ? root : dtd_text(dtd, dtd->name));
    search.types.root_count = search.types.order.count;
    reach_descendants(&search);
    return search.types;
}
