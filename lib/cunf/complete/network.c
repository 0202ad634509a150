/* Compiles rules into steps, each term before the step that follows it.
 *
 * A call is the costly thing in a parse. So a small rule is copied to each place that uses it, and
 * a repetition is a loop: what is regular in a grammar runs as a finite automaton. */
#include "cunf/complete/network.h"

enum {
    MOST_STEPS = 1000000,
    ALWAYS_COPIED = 12,  /* the size of a rule that is copied however often it is used */
    MOST_COPIED = 1000,  /* the size of all the copies of another; it bounds the recursion too */
    DEEPEST_PLANNED = 16 /* a rule further down is called, and planned later */
};

typedef enum { UNSEEN, PLANNING, PLANNED } Progress;

typedef struct {
    Progress progress;
    bool is_called;
    uint32_t uses;
    uint64_t size;
} Plan;

typedef struct {
    Job *job;
    Network *network;
    const Rule *rules;
    Endings empties;
    Plan *plans;
    IndexVector postponed, planned;
    IndexVector entries; /* of the alternatives that are being compiled */
    uint32_t routine, rule;
} Compiler;

static void count_uses(Compiler *c, const Term *term) {
    if (term->kind == TERM_RULE)
        c->plans[term->rule].uses++;
    for_each_part (part, term) {
        count_uses(c, part);
    }
}

static uint64_t plan_term(Compiler *c, const Term *term, uint32_t depth);

/* Each cycle of rules has one that is met again while it is planned, and that one is called. */
static void plan_rule(Compiler *c, uint32_t rule, uint32_t depth) {
    Plan *plan = &c->plans[rule];
    if (plan->progress == PLANNING) {
        plan->is_called = true;
    } else if (plan->progress == UNSEEN && depth > DEEPEST_PLANNED) {
        plan->is_called = true;
        vector_add(c->job, &c->postponed, rule);
    } else if (plan->progress == UNSEEN) {
        plan->progress = PLANNING;
        plan->size = plan_term(c, c->rules[rule].body, depth + 1);
        plan->progress = PLANNED;
        plan->is_called |= plan->size > ALWAYS_COPIED && plan->size * plan->uses > MOST_COPIED;
        vector_add(c->job, &c->planned, rule);
    }
}

/* Returns the number of terms, with the copies among them. */
static uint64_t plan_term(Compiler *c, const Term *term, uint32_t depth) {
    uint64_t size = 1;
    if (term->kind == TERM_RULE) {
        plan_rule(c, term->rule, depth);
        size += c->plans[term->rule].is_called ? 0 : c->plans[term->rule].size;
    }
    for_each_part (part, term) {
        size += plan_term(c, part, depth);
    }
    return size;
}

static uint32_t add_step(Compiler *c, StepKind kind, const Term *term, uint32_t next,
                         uint32_t other) {
    Network *network = c->network;
    if (network->steps.count == MOST_STEPS)
        job_fail(c->job, network->rules->place, "the grammar is past the limit of %d steps",
                 MOST_STEPS);
    TextMode mode = kind >= STEP_OPEN ? TEXT_SHOWN : TEXT_UNSETTLED;
    if (kind == STEP_TAKE)
        mode = term->mark == MARK_HIDDEN ? TEXT_HIDDEN : TEXT_SHOWN;
    vector_add(c->job, &network->steps,
               (Step){(uint8_t)kind, (uint8_t)mode, .next = next, .other = other,
                      .routine = c->routine, .rule = c->rule, .term = term});
    return network->steps.count - 1;
}

static uint32_t compile(Compiler *c, const Term *term, uint32_t next);

/* The forks are a balanced tree, so a long list of keywords is searched by halving. */
static uint32_t add_forks(Compiler *c, const uint32_t *entries, uint32_t count) {
    if (count == 1)
        return *entries;
    uint32_t later = add_forks(c, entries, count / 2);
    uint32_t earlier = add_forks(c, entries + count / 2, count - count / 2);
    return add_step(c, STEP_FORK, NULL, earlier, later);
}

/* The earlier alternative is tried first, so an option takes input if it can. But one that can be
 * empty is rather left out, which keeps needless empty elements from the tree. */
