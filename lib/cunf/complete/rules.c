/* Finds the rules that can be empty, or can be in no parse. Recursion follows the groups within one
 * rule only. */
#include "cunf/complete/rules.h"

enum { MOST_CLASS_MEBIBYTES = 128 };

uint64_t *rules_new_classes(const RuleSet *rules, uint32_t count) {
    uint64_t words = (uint64_t)count * class_words(rules);
    if (words * sizeof(uint64_t) > (uint64_t)MOST_CLASS_MEBIBYTES << 20)
        job_fail(rules->job, rules->place, "the grammar's tables are past the limit of %d MiB",
                 MOST_CLASS_MEBIBYTES);
    return job_new_array(rules->job, uint64_t, words);
}

static void note_uses(Job *job, const Term *term, bool *is_used, IndexVector *pending) {
    if (term->kind == TERM_RULE && !is_used[term->rule]) {
        is_used[term->rule] = true;
        vector_add(job, pending, term->rule);
    }
    for_each_part (part, term) {
        note_uses(job, part, is_used, pending);
    }
}

const bool *rules_find_used(const RuleSet *rules) {
    bool *is_used = job_new_array(rules->job, bool, rules->rules.count);
    IndexVector pending = {0};
    note_uses(rules->job, rules->root, is_used, &pending);
    while (pending.count)
        note_uses(rules->job, rules->rules.items[vector_pop(&pending)].body, is_used, &pending);
    return is_used;
}

bool term_can_end(const Term *term, Endings endings) {
    if (term->kind == TERM_TAKE)
        return endings.may_take;
    if (term->kind == TERM_RULE)
        return endings.of_rules[term->rule];
    if (term->kind == TERM_REPEAT)
        return term_can_end(term->last, endings);
    bool is_choice = term->kind == TERM_CHOICE;
    for_each_part (part, term) {
        if (term_can_end(part, endings) == is_choice)
            return is_choice;
    }
    return !is_choice;
}

Endings rules_find_endings(const RuleSet *rules, bool may_take) {
    Endings endings = {may_take, job_new_array(rules->job, bool, rules->rules.count)};
    for (bool grew = true; grew;) {
        grew = false;
        for (uint32_t i = rules->rules.count; i-- > 0;)
            if (!endings.of_rules[i] && term_can_end(rules->rules.items[i].body, endings))
                endings.of_rules[i] = grew = true;
    }
    return endings;
}

void rules_warn_of_useless(const RuleSet *rules) {
    const bool *is_used = rules_find_used(rules),
               *can_end = rules_find_endings(rules, true).of_rules;
    for (uint32_t i = 0; i < rules->rules.count; i++) {
        const Rule *rule = &rules->rules.items[i];
        if (rule->place.file && (!is_used[i] || !can_end[i]))
            job_warning(rules->job, rule->place, "%.*s is in no parse: %s", SPAN_ARG(rule->name),
                        is_used[i] ? "every way through it recurses without end"
                                   : "the start does not lead to it");
    }
}
