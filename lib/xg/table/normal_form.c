/* Rewrites a grammar so that all of its choices are between definitions.
 *
 * A choice, a repetition or the content of an element becomes a call of a new rule. That takes
 * the variables that the pattern uses as arguments, and returns those that it binds after its own
 * value. A binding is carried down, as a prefix such as "x = ", to the item that gives the value.
 * An any-order group and a search stay what they are, with a call for each pattern in them. */
#include "xg/table/writer.h"

static void write_pattern(Writer *w, const Node *node, const char *prefix);

static uint32_t slot_count(const Writer *w) {
    return w->definition->slot_names.count;
}

static const char *unused_variable(const Writer *w, const char *name) {
    vector_for_each (taken, &w->definition->slot_names) {
        if (span_is(*taken, name))
            return unused_variable(w, job_format(w->job, "%s_", name));
    }
    return name;
}

const char *xg_new_variable(Writer *w) {
    return unused_variable(w, job_format(w->job, "v%u", ++w->value_count));
}

static const char *new_rule(Writer *w) {
    const char *name;
    do
        name = job_format(w->job, "C%u", ++w->rule_count);
    while (names_find(&w->grammar->rule_names, span_of(name)) != NONE);
    return name;
}

/* Gives "" for no slots. */
static const char *list_slots(const Writer *w, const char *before, IndexVector slots,
                              const char *after) {
    Buffer list = {.job = w->job};
    for (uint32_t i = 0; i < slots.count; i++) {
        buffer_add_string(&list, i ? ", " : before);
        buffer_add(&list, w->definition->slot_names.items[slots.items[i]]);
    }
    buffer_add_string(&list, slots.count ? after : "");
    return buffer_string(&list);
}

static IndexVector slots_of(const Writer *w, const Node *node) {
    IndexVector slots = {0};
    vector_for_each (variable, &node->variables) {
        vector_add(w->job, &slots, variable->slot);
    }
    return slots;
}

IndexVector xg_results_of(const Writer *w, const Node *node) {
    IndexVector slots = {0};
    for (uint32_t slot = 0; slot < slot_count(w); slot++)
        if (w->in_scope[slot] ? xg_may_bind(node, slot) : xg_must_bind(node, slot))
            vector_add(w->job, &slots, slot);
    return slots;
}

static const char *typed(const Writer *w, const Node *node) {
    return node->kind == NODE_OK ? "OK" : job_copy(w->job, typed_text(w->grammar, node)).text;
}

static const char *call_of(const Writer *w, const Lifted *rule) {
    return job_format(w->job, "%s%s", rule->name, list_slots(w, "(", rule->arguments, ")"));
}

/* A result that is in scope is an argument too, since not every path need bind it again. */
static Lifted *lift(Writer *w, const Node *node, IndexVector results) {
    Lifted rule = {.pattern = node, .name = new_rule(w), .results = results};
    for (uint32_t slot = 0, next = 0; slot < slot_count(w); slot++) {
        bool is_result = next < results.count && results.items[next] == slot;
        next += is_result;
        if (w->in_scope[slot] && (is_result || xg_reads(node, slot)))
            vector_add(w->job, &rule.arguments, slot);
    }
    vector_add(w->job, &w->lifted, rule);
    return &vector_last(&w->lifted);
}

static Lifted lift_loop(Writer *w, const Node *node) {
    uint32_t index = w->lifted.count;
    lift(w, node, (IndexVector){0})->is_loop = true;
    const char *item = xg_as_item(w, child_of(node, 0), (IndexVector){0});
    w->lifted.items[index].item = item;
    return w->lifted.items[index];
}

const char *xg_as_item(Writer *w, const Node *node, IndexVector results) {
    if (!results.count && node->kind >= NODE_CALL)
        return typed(w, node);
    if (results.count || node->kind != NODE_STAR)
        return call_of(w, lift(w, node, results));
    const Node *round = child_of(node, 0);
    if (round->kind == NODE_SEARCH)
        return job_format(w->job, "..%s", xg_as_item(w, child_of(round, 0), results));
    Lifted loop = lift_loop(w, node);
    return call_of(w, &loop);
}

void xg_write_item(Writer *w, const char *item, IndexVector results, const char *prefix) {
    if (!results.count) {
        buffer_printf(&w->body, " %s%s", prefix, item);
        return;
    }
    const char *value = xg_new_variable(w);
    buffer_printf(&w->body, " [%s%s] = %s %s{%s}", value, list_slots(w, ", ", results, ""), item,
                  prefix, value);
    vector_for_each (slot, &results) {
        w->in_scope[*slot] = true;
    }
}

static void write_cons(Writer *w, const Lifted *loop, const char *prefix) {
    const char *x = unused_variable(w, "x"), *xs = unused_variable(w, "xs");
    buffer_printf(&w->body, " %s = %s %s = %s %s{ Cons(%s,%s) }", x, loop->item, xs,
                  call_of(w, loop), prefix, x, xs);
}

static const char *binding_prefix(Writer *w, const Node *binding, const char *prefix) {
    bool is_one = binding->kind == NODE_BIND;
    return job_format(w->job, "%s%s = ", prefix,
                      list_slots(w, is_one ? "" : "[", slots_of(w, binding), is_one ? "" : "]"));
}

static void bring_into_scope(const Writer *w, const Node *node) {
    vector_for_each (variable, &node->variables) {
        w->in_scope[variable->slot] = true;
    }
}

