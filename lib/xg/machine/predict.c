/* Makes one row of the prediction table (the paper's figure 4).
 *
 * An event goes to the alternative that names it; else to the one that matches nothing, if what
 * follows names it; else to a wildcard. */
#include "xg/machine/program.h"

/* The cell for a symbol that no alternative names. `wildcard` is the symbol that covers it. */
static uint32_t unnamed_cell(const uint32_t *row, uint32_t empty, const uint64_t *follow,
                             uint32_t symbol, uint32_t wildcard) {
    if (row[wildcard])
        return row[wildcard] | (empty && set_has(follow, symbol) ? CONTESTED : 0);
    return set_has(follow, symbol) || set_has(follow, wildcard) ? empty : 0;
}

static When text_expectation(const Node *node, bool is_nullable, const uint64_t *follow) {
    if (set_has(node->first, SYMBOL_TEXT) || (is_nullable && set_has(node->next, SYMBOL_TEXT)))
        return ALWAYS;
    return is_nullable && set_has(follow, SYMBOL_TEXT) ? AS_CALLER : NEVER;
}

static uint32_t *named_cells(Job *job, const XgGrammar *grammar, const Node *node,
                             const uint32_t *addresses) {
    uint32_t *row = job_new_array(job, uint32_t, end_symbol(grammar, 0));
    for (uint32_t i = 0; i < node->children.count; i++)
        set_for_each (symbol, grammar, child_of(node, i)->first)
            row[symbol] = addresses[i];
    return row;
}

void xg_predict_member(Job *job, const XgGrammar *grammar, Instruction *choose,
                       const uint32_t *addresses) {
    SymbolSet follow = xg_new_set(grammar);
    xg_add_follow(grammar, follow, choose->node);
    choose->row = named_cells(job, grammar, choose->node, addresses);
    choose->expects_text = text_expectation(choose->node, true, follow) ? AS_CALLER : NEVER;
}

void xg_predict(Job *job, const XgGrammar *grammar, Instruction *predict,
                const uint32_t *addresses) {
    const Node *node = predict->node;
    uint32_t width = end_symbol(grammar, 0), *row = named_cells(job, grammar, node, addresses);
    for (uint32_t i = 0; i < node->children.count; i++)
        if (child_of(node, i)->is_nullable)
            predict->operand = addresses[i];
    SymbolSet follow = xg_new_set(grammar);
    xg_add_follow(grammar, follow, node);
    uint32_t empty = row[SYMBOL_END] = predict->operand;
    if (!row[SYMBOL_TEXT])
        row[SYMBOL_TEXT] = unnamed_cell(row, empty, follow, SYMBOL_TEXT, SYMBOL_ANY_TEXT);
    for (uint32_t symbol = width; symbol-- > SYMBOL_ANY_ELEMENT;)
        if (!row[symbol])
            row[symbol] = unnamed_cell(row, empty, follow, symbol, SYMBOL_ANY_ELEMENT);
    predict->row = row;
    predict->expects_text = (uint8_t)text_expectation(node, empty, follow);
}
