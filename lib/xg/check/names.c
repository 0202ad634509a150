/* Resolves the names in a grammar, and checks that it is well-formed (the paper's figure 1).
 *
 * A name has one slot in its definition, and is in scope once every path has bound it. The names
 * that come into scope are kept on a trail, so that the end of a branch can take them out again.
 * A repetition stands for a rule of its own, so what it binds lasts for one round. So does
 * a member of an any-order group, but what that binds is bound again when the group is over. */
#include "xg/grammar.h"

typedef struct {
    uint32_t slot;
    uint32_t loop_depth; /* at which it came into scope */
    uint32_t branches;   /* of the choice being closed, how many bind it */
    bool in_scope;
    const Node *bound_by; /* the last node to bind it */
    const Node *shadowed_in;
} Meaning;

typedef struct {
    Job *job;
    XgGrammar *grammar;
    Node *definition;
    Node *repetition; /* the innermost one, or a member */
    uint32_t loop_depth;
    NameTable names;
    VECTOR(Meaning) meanings;
    IndexVector trail;
} Checker;

static void check(Checker *c, Node *node);

static uint32_t new_slot(Checker *c, Span name) {
    vector_add(c->job, &c->definition->slot_names, name);
    return c->definition->slot_names.count - 1;
}

/* Slots for the machine's own use. */
static uint32_t reserve_slots(Checker *c, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        new_slot(c, NO_SPAN);
    return c->definition->slot_names.count - count;
}

static uint32_t number_of(Checker *c, Span name) {
    uint32_t number = names_intern(c->job, &c->names, name);
    if (number == c->meanings.count)
        vector_add(c->job, &c->meanings, (Meaning){.slot = NONE});
    return number;
}

static void bring_into_scope(Checker *c, uint32_t number) {
    c->meanings.items[number].in_scope = true;
    c->meanings.items[number].loop_depth = c->loop_depth;
    vector_add(c->job, &c->trail, number);
}

static void leave_scope(Checker *c, uint32_t trail_count) {
    while (c->trail.count > trail_count)
        c->meanings.items[vector_pop(&c->trail)].in_scope = false;
}

static void bind_variables(Checker *c, Node *node) {
    vector_for_each (variable, &node->variables) {
        uint32_t number = number_of(c, variable->name);
        Meaning *meaning = &c->meanings.items[number];
        if (meaning->bound_by == node)
            job_error(c->job, variable->place, "%.*s is bound twice here",
                      SPAN_ARG(variable->name));
        meaning->bound_by = node;
        if (meaning->slot == NONE)
            meaning->slot = new_slot(c, variable->name);
        variable->slot = meaning->slot;
        variable->is_new = !meaning->in_scope;
        if (variable->is_new) {
            bring_into_scope(c, number);
        } else if (meaning->loop_depth < c->loop_depth && meaning->shadowed_in != c->repetition) {
            meaning->shadowed_in = c->repetition;
            vector_add(c->job, &c->repetition->shadowed.slots, meaning->slot);
        }
    }
}

static void check_variable(Checker *c, Node *node) {
    uint32_t number = number_of(c, node->name);
    const Meaning *meaning = &c->meanings.items[number];
    node->use.slot = meaning->slot;
    node->use.is_local = meaning->loop_depth == c->loop_depth;
    if (meaning->in_scope)
        return;
    Suggestion suggestion = suggestion_for(node->name);
    vector_for_each (visible, &c->trail) {
        suggestion_offer(&suggestion, names_get(&c->names, *visible));
    }
    job_error(c->job, node->place, "the variable %.*s is not bound here in rule %s%s",
              SPAN_ARG(node->name), node->rule->name.text,
              meaning->bound_by ? "" : suggestion_phrase(&suggestion));
    if (meaning->bound_by)
        job_note(c->job, meaning->bound_by->place,
                 "this binds it, but inside a repetition or in only some of the alternatives");
    if (c->repetition && c->repetition->kind == NODE_MEMBER)
        job_note(c->job, c->repetition->place, "this member cannot use what the others bind");
}

/* What all of the branches bind stays in scope. */
static void check_branches(Checker *c, Node *node, uint32_t first) {
    uint32_t outside = c->trail.count;
    IndexVector bound = {0};
    for (uint32_t i = first; i < node->children.count; i++) {
        check(c, child_of(node, i));
        for (uint32_t at = outside; at < c->trail.count; at++)
            vector_add(c->job, &bound, c->trail.items[at]);
        leave_scope(c, outside);
    }
    vector_for_each (number, &bound) {
        if (++c->meanings.items[*number].branches == node->children.count - first)
            bring_into_scope(c, *number);
    }
    vector_for_each (number, &bound) {
        c->meanings.items[*number].branches = 0;
    }
}

/* Leaves what the round binds in scope. */
static void check_round(Checker *c, Node *node, Node *round) {
    Node *outer = c->repetition;
    c->repetition = node;
    c->loop_depth++;
    check(c, round);
    c->loop_depth--;
    c->repetition = outer;
    node->shadowed.first_copy = reserve_slots(c, node->shadowed.slots.count);
}

static void check_repetition(Checker *c, Node *node) {
    uint32_t outside = c->trail.count;
    check_round(c, node, child_of(node, 0));
    leave_scope(c, outside);
}

static void add_result(Checker *c, Node *member, uint32_t slot) {
    Variable result = {.name = c->definition->slot_names.items[slot], .place = member->place};
    vector_for_each (other, &member->variables) {
        if (span_equal(other->name, result.name))
            return;
    }
    vector_add(c->job, &member->variables, result);
}

