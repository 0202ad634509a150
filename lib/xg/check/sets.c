/* Works out null, first and follow (the paper's figure 3).
 *
 * The paper does this for the rules of the normal form. Each of those is a node here, so the sets
 * are kept on the nodes. A rule is looked at again only when one that it depends on has changed. */
#include "xg/check/sets.h"

static uint32_t word_count(const XgGrammar *grammar) {
    return symbol_count(grammar) / 64 + 1;
}

SymbolSet xg_new_set(const XgGrammar *grammar) {
    return job_new_array(grammar->job, uint64_t, word_count(grammar));
}

void xg_clear_set(const XgGrammar *grammar, SymbolSet set) {
    memset(set, 0, word_count(grammar) * sizeof *set);
}

bool xg_unite(const XgGrammar *grammar, SymbolSet set, const uint64_t *more) {
    uint64_t added = 0;
    for (uint32_t i = 0; i < word_count(grammar); i++) {
        added |= more[i] & ~set[i];
        set[i] |= more[i];
    }
    return added;
}

uint32_t xg_next_common(const XgGrammar *grammar, const uint64_t *a, const uint64_t *b,
                        uint32_t from) {
    uint64_t wanted = UINT64_MAX << from % 64;
    for (uint32_t i = from / 64; i < word_count(grammar); i++, wanted = UINT64_MAX)
        if (a[i] & b[i] & wanted)
            return i * 64 + (uint32_t)__builtin_ctzll(a[i] & b[i] & wanted);
    return NONE;
}

void xg_add_follow(const XgGrammar *grammar, SymbolSet set, const Node *pattern) {
    xg_unite(grammar, set, pattern->next);
    if (pattern->can_end_rule)
        xg_unite(grammar, set, pattern->rule->follow);
}

const char *xg_symbol_name(const XgGrammar *grammar, uint32_t symbol) {
    static const char *const names[] = {"the end of the document", "text", "any text",
                                        "any element"};
    if (symbol < COUNT_OF(names))
        return names[symbol];
    if (symbol == end_symbol(grammar, WILDCARD_TAG))
        return "an end tag";
    bool is_end = symbol > end_symbol(grammar, WILDCARD_TAG);
    uint32_t tag = symbol - (is_end ? end_symbol(grammar, 0) : start_symbol(0));
    return job_format(grammar->job, "<%s%s>", is_end ? "/" : "",
                      names_get(&grammar->tags, tag).text);
}

/* Null and first */

static bool include_first(const XgGrammar *grammar, Node *node, const Node *part) {
    return xg_unite(grammar, node->first, part->first);
}

static void begin_first(const XgGrammar *grammar, Node *node) {
    node->first = xg_new_set(grammar);
    node->is_nullable = node->kind == NODE_ACTION || node->kind == NODE_EMPTY ||
                        node->kind == NODE_OK || node->kind == NODE_STAR;
    if (node->kind == NODE_ELEMENT)
        set_add(node->first, start_symbol(node->tag));
    if (node->kind == NODE_TEXT)
        set_add(node->first, SYMBOL_TEXT);
    if (node->kind == NODE_ANY || node->kind == NODE_SEARCH) {
        set_add(node->first, SYMBOL_ANY_TEXT);
        set_add(node->first, SYMBOL_ANY_ELEMENT);
    }
    node_for_each_child (child, node) {
        if (is_pattern(child))
            begin_first(grammar, child);
    }
}

/* Returns whether the node's own sets changed. */
static bool update_first(const XgGrammar *grammar, Node *node) {
    bool was_nullable = node->is_nullable, grew = false;
    bool branches = is_choice(node) || node->kind == NODE_GUARD;
    bool is_reached = node->kind != NODE_ELEMENT;
    bool any_can_start = node->kind == NODE_ANY_ORDER;
    if (node->kind == NODE_CALL && node->callee) {
        grew = include_first(grammar, node, node->callee->body);
        node->is_nullable = node->callee->body->is_nullable;
    }
    node_for_each_child (child, node) {
        if (!is_pattern(child))
            continue;
        update_first(grammar, child);
        grew |= (is_reached || any_can_start) && include_first(grammar, node, child);
        is_reached &= branches || child->is_nullable;
        if (is_reached && (branches || child == vector_last(&node->children)))
            node->is_nullable |= child->is_nullable;
    }
    return grew || node->is_nullable != was_nullable;
}

