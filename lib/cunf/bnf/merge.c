/* Makes CUNF of the short rules, with no rule of one symbol and no right side twice.
 *
 * A CUNF symbol stands for the set of all that its text could reduce to. That is the subset
 * construction, for trees; 3.11.2 of the thesis does it by hand. A set keeps only the members that
 * some rule pairs, so that a token and the expression that it alone makes are one symbol. */
#include "cunf/bnf/bnf.h"

typedef struct {
    SymbolSet members;
    IndexVector rules; /* the short rules that pair a member with something on its right */
} Merged;

typedef struct {
    Job *job;
    Bnf *bnf;
    CunfGrammar *grammar;
    SymbolSet *readings;  /* of each symbol: itself and what it alone reduces to, if ever paired */
    Levels *first_levels; /* of the tokens that can start each symbol */
    NameTable sets;
    VECTOR(Merged) merged; /* for each CUNF symbol */
} Merger;

static void find_readings(Merger *m) {
    uint32_t count = m->bnf->symbols.count;
    SymbolSet paired = {0};
    set_add(&paired, m->bnf->start);
    m->readings = job_new_array(m->job, SymbolSet, count);
    vector_for_each (rule, &m->bnf->rules) {
        if (rule->right == NONE) {
            set_add(&m->readings[rule->left], rule->result);
        } else {
            set_add(&paired, rule->left);
            set_add(&paired, rule->right);
        }
    }
    sets_close(m->readings, count);
    for (uint32_t i = 0; i < count; i++)
        m->readings[i] = set_common(&m->readings[i], &paired);
}

static void find_first_levels(Merger *m) {
    const BnfSymbol *symbols = m->bnf->symbols.items;
    uint32_t count = m->bnf->symbols.count;
    SymbolSet *firsts = job_new_array(m->job, SymbolSet, count);
    vector_for_each (rule, &m->bnf->rules) {
        if (symbols[rule->result].level == NO_LEVEL)
            set_add(&firsts[rule->result], rule->left);
    }
    sets_close(firsts, count);
    m->first_levels = job_new_array(m->job, Levels, count);
    for (uint32_t i = 0; i < count; i++) {
        m->first_levels[i] = NO_LEVELS;
        set_for_each (first, &firsts[i]) {
            uint32_t level = symbols[first].level;
            if (level != NO_LEVEL || symbols[first].pattern)
                m->first_levels[i] = levels_joined(m->first_levels[i], (Levels){level, level});
        }
    }
}

/* The member that the others follow from, or else any. A name that was typed is preferred. */
static Span name_for(const Merger *m, const SymbolSet *members) {
    const BnfSymbol *best = NULL;
    int best_score = -1;
    set_for_each (member, members) {
        const BnfSymbol *symbol = &m->bnf->symbols.items[member];
        SymbolSet others = set_without(members, &m->readings[member]);
        int score = 2 * set_is_empty(&others) + symbol->is_named;
        if (score > best_score)
            best = symbol, best_score = score;
    }
    return best ? best->name : SPAN("$");
}

static uint32_t symbol_for(Merger *m, const SymbolSet *members) {
    uint32_t symbol =
        names_intern(m->job, &m->sets, (Span){(const char *)members, sizeof *members});
    if (symbol < m->merged.count)
        return symbol;
    cunf_check_symbol_count(m->job, symbol + 1, m->bnf->place);
    Merged merged = {.members = *members};
    for (uint32_t i = 0; i < m->bnf->rules.count; i++)
        if (m->bnf->rules.items[i].right != NONE && set_has(members, m->bnf->rules.items[i].left))
            vector_add(m->job, &merged.rules, i);
    vector_add(m->job, &m->merged, merged);
    bnf_claim_name(m->job, &m->grammar->names, name_for(m, members));
    if (set_has(members, m->bnf->start))
        set_add(&m->grammar->finals, symbol);
    return symbol;
}

static void try_pair(Merger *m, uint32_t left, uint32_t right) {
    SymbolSet results = {0};
    RuleLevels levels = {NO_LEVELS, NO_LEVELS};
    vector_for_each (index, &m->merged.items[left].rules) {
        const ShortRule *rule = &m->bnf->rules.items[*index];
        if (!set_has(&m->merged.items[right].members, rule->right))
            continue;
        set_add_all(&results, &m->readings[rule->result]);
        levels.as_left = levels_joined(levels.as_left, (Levels){rule->level, rule->level});
        levels.as_right = levels_joined(levels.as_right, m->first_levels[rule->right]);
    }
    if (levels.as_left.lowest == NONE)
        return;
    cunf_check_rule_count(m->job, m->grammar->written.count, m->bnf->place);
    uint32_t result = symbol_for(m, &results);
    vector_add(m->job, &m->grammar->written, (WrittenRule){result, left, right, NO_PLACE});
    vector_add(m->job, &m->bnf->rule_levels, levels);
}

void bnf_merge(Bnf *bnf) {
    Job *job = bnf->job;
    CunfGrammar *grammar = bnf->grammar = job_new(job, CunfGrammar);
    *grammar = (CunfGrammar){job, .place = bnf->place};
    Merger m = {job, bnf, .grammar = grammar};
    find_readings(&m);
    find_first_levels(&m);
    symbol_for(&m, &(SymbolSet){0});
    set_for_each (symbol, &bnf->useful) {
        const Lexeme *pattern = bnf->symbols.items[symbol].pattern;
        if (pattern) {
            uint32_t token = symbol_for(&m, &m.readings[symbol]);
            vector_add(job, &grammar->tokens, (TokenRule){token, NONE, false, *pattern});
        }
    }
    for (uint32_t newer = END_SYMBOL + 1; newer < m.merged.count; newer++) {
        for (uint32_t older = END_SYMBOL + 1; older <= newer; older++) {
            try_pair(&m, older, newer);
            if (older != newer)
                try_pair(&m, newer, older);
        }
    }
    grammar->start = m.merged.count;
    bool has_s = names_find(&grammar->names, SPAN("S")) != NONE;
    bnf_claim_name(job, &grammar->names, has_s ? SPAN("start") : SPAN("S"));
    vector_extend(job, &grammar->symbols, grammar->start + 1);
    cunf_relate_symbols(grammar);
}
