/* Chooses among the members of an any-order group.
 *
 * A table cannot do that alone, since the choice depends on which members have matched. An event
 * goes to an open member that names it; else to what follows, if that names it and the group can
 * end; else to an open wildcard. */
#include "xg/machine/machine.h"

static Value *matched_flag(const XgMachine *m, const Node *member) {
    return &m->slots[member->first_slot + MEMBER_HAS_MATCHED];
}

static bool has_matched(const XgMachine *m, const Node *member) {
    return matched_flag(m, member)->kind != VALUE_NULL;
}

static bool is_open(const XgMachine *m, const Node *member) {
    return !has_matched(m, member) || is_repetition(child_of(member, 0));
}

void xg_begin_group(XgMachine *m, const Node *group) {
    node_for_each_child (child, group)
        *matched_flag(m, member_of(child)) = NULL_VALUE;
}

void xg_begin_member(XgMachine *m, const Node *member) {
    *matched_flag(m, member) = boolean_value(true);
}

const Node *xg_missing_member(const XgMachine *m, const Node *group) {
    node_for_each_child (child, group) {
        if (!child->is_nullable && !has_matched(m, member_of(child)))
            return member_of(child);
    }
    return NULL;
}

/* The address of the open member that has the symbol, or 0. */
static uint32_t open_cell(const XgMachine *m, const Instruction *choose, uint32_t symbol) {
    uint32_t cell = choose->row[symbol];
    return cell && is_open(m, m->program.code.items[cell].node) ? cell : 0;
}

static bool ends_before(const XgMachine *m, const Node *group, uint32_t symbol) {
    return xg_can_follow(m, group, symbol) && !xg_missing_member(m, group);
}

uint32_t xg_choose_member(XgMachine *m, const Instruction *choose, uint32_t symbol) {
    const Node *group = choose->node;
    uint32_t cell = open_cell(m, choose, symbol);
    if (cell)
        return cell;
    cell = open_cell(m, choose, wildcard_for(symbol));
    if (cell && !ends_before(m, group, symbol))
        return cell;
    node_for_each_child (child, group) {
        if (is_open(m, member_of(child)))
            vector_add(m->job, &m->passed, child);
    }
    bool is_repeated = choose->row[symbol] && !xg_can_follow(m, group, symbol) &&
                       !xg_can_follow(m, group, wildcard_for(symbol));
    if (is_repeated || xg_missing_member(m, group))
        xg_mismatch(m, choose, symbol);
    return choose->operand;
}

bool xg_asks_for_text(const XgMachine *m, const Instruction *instruction) {
    if (instruction->operation != OP_CHOOSE_MEMBER)
        return xg_can_follow(m, instruction->node, SYMBOL_TEXT);
    return open_cell(m, instruction, SYMBOL_TEXT) || ends_before(m, instruction->node, SYMBOL_TEXT);
}
