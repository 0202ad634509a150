/* Sets of symbols, as bits. A zeroed set is empty. */
#ifndef AMSTEL_CUNF_GRAMMAR_SYMBOL_SET_H
#define AMSTEL_CUNF_GRAMMAR_SYMBOL_SET_H

#include "base/span.h"

enum { MOST_SYMBOLS = 2048, SET_WORDS = MOST_SYMBOLS / 64 };

typedef struct {
    uint64_t words[SET_WORDS];
} SymbolSet;

static inline bool set_has(const SymbolSet *set, uint32_t symbol) {
    return set->words[symbol / 64] >> symbol % 64 & 1;
}

/* Returns whether the symbol is new. */
static inline bool set_add(SymbolSet *set, uint32_t symbol) {
    bool is_new = !set_has(set, symbol);
    set->words[symbol / 64] |= (uint64_t)1 << symbol % 64;
    return is_new;
}

static inline void set_add_all(SymbolSet *set, const SymbolSet *more) {
    for (size_t i = 0; i < SET_WORDS; i++)
        set->words[i] |= more->words[i];
}

static inline SymbolSet set_common(const SymbolSet *a, const SymbolSet *b) {
    SymbolSet common;
    for (size_t i = 0; i < SET_WORDS; i++)
        common.words[i] = a->words[i] & b->words[i];
    return common;
}

static inline SymbolSet set_without(const SymbolSet *a, const SymbolSet *b) {
    SymbolSet rest;
    for (size_t i = 0; i < SET_WORDS; i++)
        rest.words[i] = a->words[i] & ~b->words[i];
    return rest;
}

/* The least member that is not below `from`, or NONE. */
static inline uint32_t set_next(const SymbolSet *set, uint32_t from) {
    uint64_t rest = from < MOST_SYMBOLS ? set->words[from / 64] >> from % 64 : 0;
    if (rest)
        return from + (uint32_t)__builtin_ctzll(rest);
    for (uint32_t i = from / 64 + 1; i < SET_WORDS; i++)
        if (set->words[i])
            return i * 64 + (uint32_t)__builtin_ctzll(set->words[i]);
    return NONE;
}

static inline bool set_equal(const SymbolSet *a, const SymbolSet *b) {
    return memcmp(a, b, sizeof *a) == 0;
}

static inline bool set_is_empty(const SymbolSet *set) {
    static const SymbolSet empty;
    return set_equal(set, &empty);
}

#define set_for_each(member, set)                                                                  \
    for (uint32_t member = set_next(set, 0); member != NONE; member = set_next(set, member + 1))

/* Makes a relation, given as a set for each of `count` symbols, reflexive and transitive. */
static inline void sets_close(SymbolSet *sets, uint32_t count) {
    for (uint32_t via = 0; via < count; via++) {
        bool leads_on = !set_is_empty(&sets[via]);
        set_add(&sets[via], via);
        for (uint32_t from = 0; leads_on && from < count; from++)
            if (set_has(&sets[from], via))
                set_add_all(&sets[from], &sets[via]);
    }
}

#endif
