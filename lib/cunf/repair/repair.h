/* Repairs markup (5.4 and 5.6 of the thesis), with what the rules say about elements. */
#ifndef AMSTEL_CUNF_REPAIR_REPAIR_H
#define AMSTEL_CUNF_REPAIR_REPAIR_H

#include "cunf/tokens/markup.h"

/* What a repair costs, in no unit. The cheapest one is chosen. */
enum {
    COST_OF_MISSING_END = 1, /* ending an element that has no end tag anyway */
    COST_OF_EARLY_END = 3,   /* ending one whose end tag comes later */
    COST_OF_START = 1,       /* adding an element that needs no end tag */
    COST_OF_BOTH_TAGS = 4,
    COST_OF_DETOUR = 100, /* adding one to the head, where text rather starts the body */
};

/* The cheapest way to make room for a token: the first element to add, and the cost of all. */
typedef struct {
    uint32_t first, cost;
} Route;

#define NO_ROUTE ((Route){NONE, NONE})

/* There is one for each symbol, and an element is named by the symbol of its start tag. */
typedef struct {
    MarkupKind kind;
    uint32_t other_tag; /* the end tag of a start tag and the other way round, or NONE */
    bool needs_end;     /* type I; one of type II has no end tag, and one of type III may have */
    bool is_explicit;   /* it is never added to make room */
    SymbolSet holds;    /* the start tags and text that can be its children */
    uint32_t rank;      /* its position in %document, from 1; or 0 */
    Route *routes;      /* to it from each element, through no element of %document */
} MarkupType;

/* The type of END_SYMBOL stands for what is outside all elements (types.c). */
enum { OUTSIDE = END_SYMBOL };

MarkupType *cunf_markup_types(const CunfGrammar *grammar);
Route cunf_route(const CunfGrammar *grammar, MarkupType *types, uint32_t from, uint32_t token);

static inline uint32_t cost_of_adding(const MarkupType *type) {
    return type->needs_end ? COST_OF_BOTH_TAGS : COST_OF_START;
}

/* Adds and removes leaves until the tags nest as the grammar wants, with a warning for each. */
void cunf_repair(CunfTree *tree);

#endif
