/* Says why the pieces that are left over do not reduce, and where.
 *
 * The best evidence is two pieces that can be neighbours in no parse. Failing that, the blame goes
 * to a piece that needs a partner, such as a bracket that is never closed. */
#include "base/suggest.h"
#include "cunf/complete/earley.h"
#include "cunf/tree.h"

enum { PIECES_AROUND = 6 };

typedef struct {
    uint32_t piece; /* the count of pieces for the end of the input */
    const char *reason;
    bool is_unpaired;
} Fault;

static uint32_t node_of(const CunfTree *tree, uint32_t piece) {
    return piece < tree->roots.count ? tree->roots.items[piece] : tree->leaf_count - 1;
}

static uint32_t symbol_of(const CunfTree *tree, uint32_t piece) {
    return tree->nodes.items[node_of(tree, piece)].symbol;
}

/* The leaf that made a piece what it is: of Ebody over t and Ebody, the end tag. Where the left
 * child could have stood alone, as in id rp, it is in the right child. */
static const CunfNode *head_of(const CunfTree *tree, uint32_t piece) {
    const CunfNode *nodes = tree->nodes.items;
    uint32_t node = node_of(tree, piece);
    while (!cunf_is_leaf(tree, node)) {
        uint32_t symbol = nodes[node].symbol, left = nodes[nodes[node].left].symbol;
        bool goes_right = left != symbol && (nodes[nodes[node].right].symbol == symbol ||
                                             set_has(&tree->grammar->finals, left));
        node = goes_right ? nodes[node].right : nodes[node].left;
    }
    return &nodes[node];
}

static const char *describe(const CunfTree *tree, uint32_t piece) {
    Span text = span_trim(cunf_leaf_text(tree, head_of(tree, piece)));
    const char *name = cunf_name(tree->grammar, symbol_of(tree, piece)).text;
    return text.length ? job_format(tree->job, "%s (%s)", name, cunf_quote(tree->job, text)) : name;
}

static const char *list_symbols(const CunfTree *tree, const SymbolSet *symbols) {
    Choices choices = {0};
    set_for_each (symbol, symbols) {
        choices_add(&choices, cunf_name(tree->grammar, symbol));
    }
    return job_copy(tree->job, span_of(choices_phrase(&choices))).text;
}

/* "; expected A or B", with the tokens that can follow a symbol, or start the input after NONE. */
static const char *expected_after(const CunfTree *tree, uint32_t symbol) {
    const CunfGrammar *grammar = tree->grammar;
    SymbolSet tokens = {0};
    for (uint32_t next = 0; next < grammar->symbols.count; next++)
        if (grammar->symbols.items[next].is_token &&
            (symbol == NONE ? set_has(&grammar->firsts[grammar->start], next)
                            : cunf_can_adjoin(grammar, symbol, next)))
            set_add(&tokens, next);
    return set_is_empty(&tokens)
               ? ""
               : job_format(tree->job, "; expected %s", list_symbols(tree, &tokens));
}

static Fault find_strangers(const CunfTree *tree) {
    uint32_t count = tree->roots.count;
    for (uint32_t piece = 1; piece <= count; piece++) {
        uint32_t before = symbol_of(tree, piece - 1);
        if (cunf_can_adjoin(tree->grammar, before, symbol_of(tree, piece)))
            continue;
        if (piece == count && set_is_empty(&tree->grammar->symbols.items[before].rights))
            break;
        const char *what = piece == count ? "the end of the input" : describe(tree, piece);
        return (Fault){piece, .reason = job_format(tree->job, "%s cannot follow %s%s", what,
                                                   describe(tree, piece - 1),
                                                   expected_after(tree, before))};
    }
    return (Fault){0};
}

