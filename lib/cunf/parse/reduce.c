/* The data-directed parser (4.8 of the thesis), with the flow of priority that cunf(5) defines.
 *
 * The input is a row of pieces, and the rightmost pair that need not wait is reduced, until there
 * is none. A cursor finds that pair by moving left. The row has a gap at the cursor, so that both
 * a move and a reduction cost a few stores.
 *
 * A pair must also wait for a rival whose left symbol is not built yet. To see that coming, each
 * piece has a prospect: a symbol in which every larger piece that ends here will end. It depends
 * only on what is to the left, and it only ever narrows. So after a reduction the cursor goes back
 * just as far as prospects change, and the time is linear. */
#include "cunf/tree.h"

/* The prospect of a piece that can no longer grow to the left. No other symbol ends in it. */
enum { NO_PROSPECT = END_SYMBOL };

/* Pieces of END_SYMBOL, which pair with nothing, stand at each end of the row. */
enum { MARGIN = 2 };

typedef struct {
    uint32_t node;
    uint16_t symbol, prospect;
} Piece;

/* The pair at the cursor is `*left` and `*right`. The gap lies between them. */
typedef struct {
    Piece *left, *right;
} Cursor;

static inline uint16_t prospect_of(const CunfGrammar *grammar, const Piece *piece) {
    if (set_has(&grammar->symbols.items[piece->symbol].partner_ends, piece[-1].prospect))
        return piece->symbol;
    const CunfRule *rule = cunf_rule(grammar, piece[-1].symbol, piece->symbol);
    return rule ? (uint16_t)rule->result : NO_PROSPECT;
}

/* Whether `a b` is a pair that `b c` outranks. */
static inline bool is_outranked(const CunfGrammar *grammar, uint32_t a, uint32_t b, uint32_t c) {
    const CunfRule *next = cunf_rule(grammar, b, c);
    return next && cunf_rule(grammar, a, b) && !set_has(&next->yields, a);
}

/* A neighbour that could grow only after this pair has gone is not waited for. */
static inline bool must_wait(const CunfGrammar *grammar, const CunfRule *rule, Cursor at) {
    const Piece *neighbour = at.left - 1;
    return set_has(&rule->yields, neighbour->symbol) ||
           is_outranked(grammar, rule->left, rule->right, at.right[1].symbol) ||
           (set_has(&rule->awaits, neighbour->prospect) &&
            !is_outranked(grammar, neighbour[-1].symbol, neighbour->symbol, rule->left));
}

/* Moves the cursor to the last pair that the new piece on its left may have set free. */
static inline Cursor go_back(const CunfGrammar *grammar, Cursor at) {
    if (!grammar->has_compound_rivals) {
        if (at.right->symbol != END_SYMBOL)
            *++at.left = *at.right++;
        return at;
    }
    at.left->prospect = prospect_of(grammar, at.left);
    for (bool is_first = true; at.right->symbol != END_SYMBOL; is_first = false) {
        *++at.left = *at.right++;
        uint16_t old_prospect = at.left->prospect;
        at.left->prospect = prospect_of(grammar, at.left);
        if (at.left->prospect == old_prospect && !is_first)
            break;
    }
    return at;
}

static Piece *lay_out(const CunfTree *tree, uint32_t count) {
    Piece *row = job_resize(tree->job, NULL, count + 2 * MARGIN, sizeof *row);
    memset(row, 0, MARGIN * sizeof *row);
    memset(row + MARGIN + count, 0, MARGIN * sizeof *row);
    for (uint32_t i = 0; i < count; i++) {
        Piece *piece = &row[MARGIN + i];
        *piece = (Piece){i, (uint16_t)tree->nodes.items[i].symbol, NO_PROSPECT};
        if (tree->grammar->has_compound_rivals)
            piece->prospect = prospect_of(tree->grammar, piece);
    }
    return row;
}

void cunf_reduce(CunfTree *tree) {
    const CunfGrammar grammar = *tree->grammar; /* a copy, so that no store can alias it */
    uint32_t count = tree->leaf_count - 1, node_count = tree->leaf_count;
    vector_reserve(tree->job, &tree->nodes, count);
    CunfNode *nodes = tree->nodes.items;
    Piece *row = lay_out(tree, count);
    Cursor at = {row + MARGIN + count - 1, row + MARGIN + count};
    while (at.left->symbol != END_SYMBOL) {
        const CunfRule *rule = cunf_rule(&grammar, at.left->symbol, at.right->symbol);
        if (!rule || must_wait(&grammar, rule, at)) {
            *--at.right = *at.left--;
            continue;
        }
        nodes[node_count] =
            (CunfNode){rule->result, .left = at.left->node, .right = at.right->node};
        *at.left = (Piece){node_count++, (uint16_t)rule->result, NO_PROSPECT};
        at.right++;
        at = go_back(&grammar, at);
    }
    tree->nodes.count = node_count;
    for (; at.right->symbol != END_SYMBOL; at.right++)
        vector_add(tree->job, &tree->roots, at.right->node);
    job_release(tree->job, row);
}
