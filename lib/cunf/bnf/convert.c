/* Runs the conversion, settles the overlaps that it can, and writes the result.
 *
 * Where one pair of an overlap would leave two symbols side by side that never are, the other pair
 * goes first. Where both could be right, precedence decides as it does in yacc: that of the left
 * pair's rule against that of the token after it. */
#include "cunf/bnf/bnf.h"

enum { LINE_WIDTH = 60 };

static const char *name_of(const Bnf *bnf, uint32_t symbol) {
    return cunf_name(bnf->grammar, symbol).text;
}

/* `width` is that of the symbol's line so far. */
static void write_pair(const Bnf *bnf, Buffer *out, size_t *width, uint32_t result, uint32_t left,
                       uint32_t right) {
    if (*width == 0)
        buffer_printf(out, "%s ->", name_of(bnf, result));
    else
        buffer_add_string(out, *width > LINE_WIDTH ? "\n    |" : " |");
    buffer_printf(out, " %s %s", name_of(bnf, left), name_of(bnf, right));
    *width = (*width > LINE_WIDTH ? 0 : *width) + strlen(name_of(bnf, left)) +
             strlen(name_of(bnf, right)) + strlen(" |  ");
}

static void write_rules(const Bnf *bnf, Buffer *out) {
    const CunfGrammar *grammar = bnf->grammar;
    size_t width = 0;
    set_for_each (final, &grammar->finals) {
        write_pair(bnf, out, &width, grammar->start, final, END_SYMBOL);
    }
    for (uint32_t symbol = 0; symbol <= grammar->start; symbol++) {
        if (width)
            buffer_add_byte(out, '\n');
        width = 0;
        vector_for_each (rule, &grammar->rules) {
            if (rule->result == symbol)
                write_pair(bnf, out, &width, symbol, rule->left, rule->right);
        }
    }
}

/* Compiling a pattern finds its faults, at their place in the file that was typed. */
static void write_pattern(TokenNetwork *network, const Lexeme *pattern, Buffer *out) {
    cunf_add_pattern(network, pattern);
    buffer_add(out, pattern->text);
    buffer_add_byte(out, '\n');
}

static void write_tokens(const Bnf *bnf, Buffer *out) {
    TokenNetwork network = {.job = bnf->job};
    buffer_add_byte(out, '\n');
    vector_for_each (token, &bnf->grammar->tokens) {
        buffer_printf(out, "%s -> ", name_of(bnf, token->symbol));
        write_pattern(&network, &token->pattern, out);
    }
    vector_for_each (pattern, &bnf->skipped) {
        buffer_add_string(out, "%skip ");
        write_pattern(&network, *pattern, out);
    }
    if (bnf->keeps_space)
        buffer_add_string(out, "%keep-space\n");
}

Verdict bnf_judge_levels(const Bnf *bnf, Levels left, Levels right) {
    if (left.lowest == NO_LEVEL || right.lowest == NO_LEVEL)
        return UNSETTLED;
    const Grouping *groupings = bnf->groupings.items;
    if (left.lowest > right.highest ||
        (left.lowest == right.highest && groupings[left.lowest - 1] == GROUPS_LEFT))
        return LEFT_FIRST;
    if (left.highest < right.lowest ||
        (left.highest == right.lowest && groupings[left.highest - 1] == GROUPS_RIGHT))
        return RIGHT_FIRST;
    return UNSETTLED;
}

static Verdict judge(const Bnf *bnf, const CunfRule *left, const CunfRule *right) {
    const CunfGrammar *grammar = bnf->grammar;
    if (!cunf_can_adjoin(grammar, left->left, right->result))
        return LEFT_FIRST;
    if (!cunf_can_adjoin(grammar, left->result, right->right))
        return RIGHT_FIRST;
    return bnf_judge_levels(bnf, bnf->rule_levels.items[left - grammar->rules.items].as_left,
                            bnf->rule_levels.items[right - grammar->rules.items].as_right);
}

/* Writes the overlaps that are settled, or else the others. Returns their number. */
static uint32_t write_overlaps(const Bnf *bnf, bool are_settled, Buffer *out) {
    const CunfGrammar *grammar = bnf->grammar;
    uint32_t count = 0;
    vector_for_each (left, &grammar->rules) {
        set_for_each (last, &grammar->symbols.items[left->right].rights) {
            Verdict verdict = judge(bnf, left, cunf_rule(grammar, left->right, last));
            if ((verdict != UNSETTLED) != are_settled)
                continue;
            if (count++ == 0)
                buffer_add_string(out, are_settled ? "\n"
                                                   : "\n# Left to settle: remove the #, and "
                                                     "put > or < for the ?.\n");
            buffer_printf(out, "%s%s %s %c %s %s\n", are_settled ? "" : "# ",
                          name_of(bnf, left->left), name_of(bnf, left->right), "><?"[verdict],
                          name_of(bnf, left->right), name_of(bnf, last));
        }
    }
    return count;
}

void cunf_from_bnf(Job *job, Source *source, Buffer *out) {
    Bnf bnf = {job, {source->name, 0, 0}, .start = NONE};
    bnf_read(&bnf, source);
    bnf_shorten(&bnf);
    bnf_merge(&bnf);
    Buffer tokens = {.job = job};
    write_tokens(&bnf, &tokens);
    write_rules(&bnf, out);
    buffer_add(out, buffer_span(&tokens));
    write_overlaps(&bnf, true, out);
    uint32_t open = write_overlaps(&bnf, false, out);
    if (open)
        job_warning(job, bnf.place, "%u overlap%s left to settle; see the end of the output", open,
                    open == 1 ? " is" : "s are");
}
