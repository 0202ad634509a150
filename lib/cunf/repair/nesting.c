/* Keeps the repaired tokens well nested, and reports each tag that is added. */
#include "cunf/repair/nesting.h"

#include <inttypes.h>

Nesting cunf_start_nesting(CunfTree *tree) {
    Job *job = tree->job;
    uint32_t count = tree->grammar->symbols.count;
    Nesting nesting = {tree, cunf_markup_types(tree->grammar),
                       .depths = job_new_array(job, uint32_t, count)};
    memset(nesting.depths + 1, 0xff, (count - 1) * sizeof *nesting.depths);
    vector_add(job, &nesting.tokens, (KeptToken){.next = NONE});
    vector_add(job, &nesting.open, (OpenElement){.symbol = OUTSIDE});
    return nesting;
}

static void insert_token(Nesting *n, uint32_t before, CunfNode leaf) {
    vector_add(n->tree->job, &n->tokens, (KeptToken){leaf, n->tokens.items[before].next});
    n->tokens.items[before].next = n->tokens.count - 1;
    if (before == n->last_token)
        n->last_token = n->tokens.count - 1;
}

static void nest_after(Nesting *n, uint32_t before, CunfNode leaf, Place place, bool has_end_tag) {
    const MarkupType *type = &n->types[leaf.symbol];
    vector_add(n->tree->job, &n->children, (NestedChild){leaf.symbol, before, place});
    insert_token(n, before, leaf);
    if (type->kind != MARKUP_START || type->other_tag == NONE)
        return;
    bool is_in_root = n->types[vector_last(&n->open).symbol].rank == 1;
    n->has_stand_in |= is_in_root && type->is_explicit;
    uint64_t cost = vector_last(&n->open).ending_cost;
    if (type->needs_end)
        cost += has_end_tag ? COST_OF_EARLY_END : COST_OF_MISSING_END;
    vector_add(n->tree->job, &n->open,
               (OpenElement){leaf.symbol, n->depths[leaf.symbol], n->children.count, cost});
    n->depths[leaf.symbol] = n->open.count - 1;
    if (type->rank && (is_in_root || !n->has_stand_in))
        n->rank = type->rank;
}

void cunf_nest(Nesting *n, CunfNode leaf, bool has_end_tag) {
    Place place = cunf_place_at(n->tree, cunf_visible_offset(n->tree, &leaf));
    nest_after(n, n->last_token, leaf, place, has_end_tag);
}

void cunf_add_start_tag(Nesting *n, uint32_t symbol, uint32_t offset) {
    job_warning(n->tree->job, cunf_place_at(n->tree, offset), "added <%s>",
                cunf_tag_name(n, symbol));
    cunf_nest(n, (CunfNode){symbol, .offset = offset}, false);
}

bool cunf_wrap_children(Nesting *n, uint32_t symbol, uint32_t end_offset) {
    const OpenElement *parent = &vector_last(&n->open);
    if (n->types[symbol].rank || !set_has(&n->types[parent->symbol].holds, symbol))
        return false;
    uint32_t first = NONE;
    for (uint32_t i = n->children.count; i-- > parent->first_child;) {
        uint32_t child = n->children.items[i].symbol;
        if (child == symbol || !set_has(&n->types[symbol].holds, child))
            break;
        first = i;
    }
    if (first == NONE)
        return false;
    NestedChild child = n->children.items[first];
    uint32_t offset = n->tokens.items[n->tokens.items[child.before].next].leaf.offset;
    n->children.count = first;
    job_warning(n->tree->job, child.place, "added <%s> for the </%s> of line %" PRIu64,
                cunf_tag_name(n, symbol), cunf_tag_name(n, symbol),
                cunf_place_at(n->tree, end_offset).line);
    nest_after(n, child.before, (CunfNode){symbol, .offset = offset}, child.place, true);
    return true;
}

static OpenElement close_element(Nesting *n) {
    OpenElement element = vector_pop(&n->open);
    n->depths[element.symbol] = element.outer_depth;
    n->children.count = element.first_child;
    return element;
}

void cunf_end_elements(Nesting *n, uint32_t depth, uint32_t offset) {
    while (n->open.count > depth + 1) {
        OpenElement element = close_element(n);
        const MarkupType *type = &n->types[element.symbol];
        if (!type->needs_end)
            continue;
        insert_token(n, n->last_token, (CunfNode){type->other_tag, .offset = offset});
        job_warning(n->tree->job, cunf_place_at(n->tree, offset),
                    "added </%s> for the <%s> of line %" PRIu64, cunf_tag_name(n, element.symbol),
                    cunf_tag_name(n, element.symbol), vector_last(&n->children).place.line);
    }
}

void cunf_take_end_tag(Nesting *n, CunfNode leaf) {
    close_element(n);
    insert_token(n, n->last_token, leaf);
}

void cunf_finish_nesting(Nesting *n) {
    n->tree->nodes.count = 0;
    for (uint32_t i = n->tokens.items[0].next; i != NONE; i = n->tokens.items[i].next)
        vector_add(n->tree->job, &n->tree->nodes, n->tokens.items[i].leaf);
}