/* Follow */

/* After a member, any of the others may come. Two that start alike are a conflict anyway. */
static SymbolSet after_member(const XgGrammar *grammar, const Node *member, const Node *group) {
    SymbolSet next = xg_new_set(grammar);
    for (uint32_t i = 0; i < word_count(grammar); i++)
        next[i] = group->next[i] | (group->first[i] & ~member->first[i]);
    return next;
}

static void find_next(const XgGrammar *grammar, Node *node, SymbolSet next, bool can_end_rule) {
    node->next = next;
    node->can_end_rule = can_end_rule;
    if (node->kind == NODE_SEARCH) {
        xg_unite(grammar, next = xg_new_set(grammar), node->next);
        set_add(next, end_symbol(grammar, WILDCARD_TAG));
    } else if (node->kind == NODE_ELEMENT) {
        set_add(next = xg_new_set(grammar), end_symbol(grammar, node->tag));
        can_end_rule = false;
    } else if (is_repetition(node)) {
        xg_unite(grammar, next = xg_new_set(grammar), node->next);
        xg_unite(grammar, next, node->first);
    }
    for (uint32_t i = node->children.count; i-- && is_pattern(child_of(node, i));) {
        Node *child = child_of(node, i);
        if (node->kind == NODE_ANY_ORDER)
            next = after_member(grammar, child, node);
        find_next(grammar, child, next, can_end_rule);
        if (!i || (node->kind != NODE_SEQUENCE && node->kind != NODE_TUPLE))
            continue;
        xg_unite(grammar, next = xg_new_set(grammar), child->first);
        if (child->is_nullable)
            xg_unite(grammar, next, child->next);
        can_end_rule &= child->is_nullable;
    }
}

/* The rules that are still to be looked at, in a ring. */
typedef struct {
    Rule **ring;
    bool *is_waiting;
    uint32_t size, front, count;
} Agenda;

static void schedule(Agenda *agenda, Rule *rule) {
    if (!agenda->is_waiting[rule->number])
        agenda->ring[(agenda->front + agenda->count++) % agenda->size] = rule;
    agenda->is_waiting[rule->number] = true;
}

static Rule *next_rule(Agenda *agenda) {
    Rule *rule = agenda->ring[agenda->front];
    agenda->front = (agenda->front + 1) % agenda->size;
    agenda->count--;
    agenda->is_waiting[rule->number] = false;
    return rule;
}

/* Rules mostly call those below them, so first sets flow up the file and follow sets down. */
static void find_first_sets(XgGrammar *grammar, Agenda *agenda) {
    for (uint32_t i = grammar->rules.count; i--;) {
        begin_first(grammar, grammar->rules.items[i]->body);
        schedule(agenda, grammar->rules.items[i]);
    }
    while (agenda->count) {
        Rule *rule = next_rule(agenda);
        if (!update_first(grammar, rule->body))
            continue;
        vector_for_each (call, &rule->callers) {
            schedule(agenda, (*call)->rule);
        }
    }
}

static void find_follow_sets(XgGrammar *grammar, Agenda *agenda) {
    vector_for_each (rule, &grammar->rules) {
        find_next(grammar, (*rule)->body, xg_new_set(grammar), true);
        (*rule)->follow = xg_new_set(grammar);
        schedule(agenda, *rule);
    }
    set_add(grammar->start->follow, SYMBOL_END);
    while (agenda->count) {
        Rule *rule = next_rule(agenda);
        vector_for_each (call, &rule->calls) {
            Rule *callee = (*call)->callee;
            bool grew = xg_unite(grammar, callee->follow, (*call)->next);
            grew |= (*call)->can_end_rule && xg_unite(grammar, callee->follow, rule->follow);
            if (grew)
                schedule(agenda, callee);
        }
    }
}

void xg_find_sets(XgGrammar *grammar) {
    uint32_t size = grammar->rules.count;
    Agenda agenda = {.ring = job_new_array(grammar->job, Rule *, size),
                     .is_waiting = job_new_array(grammar->job, bool, size),
                     .size = size};
    find_first_sets(grammar, &agenda);
    find_follow_sets(grammar, &agenda);
}
