/* Turns priorities and precedence into restrictions on the productions, with yacc's meaning.
 *
 * There is a conflict where one production could end before a token, and another could go on with
 * it: after a + b, with a * to come, or after "if a then b", with an else. If the one that goes on
 * wins, the first may not end before that token. If it loses, the last symbol of the first, which
 * is b, may not go on with it.
 *
 * Between operators of one symbol this only chooses among the parses, since either tree can be
 * rotated into the other. Any other restriction is a risk: it may leave a sentence with none. */
#include "cunf/complete/productions.h"

/* The tokens on which a production has conflicts, by what came of them. */
typedef struct {
    SymbolSet by_verdict[UNSETTLED + 1];
    SymbolSet risky;
} Tally;

static uint32_t last_of(const Production *production) {
    return vector_last(&production->side);
}

static bool is_empty_from(const Conflicts *c, const Production *production, uint32_t index) {
    while (index < production->side.count && set_has(&c->empties, production->side.items[index]))
        index++;
    return index == production->side.count;
}

bool conflicts_starters(const Conflicts *c, const Production *production, uint32_t index,
                        SymbolSet *tokens) {
    for (; index < production->side.count; index++) {
        SymbolSet firsts = set_common(&c->firsts[production->side.items[index]], &c->tokens);
        set_add_all(tokens, &firsts);
        if (!set_has(&c->empties, production->side.items[index]))
            return false;
    }
    return true;
}

#define for_each_production(production, grammar)                                                   \
    for (const Production *production = (grammar)->productions;                                    \
         production < (grammar)->productions + (grammar)->production_count; production++)

static void find_empties(Conflicts *c) {
    for (bool grew = true; grew;) {
        grew = false;
        for_each_production (production, c->grammar) {
            if (is_empty_from(c, production, 0))
                grew |= set_add(&c->empties, production->result);
        }
    }
}

static void note_edges(Conflicts *c, const Production *production) {
    const IndexVector *side = &production->side;
    for (uint32_t i = 0; i < side->count && (!i || set_has(&c->empties, side->items[i - 1])); i++)
        set_add(&c->firsts[production->result], side->items[i]);
    for (uint32_t i = side->count; i-- > 0;) {
        set_add(&c->enders[side->items[i]], production->result);
        if (!set_has(&c->empties, side->items[i]))
            break;
    }
}

static void note_uses(Conflicts *c, const Production *production, SymbolSet *used) {
    SymbolSet after = {0};
    for (uint32_t i = production->side.count; i-- > 0;) {
        uint32_t symbol = production->side.items[i], *encloser = &c->enclosers[symbol];
        bool is_operand = i == 0 && symbol == production->result;
        set_add_all(is_operand ? &c->operators[symbol] : &c->followers[symbol], &after);
        bool is_same = set_add(used, symbol) || *encloser == production->result;
        *encloser = is_same && i + 1 == production->side.count ? production->result : NONE;
        SymbolSet firsts = set_common(&c->firsts[symbol], &c->tokens);
        if (!set_has(&c->empties, symbol))
            after = (SymbolSet){0};
        set_add_all(&after, &firsts);
    }
}

Conflicts *conflicts_study(const ProductionGrammar *grammar) {
    Job *job = grammar->job;
    uint32_t count = grammar->symbol_count;
    Conflicts *c = job_new(job, Conflicts);
    *c = (Conflicts){grammar,
                     .by_result = job_new_array(job, IndexVector, count),
                     .by_first = job_new_array(job, IndexVector, count),
                     .firsts = job_new_array(job, SymbolSet, count),
                     .enders = job_new_array(job, SymbolSet, count),
                     .operators = job_new_array(job, SymbolSet, count),
                     .followers = job_new_array(job, SymbolSet, count),
                     .enclosers = job_new_array(job, uint32_t, count)};
    for (uint32_t i = 0; i < count; i++) {
        c->enclosers[i] = NONE;
        if (grammar->symbols[i].token.text)
            set_add(&c->tokens, i);
    }
    find_empties(c);
    for_each_production (production, grammar) {
        uint32_t index = (uint32_t)(production - grammar->productions);
        vector_add(job, &c->by_result[production->result], index);
        if (production->side.count)
            vector_add(job, &c->by_first[production->side.items[0]], index);
        note_edges(c, production);
    }
    sets_close(c->firsts, count);
    sets_close(c->enders, count);
    SymbolSet used = {0};
    set_add(&used, grammar->start);
    for_each_production (production, grammar) {
        note_uses(c, production, &used);
    }
    return c;
}

