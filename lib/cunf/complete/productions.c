/* Makes rules of productions, with a guard for each restriction, and parses tokens by them.
 *
 * An operand that may not go on with some operators is a variant of its symbol's rule. So are the
 * symbols by way of which it starts with itself. With every conflict settled, a grammar of
 * operators is deterministic, and the time is linear. */
#include "cunf/complete/productions.h"

/* A rule for `symbol` in which a leading `operand` is not followed by one of `operators`. */
typedef struct {
    uint32_t symbol, operand;
    SymbolSet operators;
} Variant;

typedef struct {
    Job *job;
    const ProductionGrammar *grammar;
    const Conflicts *conflicts;
    const Restriction *restrictions; /* of each production; NULL for none */
    RuleSet *rules;
    NameTable variants; /* of each rule, as bytes */
} Translator;

static uint32_t rule_for(Translator *t, Variant variant) {
    if (set_is_empty(&variant.operators) ||
        !set_has(&t->conflicts->firsts[variant.symbol], variant.operand))
        variant = (Variant){variant.symbol, .operand = NONE};
    uint32_t rule = names_intern(t->job, &t->variants, (Span){(char *)&variant, sizeof variant});
    if (rule == t->rules->rules.count) {
        const ProductionSymbol *symbol = &t->grammar->symbols[variant.symbol];
        vector_add(t->job, &t->rules->rules, (Rule){symbol->name, symbol->place, NULL});
    }
    return rule;
}

static Term *new_use(Translator *t, Variant variant, bool is_spliced) {
    bool is_shown = t->grammar->symbols[variant.symbol].is_element && !is_spliced;
    return term_new(t->job, (Term){TERM_RULE, is_shown ? MARK_SHOWN : MARK_HIDDEN,
                                   .rule = rule_for(t, variant), .name = variant.symbol,
                                   .text = t->grammar->symbols[variant.symbol].name});
}

static void add_guard(Translator *t, Term *sequence, const SymbolSet *tokens) {
    if (set_is_empty(tokens))
        return;
    Term guard = {TERM_GUARD, .classes = rules_new_classes(t->rules, 1)};
    set_for_each (token, tokens) {
        classes_add(guard.classes, FIRST_CLASS + token);
    }
    term_append(sequence, term_new(t->job, guard));
}

/* What follows the first symbol of a production. */
static Term *translate_rest(Translator *t, const Variant *variant, uint32_t index) {
    const Production *production = &t->grammar->productions[index];
    const IndexVector *side = &production->side;
    Restriction restriction = t->restrictions ? t->restrictions[index] : (Restriction){0};
    Term *rest = term_new(t->job, (Term){.kind = TERM_SEQUENCE});
    if (side->items[0] == variant->operand) {
        SymbolSet starters = {0};
        conflicts_starters(t->conflicts, production, 1, &starters);
        starters = set_common(&starters, &variant->operators);
        add_guard(t, rest, &starters);
    }
    for (uint32_t i = 1; i < side->count; i++) {
        uint32_t symbol = side->items[i];
        bool is_last = i + 1 == side->count;
        Variant part = {symbol, .operand = symbol};
        if (is_last)
            part.operators = restriction.operators;
        term_append(rest, new_use(t, part,
                                  is_last && symbol == variant->symbol &&
                                      t->grammar->symbols[symbol].list == RIGHT_LIST));
    }
    add_guard(t, rest, &restriction.followers);
    return rest;
}

/* Adds an alternative that starts with `first`, and returns the choice of what follows that. */
static Term *add_alternative(Translator *t, Term *body, const Variant *variant, uint32_t first) {
    Term *alternative = term_append(body, term_new(t->job, (Term){.kind = TERM_SEQUENCE}));
    bool is_spliced = first == variant->symbol && t->grammar->symbols[first].list == LEFT_LIST;
    term_append(alternative,
                new_use(t, (Variant){first, variant->operand, variant->operators}, is_spliced));
    return term_append(alternative, term_new(t->job, (Term){.kind = TERM_CHOICE}));
}

