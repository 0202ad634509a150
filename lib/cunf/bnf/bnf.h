/* A context-free grammar, which is run as it stands (run.c), or converted to CUNF (3.6 and 3.10 of
 * the thesis). Without its priorities the result has the same language, but for the empty input. */
#ifndef AMSTEL_CUNF_BNF_BNF_H
#define AMSTEL_CUNF_BNF_BNF_H

#include "cunf/complete/productions.h"

/* Levels of precedence count from 1, and the higher binds more tightly. */
enum { NO_LEVEL = 0 };

typedef enum { GROUPS_LEFT, GROUPS_RIGHT, GROUPS_NEITHER } Grouping;

typedef struct {
    Span name; /* for a token, or for a part of a rule, one that is made up */
    Place place;
    const Lexeme *pattern; /* of a token */
    bool is_named, has_rule, is_declared;
    uint32_t level;
} BnfSymbol;

/* A rule with two symbols on its right, or with one and NONE. */
typedef struct {
    uint32_t result, left, right, level;
} ShortRule;

typedef struct {
    uint32_t lowest, highest; /* an empty range has NONE and 0 */
} Levels;

#define NO_LEVELS ((Levels){NONE, 0})

static inline Levels levels_joined(Levels a, Levels b) {
    return (Levels){a.lowest < b.lowest ? a.lowest : b.lowest,
                    a.highest > b.highest ? a.highest : b.highest};
}

/* The precedence of a CUNF rule, as the left pair of an overlap and as the right pair. */
typedef struct {
    Levels as_left, as_right;
} RuleLevels;

typedef struct {
    Job *job;
    Place place;

    /* read.c */
    VECTOR(BnfSymbol) symbols;
    VECTOR(Production) productions;
    VECTOR(Grouping) groupings; /* of level 1, 2 and so on */
    VECTOR(const Lexeme *) skipped;
    uint32_t start;
    bool keeps_space;

    /* shorten.c */
    VECTOR(ShortRule) rules;
    SymbolSet useful;

    /* merge.c */
    CunfGrammar *grammar;
    VECTOR(RuleLevels) rule_levels;
} Bnf;

void bnf_read(Bnf *bnf, Source *source);
void bnf_shorten(Bnf *bnf);
void bnf_merge(Bnf *bnf);

/* Precedence as in yacc: that of a rule, against that of the token after it (convert.c). */
Verdict bnf_judge_levels(const Bnf *bnf, Levels left, Levels right);

uint32_t bnf_add_symbol(Bnf *bnf, BnfSymbol symbol);

/* A name for a token that has none, such as "plus" (names.c). */
Span bnf_name_token(Job *job, const Lexeme *pattern);

/* Two names with an underscore between them, or just the first if that would be too long. */
Span bnf_join_names(Job *job, Span first, Span second);

/* Adds the name to the table, with a number after it if it is taken. */
void bnf_claim_name(Job *job, NameTable *names, Span name);

#endif
