/* Finds the faults in a grammar's rules: symbols that are undefined or useless, and right sides
 * that two rules share. */
#include "cunf/grammar/grammar.h"

#include "base/suggest.h"

static bool is_defined(const CunfSymbol *symbol) {
    return symbol->is_token || symbol->is_made;
}

static void report_undefined(const CunfGrammar *grammar, uint32_t symbol) {
    Span name = cunf_name(grammar, symbol);
    Suggestion suggestion = suggestion_for(name);
    for (uint32_t other = 0; other < grammar->symbols.count; other++)
        if (is_defined(&grammar->symbols.items[other]))
            suggestion_offer(&suggestion, cunf_name(grammar, other));
    job_error(grammar->job, grammar->symbols.items[symbol].place, "no rule defines %.*s%s",
              SPAN_ARG(name), suggestion_phrase(&suggestion));
}

/* A symbol that only a priority names is that priority's fault. */
static void check_definitions(const CunfGrammar *grammar) {
    for (uint32_t i = END_SYMBOL + 1; i < grammar->symbols.count; i++) {
        const CunfSymbol *symbol = &grammar->symbols.items[i];
        bool is_used = !set_is_empty(&symbol->lefts) || !set_is_empty(&symbol->rights) ||
                       set_has(&grammar->finals, i);
        if (is_used && !is_defined(symbol))
            report_undefined(grammar, i);
    }
}

static void report_twins(const CunfGrammar *grammar, Place place, const char *side, Place first) {
    job_error(grammar->job, place, "two rules have the right side %s; only --all can follow both",
              side);
    job_note(grammar->job, first, "the other is here");
}

static void check_twins(const CunfGrammar *grammar) {
    Job *job = grammar->job;
    vector_for_each (rule, &grammar->rules) {
        const CunfRule *first = cunf_rule(grammar, rule->left, rule->right);
        if (first->result != rule->result)
            report_twins(grammar, rule->place,
                         job_format(job, "%s %s", cunf_name(grammar, rule->left).text,
                                    cunf_name(grammar, rule->right).text),
                         first->place);
    }
    vector_for_each (token, &grammar->tokens) {
        const TokenRule *twin = token->twin == NONE ? token : &grammar->tokens.items[token->twin];
        if (twin->symbol != token->symbol)
            report_twins(grammar, twin->pattern.place, job_copy(job, twin->pattern.text).text,
                         token->pattern.place);
    }
}

/* The symbols that some input reduces to. One that is undefined has been reported already. */
static SymbolSet find_buildable(const CunfGrammar *grammar) {
    SymbolSet buildable = {0};
    for (uint32_t i = 0; i < grammar->symbols.count; i++)
        if (grammar->symbols.items[i].is_token || !grammar->symbols.items[i].is_made)
            set_add(&buildable, i);
    for (bool grew = true; grew;) {
        grew = false;
        vector_for_each (rule, &grammar->rules) {
            if (set_has(&buildable, rule->left) && set_has(&buildable, rule->right))
                grew |= set_add(&buildable, rule->result);
        }
    }
    SymbolSet finals = set_common(&buildable, &grammar->finals);
    if (!set_is_empty(&finals))
        set_add(&buildable, grammar->start);
    return buildable;
}

static SymbolSet find_needed(const CunfGrammar *grammar, const SymbolSet *buildable) {
    SymbolSet needed = grammar->finals;
    set_add(&needed, grammar->start);
    for (bool grew = true; grew;) {
        grew = false;
        vector_for_each (rule, &grammar->rules) {
            if (set_has(&needed, rule->result) && set_has(buildable, rule->left) &&
                set_has(buildable, rule->right)) {
                grew |= set_add(&needed, rule->left);
                grew |= set_add(&needed, rule->right);
            }
        }
    }
    return needed;
}

static void check_usefulness(const CunfGrammar *grammar) {
    SymbolSet buildable = find_buildable(grammar), needed = find_needed(grammar, &buildable);
    for (uint32_t i = END_SYMBOL + 1; i < grammar->symbols.count; i++) {
        const CunfSymbol *symbol = &grammar->symbols.items[i];
        Span name = cunf_name(grammar, i);
        if (!set_has(&buildable, i))
            job_error(grammar->job, symbol->place, "%.*s is useless: no input reduces to it",
                      SPAN_ARG(name));
        else if (is_defined(symbol) && !set_has(&needed, i))
            job_error(grammar->job, symbol->place, "%.*s is useless: it never becomes part of %.*s",
                      SPAN_ARG(name), SPAN_ARG(cunf_name(grammar, grammar->start)));
    }
}

void cunf_check_hidden_tokens(const CunfGrammar *grammar) {
    bool *wins = job_new_array(grammar->job, bool, grammar->tokens.count);
    vector_for_each (accepted, &grammar->automaton.accepted) {
        if (*accepted != NONE)
            wins[*accepted] = true;
    }
    for (uint32_t i = 0; i < grammar->tokens.count; i++) {
        const TokenRule *token = &grammar->tokens.items[i];
        if (!wins[i] && !token->is_twin && token->pattern.place.file)
            job_error(grammar->job, token->pattern.place,
                      "%.*s is useless: other tokens take all that it matches",
                      SPAN_ARG(token->pattern.text));
    }
}

void cunf_check_rules(const CunfGrammar *grammar, CunfPurpose purpose) {
    check_definitions(grammar);
    if (purpose != CUNF_FOR_ALL_PARSES)
        check_twins(grammar);
    if (purpose == CUNF_FOR_CHECKING) {
        check_usefulness(grammar);
        cunf_check_hidden_tokens(grammar);
    }
}
