/* Compiles a checked grammar. Each pattern is told when its value is wanted, so that text, trees
 * and lists that no one reads are never built. */
#include "xg/machine/compiler.h"

static void compile_operands(Compiler *c, const Node *node) {
    node_for_each_child (child, node)
        xg_compile_node(c, child, ALWAYS);
}

static void compile_choice(Compiler *c, const Node *node, When keeps) {
    uint32_t count = node->children.count, predict = add(c, OP_PREDICT, node, 0);
    uint32_t *addresses = job_new_array(c->job, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        if (i)
            add(c, OP_JUMP, node, 0);
        addresses[i] = here(c);
        xg_compile_node(c, child_of(node, i), keeps);
    }
    for (uint32_t i = 1; i < count; i++)
        land_here(c, addresses[i] - 1);
    xg_predict(c->job, c->grammar, at(c, predict), addresses);
}

static void compile_binding(Compiler *c, const Node *node, When keeps) {
    const Variable *variable = node->variables.items;
    if (node->kind == NODE_BIND && !variable->is_used) {
        xg_compile_node(c, child_of(node, 0), keeps);
        return;
    }
    xg_compile_node(c, child_of(node, 0), ALWAYS);
    if (keeps)
        add(c, OP_DUPLICATE, node, 0);
    add(c, node->kind == NODE_BIND ? OP_STORE : OP_UNPACK, node, variable->slot);
}

static void compile_conditional(Compiler *c, const Node *node, When keeps) {
    xg_compile_node(c, child_of(node, 0), ALWAYS);
    uint32_t to_else = add(c, OP_JUMP_UNLESS, node, 0);
    xg_compile_node(c, child_of(node, 1), keeps);
    uint32_t to_end = add(c, OP_JUMP, node, 0);
    land_here(c, to_else);
    if (node->children.count > 2)
        xg_compile_node(c, child_of(node, 2), keeps);
    else
        add(c, OP_NO_GUARD, node, 0);
    land_here(c, to_end);
}

static void compile_call(Compiler *c, const Node *node, When keeps) {
    compile_operands(c, node);
    add_keeping(c, OP_CALL, node, keeps);
    at(c, here(c) - 1)->operand =
        node->can_end_rule && xg_next_common(c->grammar, node->next, node->next, 0) == NONE;
    if (!keeps)
        add(c, OP_POP, node, 0);
}

static void compile_logic(Compiler *c, const Node *node) {
    xg_compile_node(c, child_of(node, 0), ALWAYS);
    uint32_t decide = add(c, OP_DECIDE, node, 0);
    xg_compile_node(c, child_of(node, 1), ALWAYS);
    land_here(c, decide);
}

/* The stack holds the position (null at first), the list and the total. */
static void compile_iterate(Compiler *c, const Node *node) {
    add(c, OP_NULL, node, 0);
    xg_compile_node(c, child_of(node, 0), ALWAYS);
    xg_compile_node(c, child_of(node, 1), ALWAYS);
    uint32_t next = add(c, OP_NEXT_ITEM, node, 0);
    xg_compile_node(c, child_of(node, 2), ALWAYS);
    add(c, OP_JUMP, node, next);
    land_here(c, next);
}

static void compile_expression(Compiler *c, const Node *node) {
    switch (node->kind) {
    case NODE_CONSTANT: add(c, OP_CONSTANT, node, 0); break;
    case NODE_VARIABLE: add(c, node->use.is_last ? OP_MOVE : OP_LOAD, node, node->use.slot); break;
    case NODE_IF: compile_conditional(c, node, ALWAYS); break;
    case NODE_AND:
    case NODE_OR: compile_logic(c, node); break;
    case NODE_ITERATE: compile_iterate(c, node); break;
    default:
        compile_operands(c, node);
        add(c, node->kind == NODE_APPLY ? OP_APPLY : OP_CONTAINER, node, 0);
    }
}

