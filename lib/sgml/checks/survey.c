/* Walks the containment of element types, and the points of their models. */
#include "sgml/checks/survey.h"

#include "base/suggest.h"

static bool is_declared(const Dtd *dtd, uint32_t symbol) {
    return symbol != NONE && type_at(dtd, symbol)->content != CONTENT_UNDECLARED;
}

uint32_t declared_type_named(Job *job, const Dtd *dtd, Span name) {
    uint32_t exact = names_find(&dtd->element_names, name);
    if (is_declared(dtd, exact))
        return exact;
    Suggestion suggestion = suggestion_for(name);
    for_each_type (symbol, dtd) {
        if (!is_declared(dtd, symbol))
            continue;
        if (span_equal_folded(dtd_element_name(dtd, symbol), name) ||
            span_equal(dtd_text(dtd, type_at(dtd, symbol)->spelling), name))
            return symbol;
        suggestion_offer(&suggestion, dtd_element_name(dtd, symbol));
    }
    job_fail(job, NO_PLACE, "the DTD declares no element %.*s%s", SPAN_ARG(name),
             suggestion_phrase(&suggestion));
}

/* A type inside one that has been tried cannot hold more than that does. */
uint32_t main_type(Job *job, const Dtd *dtd) {
    Span name = dtd_text(dtd, dtd->name);
    uint32_t best = name.text ? names_find(&dtd->element_names, name) : NONE, most = 0;
    if (is_declared(dtd, best) && dtd->id.public_id.offset == NONE &&
        dtd->id.system_id.offset == NONE)
        return best;
    SymbolSet seen = {0}, inside = {0};
    best = NONE;
    for_each_type (symbol, dtd) {
        if (!is_declared(dtd, symbol) || set_has(&seen, symbol))
            continue;
        set_to_descendants(job, &inside, dtd, symbol);
        vector_for_each (descendant, &inside.symbols) {
            set_add(job, &seen, *descendant);
        }
        if (inside.symbols.count > most) {
            most = inside.symbols.count;
            best = symbol;
        }
    }
    return best;
}

bool is_among(const Dtd *dtd, Range members, uint32_t symbol) {
    range_for_each(at, members) {
        if (dtd->members.items[at] == symbol)
            return true;
    }
    return false;
}

/* Sets */

bool set_add(Job *job, SymbolSet *set, uint32_t symbol) {
    if (set_has(set, symbol))
        return false;
    vector_extend(job, &set->is_member, symbol + 1);
    set->is_member.items[symbol] = true;
    vector_add(job, &set->symbols, symbol);
    return true;
}

void set_clear(SymbolSet *set) {
    while (set->symbols.count)
        set->is_member.items[vector_pop(&set->symbols)] = false;
}

void set_add_children(Job *job, SymbolSet *set, const Dtd *dtd, uint32_t parent) {
    const ModelNode *nodes = dtd->models.items;
    uint32_t root = type_at(dtd, parent)->model;
    for (uint32_t at = root; root != NONE && at < nodes[root].end; at++)
        if (nodes[at].kind == MODEL_TOKEN && nodes[at].symbol != PCDATA)
            set_add(job, set, nodes[at].symbol);
}

void set_to_descendants(Job *job, SymbolSet *set, const Dtd *dtd, uint32_t top) {
    set_clear(set);
    set_add(job, set, top);
    for (uint32_t i = 0; i < set->symbols.count; i++) {
        const ElementType *type = type_at(dtd, set->symbols.items[i]);
        if (type->content == CONTENT_ANY) {
            for_each_type (symbol, dtd) {
                set_add(job, set, symbol);
            }
            return;
        }
        set_add_children(job, set, dtd, set->symbols.items[i]);
        range_for_each(at, type->inclusions) {
            set_add(job, set, dtd->members.items[at]);
        }
    }
}

typedef struct {
    Job *job;
    SymbolSet *set;
    const ModelNode *nodes;
} Collector;

static bool collect_part(void *state, uint32_t part) {
    Collector *c = state;
    for (uint32_t token = NONE; (token = model_next_first(c->nodes, part, token)) != NONE;)
        set_add(c->job, c->set, c->nodes[token].symbol);
    return true;
}

void set_add_expected(Job *job, SymbolSet *set, const Dtd *dtd, ModelState state) {
    const ModelNode *nodes = dtd->models.items;
    model_follow(nodes, state, NULL, collect_part, &(Collector){job, set, nodes});
}

/* The limit on the depth of groups bounds the recursion. */
uint32_t obstacle_in(const ModelNode *nodes, uint32_t part, const SymbolSet *barred) {
    if (nodes[part].flags & MODEL_NULLABLE)
        return NONE;
    if (nodes[part].kind == MODEL_TOKEN)
        return set_has(barred, nodes[part].symbol) ? nodes[part].symbol : NONE;
    uint32_t first = NONE;
    model_for_each_member (member, nodes, part) {
        uint32_t obstacle = obstacle_in(nodes, member, barred);
        if ((obstacle == NONE) == (nodes[part].kind == MODEL_OR))
            return obstacle;
        first = first == NONE ? obstacle : first;
    }
    return first;
}

uint32_t obstacle_for(const Dtd *dtd, uint32_t symbol, const SymbolSet *barred) {
    uint32_t model = type_at(dtd, symbol)->model;
    return model == NONE ? NONE : obstacle_in(dtd->models.items, model, barred);
}

/* Points */

Point first_point(const Dtd *dtd, uint32_t symbol) {
    uint32_t root = type_at(dtd, symbol)->model;
    return (Point){root, root, root == NONE ? 0 : model_start(dtd->models.items, root)};
}

Point next_point(const Dtd *dtd, Point point) {
    const ModelNode *nodes = dtd->models.items;
    for (uint32_t at = point.after + 1; at < nodes[point.root].end; at++)
        if (nodes[at].kind == MODEL_TOKEN)
            return (Point){point.root, at, model_state_after(nodes, at, 0, NULL)};
    return (Point){.after = NONE};
}

const char *point_phrase(Job *job, const Dtd *dtd, Point point, uint32_t owner) {
    if (point.after == point.root)
        return job_format(job, "at the start of %s", type_name(dtd, owner));
    return job_format(job, "after %s in %s", type_name(dtd, dtd->models.items[point.after].symbol),
                      type_name(dtd, owner));
}

uint32_t required_at(const Dtd *dtd, Point point) {
    return model_can_end(point.state)
               ? NONE
               : model_contextually_required(dtd->models.items, point.state, NULL);
}

/* ISO 8879, 7.3.1.1 */
const char *bar_to_omitted_start(Job *job, const Dtd *dtd, uint32_t symbol) {
    const ElementType *type = type_at(dtd, symbol);
    if (!dtd->declaration->features[FEATURE_OMITTAG])
        return "the SGML declaration has OMITTAG NO";
    if (!(type->omission & OMIT_START))
        return "its declaration does not allow that";
    if (type->content >= CONTENT_CDATA)
        return type->content == CONTENT_EMPTY ? "it is EMPTY" : "its content is CDATA or RCDATA";
    range_for_each(at, type->attributes) {
        const AttributeDefinition *definition = &dtd->attributes.items[at];
        if (definition->default_kind == KEYWORD_REQUIRED)
            return job_format(job, "its attribute %s is required",
                              names_get(&dtd->words, definition->name).text);
    }
    return NULL;
}
