/* A grammar in memory: its symbols, rules, tokens and priorities, and what follows from them. */
#ifndef AMSTEL_CUNF_GRAMMAR_GRAMMAR_H
#define AMSTEL_CUNF_GRAMMAR_GRAMMAR_H

#include "base/names.h"
#include "cunf/cunf.h"
#include "cunf/grammar/symbol_set.h"
#include "cunf/tokens/automaton.h"

enum { END_SYMBOL = 0 /* $ */, MOST_RULES = 50000 };

typedef struct {
    Place place; /* of its first rule, or else of its first use */
    bool is_token, is_made;
    SymbolSet lefts, rights; /* the symbols that it pairs with, on each side */
    SymbolSet partner_ends;  /* what one of `lefts` can end in */
    SymbolSet neighbours;    /* what can stand just before it */
} CunfSymbol;

typedef struct {
    uint32_t result, left, right;
    Place place;
} WrittenRule;

/* A rule's rivals are the rules that overlap it on its left. Each is named by its left symbol. */
typedef struct {
    uint32_t result, left, right;
    uint32_t twin; /* another rule with this right side, or NONE */
    Place place;
    SymbolSet settled; /* the rivals that a priority names */
    SymbolSet yields;  /* the rivals that outrank it */
    SymbolSet awaits;  /* what those can end in */
} CunfRule;

typedef struct {
    uint32_t symbol; /* NONE for what is skipped */
    uint32_t twin;   /* another that is written the same, or NONE */
    bool is_twin;    /* it is not the first of those */
    Lexeme pattern;
} TokenRule;

/* "left middle > middle right", or the same with <. */
typedef struct {
    SymbolSet left, middle, right;
    bool left_wins;
    Place place;
    Span written[3];
} Priority;

typedef VECTOR(Lexeme) Elements;

struct CunfGrammar {
    Job *job;
    Place place;
    NameTable names;
    VECTOR(CunfSymbol) symbols;
    VECTOR(WrittenRule) written;
    VECTOR(CunfRule) rules; /* made of those all at once, since they are large */
    VECTOR(TokenRule) tokens;
    VECTOR(Priority) priorities;
    uint32_t start;   /* the left side of the rules with $ */
    SymbolSet finals; /* what stands before the $ */
    bool keeps_space;
    bool keeps_stray_text; /* what no token matches is a last leaf, and no error */

    bool reads_markup;
    Elements raw_elements, document_elements, explicit_elements;

    uint16_t *rule_numbers;    /* for each pair of symbols: 1 more than its rule's index, or 0 */
    SymbolSet *firsts, *lasts; /* what each symbol can start and end in, itself included */
    bool has_compound_rivals;  /* a rival's left symbol may have to be built first */
    TokenAutomaton automaton;
};

static inline Span cunf_name(const CunfGrammar *grammar, uint32_t symbol) {
    return names_get(&grammar->names, symbol);
}

/* The rule for a pair, or NULL. The rules with $ are not among these. */
static inline CunfRule *cunf_rule(const CunfGrammar *grammar, uint32_t left, uint32_t right) {
    uint32_t number = grammar->rule_numbers[left * grammar->symbols.count + right];
    return number ? &grammar->rules.items[number - 1] : NULL;
}

/* Whether two symbols can be next to each other on the way to the start symbol. */
static inline bool cunf_can_adjoin(const CunfGrammar *grammar, uint32_t left, uint32_t right) {
    return set_has(&grammar->symbols.items[right].neighbours, left);
}

/* The steps of cunf_load, in order: read.c, relations.c, check.c and priorities.c. */
CunfGrammar *cunf_read_grammar(Job *job, Source *source);
void cunf_relate_symbols(CunfGrammar *grammar);
void cunf_check_rules(const CunfGrammar *grammar, CunfPurpose purpose);
void cunf_apply_priorities(CunfGrammar *grammar, CunfPurpose purpose);

/* These need only the tokens. */
void cunf_compile_tokens(CunfGrammar *grammar);
void cunf_check_hidden_tokens(const CunfGrammar *grammar);

/* Stops the job if there is no room for one more symbol, or one more rule. */
void cunf_check_symbol_count(Job *job, uint32_t count, Place place);
void cunf_check_rule_count(Job *job, uint32_t count, Place place);

#endif
