/* Reads off the rules which element can hold which. A child is taken up either by an end tag, as
 * in Ex -> child Ex, or by a start tag, as in Sx -> Sx child (5.2 of the thesis). */
#include "cunf/repair/repair.h"

static void pair_tags(const CunfGrammar *grammar, MarkupType *types, uint32_t *token_of) {
    Buffer scratch = {.job = grammar->job};
    for (uint32_t start = 0; start < grammar->symbols.count; start++) {
        if (types[start].kind != MARKUP_START)
            continue;
        uint32_t end =
            cunf_tag_symbol(grammar, 'E', span_after(cunf_name(grammar, start), 1), &scratch);
        const CunfRule *whole = end == NONE ? NULL : cunf_rule(grammar, start, end);
        if (whole) {
            types[start].other_tag = end;
            types[start].needs_end = true;
            types[end].other_tag = start;
            token_of[whole->result] = start;
        }
    }
}

static void add_child(MarkupType *types, const uint32_t *token_of, uint32_t parent,
                      uint32_t child) {
    if (parent != NONE && token_of[child] != NONE)
        set_add(&types[parent].holds, token_of[child]);
    if (types[child].kind == MARKUP_START)
        types[child].needs_end = false;
}

MarkupType *cunf_markup_types(const CunfGrammar *grammar) {
    Job *job = grammar->job;
    uint32_t count = grammar->symbols.count;
    MarkupType *types = job_new_array(job, MarkupType, count);
    uint32_t *token_of = job_new_array(job, uint32_t, count); /* what a child begins with */
    for (uint32_t i = 0; i < count; i++) {
        MarkupKind kind = grammar->symbols.items[i].is_token
                              ? cunf_markup_kind(cunf_name(grammar, i))
                              : MARKUP_NO_TOKEN;
        types[i] = (MarkupType){kind, .other_tag = NONE};
        token_of[i] = kind == MARKUP_END || kind == MARKUP_NO_TOKEN ? NONE : i;
    }
    pair_tags(grammar, types, token_of);
    vector_for_each (rule, &grammar->rules) {
        const MarkupType *result = &types[rule->result];
        if (result->kind == MARKUP_END && rule->right == rule->result)
            add_child(types, token_of, result->other_tag, rule->left);
        else if (result->kind == MARKUP_START && rule->left == rule->result)
            add_child(types, token_of, rule->result, rule->right);
    }
    set_for_each (final, &grammar->finals) {
        add_child(types, token_of, OUTSIDE, final);
    }
    uint32_t rank = 0;
    vector_for_each (name, &grammar->document_elements) {
        types[cunf_start_tag(grammar, name)].rank = ++rank;
    }
    vector_for_each (name, &grammar->explicit_elements) {
        types[cunf_start_tag(grammar, name)].is_explicit = true;
    }
    return types;
}

/* Shortest paths, by relaxing until nothing changes. An element of type II is never added. */
static Route *find_routes(const CunfGrammar *grammar, const MarkupType *types, uint32_t token) {
    uint32_t count = grammar->symbols.count;
    Route *routes = job_new_array(grammar->job, Route, count);
    for (uint32_t i = 0; i < count; i++)
        routes[i] = set_has(&types[i].holds, token) ? (Route){NONE, 0} : NO_ROUTE;
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t parent = 0; parent < count; parent++) {
            set_for_each (child, &types[parent].holds) {
                if (routes[child].cost == NONE || types[child].rank || types[child].is_explicit ||
                    types[child].other_tag == NONE)
                    continue;
                uint32_t cost = routes[child].cost + cost_of_adding(&types[child]);
                if (cost < routes[parent].cost) {
                    routes[parent] = (Route){child, cost};
                    changed = true;
                }
            }
        }
    }
    return routes;
}

Route cunf_route(const CunfGrammar *grammar, MarkupType *types, uint32_t from, uint32_t token) {
    if (!types[token].routes)
        types[token].routes = find_routes(grammar, types, token);
    return types[token].routes[from];
}
