/* Warns of a binding that a repetition discards.
 *
 * A round may bind a variable from outside again, but the old value comes back when the round is
 * over. That is meant if the round goes on to use the new value. It is not if nothing does, or if
 * the new value is made from the old, as in n = {n + 1}. A round is walked backwards. */
#include "xg/grammar.h"

#include <stdlib.h>

typedef struct {
    Job *job;
    uint32_t slot;
    VECTOR(const Variable *) lost;
} Round;

static void note_bindings(Round *round, const Node *node) {
    vector_for_each (variable, &node->variables) {
        if (variable->slot == round->slot)
            vector_add(round->job, &round->lost, variable);
    }
}

/* Returns whether the variable can be read from the start of the node on. */
static bool walk(Round *round, const Node *node, bool is_read) {
    if (is_repetition(node) || !is_pattern(node))
        return is_read || xg_reads(node, round->slot);
    if (is_binding(node) &&
        (!is_read || (child_of(node, 0)->kind == NODE_ACTION && xg_reads(node, round->slot))))
        note_bindings(round, node);
    bool branches = is_choice(node) || node->kind == NODE_GUARD, is_read_inside = is_read;
    for (uint32_t i = node->children.count; i--;)
        is_read_inside |= walk(round, child_of(node, i), branches ? is_read : is_read_inside);
    if (node->kind == NODE_ELEMENT && !is_read_inside)
        note_bindings(round, node);
    return is_read_inside;
}

static int compare_places(const void *first, const void *second) {
    Place a = (*(const Variable *const *)first)->place,
          b = (*(const Variable *const *)second)->place;
    if (a.line != b.line)
        return a.line < b.line ? -1 : 1;
    return (a.column > b.column) - (a.column < b.column);
}

static void check_repetition(Job *job, const Node *loop) {
    Round round = {.job = job};
    vector_for_each (slot, &loop->shadowed.slots) {
        round.slot = *slot;
        walk(&round, child_of(loop, 0), false);
    }
    if (!round.lost.count)
        return;
    qsort(round.lost.items, round.lost.count, sizeof(const Variable *), compare_places);
    vector_for_each (lost, &round.lost) {
        if (lost == round.lost.items || *lost != lost[-1])
            job_warning(job, (*lost)->place,
                        "this binding of %.*s is discarded when the round of its repetition ends",
                        SPAN_ARG((*lost)->name));
    }
    job_note(job, loop->place,
             "to keep a value, bind the repetition's list, as in x = p*, or use a group whose "
             "members come in any order, as in x = p? & y = q? & ANY*");
}

static void check(Job *job, const Node *node) {
    if (is_repetition(node))
        check_repetition(job, node);
    node_for_each_child (child, node) {
        if (is_pattern(child))
            check(job, child);
    }
}

void xg_warn(Job *job, const XgGrammar *grammar) {
    vector_for_each (rule, &grammar->rules) {
        check(job, (*rule)->body);
    }
}