static void check_member(Checker *c, Node *member) {
    uint32_t outside = c->trail.count;
    Node *pattern = child_of(member, 0);
    check_round(c, member, is_repetition(pattern) ? pattern : member_round(member));
    for (uint32_t at = outside; at < c->trail.count; at++)
        add_result(c, member, c->meanings.items[c->trail.items[at]].slot);
    vector_for_each (slot, &member->shadowed.slots) {
        add_result(c, member, *slot);
    }
    leave_scope(c, outside);
    member->first_slot = reserve_slots(c, MEMBER_FIRST_VARIABLE + member->variables.count);
}

/* The item and the total hide any variables of their names. */
static void check_iterate(Checker *c, Node *node) {
    check(c, child_of(node, 0));
    check(c, child_of(node, 1));
    uint32_t outside = c->trail.count, numbers[2];
    Meaning hidden[2];
    c->loop_depth++;
    for (int i = 0; i < 2; i++) {
        numbers[i] = number_of(c, node->variables.items[i].name);
        hidden[i] = c->meanings.items[numbers[i]];
        c->meanings.items[numbers[i]] = (Meaning){.slot = NONE};
    }
    bind_variables(c, node);
    check(c, child_of(node, 2));
    c->loop_depth--;
    leave_scope(c, outside);
    for (int i = 2; i--;)
        c->meanings.items[numbers[i]] = hidden[i];
}

static void check_arity(Checker *c, const Node *call, uint32_t arity, const char *hint) {
    if (call->children.count != arity)
        job_error(c->job, call->place, "%.*s takes %u argument%s, not %u%s", SPAN_ARG(call->name),
                  arity, arity == 1 ? "" : "s", call->children.count,
                  call->children.count ? "" : hint);
}

static void resolve_rule(Checker *c, Node *call) {
    uint32_t number = names_find(&c->grammar->rule_names, call->name);
    if (number == NONE) {
        Suggestion suggestion = suggestion_for(call->name);
        suggestion_offer_all(&suggestion, &c->grammar->rule_names);
        suggestion_offer(&suggestion, SPAN("TEXT"));
        suggestion_offer(&suggestion, SPAN("EMPTY"));
        suggestion_offer(&suggestion, SPAN("ANY"));
        suggestion_offer(&suggestion, SPAN("OK"));
        job_error(c->job, call->place, "the rule %.*s is not defined%s", SPAN_ARG(call->name),
                  suggestion_phrase(&suggestion));
        return;
    }
    call->callee = c->grammar->rules.items[number];
    vector_add(c->job, &call->rule->calls, call);
    vector_add(c->job, &call->callee->callers, call);
    check_arity(c, call, rule_arity(call->callee),
                "; they go in parentheses, with no space after the name");
}

static void resolve_function(Checker *c, Node *call) {
    call->rule->emits |= span_is(call->name, "emit");
    if (call->function || (call->function = xg_find_function(call->name))) {
        check_arity(c, call, xg_arity(call->function), "");
        const Node *second = call->children.count > 1 ? child_of(call, 1) : NULL;
        if (second && second->kind == NODE_CONSTANT)
            xg_check_regex(c->job, call->function, second->constant, second->place);
        return;
    }
    Suggestion suggestion = suggestion_for(call->name);
    xg_suggest_function(&suggestion);
    job_error(c->job, call->place, "there is no function %.*s%s", SPAN_ARG(call->name),
              suggestion.best.text ? suggestion_phrase(&suggestion)
                                   : "; the name of a constructor starts with a capital");
}

static void check(Checker *c, Node *node) {
    switch (node->kind) {
    case NODE_CHOICE:
    case NODE_OPTIONAL: check_branches(c, node, 0); return;
    case NODE_GUARD:
        check(c, child_of(node, 0));
        check_branches(c, node, 1);
        return;
    case NODE_STAR:
    case NODE_PLUS: check_repetition(c, node); return;
    case NODE_ANY_ORDER:
        node_for_each_child (child, node)
            check_member(c, member_of(child));
        break;
    case NODE_MEMBER: bind_variables(c, node); return;
    case NODE_SEARCH: node->first_slot = reserve_slots(c, 1); break;
    case NODE_ITERATE: check_iterate(c, node); return;
    case NODE_VARIABLE: check_variable(c, node); return;
    case NODE_DEFINITION:
    case NODE_ELEMENT: bind_variables(c, node); break;
    case NODE_CALL: resolve_rule(c, node); break;
    case NODE_APPLY: resolve_function(c, node); break;
    default: break;
    }
    node_for_each_child (child, node)
        check(c, child);
    if (is_binding(node))
        bind_variables(c, node);
}

static void check_definition(Checker *c, Node *definition) {
    Rule *rule = definition->rule;
    if (definition->variables.count != rule_arity(rule)) {
        job_error(c->job, definition->place,
                  "this definition of %s has %u parameter%s, but the first has %u", rule->name.text,
                  definition->variables.count, definition->variables.count == 1 ? "" : "s",
                  rule_arity(rule));
        job_note(c->job, rule->body->place, "the first is here");
    }
    c->definition = definition;
    c->names = (NameTable){0};
    c->meanings.count = c->trail.count = 0;
    check(c, definition);
    if (rule->slot_count < definition->slot_names.count)
        rule->slot_count = definition->slot_names.count;
}

void xg_check_names(XgGrammar *grammar) {
    Checker checker = {.job = grammar->job, .grammar = grammar};
    vector_for_each (rule, &grammar->rules) {
        node_for_each_child (definition, (*rule)->body)
            check_definition(&checker, definition);
    }
}
