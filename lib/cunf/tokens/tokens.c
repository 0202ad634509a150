/* Cuts the input into tokens. The longest match wins.
 *
 * A match that fails after a long way is read again from a later place, which could take quadratic
 * time. So the text that is read in vain is counted, and bounded. */
#include "base/utf8.h"
#include "cunf/repair/repair.h"
#include "cunf/tokens/markup.h"

enum { LARGEST_INPUT = 1 << 30, MOST_REREADINGS = 100, FREE_REREADING = 1 << 24 };

typedef struct {
    uint32_t token; /* NONE if nothing matches */
    const char *end, *reached;
} Match;

static ALWAYS_INLINE Match longest_match(const TokenAutomaton *automaton, const char *at,
                                         const char *end) {
    Match match = {NONE, at, at};
    for (uint32_t state = FIRST_STATE; at < end;) {
        uint32_t class;
        if (utf8_is_ascii(*at)) {
            class = automaton->ascii_classes[(uint8_t)*at++];
        } else {
            const char *next = at;
            class = cunf_interval_of(&automaton->bounds, utf8_next(&next, end));
            at = next;
        }
        state = automaton->moves.items[state * automaton->bounds.count + class];
        if (state == DEAD_STATE)
            break;
        match.reached = at;
        if (automaton->accepted.items[state] != NONE)
            match = (Match){automaton->accepted.items[state], at, at};
    }
    return match;
}

const TokenRule *cunf_token_rule(const CunfTree *tree, const CunfNode *leaf) {
    Span text = cunf_leaf_text(tree, leaf);
    Match match = longest_match(&tree->grammar->automaton, text.text, span_end(text));
    return &tree->grammar->tokens.items[match.token];
}

static COLD void take_stray_text(CunfTree *tree, const char *at, const char *reached) {
    enum { LONGEST_SHOWN = 30 };
    const char *end = span_end(tree->input), *after = at;
    Place place = source_place(tree->source, at);
    uint32_t code = utf8_next(&after, end);
    for (int i = 0; i < LONGEST_SHOWN && after <= reached && after < end && *after != '\n'; i++)
        utf8_next(&after, end);
    if (tree->grammar->keeps_stray_text)
        cunf_add_leaf(tree, STRAY_TEXT, at, after);
    else if (code <= ' ' || (code >= 0x7f && code <= 0xa0))
        cunf_reject(tree->job, place, "no token starts with the character U+%04X", code);
    else
        cunf_reject(tree->job, place, "no token matches '%.*s'", SPAN_ARG(span_between(at, after)));
}

static void cut_by_patterns(CunfTree *tree) {
    const TokenAutomaton automaton = tree->grammar->automaton;
    const TokenRule *tokens = tree->grammar->tokens.items;
    uint64_t allowance = (uint64_t)tree->input.length * MOST_REREADINGS + FREE_REREADING;
    uint64_t wasted = 0;
    for (const char *at = tree->input.text, *end = span_end(tree->input); at < end;) {
        Match match = longest_match(&automaton, at, end);
        if (match.token == NONE) {
            take_stray_text(tree, at, match.reached);
            return;
        }
        wasted += (uint64_t)(match.reached - match.end);
        if (wasted > allowance)
            job_fail(tree->job, source_place(tree->source, at),
                     "tokens that start and never end have read the input over %d times",
                     MOST_REREADINGS);
        if (tokens[match.token].symbol != NONE)
            cunf_add_leaf(tree, tokens[match.token].symbol, at, match.end);
        at = match.end;
    }
}

Span cunf_read_input(Source *source) {
    Span input = source_read_all(source);
    if (input.length >= LARGEST_INPUT)
        job_fail(source->job, (Place){source->name, 0, 0}, "the input is past the limit of 1 GiB");
    return input;
}

CunfTree *cunf_read_tokens(Job *job, const CunfGrammar *grammar, Source *source, bool recover) {
    CunfTree *tree = job_new(job, CunfTree);
    *tree = (CunfTree){job, grammar, source, .input = cunf_read_input(source)};
    if (grammar->reads_markup)
        cunf_cut_markup(tree, recover);
    else
        cut_by_patterns(tree);
    if (grammar->reads_markup && recover)
        cunf_repair(tree);
    const char *end = span_end(tree->input);
    while (end > tree->input.text && ascii_is_space(end[-1]))
        end--;
    cunf_add_leaf(tree, END_SYMBOL, end, end);
    tree->leaf_count = tree->nodes.count;
    return tree;
}