/* The tokens that can follow a symbol, but for the operators of `excepted`. */
static SymbolSet followers_of(const Conflicts *c, uint32_t symbol, uint32_t excepted) {
    SymbolSet tokens = {0};
    set_for_each (outer, &c->enders[symbol]) {
        set_add_all(&tokens, &c->followers[outer]);
        if (outer != excepted)
            set_add_all(&tokens, &c->operators[outer]);
    }
    return tokens;
}

/* Whether `inner` is `outer`, or is nowhere but at the end of one. */
static bool is_enclosed(const Conflicts *c, uint32_t inner, uint32_t outer) {
    for (uint32_t i = 0; i < c->grammar->symbol_count && inner != outer && inner != NONE; i++)
        inner = c->enclosers[inner];
    return inner == outer;
}

/* `rival` has got as far as `index` where `production` could end. */
static void tally_conflict(const Conflicts *c, Tally *tally, const Production *production,
                           const Production *rival, uint32_t index) {
    SymbolSet tokens = {0};
    bool can_be_empty = conflicts_starters(c, rival, index, &tokens);
    set_for_each (token, &tokens) {
        Verdict verdict = c->grammar->judge(c->grammar->state, production, rival, token);
        set_add(&tally->by_verdict[verdict], token);
    }
    if (can_be_empty || index == production->side.count || rival->result != last_of(production))
        set_add_all(&tally->risky, &tokens);
}

static bool starts_with(const Production *longer, const Production *start) {
    return longer->side.count > start->side.count &&
           !memcmp(longer->side.items, start->side.items, start->side.count * sizeof(uint32_t));
}

static Tally tally_conflicts(const Conflicts *c, const Production *production) {
    const Production *productions = c->grammar->productions;
    uint32_t last = last_of(production);
    Tally tally = {0};
    vector_for_each (index, &c->by_first[last]) {
        if (production->side.count > 1 && set_has(&c->firsts[last], productions[*index].result))
            tally_conflict(c, &tally, production, &productions[*index], 1);
    }
    vector_for_each (index, &c->by_first[production->side.items[0]]) {
        const Production *rival = &productions[*index];
        if (rival->result == production->result && starts_with(rival, production))
            tally_conflict(c, &tally, production, rival, production->side.count);
    }
    return tally;
}

/* The tokens on which all conflicts had one verdict. */
static SymbolSet agreed_on(const Tally *tally, Verdict verdict) {
    SymbolSet tokens = tally->by_verdict[verdict];
    for (Verdict other = LEFT_FIRST; other <= UNSETTLED; other++)
        if (other != verdict)
            tokens = set_without(&tokens, &tally->by_verdict[other]);
    return tokens;
}

static void weigh_risks(Conflicts *c, SymbolSet *tokens, const SymbolSet *risky, bool is_careful) {
    SymbolSet at_risk = set_common(tokens, risky);
    c->has_risks |= !set_is_empty(&at_risk);
    if (is_careful)
        *tokens = set_without(tokens, risky);
}

Restriction conflicts_restrict(Conflicts *c, const Production *production, bool is_careful) {
    if (!production->side.count)
        return (Restriction){0};
    Tally tally = tally_conflicts(c, production);
    Restriction restriction = {agreed_on(&tally, RIGHT_FIRST), agreed_on(&tally, LEFT_FIRST)};
    if (set_is_empty(&restriction.followers) && set_is_empty(&restriction.operators))
        return restriction;
    uint32_t result = production->result, last = last_of(production);
    SymbolSet followers = followers_of(c, result, NONE), strangers = followers_of(c, result, last);
    restriction.followers = set_common(&restriction.followers, &followers);
    restriction.operators = set_common(&restriction.operators, &followers);
    set_add_all(&strangers, &tally.risky);
    weigh_risks(c, &restriction.followers, &strangers, is_careful);
    weigh_risks(c, &restriction.operators, is_enclosed(c, result, last) ? &tally.risky : &followers,
                is_careful);
    return restriction;
}