static uint32_t compile_choice(Compiler *c, const Term *term, uint32_t next) {
    if (!term->last) {
        Term nothing = {TERM_TAKE, .classes = rules_new_classes(c->network->rules, 1),
                        .text = SPAN("nothing")};
        return add_step(c, STEP_TAKE, term_new(c->job, nothing), next, NONE);
    }
    uint32_t first = c->entries.count;
    for_each_part (part, term) {
        uint32_t entry = compile(c, part, next);
        vector_add(c->job, &c->entries, entry);
    }
    uint32_t count = c->entries.count - first;
    const uint32_t *entries = c->entries.items + first;
    c->entries.count = first;
    if (count == 2 && entries[0] == next && term_can_end(term->last->previous, c->empties))
        return add_step(c, STEP_FORK, NULL, next, entries[1]);
    return add_forks(c, entries, count);
}

static uint32_t compile_repeat(Compiler *c, const Term *term, uint32_t next) {
    uint32_t fork = add_step(c, STEP_FORK, NULL, NONE, next), entry = compile(c, term->last, fork);
    uint32_t again = term->last->previous ? compile(c, term->last->previous, entry) : entry;
    c->network->steps.items[fork].next = again;
    return entry;
}

static uint32_t compile_use(Compiler *c, const Term *term, uint32_t next) {
    uint32_t user = c->rule;
    c->rule = term->rule;
    if (term->mark != MARK_HIDDEN)
        next = add_step(c, STEP_CLOSE, term, next, NONE);
    if (c->plans[term->rule].is_called)
        next = add_step(c, STEP_CALL, term, add_step(c, STEP_RETURN, term, next, NONE), term->rule);
    else
        next = compile(c, c->rules[term->rule].body, next);
    c->rule = user;
    return term->mark == MARK_HIDDEN ? next : add_step(c, STEP_OPEN, term, next, NONE);
}

/* Returns the term's first step. */
static uint32_t compile(Compiler *c, const Term *term, uint32_t next) {
    switch (term->kind) {
    case TERM_CHOICE: return compile_choice(c, term, next);
    case TERM_REPEAT: return compile_repeat(c, term, next);
    case TERM_RULE: return compile_use(c, term, next);
    case TERM_TAKE: return add_step(c, STEP_TAKE, term, next, NONE);
    case TERM_GUARD: return add_step(c, STEP_GUARD, term, next, NONE);
    case TERM_INSERT: return add_step(c, STEP_INSERT, term, next, NONE);
    case TERM_SEQUENCE: break;
    }
    for_each_part (part, term) {
        next = compile(c, part, next);
    }
    return next;
}

static void compile_routine(Compiler *c, uint32_t routine, uint32_t rule, const Term *body) {
    c->routine = routine;
    c->rule = rule;
    uint32_t end = add_step(c, STEP_END, NULL, NONE, NONE);
    c->network->routines[routine] = (Routine){compile(c, body, end), end};
}

static Term *whole_input(const RuleSet *rules) {
    Term *whole = term_new(rules->job, (Term){.kind = TERM_SEQUENCE});
    Term end = {TERM_TAKE, .classes = rules_new_classes(rules, 1),
                .text = SPAN("the end of the input")};
    classes_add(end.classes, END_CLASS);
    term_append(whole, rules->root);
    term_append(whole, term_new(rules->job, end));
    return whole;
}

const Network *network_compile(const RuleSet *rules) {
    Job *job = rules->job;
    uint32_t count = rules->rules.count;
    Network *network = job_new(job, Network);
    *network = (Network){rules, .routines = job_new_array(job, Routine, count + 1),
                         .routine_count = count + 1, .words = class_words(rules)};
    Compiler c = {job, network, rules->rules.items, rules_find_endings(rules, false),
                  .plans = job_new_array(job, Plan, count)};
    vector_for_each (rule, &rules->rules) {
        count_uses(&c, rule->body);
    }
    count_uses(&c, rules->root);
    plan_term(&c, rules->root, 0);
    while (c.postponed.count)
        plan_rule(&c, vector_pop(&c.postponed), 0);
    compile_routine(&c, count, rules->root->rule, whole_input(rules));
    network->steps.items[0].next = network->routines[count].entry;
    vector_for_each (rule, &c.planned) {
        if (c.plans[*rule].is_called)
            compile_routine(&c, *rule, *rule, c.rules[*rule].body);
    }
    network_look_ahead(network);
    return network;
}
