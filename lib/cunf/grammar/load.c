/* Takes a grammar from its file to the point where it can parse. */
#include "cunf/grammar/grammar.h"

#include "cunf/tokens/markup.h"

void cunf_check_symbol_count(Job *job, uint32_t count, Place place) {
    if (count >= MOST_SYMBOLS)
        job_fail(job, place, "the grammar is past the limit of %d symbols", MOST_SYMBOLS);
}

void cunf_check_rule_count(Job *job, uint32_t count, Place place) {
    if (count >= MOST_RULES)
        job_fail(job, place, "the grammar is past the limit of %d rules", MOST_RULES);
}

bool cunf_reads_markup(const CunfGrammar *grammar) {
    return grammar->reads_markup;
}

/* White space is skipped last of all and a character at a time, so any token can claim it. */
void cunf_compile_tokens(CunfGrammar *grammar) {
    Job *job = grammar->job;
    Lexeme space = {LEXEME_REGEX, SPAN("/\\s/"), SPAN("\\s"), NO_PLACE};
    if (!grammar->keeps_space)
        vector_add(job, &grammar->tokens, (TokenRule){NONE, NONE, false, space});
    TokenNetwork network = {.job = job};
    vector_for_each (token, &grammar->tokens) {
        cunf_add_pattern(&network, &token->pattern);
    }
    grammar->automaton = cunf_make_automaton(&network, grammar->place);
}

const CunfGrammar *cunf_load(Job *job, Source *source, CunfPurpose purpose) {
    uint64_t earlier_errors = job->error_count;
    CunfGrammar *grammar = cunf_read_grammar(job, source);
    cunf_relate_symbols(grammar);
    cunf_prepare_markup(grammar);
    if (!grammar->reads_markup)
        cunf_compile_tokens(grammar);
    cunf_check_rules(grammar, purpose);
    cunf_apply_priorities(grammar, purpose);
    if (job->error_count > earlier_errors)
        job_abandon(job);
    return grammar;
}
