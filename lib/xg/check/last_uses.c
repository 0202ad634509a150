/* Finds the variables that are never read, and the last reading of the others.
 *
 * A value that no one reads is not built. A last reading moves the value out of its slot, so that
 * c.add(e) or Cons(x, xs) gets the only reference and need not copy. A definition is walked
 * backwards, with the slots that are read later kept on a trail. */
#include "xg/grammar.h"

typedef struct {
    Job *job;
    bool *is_read;
    IndexVector trail;
} Reads;

static void walk(Reads *reads, Node *node);

static void note_read(Reads *reads, uint32_t slot) {
    if (!reads->is_read[slot])
        vector_add(reads->job, &reads->trail, slot);
    reads->is_read[slot] = true;
}

/* No branch comes after another, and no member of a group sees what another binds. */
static void walk_branches(Reads *reads, Node *node, uint32_t first) {
    uint32_t outside = reads->trail.count;
    for (uint32_t i = first; i < node->children.count; i++) {
        uint32_t before = reads->trail.count;
        Node *branch = child_of(node, i);
        walk(reads, node->kind == NODE_ANY_ORDER ? child_of(member_of(branch), 0) : branch);
        for (uint32_t at = before; at < reads->trail.count; at++)
            reads->is_read[reads->trail.items[at]] = false;
    }
    for (uint32_t at = outside; at < reads->trail.count; at++)
        reads->is_read[reads->trail.items[at]] = true;
    if (first)
        walk(reads, child_of(node, 0));
}

static void mark_variables(const Reads *reads, Node *node) {
    vector_for_each (variable, &node->variables) {
        variable->is_used = reads->is_read[variable->slot];
    }
}

static void walk(Reads *reads, Node *node) {
    bool binds_last = is_binding(node);
    if (binds_last)
        mark_variables(reads, node);
    if (node->kind == NODE_VARIABLE) {
        node->use.is_last = node->use.is_local && !reads->is_read[node->use.slot];
        note_read(reads, node->use.slot);
    } else if (is_choice(node) || node->kind == NODE_GUARD || node->kind == NODE_IF) {
        walk_branches(reads, node, !is_choice(node));
    } else if (node->kind != NODE_MEMBER) {
        for (uint32_t i = node->children.count; i--;)
            walk(reads, child_of(node, i));
    }
    if (node->kind == NODE_ANY_ORDER)
        walk_branches(reads, node, 0);
    if (!binds_last)
        mark_variables(reads, node);
}

void xg_find_last_uses(XgGrammar *grammar) {
    Reads reads = {.job = grammar->job};
    vector_for_each (rule, &grammar->rules) {
        node_for_each_child (definition, (*rule)->body) {
            reads.is_read = job_new_array(reads.job, bool, definition->slot_names.count);
            reads.trail.count = 0;
            walk(&reads, definition);
        }
    }
}