static void compile_sequence(Compiler *c, const Node *node, When keeps) {
    bool lists = node->kind == NODE_TUPLE || node->kind == NODE_ANY_ORDER;
    if (lists && keeps)
        add_keeping(c, OP_NEW_LIST, node, keeps);
    node_for_each_child (child, node) {
        if (lists)
            xg_compile_item(c, child, keeps);
        else
            xg_compile_node(c, child, child == vector_last(&node->children) ? keeps : NEVER);
    }
}

void xg_compile_node(Compiler *c, const Node *node, When keeps) {
    switch (node->kind) {
    case NODE_CHOICE:
    case NODE_OPTIONAL:
        if (node->children.count == 1)
            xg_compile_node(c, child_of(node, 0), keeps);
        else
            compile_choice(c, node, keeps);
        break;
    case NODE_ANY_ORDER: xg_compile_any_order(c, node, keeps); /* fall through */
    case NODE_DEFINITION:
    case NODE_SEQUENCE:
    case NODE_TUPLE: compile_sequence(c, node, keeps); break;
    case NODE_STAR:
    case NODE_PLUS: xg_compile_repetition(c, node, keeps); break;
    case NODE_MEMBER: xg_compile_member_result(c, node, keeps); break;
    case NODE_BIND:
    case NODE_UNPACK: compile_binding(c, node, keeps); break;
    case NODE_ELEMENT:
        add(c, OP_START, node, start_symbol(node->tag));
        xg_compile_node(c, child_of(node, 0), keeps);
        add(c, OP_END, node, 0);
        break;
    case NODE_GUARD: compile_conditional(c, node, keeps); break;
    case NODE_CALL: compile_call(c, node, keeps); break;
    case NODE_ACTION:
        compile_operands(c, node);
        if (!keeps)
            add(c, OP_POP, node, 0);
        break;
    case NODE_EMPTY: add(c, OP_EMPTY, node, 0); /* fall through */
    case NODE_OK:
        if (keeps)
            add(c, OP_NULL, node, 0);
        break;
    case NODE_ANY:
        c->program.may_keep_any |= keeps != NEVER;
        add_keeping(c, OP_ANY, node, keeps);
        break;
    case NODE_TEXT: add_keeping(c, OP_TEXT, node, keeps); break;
    default: compile_expression(c, node);
    }
}

/* A call that is the last thing in its rule reuses the frame, so a rule can be an endless loop. */
static void shorten_returns(const Compiler *c, uint32_t from) {
    for (uint32_t address = here(c) - 1; address-- > from;) {
        Instruction *instruction = at(c, address);
        if (instruction->operation == OP_JUMP &&
            at(c, instruction->operand)->operation == OP_RETURN)
            instruction->operation = OP_RETURN;
        if (instruction->operation == OP_CALL && instruction[1].operation == OP_RETURN)
            instruction->operation = OP_TAIL_CALL;
    }
}

static bool can_emit(Job *job, const XgGrammar *grammar) {
    bool *is_reached = job_new_array(job, bool, grammar->rules.count);
    VECTOR(const Rule *) waiting = {0};
    for (vector_add(job, &waiting, grammar->start); waiting.count;) {
        const Rule *rule = vector_pop(&waiting);
        if (rule->emits)
            return true;
        vector_for_each (call, &rule->calls) {
            if (!is_reached[(*call)->callee->number])
                vector_add(job, &waiting, (*call)->callee);
            is_reached[(*call)->callee->number] = true;
        }
    }
    return false;
}

Program xg_compile(Job *job, const XgGrammar *grammar) {
    Compiler *c = &(Compiler){job, grammar, {.emits = can_emit(job, grammar)}};
    c->program.entries = job_new_array(job, Entry, grammar->rules.count);
    add(c, OP_HALT, grammar->start->body, 0);
    vector_for_each (rule, &grammar->rules) {
        uint32_t address = here(c);
        xg_compile_node(c, (*rule)->body, AS_CALLER);
        add(c, OP_RETURN, (*rule)->body, 0);
        shorten_returns(c, address);
        /* No instruction adds more than one value. */
        c->program.entries[(*rule)->number] =
            (Entry){address, (*rule)->slot_count + here(c) - address};
    }
    return c->program;
}
