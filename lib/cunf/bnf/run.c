/* Runs a context-free grammar as it stands, by the complete parser. A name is an element, and a
 * token is text. A list that is written by recursion is one element, however long it is. */
#include "cunf/bnf/bnf.h"

#include "cunf/flat/flat.h"

typedef struct {
    FlatGrammar flat;
    Bnf bnf;
    ProductionGrammar productions;
    CunfGrammar tokens; /* it has nothing else */
} BnfGrammar;

/* How a symbol occurs in its own productions, and how the others start. */
typedef struct {
    bool is_first, is_last, can_be_empty;
    SymbolSet prefixes; /* the texts that start those in which it is last */
    SymbolSet starts;
    uint32_t production_count;
} Recursion;

static void note_recursion(const Bnf *bnf, const Production *production, Recursion *recursion) {
    const IndexVector *side = &production->side;
    recursion->production_count++;
    if (!side->count) {
        recursion->can_be_empty = true;
        return;
    }
    const BnfSymbol *first = &bnf->symbols.items[side->items[0]];
    bool is_last = vector_last(side) == production->result;
    recursion->is_first |= side->items[0] == production->result;
    recursion->is_last |= is_last;
    if (!is_last)
        set_add(&recursion->starts, side->items[0]);
    else if (first->is_declared || (first->pattern && first->pattern->kind == LEXEME_LITERAL))
        set_add(&recursion->prefixes, side->items[0]);
}

/* A keyword or a sign before the symbol, as in "while" test statement, makes no list. But it does
 * if the symbol can end with no more than that, as in "," item rest. */
static ListEnd list_end(const Recursion *recursion) {
    SymbolSet operators = set_without(&recursion->prefixes, &recursion->starts);
    if (recursion->is_first == recursion->is_last)
        return NO_LIST;
    if (recursion->is_first)
        return LEFT_LIST;
    return recursion->can_be_empty || set_is_empty(&operators) ? RIGHT_LIST : NO_LIST;
}

/* A name for one token gives that its precedence, and stands for a regular expression in messages.
 */
static void pass_on_to_token(Bnf *bnf, const Production *production, const Recursion *recursion,
                             ProductionSymbol *symbols) {
    const BnfSymbol *name = &bnf->symbols.items[production->result];
    BnfSymbol *token = &bnf->symbols.items[production->side.items[0]];
    if (!token->pattern)
        return;
    if (token->level == NO_LEVEL)
        token->level = name->level;
    if (token->pattern->kind == LEXEME_REGEX && recursion->production_count == 1)
        symbols[production->side.items[0]].token = name->name;
}

static const ProductionSymbol *describe_symbols(Bnf *bnf) {
    ProductionSymbol *symbols = job_new_array(bnf->job, ProductionSymbol, bnf->symbols.count);
    Recursion *recursions = job_new_array(bnf->job, Recursion, bnf->symbols.count);
    vector_for_each (production, &bnf->productions) {
        note_recursion(bnf, production, &recursions[production->result]);
    }
    for (uint32_t i = 0; i < bnf->symbols.count; i++) {
        const BnfSymbol *symbol = &bnf->symbols.items[i];
        symbols[i] = (ProductionSymbol){
            symbol->name, symbol->is_named && !symbol->is_declared ? symbol->place : NO_PLACE,
            symbol->pattern ? symbol->pattern->text : NO_SPAN, symbol->is_named || i == bnf->start,
            list_end(&recursions[i])};
    }
    vector_for_each (production, &bnf->productions) {
        if (production->side.count == 1)
            pass_on_to_token(bnf, production, &recursions[production->result], symbols);
    }
    return symbols;
}

static Verdict judge(const void *state, const Production *ending, const Production *going_on,
                     uint32_t token) {
    const Bnf *bnf = state;
    uint32_t level = bnf->symbols.items[token].level;
    (void)going_on;
    return bnf_judge_levels(bnf, (Levels){ending->level, ending->level}, (Levels){level, level});
}

/* A token that only gives a precedence its name must not take text from the others. */
static void compile_tokens(BnfGrammar *grammar, const bool *is_used) {
    const Bnf *bnf = &grammar->bnf;
    CunfGrammar *tokens = &grammar->tokens;
    *tokens = (CunfGrammar){bnf->job, bnf->place, .keeps_space = bnf->keeps_space,
                            .keeps_stray_text = true};
    for (uint32_t i = 0; i < bnf->symbols.count; i++) {
        const Lexeme *pattern = bnf->symbols.items[i].pattern;
        if (pattern && is_used[i])
            vector_add(bnf->job, &tokens->tokens, (TokenRule){i, NONE, false, *pattern});
    }
    vector_for_each (pattern, &bnf->skipped) {
        vector_add(bnf->job, &tokens->tokens, (TokenRule){NONE, NONE, false, **pattern});
    }
    cunf_compile_tokens(tokens);
}

static const Derivation *parse(const FlatGrammar *flat, Source *source) {
    const BnfGrammar *grammar = (const BnfGrammar *)flat;
    return productions_parse(&grammar->productions,
                             cunf_read_tokens(source->job, &grammar->tokens, source, false));
}

const FlatGrammar *cunf_load_bnf(Job *job, Source *source, CunfPurpose purpose) {
    BnfGrammar *grammar = job_new(job, BnfGrammar);
    Bnf *bnf = &grammar->bnf;
    grammar->flat.parse = parse;
    *bnf = (Bnf){job, {source->name, 0, 0}, .start = NONE};
    bnf_read(bnf, source);
    grammar->productions = (ProductionGrammar){job,
                                               bnf->place,
                                               describe_symbols(bnf),
                                               bnf->productions.items,
                                               bnf->symbols.count,
                                               bnf->productions.count,
                                               bnf->start,
                                               judge,
                                               bnf};
    const RuleSet *rules = productions_as_rules(&grammar->productions);
    compile_tokens(grammar, rules_find_used(rules));
    if (purpose == CUNF_FOR_CHECKING) {
        rules_warn_of_useless(rules);
        cunf_check_hidden_tokens(&grammar->tokens);
    }
    return &grammar->flat;
}
