/* A grammar of plain productions over tokens, as CUNF and BNF have, for the complete parser. */
#ifndef AMSTEL_CUNF_COMPLETE_PRODUCTIONS_H
#define AMSTEL_CUNF_COMPLETE_PRODUCTIONS_H

#include "cunf/complete/earley.h"
#include "cunf/tree.h"

typedef struct {
    uint32_t result, level;
    IndexVector side;
} Production;

/* The end of a list's productions at which it holds itself. That part is no element of its own. */
typedef enum { NO_LIST, LEFT_LIST, RIGHT_LIST } ListEnd;

typedef struct {
    Span name;
    Place place;
    Span token; /* what a message calls it, if it is a token */
    bool is_element;
    ListEnd list;
} ProductionSymbol;

/* Which goes first: the production that could end here, or the one that could go on. */
typedef enum { LEFT_FIRST, RIGHT_FIRST, UNSETTLED } Verdict;

typedef struct {
    Job *job;
    Place place;
    const ProductionSymbol *symbols;
    const Production *productions;
    uint32_t symbol_count, production_count, start;

    Verdict (*judge)(const void *state, const Production *ending, const Production *going_on,
                     uint32_t token);
    const void *state;
} ProductionGrammar;

/* The rules, with no regard for conflicts. A symbol's rule has its number. */
const RuleSet *productions_as_rules(const ProductionGrammar *grammar);

/* Parses the tree's leaves. If there is a parse that obeys all the verdicts, it is the one. */
const Derivation *productions_parse(const ProductionGrammar *grammar, const CunfTree *tree);

/* What the verdicts forbid in one production (conflicts.c). */
typedef struct {
    SymbolSet followers; /* the tokens that it cannot end before */
    SymbolSet operators; /* the tokens by which its last symbol cannot go on from itself */
} Restriction;

typedef struct {
    const ProductionGrammar *grammar;
    IndexVector *by_result, *by_first; /* the productions of each symbol, and that start with it */
    SymbolSet tokens, empties;
    SymbolSet *firsts;    /* what each symbol can start with, itself included */
    SymbolSet *enders;    /* what can end in it, itself included */
    SymbolSet *operators; /* the tokens after it where it starts a production of its own */
    SymbolSet *followers; /* the tokens after it anywhere else */
    uint32_t *enclosers;  /* the one symbol that it occurs in, and only at the end; or NONE */
    bool has_risks;       /* a restriction was made that may lose a sentence */
} Conflicts;

Conflicts *conflicts_study(const ProductionGrammar *grammar);

/* With `is_careful`, leaves out each restriction that may lose a sentence. */
Restriction conflicts_restrict(Conflicts *conflicts, const Production *production, bool is_careful);

/* The tokens that can start a right side from `index` on. Returns whether that can be empty. */
bool conflicts_starters(const Conflicts *conflicts, const Production *production, uint32_t index,
                        SymbolSet *tokens);

#endif
