/* Decides the repairs, in one pass over the tokens before they are parsed.
 *
 * A start tag or text that does not fit gets the cheapest room: some open elements are ended, and
 * some are added. A start tag for which there is no room is removed. An end tag with no start tag
 * gets one before the content that it can hold, or else is removed. Text is never removed. */
#include "cunf/repair/nesting.h"

typedef struct {
    Nesting nesting;
    CunfTree *tree;
    MarkupType *types;
    uint32_t *partners;   /* for each tag, the other one of its element going by names, or NONE */
    uint32_t content_end; /* no text or start tag stands here or later */
    IndexVector parents;  /* the symbols that can hold anything */
    IndexVector document; /* the start tags of %document */
} Repair;

static void match_tags(Repair *r) {
    const CunfNode *leaves = r->tree->nodes.items;
    uint32_t symbol_count = r->tree->grammar->symbols.count;
    IndexVector *unmatched = job_new_array(r->tree->job, IndexVector, symbol_count);
    for (uint32_t i = 0; i < r->tree->nodes.count; i++) {
        const MarkupType *type = &r->types[leaves[i].symbol];
        r->partners[i] = NONE;
        if (type->kind == MARKUP_START || type->kind == MARKUP_TEXT)
            r->content_end = i + 1;
        if (type->other_tag == NONE)
            continue;
        if (type->kind == MARKUP_START) {
            vector_add(r->tree->job, &unmatched[leaves[i].symbol], i);
        } else if (unmatched[type->other_tag].count) {
            r->partners[i] = vector_pop(&unmatched[type->other_tag]);
            r->partners[r->partners[i]] = i;
        }
    }
}

/* An element of %document occurs once, and before those that are named after it. */
static bool is_past(const Repair *r, uint32_t symbol) {
    return r->types[symbol].rank && r->types[symbol].rank <= r->nesting.rank;
}

/* Like cunf_route, but also through the elements of %document that can still come. In the root, an
 * explicit element takes the place of the last of them. */
static Route route_from(Repair *r, uint32_t parent, uint32_t token) {
    Route best = cunf_route(r->tree->grammar, r->types, parent, token);
    uint32_t rank = r->types[parent].rank;
    if (rank == 1 && r->types[token].is_explicit && r->nesting.rank == r->document.count)
        return NO_ROUTE;
    if (rank > 1 && rank < r->document.count && best.first != NONE)
        best.cost += COST_OF_DETOUR;
    for (uint32_t i = 0; i < r->document.count; i++) {
        uint32_t element = r->document.items[i];
        if (is_past(r, element) || !set_has(&r->types[parent].holds, element))
            continue;
        if (i == 0)
            return element == token ? best : (Route){element, COST_OF_BOTH_TAGS};
        Route rest = cunf_route(r->tree->grammar, r->types, element, token);
        if (rest.cost != NONE && rest.cost + COST_OF_BOTH_TAGS <= best.cost)
            best = (Route){element, rest.cost + COST_OF_BOTH_TAGS};
    }
    return best;
}

/* The depth of the open element in which a token is cheapest to place, or NONE. Only the innermost
 * of each type is tried, so the time does not depend on the depth. */
static uint32_t choose_parent(Repair *r, uint32_t token) {
    const Nesting *n = &r->nesting;
    if (set_has(&r->types[vector_last(&n->open).symbol].holds, token))
        return n->open.count - 1;
    uint32_t best = NONE;
    uint64_t best_cost = UINT64_MAX;
    vector_for_each (parent, &r->parents) {
        uint32_t symbol = *parent, depth = n->depths[symbol];
        Route route = depth == NONE ? NO_ROUTE : route_from(r, symbol, token);
        if (route.cost == NONE || (symbol == OUTSIDE && n->open.count > 1))
            continue;
        uint64_t cost =
            route.cost + vector_last(&n->open).ending_cost - n->open.items[depth].ending_cost;
        if (cost < best_cost || (cost == best_cost && depth > best))
            best = depth, best_cost = cost;
    }
    return best;
}

/* Returns whether the innermost element can now hold the token. */
static bool make_room(Repair *r, uint32_t token, uint32_t offset) {
    Nesting *n = &r->nesting;
    uint32_t depth = is_past(r, token) ? NONE : choose_parent(r, token);
    if (depth == NONE)
        return false;
    cunf_end_elements(n, depth, offset);
    for (;;) {
        uint32_t parent = vector_last(&n->open).symbol;
        if (set_has(&r->types[parent].holds, token))
            return true;
        Route route = route_from(r, parent, token);
        if (route.first == NONE || r->types[route.first].other_tag == NONE)
            return false;
        cunf_add_start_tag(n, route.first, offset);
    }
}

