/* Sets of the symbols that stand for events. */
#ifndef AMSTEL_XG_CHECK_SETS_H
#define AMSTEL_XG_CHECK_SETS_H

#include "xg/grammar.h"

static inline uint32_t start_symbol(uint32_t tag) {
    return SYMBOL_ANY_ELEMENT + tag;
}

static inline uint32_t end_symbol(const XgGrammar *grammar, uint32_t tag) {
    return start_symbol(names_count(&grammar->tags)) + tag;
}

static inline uint32_t symbol_count(const XgGrammar *grammar) {
    return end_symbol(grammar, names_count(&grammar->tags));
}

/* The wildcard that covers an event. None covers an end. */
static inline uint32_t wildcard_for(uint32_t symbol) {
    return symbol == SYMBOL_END    ? SYMBOL_END
           : symbol == SYMBOL_TEXT ? SYMBOL_ANY_TEXT
                                   : SYMBOL_ANY_ELEMENT;
}

static inline bool set_has(const uint64_t *set, uint32_t symbol) {
    return set[symbol / 64] >> symbol % 64 & 1;
}

static inline void set_add(SymbolSet set, uint32_t symbol) {
    set[symbol / 64] |= (uint64_t)1 << symbol % 64;
}

SymbolSet xg_new_set(const XgGrammar *grammar);
void xg_clear_set(const XgGrammar *grammar, SymbolSet set);

/* Returns whether `set` grew. */
bool xg_unite(const XgGrammar *grammar, SymbolSet set, const uint64_t *more);

/* The first symbol from `from` on that is in both sets, or NONE. */
uint32_t xg_next_common(const XgGrammar *grammar, const uint64_t *a, const uint64_t *b,
                        uint32_t from);

#define set_for_each(symbol, grammar, set)                                                         \
    for (uint32_t symbol = 0; (symbol = xg_next_common(grammar, set, set, symbol)) != NONE;        \
         symbol++)

/* Adds all that can come after a pattern, wherever its rule is called. */
void xg_add_follow(const XgGrammar *grammar, SymbolSet set, const Node *pattern);

/* "<title>", "</title>", "text" and so on. */
const char *xg_symbol_name(const XgGrammar *grammar, uint32_t symbol);

#endif
