/* Reports an event that the grammar does not allow, with all those that it would have: what the
 * instruction wants, and what the choices on the way to it could have started with. */
#include "base/utf8.h"
#include "xg/machine/machine.h"

static SymbolSet expected_symbols(const XgMachine *m, const Instruction *instruction) {
    const XgGrammar *grammar = m->grammar;
    const Node *node = instruction->node;
    SymbolSet expected = xg_new_set(grammar);
    vector_for_each (choice, &m->passed) {
        xg_unite(grammar, expected, (*choice)->first);
    }
    if (instruction->operation == OP_HALT)
        set_add(expected, SYMBOL_END);
    else if (instruction->operation == OP_END)
        set_add(expected, end_symbol(grammar, node->tag));
    else if (instruction->operation == OP_EMPTY)
        set_add(expected, end_symbol(grammar, WILDCARD_TAG));
    else if (instruction->operation != OP_CHOOSE_MEMBER)
        xg_unite(grammar, expected, node->first);
    if ((instruction->operation == OP_PREDICT && instruction->operand) ||
        (instruction->operation == OP_CHOOSE_MEMBER && !xg_missing_member(m, node)))
        for (uint32_t symbol = 0; symbol < symbol_count(grammar); symbol++)
            if (xg_can_follow(m, node, symbol))
                set_add(expected, symbol);
    return expected;
}

static const char *describe_event(const XgMachine *m, uint32_t symbol) {
    enum { LONGEST_TEXT = 40 };
    if (!m->found.text)
        return "the end of the document";
    if (symbol != SYMBOL_TEXT)
        return job_format(m->job, "<%s%.*s>", symbol == SYMBOL_END ? "/" : "", SPAN_ARG(m->found));
    Span text = span_trim(m->found);
    const char *end = text.text;
    for (int i = 0; i < LONGEST_TEXT && end < span_end(text); i++)
        utf8_next(&end, span_end(text));
    return job_format(m->job, "the text \"%.*s%s\"", (int)(end - text.text), text.text,
                      end < span_end(text) ? "..." : "");
}

/* A group that lacks a member, or meets one again, can say just that. */
static void explain_group(XgMachine *m, const Instruction *choose, uint32_t symbol,
                          const char *event) {
    const char *rule = choose->node->rule->name.text;
    if (symbol == SYMBOL_END) {
        const Node *missing = xg_missing_member(m, choose->node);
        Choices choices = {0};
        set_for_each (other, m->grammar, missing->first)
            choices_add(&choices, span_of(xg_symbol_name(m->grammar, other)));
        job_error(m->job, job_place(m->job), "rule %s needs %s before %s", rule,
                  choices_phrase(&choices), event);
        job_note(m->job, missing->place, "'?' would make this member optional");
        job_abandon(m->job);
    }
    if (choose->row[symbol]) {
        job_error(m->job, job_place(m->job), "rule %s allows no more of %s here", rule, event);
        job_note(m->job, m->program.code.items[choose->row[symbol]].node->place,
                 "this member has matched already; '*' would let it repeat");
        job_abandon(m->job);
    }
}

void xg_mismatch(XgMachine *m, const Instruction *instruction, uint32_t symbol) {
    const XgGrammar *grammar = m->grammar;
    const char *event = describe_event(m, symbol);
    if (instruction->operation == OP_CHOOSE_MEMBER)
        explain_group(m, instruction, symbol, event);
    SymbolSet expected = expected_symbols(m, instruction);
    Suggestion suggestion = suggestion_for(m->found);
    Choices choices = {0};
    bool is_spelt_right = false;
    set_for_each (other, grammar, expected) {
        choices_add(&choices, span_of(xg_symbol_name(grammar, other)));
        if (symbol == SYMBOL_ANY_ELEMENT && other > symbol && other < end_symbol(grammar, 0)) {
            Span name = names_get(&grammar->tags, other - start_symbol(0));
            suggestion_offer(&suggestion, name);
            is_spelt_right |= span_equal(name, m->found);
        }
    }
    const Node *node = instruction->node;
    job_error(m->job, job_place(m->job), "rule %s expects %s here, not %s%s", node->rule->name.text,
              choices_phrase(&choices), event,
              is_spelt_right ? " of another namespace" : suggestion_phrase(&suggestion));
    job_note(m->job, node->place, "the rule had got this far");
    if (m->blank_text && !set_has(expected, SYMBOL_TEXT))
        job_note(m->job, m->blank_text->place, "this TEXT has just taken white space");
    job_abandon(m->job);
}
