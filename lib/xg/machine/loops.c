/* Compiles the patterns that go round: repetitions, searches and any-order groups. */
#include "xg/machine/compiler.h"

static void copy_slot(Compiler *c, const Node *node, uint32_t from, uint32_t to) {
    add(c, OP_LOAD, node, from);
    add(c, OP_STORE, node, to);
}

static void copy_shadowed(Compiler *c, const Node *loop, bool is_saving) {
    for (uint32_t i = 0; i < loop->shadowed.slots.count; i++) {
        uint32_t slot = loop->shadowed.slots.items[i], copy = loop->shadowed.first_copy + i;
        copy_slot(c, loop, is_saving ? slot : copy, is_saving ? copy : slot);
    }
}

void xg_compile_item(Compiler *c, const Node *item, When keeps) {
    xg_compile_node(c, item, keeps);
    if (keeps)
        add(c, OP_COLLECT, item, 0);
}

static void compile_match(Compiler *c, const Node *loop, const Node *pattern, When keeps) {
    xg_compile_item(c, pattern, keeps);
    copy_shadowed(c, loop, false);
}

/* A round of a search goes on until it is back at the depth where it began. */
static void compile_round(Compiler *c, const Node *loop, When keeps) {
    const Node *round = child_of(loop, 0);
    if (round->kind != NODE_SEARCH) {
        compile_match(c, loop, round, keeps);
        return;
    }
    uint32_t search = add(c, OP_SEARCH, round, 0);
    at(c, search)->expects_text = set_has(round->first, SYMBOL_TEXT) ? ALWAYS : NEVER;
    compile_match(c, loop, child_of(round, 0), keeps);
    uint32_t past_text = add(c, OP_JUMP, round, 0);
    land_here(c, search);
    add_keeping(c, OP_ANY, round, NEVER);
    land_here(c, past_text);
    add(c, OP_LOAD, round, round->first_slot);
    add(c, OP_JUMP_UNLESS, round, here(c) + 2);
    add(c, OP_JUMP, round, search);
}

void xg_compile_repetition(Compiler *c, const Node *node, When keeps) {
    if (keeps)
        add_keeping(c, OP_NEW_LIST, node, keeps);
    copy_shadowed(c, node, true);
    uint32_t skip = node->kind == NODE_STAR ? add(c, OP_JUMP, node, 0) : NONE, body = here(c);
    compile_round(c, node, keeps);
    if (skip != NONE)
        land_here(c, skip);
    uint32_t predict = add(c, OP_PREDICT, node, here(c) + 1);
    xg_predict(c->job, c->grammar, at(c, predict), &body);
}

/* Any-order groups */

/* When the value of the member under these bindings is wanted. */
static When member_keeps(const Node *child, When group_keeps) {
    for (; is_binding(child); child = child_of(child, 0))
        if (child->kind == NODE_UNPACK || child->variables.items->is_used)
            return ALWAYS;
    return group_keeps;
}

static void prepare_member(Compiler *c, const Node *member, When keeps) {
    const Node *pattern = child_of(member, 0);
    copy_shadowed(c, is_repetition(pattern) ? pattern : member, true);
    if (is_repetition(pattern) && keeps) {
        add_keeping(c, OP_NEW_LIST, pattern, keeps);
        add(c, OP_STORE, member, member->first_slot + MEMBER_VALUE);
    }
}

static void compile_member(Compiler *c, const Node *member, When keeps) {
    uint32_t value = member->first_slot + MEMBER_VALUE;
    add(c, OP_BEGIN_MEMBER, member, 0);
    if (is_repetition(child_of(member, 0))) {
        if (keeps)
            add(c, OP_MOVE, member, value);
        compile_round(c, child_of(member, 0), keeps);
    } else {
        xg_compile_node(c, member_round(member), keeps);
    }
    if (keeps)
        add(c, OP_STORE, member, value);
    for (uint32_t i = 0; i < member->variables.count; i++)
        if (member->variables.items[i].is_used)
            copy_slot(c, member, member->variables.items[i].slot,
                      member->first_slot + MEMBER_FIRST_VARIABLE + i);
    copy_shadowed(c, member, false);
}

void xg_compile_any_order(Compiler *c, const Node *group, When keeps) {
    uint32_t *addresses = job_new_array(c->job, uint32_t, group->children.count);
    add(c, OP_BEGIN_GROUP, group, 0);
    node_for_each_child (child, group)
        prepare_member(c, member_of(child), member_keeps(child, keeps));
    uint32_t choose = add(c, OP_CHOOSE_MEMBER, group, 0);
    for (uint32_t i = 0; i < group->children.count; i++) {
        Node *child = child_of(group, i);
        addresses[i] = here(c);
        compile_member(c, member_of(child), member_keeps(child, keeps));
        add(c, OP_JUMP, group, choose);
    }
    land_here(c, choose);
    xg_predict_member(c->job, c->grammar, at(c, choose), addresses);
}

/* The slots of a member that is absent are null, which suits a new variable but not an old one. */
void xg_compile_member_result(Compiler *c, const Node *member, When keeps) {
    for (uint32_t i = 0; i < member->variables.count; i++) {
        const Variable *variable = &member->variables.items[i];
        if (!variable->is_used)
            continue;
        if (member->is_nullable && !variable->is_new) {
            add(c, OP_LOAD, member, member->first_slot + MEMBER_HAS_MATCHED);
            add(c, OP_JUMP_UNLESS, member, here(c) + 3);
        }
        add(c, OP_MOVE, member, member->first_slot + MEMBER_FIRST_VARIABLE + i);
        add(c, OP_STORE, member, variable->slot);
    }
    if (keeps)
        add(c, OP_MOVE, member, member->first_slot + MEMBER_VALUE);
}
