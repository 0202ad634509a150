/* Works out what follows from the rules: which pairs have one, what each symbol can start and end
 * in, and which symbols can be neighbours. */
#include "cunf/grammar/grammar.h"

/* Sets that overlap can give a rule twice, and --all would then count its parses twice. */
static void make_rules(CunfGrammar *grammar) {
    NameTable seen = {0};
    vector_extend(grammar->job, &grammar->rules, grammar->written.count);
    uint32_t kept = 0;
    vector_for_each (rule, &grammar->written) {
        uint32_t key[] = {rule->result, rule->left, rule->right};
        if (names_intern(grammar->job, &seen, (Span){(const char *)key, sizeof key}) < kept)
            continue;
        CunfRule *made = &grammar->rules.items[kept++];
        made->result = rule->result, made->left = rule->left, made->right = rule->right;
        made->place = rule->place;
    }
    grammar->rules.count = kept;
}

static void index_rules(CunfGrammar *grammar) {
    uint32_t count = grammar->symbols.count;
    CunfSymbol *symbols = grammar->symbols.items;
    grammar->rule_numbers = job_new_array(grammar->job, uint16_t, (size_t)count * count);
    for (uint32_t i = grammar->rules.count; i-- > 0;) {
        CunfRule *rule = &grammar->rules.items[i];
        uint16_t *number = &grammar->rule_numbers[rule->left * count + rule->right];
        rule->twin = *number ? *number - 1U : NONE;
        *number = (uint16_t)(i + 1);
        set_add(&symbols[rule->left].rights, rule->right);
        set_add(&symbols[rule->right].lefts, rule->left);
    }
    symbols[END_SYMBOL].lefts = grammar->finals;
}

static void link_twin_tokens(CunfGrammar *grammar) {
    NameTable keys = {0};
    IndexVector latest = {0};
    for (uint32_t i = 0; i < grammar->tokens.count; i++) {
        TokenRule *token = &grammar->tokens.items[i];
        uint32_t key = names_intern(grammar->job, &keys, lexeme_key(grammar->job, &token->pattern));
        token->is_twin = key < latest.count;
        if (token->is_twin)
            grammar->tokens.items[latest.items[key]].twin = i;
        vector_extend(grammar->job, &latest, key + 1);
        latest.items[key] = i;
    }
}

static void find_edges(CunfGrammar *grammar) {
    uint32_t count = grammar->symbols.count;
    grammar->firsts = job_new_array(grammar->job, SymbolSet, count);
    grammar->lasts = job_new_array(grammar->job, SymbolSet, count);
    vector_for_each (rule, &grammar->rules) {
        set_add(&grammar->firsts[rule->result], rule->left);
        set_add(&grammar->lasts[rule->result], rule->right);
    }
    set_add_all(&grammar->firsts[grammar->start], &grammar->finals);
    sets_close(grammar->firsts, count);
    sets_close(grammar->lasts, count);
}

static void find_neighbours(CunfGrammar *grammar) {
    CunfSymbol *symbols = grammar->symbols.items;
    for (uint32_t right = 0; right < grammar->symbols.count; right++) {
        set_for_each (left, &symbols[right].lefts) {
            if (!set_has(&symbols[right].partner_ends, left))
                set_add_all(&symbols[right].partner_ends, &grammar->lasts[left]);
        }
        set_for_each (first, &grammar->firsts[right]) {
            set_add_all(&symbols[first].neighbours, &symbols[right].partner_ends);
        }
    }
}

void cunf_relate_symbols(CunfGrammar *grammar) {
    make_rules(grammar);
    index_rules(grammar);
    link_twin_tokens(grammar);
    find_edges(grammar);
    find_neighbours(grammar);
}