static void remove_tag(Repair *r, CunfNode leaf, const char *reason) {
    job_warning(r->tree->job, cunf_place_at(r->tree, leaf.offset), "removed <%s%s>, %s",
                r->types[leaf.symbol].kind == MARKUP_END ? "/" : "",
                cunf_tag_name(&r->nesting, leaf.symbol), reason);
}

/* Text that does not fit may belong to the end tag after it, as in <head>text</title>. */
static void start_for_end_tag(Repair *r, uint32_t index, uint32_t offset) {
    const CunfNode *text = &r->tree->nodes.items[index];
    if (index + 1 == r->tree->nodes.count || r->partners[index + 1] != NONE ||
        r->types[text[1].symbol].kind != MARKUP_END ||
        set_has(&r->types[vector_last(&r->nesting.open).symbol].holds, text->symbol))
        return;
    uint32_t start = r->types[text[1].symbol].other_tag;
    if (start != NONE && r->nesting.depths[start] == NONE &&
        set_has(&r->types[start].holds, text->symbol) && make_room(r, start, offset))
        cunf_add_start_tag(&r->nesting, start, offset);
}

static void take_text(Repair *r, uint32_t index) {
    CunfNode leaf = r->tree->nodes.items[index];
    uint32_t offset = cunf_visible_offset(r->tree, &leaf);
    start_for_end_tag(r, index, offset);
    make_room(r, leaf.symbol, offset);
    cunf_nest(&r->nesting, leaf, false);
}

static void take_start_tag(Repair *r, uint32_t index) {
    CunfNode leaf = r->tree->nodes.items[index];
    if (make_room(r, leaf.symbol, leaf.offset))
        cunf_nest(&r->nesting, leaf, r->partners[index] != NONE);
    else
        remove_tag(r, leaf, "which cannot stand here");
}

/* The last element of %document is required, or else one in its place. */
static void complete_document(Repair *r, uint32_t offset) {
    if (r->document.count && !r->nesting.has_stand_in &&
        make_room(r, vector_last(&r->document), offset))
        cunf_add_start_tag(&r->nesting, vector_last(&r->document), offset);
}

static void take_end_tag(Repair *r, uint32_t index) {
    Nesting *n = &r->nesting;
    CunfNode leaf = r->tree->nodes.items[index];
    uint32_t start = r->types[leaf.symbol].other_tag;
    uint32_t depth = start == NONE ? NONE : n->depths[start];
    bool has_start_tag = r->partners[index] != NONE;
    if (depth == NONE && start != NONE && !has_start_tag &&
        cunf_wrap_children(n, start, leaf.offset))
        depth = n->depths[start];
    if (depth == NONE) {
        remove_tag(r, leaf, "which ends no open element");
        return;
    }
    uint32_t rank = r->types[start].rank;
    bool is_last = rank && rank == r->document.count && n->rank == rank;
    if ((depth == 1 || is_last) && index < r->content_end) {
        remove_tag(r, leaf, "which comes before the end of the content");
        return;
    }
    if (rank == 1)
        complete_document(r, leaf.offset);
    cunf_end_elements(n, depth, leaf.offset);
    cunf_take_end_tag(n, leaf);
}

void cunf_repair(CunfTree *tree) {
    Job *job = tree->job;
    Repair r = {cunf_start_nesting(tree), tree,
                .partners = job_new_array(job, uint32_t, tree->nodes.count)};
    r.types = r.nesting.types;
    vector_for_each (name, &tree->grammar->document_elements) {
        vector_add(job, &r.document, cunf_start_tag(tree->grammar, name));
    }
    for (uint32_t symbol = 0; symbol < tree->grammar->symbols.count; symbol++)
        if (!set_is_empty(&r.types[symbol].holds))
            vector_add(job, &r.parents, symbol);
    match_tags(&r);
    for (uint32_t i = 0; i < tree->nodes.count; i++) {
        switch (r.types[tree->nodes.items[i].symbol].kind) {
        case MARKUP_START: take_start_tag(&r, i); break;
        case MARKUP_END: take_end_tag(&r, i); break;
        case MARKUP_TEXT: take_text(&r, i); break;
        default: cunf_nest(&r.nesting, tree->nodes.items[i], false);
        }
    }
    uint32_t end = (uint32_t)(span_end(span_trim(tree->input)) - tree->input.text);
    complete_document(&r, end);
    cunf_end_elements(&r.nesting, 0, end);
    cunf_finish_nesting(&r.nesting);
}