static void add_start_tag(Buffer *out, const Node *element) {
    buffer_printf(out, "<%.*s", (int)element->name.length, element->name.text);
    vector_for_each (variable, &element->variables) {
        buffer_add_byte(out, ' ');
        if (!span_equal(variable->name, variable->attribute))
            buffer_printf(out, "%.*s = ", (int)variable->name.length, variable->name.text);
        buffer_add(out, variable->attribute);
        buffer_add_string(out, variable->origin == FROM_OPTIONAL_ATTRIBUTE ? "?" : "");
    }
    buffer_add_byte(out, '>');
}

static void write_element(Writer *w, const Node *element, const char *prefix) {
    Buffer item = {.job = w->job};
    add_start_tag(&item, element);
    bring_into_scope(w, element);
    const Node *content = child_of(element, 0), *binding = NULL;
    if (is_binding(content)) {
        prefix = binding_prefix(w, binding = content, prefix);
        content = child_of(binding, 0);
    }
    IndexVector results = xg_results_of(w, content);
    while (content && content->kind == NODE_GUARD) {
        buffer_printf(&item, " when %s then", typed(w, child_of(content, 0)));
        buffer_printf(&item, " %s", xg_as_item(w, child_of(content, 1), results));
        content = content->children.count > 2 ? child_of(content, 2) : NULL;
        buffer_add_string(&item, content && content->kind != NODE_GUARD ? " else" : "");
    }
    if (content)
        buffer_printf(&item, " %s", xg_as_item(w, content, results));
    buffer_printf(&item, " </%.*s>", (int)element->name.length, element->name.text);
    xg_write_item(w, buffer_string(&item), results, prefix);
    if (binding)
        bring_into_scope(w, binding);
}

static void write_tuple(Writer *w, const Node *node, const char *prefix) {
    Buffer values = {.job = w->job};
    node_for_each_child (member, node) {
        const char *value = xg_new_variable(w);
        write_pattern(w, member, job_format(w->job, "%s = ", value));
        buffer_printf(&values, "%s%s", values.length ? ", " : "", value);
    }
    buffer_printf(&w->body, " %s{%s}", prefix, buffer_string(&values));
}

static void write_pattern(Writer *w, const Node *node, const char *prefix) {
    if (node->kind == NODE_ANY_ORDER) {
        xg_write_members(w, node);
        write_tuple(w, node, prefix);
    } else if (node->kind == NODE_MEMBER) {
        xg_write_member_result(w, node, prefix);
    } else if (node->kind == NODE_SEQUENCE) {
        node_for_each_child (member, node)
            write_pattern(w, member, member == vector_last(&node->children) ? prefix : "");
    } else if (node->kind == NODE_TUPLE) {
        write_tuple(w, node, prefix);
    } else if (is_binding(node)) {
        write_pattern(w, child_of(node, 0), binding_prefix(w, node, prefix));
        bring_into_scope(w, node);
    } else if (node->kind == NODE_ELEMENT) {
        write_element(w, node, prefix);
    } else if (node->kind == NODE_PLUS) {
        Lifted loop = lift_loop(w, node);
        write_cons(w, &loop, prefix);
    } else {
        IndexVector results = xg_results_of(w, node);
        xg_write_item(w, xg_as_item(w, node, results), results, prefix);
    }
}

/* Ends the clause in `body`. It starts with `first`, and if it can be empty, follows `place`. */
static void add_clause(Writer *w, const Lifted *rule, const Node *first, const Node *place) {
    Clause clause = {rule->name, list_slots(w, "(", rule->arguments, ")"),
                     job_copy(w->job, span_after(buffer_span(&w->body), 1)).text,
                     xg_new_set(w->grammar)};
    if (first)
        xg_unite(w->grammar, clause.predicted_by, first->first);
    if (!first || first->is_nullable)
        xg_add_follow(w->grammar, clause.predicted_by, place);
    vector_add(w->job, &w->clauses, clause);
    w->body.length = w->value_count = 0;
}

static void write_alternative(Writer *w, const Lifted *rule, const Node *alternative) {
    w->in_scope = job_new_array(w->job, bool, slot_count(w));
    vector_for_each (slot, &rule->arguments) {
        w->in_scope[*slot] = true;
    }
    const char *value = rule->results.count ? xg_new_variable(w) : NULL;
    write_pattern(w, alternative, value ? job_format(w->job, "%s = ", value) : "");
    if (value)
        buffer_printf(&w->body, " {%s%s}", value, list_slots(w, ", ", rule->results, ""));
    add_clause(w, rule, alternative, alternative);
}

static void write_rule(Writer *w, Lifted rule) {
    if (rule.is_loop) {
        write_cons(w, &rule, "");
        add_clause(w, &rule, child_of(rule.pattern, 0), NULL);
        buffer_add_string(&w->body, " { Nil }");
        add_clause(w, &rule, NULL, rule.pattern);
    } else if (is_choice(rule.pattern)) {
        node_for_each_child (alternative, rule.pattern)
            write_alternative(w, &rule, alternative);
    } else {
        write_alternative(w, &rule, rule.pattern);
    }
}

Clauses xg_normal_form(Job *job, const XgGrammar *grammar) {
    Writer *w = &(Writer){.job = job, .grammar = grammar, .body.job = job};
    vector_for_each (rule, &grammar->rules) {
        node_for_each_child (definition, (*rule)->body) {
            w->definition = definition;
            w->lifted.count = 0;
            write_rule(w, (Lifted){.pattern = child_of(definition, 0),
                                   .name = (*rule)->name.text,
                                   .arguments = slots_of(w, definition)});
            for (uint32_t i = 0; i < w->lifted.count; i++)
                write_rule(w, w->lifted.items[i]);
        }
    }
    return w->clauses;
}
