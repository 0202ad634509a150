/* Parses by the priorities, and where they leave pieces over, starts again with the complete
 * parser. That one keeps to the priorities between operators, as far as any parse does. */
#include "cunf/complete/productions.h"

static Verdict judge(const void *state, const Production *ending, const Production *going_on,
                     uint32_t token) {
    const CunfRule *rule = cunf_rule(state, going_on->side.items[0], going_on->side.items[1]);
    (void)token;
    return set_has(&rule->yields, ending->side.items[0]) ? LEFT_FIRST : RIGHT_FIRST;
}

static Production new_production(Job *job, uint32_t result, uint32_t left, uint32_t right) {
    uint32_t *side = job_new_array(job, uint32_t, 2);
    side[0] = left, side[1] = right;
    return (Production){result, .side = {side, right == NONE ? 1 : 2, 0}};
}

/* END_SYMBOL serves as the start, and stands for any of the finals. */
static const Derivation *parse_completely(const CunfTree *tree) {
    Job *job = tree->job;
    const CunfGrammar *grammar = tree->grammar;
    ProductionSymbol *symbols = job_new_array(job, ProductionSymbol, grammar->symbols.count);
    for (uint32_t i = 0; i < grammar->symbols.count; i++) {
        Span name = cunf_name(grammar, i == END_SYMBOL ? grammar->start : i);
        symbols[i] =
            (ProductionSymbol){name, .is_element = i != END_SYMBOL,
                               .token = grammar->symbols.items[i].is_token ? name : NO_SPAN};
    }
    VECTOR(Production) productions = {0};
    set_for_each (final, &grammar->finals) {
        vector_add(job, &productions, new_production(job, END_SYMBOL, final, NONE));
    }
    vector_for_each (rule, &grammar->rules) {
        if (rule == cunf_rule(grammar, rule->left, rule->right))
            vector_add(job, &productions,
                       new_production(job, rule->result, rule->left, rule->right));
    }
    return productions_parse(&(ProductionGrammar){job, grammar->place, symbols, productions.items,
                                                  grammar->symbols.count, productions.count,
                                                  END_SYMBOL, judge, grammar},
                             tree);
}

/* A symbol that closes right after it opens is a token. */
static void build_tree(CunfTree *tree, const Derivation *derivation) {
    IndexVector *pieces = &tree->roots;
    tree->nodes.count = tree->leaf_count;
    pieces->count = 0;
    bool is_token = false;
    vector_for_each (waypoint, &derivation->waypoints) {
        const Step *step = &derivation->network->steps.items[waypoint->step];
        is_token |= step->kind == STEP_OPEN;
        if (step->kind != STEP_CLOSE)
            continue;
        uint32_t piece = is_token ? waypoint->position - 1 : tree->nodes.count;
        if (!is_token) {
            uint32_t right = vector_pop(pieces), left = vector_pop(pieces);
            vector_add(tree->job, &tree->nodes,
                       (CunfNode){step->term->name, .left = left, .right = right});
        }
        vector_add(tree->job, pieces, piece);
        is_token = false;
    }
}

static bool is_reduced(const CunfTree *tree) {
    return tree->roots.count == 1 &&
           set_has(&tree->grammar->finals, tree->nodes.items[tree->roots.items[0]].symbol);
}

bool cunf_parse(CunfTree *tree, bool is_pure) {
    cunf_reduce(tree);
    if (!is_reduced(tree)) {
        const Derivation *derivation = is_pure ? NULL : parse_completely(tree);
        if (!derivation || !derivation->is_parsed) {
            cunf_explain(tree, derivation);
            return false;
        }
        derivation_warn_of_ambiguity(derivation);
        build_tree(tree, derivation);
    }
    cunf_add_root(tree, tree->roots.items[0]);
    return true;
}
