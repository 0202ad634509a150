/* Brings every right side down to one or two symbols, and drops the rules that no parse uses.
 *
 * A long right side is paired from its end, as in 3.6 of the thesis. A symbol that can be empty is
 * then left out, in a copy of each rule that has it. */
#include "cunf/bnf/bnf.h"

static Span side_from(const Production *production, uint32_t index) {
    return (Span){(const char *)(production->side.items + index),
                  (production->side.count - index) * sizeof *production->side.items};
}

static void add_rule(Bnf *bnf, ShortRule rule) {
    vector_add(bnf->job, &bnf->rules, rule);
}

static uint32_t add_part(Bnf *bnf, uint32_t left, uint32_t right, uint32_t level) {
    Span name =
        bnf_join_names(bnf->job, bnf->symbols.items[left].name, bnf->symbols.items[right].name);
    uint32_t part = bnf_add_symbol(bnf, (BnfSymbol){.name = name});
    add_rule(bnf, (ShortRule){part, left, right, level});
    return part;
}

/* Paired from the end, E - E would share the pair - E with negation, and one pair cannot have two
 * precedences. So where the rest is a right side itself, the first two are paired. */
static void shorten(Bnf *bnf, const Production *production, const NameTable *sides) {
    const uint32_t *side = production->side.items;
    uint32_t count = production->side.count, level = production->level, left = side[0], next = 1;
    if (count > 2 && names_find(sides, side_from(production, 1)) != NONE)
        left = add_part(bnf, left, side[next++], level);
    uint32_t right = count > 1 ? side[count - 1] : NONE;
    for (uint32_t i = count - 1; i > next; i--)
        right = add_part(bnf, side[i - 1], right, level);
    add_rule(bnf, (ShortRule){production->result, left, right, level});
}

/* Adds to a set the result of each rule whose right side is in it, until there are no more. */
static void spread_upwards(const Bnf *bnf, SymbolSet *set) {
    for (bool grew = true; grew;) {
        grew = false;
        vector_for_each (rule, &bnf->rules) {
            if (set_has(set, rule->left) && (rule->right == NONE || set_has(set, rule->right)))
                grew |= set_add(set, rule->result);
        }
    }
}

static void leave_out_empties(Bnf *bnf, SymbolSet *empties) {
    spread_upwards(bnf, empties);
    for (uint32_t i = 0, count = bnf->rules.count; i < count; i++) {
        ShortRule rule = bnf->rules.items[i];
        if (rule.right != NONE && set_has(empties, rule.right))
            add_rule(bnf, (ShortRule){rule.result, rule.left, NONE, rule.level});
        if (rule.right != NONE && set_has(empties, rule.left))
            add_rule(bnf, (ShortRule){rule.result, rule.right, NONE, rule.level});
    }
}

static void keep_rules_within(Bnf *bnf, const SymbolSet *set) {
    uint32_t kept = 0;
    vector_for_each (rule, &bnf->rules) {
        if (set_has(set, rule->result) && set_has(set, rule->left) &&
            (rule->right == NONE || set_has(set, rule->right)))
            bnf->rules.items[kept++] = *rule;
    }
    bnf->rules.count = kept;
}

static void drop_useless_rules(Bnf *bnf) {
    SymbolSet buildable = {0};
    for (uint32_t i = 0; i < bnf->symbols.count; i++)
        if (bnf->symbols.items[i].pattern)
            set_add(&buildable, i);
    spread_upwards(bnf, &buildable);
    const BnfSymbol *start = &bnf->symbols.items[bnf->start];
    if (!set_has(&buildable, bnf->start))
        cunf_reject(bnf->job, start->place, "no input with a token in it reduces to %.*s",
                    SPAN_ARG(start->name));
    keep_rules_within(bnf, &buildable);
    SymbolSet *parts = job_new_array(bnf->job, SymbolSet, bnf->symbols.count);
    vector_for_each (rule, &bnf->rules) {
        set_add(&parts[rule->result], rule->left);
        set_add(&parts[rule->result], rule->right == NONE ? rule->left : rule->right);
    }
    sets_close(parts, bnf->symbols.count);
    bnf->useful = parts[bnf->start];
    keep_rules_within(bnf, &bnf->useful);
}

static void warn_of_losses(const Bnf *bnf, const SymbolSet *empties) {
    for (uint32_t i = 0; i < bnf->symbols.count; i++) {
        const BnfSymbol *symbol = &bnf->symbols.items[i];
        if (i == bnf->start && set_has(empties, i))
            job_warning(bnf->job, symbol->place, "%.*s can be empty, but the input of CUNF cannot",
                        SPAN_ARG(symbol->name));
        if (symbol->is_named && !symbol->is_declared && !set_has(&bnf->useful, i) &&
            !set_has(empties, i))
            job_warning(bnf->job, symbol->place, "%.*s is in no parse, so it is left out",
                        SPAN_ARG(symbol->name));
    }
}

void bnf_shorten(Bnf *bnf) {
    NameTable sides = {0};
    SymbolSet empties = {0};
    vector_for_each (production, &bnf->productions) {
        if (production->side.count)
            names_intern(bnf->job, &sides, side_from(production, 0));
        else
            set_add(&empties, production->result);
    }
    vector_for_each (production, &bnf->productions) {
        if (production->side.count)
            shorten(bnf, production, &sides);
    }
    leave_out_empties(bnf, &empties);
    drop_useless_rules(bnf);
    warn_of_losses(bnf, &empties);
}
