/* Checks that a grammar is LL(1): that the next event settles every choice. A conflict is told
 * as the two patterns that the user typed, and an event that could go to either. */
#include "xg/check/sets.h"

typedef struct {
    Job *job;
    const XgGrammar *grammar;
    SymbolSet taken, follow;
} Checker;

static const char *quoted(const Checker *c, const Node *node) {
    enum { LONGEST = 60 };
    Span text = typed_text(c->grammar, node);
    size_t length = text.length < LONGEST ? text.length : LONGEST;
    while (length < text.length && length && !ascii_is_space(text.text[length]))
        length--;
    return job_format(c->job, "'%.*s%s'", (int)length, text.text,
                      length < text.length ? " ..." : "");
}

/* ANY is best named by its elements. */
static uint32_t shared_symbol(const Checker *c, const uint64_t *a, const uint64_t *b) {
    uint32_t symbol = xg_next_common(c->grammar, a, b, 0);
    return symbol == SYMBOL_ANY_TEXT ? SYMBOL_ANY_ELEMENT : symbol;
}

/* The pattern after `node` in its rule that can start with the symbol, found from `top`. */
static const Node *follower_in(const Node *top, const Node *node, uint32_t symbol, bool *is_open) {
    *is_open = top == node;
    for (uint32_t i = 0; i < top->children.count && !*is_open; i++) {
        const Node *found = follower_in(child_of(top, i), node, symbol, is_open);
        if (found)
            return found;
        if (!*is_open)
            continue;
        if (is_repetition(top) && set_has(top->first, symbol))
            return child_of(top, 0);
        if (top->kind == NODE_ANY_ORDER)
            for (uint32_t other = 0; other < top->children.count; other++)
                if (other != i && set_has(child_of(top, other)->first, symbol))
                    return child_of(top, other);
        if (top->kind == NODE_SEQUENCE || top->kind == NODE_TUPLE)
            while (++i < top->children.count)
                if (set_has(child_of(top, i)->first, symbol))
                    return child_of(top, i);
    }
    return NULL;
}

/* The pattern that puts the symbol in the node's follow set, which may be in a caller. */
static const Node *follower_of(const Checker *c, const Node *node, uint32_t symbol) {
    bool *is_seen = job_new_array(c->job, bool, c->grammar->rules.count), is_open;
    VECTOR(const Node *) sites = {0};
    for (uint32_t next = 0; !set_has(node->next, symbol); node = sites.items[next++]) {
        if (!node->can_end_rule || is_seen[node->rule->number])
            continue;
        is_seen[node->rule->number] = true;
        vector_for_each (call, &node->rule->callers) {
            vector_add(c->job, &sites, *call);
        }
    }
    return follower_in(node->rule->body, node, symbol, &is_open);
}

/* `choice` can match nothing, and `part` is another way for it to match. */
static bool clashes_with_follow(const Checker *c, const Node *choice, const Node *part) {
    uint32_t symbol = shared_symbol(c, part->first, c->follow);
    if (symbol == NONE)
        return false;
    const Node *follower = follower_of(c, choice, symbol);
    const char *event = xg_symbol_name(c->grammar, symbol);
    job_error(c->job, part->place,
              "rule %s is not LL(1): %s could start %s, or that could be %s and %s start %s",
              part->rule->name.text, event, quoted(c, part),
              is_repetition(choice) ? "over" : "left out", event, quoted(c, follower));
    job_note(c->job, follower->place, "%s comes next here, in rule %s", quoted(c, follower),
             follower->rule->name.text);
    return true;
}

static void note_alternative(const Checker *c, const Node *other) {
    job_note(c->job, other->place, "the first of the two is here");
}

