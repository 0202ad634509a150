/* Settles each overlap. The first priority that covers it decides, and where none does, the left
 * pair goes first (4.7 of the thesis). Each rule then knows the rivals that it must wait for. */
#include "cunf/grammar/grammar.h"

/* What one priority did to the overlaps that it covers. */
typedef struct {
    bool covers_any, decides_any, agrees_with_any;
} Effect;

static void apply_to_rule(const Priority *priority, const SymbolSet *rivals, CunfRule *rule,
                          Effect *effect) {
    SymbolSet open = set_without(rivals, &rule->settled);
    if (!effect->decides_any) {
        SymbolSet agreed = priority->left_wins ? set_common(rivals, &rule->yields)
                                               : set_without(rivals, &rule->yields);
        effect->covers_any = true;
        effect->decides_any = !set_is_empty(&open);
        effect->agrees_with_any |= !set_is_empty(&agreed);
    }
    set_add_all(&rule->settled, &open);
    if (priority->left_wins)
        set_add_all(&rule->yields, &open);
}

static Effect apply(CunfGrammar *grammar, const Priority *priority) {
    Effect effect = {0};
    set_for_each (middle, &priority->middle) {
        if (middle >= grammar->symbols.count)
            break;
        const CunfSymbol *symbol = &grammar->symbols.items[middle];
        SymbolSet rivals = set_common(&priority->left, &symbol->lefts);
        SymbolSet rights = set_common(&priority->right, &symbol->rights);
        if (set_is_empty(&rivals))
            continue;
        set_for_each (right, &rights) {
            apply_to_rule(priority, &rivals, cunf_rule(grammar, middle, right), &effect);
        }
        if (set_has(&priority->right, END_SYMBOL) && set_has(&grammar->finals, middle)) {
            effect.covers_any = true;
            effect.agrees_with_any |= priority->left_wins;
        }
    }
    return effect;
}

static bool names_left_pair(const CunfGrammar *grammar, const Priority *priority) {
    vector_for_each (rule, &grammar->rules) {
        if (set_has(&priority->left, rule->left) && set_has(&priority->middle, rule->right))
            return true;
    }
    return false;
}

static void report_idle(const CunfGrammar *grammar, const Priority *priority, Effect effect,
                        CunfPurpose purpose) {
    Job *job = grammar->job;
    if (effect.covers_any) {
        job_error(job, priority->place, "%s",
                  span_is(priority->written[2], "$")
                      ? "a pair with $ is always reduced last, so it cannot outrank another"
                      : "this priority contradicts an earlier one");
        return;
    }
    const Span *pair = priority->written + names_left_pair(grammar, priority);
    (purpose == CUNF_FOR_CHECKING ? job_error : job_warning)(
        job, priority->place, "this priority names no rule: none has the right side %.*s %.*s",
        SPAN_ARG(pair[0]), SPAN_ARG(pair[1]));
}

static void report_open(const CunfGrammar *grammar, const CunfRule *rule, uint32_t rival) {
    Span left = cunf_name(grammar, rival), middle = cunf_name(grammar, rule->left);
    Span right = cunf_name(grammar, rule->right);
    job_error(grammar->job, rule->place,
              "an overlap has no priority; add %.*s %.*s > %.*s %.*s, or the same with <",
              SPAN_ARG(left), SPAN_ARG(middle), SPAN_ARG(middle), SPAN_ARG(right));
}

/* Returns the number of the rule's overlaps that no priority settles. */
static uint32_t complete_rule(CunfGrammar *grammar, CunfRule *rule, CunfPurpose purpose) {
    SymbolSet open = set_without(&grammar->symbols.items[rule->left].lefts, &rule->settled);
    uint32_t count = 0;
    if (set_is_empty(&open))
        return 0;
    set_for_each (rival, &open) {
        count++;
        if (purpose == CUNF_FOR_CHECKING)
            report_open(grammar, rule, rival);
    }
    set_add_all(&rule->yields, &open);
    return count;
}

/* The rules that one line makes of a set mostly have the same rivals. */
static void find_awaited(CunfGrammar *grammar, CunfRule *rule) {
    if (rule > grammar->rules.items && set_equal(&rule->yields, &rule[-1].yields)) {
        rule->awaits = rule[-1].awaits;
        return;
    }
    set_for_each (rival, &rule->yields) {
        set_add_all(&rule->awaits, &grammar->lasts[rival]);
        grammar->has_compound_rivals |= grammar->symbols.items[rival].is_made;
    }
}

void cunf_apply_priorities(CunfGrammar *grammar, CunfPurpose purpose) {
    vector_for_each (priority, &grammar->priorities) {
        Effect effect = apply(grammar, priority);
        if (!effect.decides_any && !effect.agrees_with_any)
            report_idle(grammar, priority, effect, purpose);
    }
    uint32_t open = 0;
    vector_for_each (rule, &grammar->rules) {
        if (rule == cunf_rule(grammar, rule->left, rule->right))
            open += complete_rule(grammar, rule, purpose);
        find_awaited(grammar, rule);
    }
    if (open && purpose == CUNF_FOR_PARSING)
        job_warning(grammar->job, grammar->place,
                    "%u overlap%s no priority, so the left pair goes first; see --check", open,
                    open == 1 ? " has" : "s have");
}
