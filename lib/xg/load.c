/* Takes a grammar through its stages. */
#include "xg/grammar.h"

static void choose_start(XgGrammar *grammar, Span name, const char *file) {
    uint32_t number = name.text ? names_find(&grammar->rule_names, name) : 0;
    if (number == NONE) {
        Suggestion suggestion = suggestion_for(name);
        suggestion_offer_all(&suggestion, &grammar->rule_names);
        job_fail(grammar->job, (Place){file, 0, 0}, "there is no rule %.*s to start with%s",
                 SPAN_ARG(name), suggestion_phrase(&suggestion));
    }
    Rule *rule = grammar->start = grammar->rules.items[number];
    if (rule_arity(rule))
        job_error(grammar->job, rule->body->place,
                  "%s is the start rule, so it cannot have parameters; --start names another",
                  rule->name.text);
}

const XgGrammar *xg_load(Job *job, Source *source, Span start) {
    source->is_script = true;
    uint64_t earlier_errors = job->error_count;
    XgGrammar *grammar = xg_parse(job, source);
    choose_start(grammar, start, source->name);
    xg_check_names(grammar);
    xg_find_sets(grammar);
    uint64_t before_recursion = job->error_count;
    xg_check_left_recursion(grammar);
    if (job->error_count == before_recursion) /* left recursion is always a conflict too */
        xg_check_conflicts(grammar);
    if (job->error_count > earlier_errors)
        job_abandon(job);
    xg_find_last_uses(grammar);
    return grammar;
}