static void report_shared_start(const Checker *c, const Node *choice, const Node *later,
                                uint32_t symbol) {
    node_for_each_child (earlier, choice) {
        if (!set_has(earlier->first, symbol))
            continue;
        job_error(c->job, later->place,
                  "rule %s is not LL(1): the %s %s and %s can both start with %s",
                  later->rule->name.text, is_choice(choice) ? "alternatives" : "members",
                  quoted(c, earlier), quoted(c, later), xg_symbol_name(c->grammar, symbol));
        note_alternative(c, earlier);
        return;
    }
}

static void report_both_empty(const Checker *c, const Node *earlier, const Node *later) {
    uint32_t symbol = shared_symbol(c, c->follow, c->follow);
    job_error(c->job, later->place,
              "rule %s is not LL(1): the alternatives %s and %s can both match nothing%s%s",
              later->rule->name.text, quoted(c, earlier), quoted(c, later),
              symbol == NONE ? "" : " before ",
              symbol == NONE ? "" : xg_symbol_name(c->grammar, symbol));
    note_alternative(c, earlier);
}

static void check_choice(const Checker *c, const Node *choice) {
    xg_clear_set(c->grammar, c->taken);
    const Node *empty = NULL;
    node_for_each_child (alternative, choice) {
        uint32_t symbol = shared_symbol(c, alternative->first, c->taken);
        if (symbol != NONE)
            report_shared_start(c, choice, alternative, symbol);
        else if (alternative->is_nullable && empty)
            report_both_empty(c, empty, alternative);
        if (alternative->is_nullable && !empty)
            empty = alternative;
        xg_unite(c->grammar, c->taken, alternative->first);
    }
    node_for_each_child (alternative, choice) {
        if (empty && !alternative->is_nullable && clashes_with_follow(c, choice, alternative))
            return;
    }
}

static void check_members(const Checker *c, const Node *group) {
    xg_clear_set(c->grammar, c->taken);
    node_for_each_child (member, group) {
        uint32_t symbol = shared_symbol(c, member->first, c->taken);
        if (symbol != NONE)
            report_shared_start(c, group, member, symbol);
        xg_unite(c->grammar, c->taken, member->first);
    }
}

/* What to say if the node's pattern can match nothing, or NULL if it may. */
static const char *objection_to_nothing(const Node *node) {
    switch (node->kind) {
    case NODE_STAR:
        if (child_of(node, 0)->kind == NODE_SEARCH)
            return NULL; /* fall through */
    case NODE_PLUS: return " already, so it cannot be repeated";
    case NODE_OPTIONAL: return " already, so it cannot be optional";
    case NODE_SEARCH: return ", so it cannot be searched for";
    case NODE_MEMBER:
        if (has_indicator(child_of(node, 0)))
            return NULL;
        return child_of(node, 0)->kind == NODE_ACTION
                   ? ", so it cannot be a member; a member with an action needs parentheses"
                   : ", so it cannot be a member; put the ? or * on the member itself";
    default: return NULL;
    }
}

static void check(const Checker *c, const Node *node) {
    const char *objection = objection_to_nothing(node);
    if (objection && child_of(node, 0)->is_nullable) {
        job_error(c->job, node->place, "rule %s is not LL(1): %s can match nothing%s",
                  node->rule->name.text, quoted(c, child_of(node, 0)), objection);
        return;
    }
    if (node->kind == NODE_ANY_ORDER)
        check_members(c, node);
    if (has_indicator(node) || node->kind == NODE_CHOICE) {
        xg_clear_set(c->grammar, c->follow);
        xg_add_follow(c->grammar, c->follow, node);
        if (has_indicator(node))
            clashes_with_follow(c, node, child_of(node, 0));
        else
            check_choice(c, node);
    }
    node_for_each_child (child, node) {
        if (is_pattern(child))
            check(c, child);
    }
}

void xg_check_conflicts(const XgGrammar *grammar) {
    Checker checker = {grammar->job, grammar, xg_new_set(grammar), xg_new_set(grammar)};
    vector_for_each (rule, &grammar->rules) {
        check(&checker, (*rule)->body);
    }
}
