/* Finds the rules that can call themselves before any input is taken, by a depth-first search
 * of the calls that can come first in a rule. */
#include "xg/grammar.h"

typedef enum { UNSEEN, ON_PATH, REPORTED, DONE } Progress;

typedef struct {
    const Rule *rule;
    uint32_t pending; /* its calls that are not yet followed stand above this in `calls` */
} Step;

typedef struct {
    Job *job;
    Progress *progress;
    VECTOR(Step) path;
    VECTOR(const Node *) calls;
} Search;

static void list_leading_calls(Search *search, const Node *node) {
    if (node->kind == NODE_CALL && node->callee)
        vector_add(search->job, &search->calls, node);
    if (node->kind == NODE_ELEMENT || !is_pattern(node))
        return;
    node_for_each_child (child, node) {
        list_leading_calls(search, child);
        if (!is_choice(node) && node->kind != NODE_ANY_ORDER && !child->is_nullable)
            break;
    }
}

static void enter(Search *search, const Rule *rule) {
    search->progress[rule->number] = ON_PATH;
    vector_add(search->job, &search->path, (Step){rule, search->calls.count});
    list_leading_calls(search, rule->body);
}

static void report_cycle(Search *search, const Node *call) {
    enum { MOST_SHOWN = 8 };
    uint32_t at = search->path.count - 1;
    while (search->path.items[at].rule != call->callee)
        at--;
    Buffer cycle = {.job = search->job};
    for (uint32_t i = at; i < search->path.count && i <= at + MOST_SHOWN; i++)
        buffer_printf(&cycle, "%s -> ",
                      i < at + MOST_SHOWN ? search->path.items[i].rule->name.text : "...");
    const char *name = call->callee->name.text;
    job_error(search->job, call->place,
              "rule %s is left-recursive: it calls itself before it takes any input (%s%s); "
              "use * or + for a list",
              name, buffer_string(&cycle), name);
    search->progress[call->callee->number] = REPORTED;
}

static void search_from(Search *search, const Rule *rule) {
    for (enter(search, rule); search->path.count;) {
        if (search->calls.count == vector_last(&search->path).pending) {
            search->progress[vector_pop(&search->path).rule->number] = DONE;
            continue;
        }
        const Node *call = vector_pop(&search->calls);
        if (search->progress[call->callee->number] == UNSEEN)
            enter(search, call->callee);
        else if (search->progress[call->callee->number] == ON_PATH)
            report_cycle(search, call);
    }
}

void xg_check_left_recursion(const XgGrammar *grammar) {
    Search search = {.job = grammar->job,
                     .progress = job_new_array(grammar->job, Progress, grammar->rules.count)};
    vector_for_each (rule, &grammar->rules) {
        if (search.progress[(*rule)->number] == UNSEEN)
            search_from(&search, *rule);
    }
}