/* Productions that start alike share that start. */
static Term *translate_rule(Translator *t, const Variant *variant) {
    Term *body = term_new(t->job, (Term){.kind = TERM_CHOICE}), *rests[MOST_SYMBOLS];
    SymbolSet started = {0};
    Span token = t->grammar->symbols[variant->symbol].token;
    if (token.text) {
        Term take = {TERM_TAKE, .classes = rules_new_classes(t->rules, 1), .text = token};
        classes_add(take.classes, FIRST_CLASS + variant->symbol);
        term_append(body, term_new(t->job, take));
    }
    vector_for_each (index, &t->conflicts->by_result[variant->symbol]) {
        const IndexVector *side = &t->grammar->productions[*index].side;
        if (!side->count) {
            term_append(body, term_new(t->job, (Term){.kind = TERM_SEQUENCE}));
            continue;
        }
        if (set_add(&started, side->items[0]))
            rests[side->items[0]] = add_alternative(t, body, variant, side->items[0]);
        term_append(rests[side->items[0]], translate_rest(t, variant, *index));
    }
    return body;
}

static const RuleSet *translate(const Conflicts *conflicts, const Restriction *restrictions) {
    const ProductionGrammar *grammar = conflicts->grammar;
    Job *job = grammar->job;
    RuleSet *rules = job_new(job, RuleSet);
    *rules = (RuleSet){job, grammar->place, .class_count = FIRST_CLASS + grammar->symbol_count};
    Translator t = {job, grammar, conflicts, restrictions, .rules = rules};
    for (uint32_t symbol = 0; symbol < grammar->symbol_count; symbol++)
        rule_for(&t, (Variant){.symbol = symbol});
    rules->root = new_use(&t, (Variant){.symbol = grammar->start}, false);
    uint32_t productions = 0;
    for (uint32_t i = 0; i < rules->rules.count; i++) {
        Variant variant;
        memcpy(&variant, names_get(&t.variants, i).text, sizeof variant);
        productions += conflicts->by_result[variant.symbol].count;
        if (productions > 4 * MOST_RULES)
            job_fail(job, grammar->place,
                     "with its precedence spelt out, the grammar is past the limit of %d rules",
                     4 * MOST_RULES);
        Term *body = translate_rule(&t, &variant);
        rules->rules.items[i].body = body;
    }
    return rules;
}

const RuleSet *productions_as_rules(const ProductionGrammar *grammar) {
    return translate(conflicts_study(grammar), NULL);
}

static const Network *compile(Conflicts *conflicts, bool is_careful) {
    const ProductionGrammar *grammar = conflicts->grammar;
    Restriction *restrictions =
        job_resize(grammar->job, NULL, grammar->production_count, sizeof *restrictions);
    for (uint32_t i = 0; i < grammar->production_count; i++)
        restrictions[i] = conflicts_restrict(conflicts, &grammar->productions[i], is_careful);
    const RuleSet *rules = translate(conflicts, restrictions);
    job_release(grammar->job, restrictions);
    return network_compile(rules);
}

static uint32_t class_of(const CunfNode *leaf) {
    return leaf->symbol == STRAY_TEXT ? STRAY_CLASS : FIRST_CLASS + leaf->symbol;
}

static const Derivation *parse_by(const Network *network, const CunfTree *tree) {
    const CunfNode *leaves = tree->nodes.items;
    Earley *earley =
        earley_start(network, (Subject){tree->source, tree->input, leaves}, tree->leaf_count);
    uint32_t end = tree->leaf_count - 1, i = 0;
    while (earley_take(earley, i == end ? END_CLASS : class_of(&leaves[i]), i))
        i++;
    return earley_finish(earley);
}

const Derivation *productions_parse(const ProductionGrammar *grammar, const CunfTree *tree) {
    Conflicts *conflicts = conflicts_study(grammar);
    const Derivation *derivation = parse_by(compile(conflicts, false), tree);
    if (derivation->is_parsed || !conflicts->has_risks)
        return derivation;
    return parse_by(compile(conflicts, true), tree);
}
