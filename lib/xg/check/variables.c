/* The paper's functions free and bound, asked of one variable at a time. */
#include "xg/grammar.h"

bool xg_reads(const Node *node, uint32_t slot) {
    node_for_each_child (child, node) {
        if (xg_reads(child, slot))
            return true;
    }
    return node->kind == NODE_VARIABLE && node->use.slot == slot;
}

static bool binds(const Node *node, uint32_t slot, bool on_every_path) {
    if (is_repetition(node))
        return false;
    vector_for_each (variable, &node->variables) {
        if (variable->slot == slot)
            return true;
    }
    if (node->kind == NODE_MEMBER)
        return false;
    bool in_any = false, in_all = true;
    node_for_each_child (child, node) {
        bool in_child = is_pattern(child) && binds(child, slot, on_every_path);
        in_any |= in_child;
        in_all &= in_child || !is_pattern(child);
    }
    return on_every_path && (is_choice(node) || node->kind == NODE_GUARD) ? in_all : in_any;
}

bool xg_may_bind(const Node *node, uint32_t slot) {
    return binds(node, slot, false);
}

bool xg_must_bind(const Node *node, uint32_t slot) {
    return binds(node, slot, true);
}