static Fault lacks(const CunfTree *tree, uint32_t piece, bool is_before) {
    const CunfSymbol *symbol = &tree->grammar->symbols.items[symbol_of(tree, piece)];
    return (Fault){piece,
                   job_format(tree->job, "%s has no %s %s it", describe(tree, piece),
                              list_symbols(tree, is_before ? &symbol->lefts : &symbol->rights),
                              is_before ? "before" : "after"),
                   .is_unpaired = true};
}

/* The last piece that can only open a pair, or else the first that can only close one. */
static Fault find_unpaired(const CunfTree *tree) {
    Fault fault = {0};
    for (int is_before = 0; is_before <= 1 && !fault.reason; is_before++) {
        for (uint32_t i = 0; i < tree->roots.count && !fault.reason; i++) {
            uint32_t piece = is_before ? i : tree->roots.count - 1 - i;
            uint32_t symbol = symbol_of(tree, piece);
            const CunfSymbol *known = &tree->grammar->symbols.items[symbol];
            if (!set_has(&tree->grammar->finals, symbol) &&
                set_is_empty(is_before ? &known->rights : &known->lefts) &&
                !set_is_empty(is_before ? &known->lefts : &known->rights))
                fault = lacks(tree, piece, is_before);
        }
    }
    return fault;
}

static Fault find_fault(const CunfTree *tree) {
    const CunfGrammar *grammar = tree->grammar;
    if (!tree->roots.count)
        return (Fault){
            0, .reason = job_format(tree->job, "it has no tokens%s", expected_after(tree, NONE))};
    uint32_t first = symbol_of(tree, 0);
    bool can_start = set_has(&grammar->firsts[grammar->start], first);
    if (!can_start && !cunf_is_leaf(tree, node_of(tree, 0)) &&
        set_is_empty(&grammar->symbols.items[first].rights) &&
        !set_is_empty(&grammar->symbols.items[first].lefts))
        return lacks(tree, 0, true);
    if (!can_start)
        return (Fault){0, .reason = job_format(tree->job, "%s cannot come first%s",
                                               describe(tree, 0), expected_after(tree, NONE))};
    Fault fault = find_strangers(tree);
    if (!fault.reason)
        fault = find_unpaired(tree);
    return fault.reason
               ? fault
               : (Fault){tree->roots.count - 1, .reason = "no rule applies to what is left"};
}

static void list_pieces(const CunfTree *tree, uint32_t around, Place place) {
    uint32_t count = tree->roots.count, first = around > PIECES_AROUND ? around - PIECES_AROUND : 0;
    uint32_t end = count - around > PIECES_AROUND ? around + PIECES_AROUND : count;
    Buffer list = {.job = tree->job};
    for (uint32_t piece = first; piece < end; piece++)
        buffer_printf(&list, " %s", cunf_name(tree->grammar, symbol_of(tree, piece)).text);
    job_note(tree->job, place, "%u piece%s left over:%s%s%s", count, count == 1 ? " is" : "s are",
             first ? " ..." : "", buffer_string(&list), end < count ? " ..." : "");
}

/* If the complete parser got past the fault, the pieces may only show a wrong reduction. Then its
 * word counts, but a piece with no partner is still the likelier cause. */
void cunf_explain(const CunfTree *tree, const Derivation *derivation) {
    Fault fault = find_fault(tree);
    const CunfNode *blamed = head_of(tree, fault.piece);
    const CunfNode *failed = derivation ? &tree->nodes.items[derivation->failure] : blamed;
    if (failed > blamed && !fault.is_unpaired) {
        fault.reason = derivation_describe_failure(derivation);
        blamed = failed;
    }
    Place place = cunf_place_at(tree, blamed->offset);
    job_error(tree->job, place, "the input does not reduce to %s: %s",
              cunf_name(tree->grammar, tree->grammar->start).text, fault.reason);
    if (failed > blamed && failed->symbol != END_SYMBOL)
        job_note(tree->job, cunf_place_at(tree, failed->offset), "%s",
                 derivation_describe_failure(derivation));
    if (tree->roots.count)
        list_pieces(tree, fault.piece, (Place){place.file, 0, 0});
}
