/* Finds every parse by the algorithm of Cocke, Younger and Kasami (6.1 of the thesis).
 *
 * For each run of tokens the chart counts the ways in which it reduces to each symbol. No tree is
 * kept: the counts are enough to build the parse of a given number, from the top down. */
#include "cunf/tree.h"

enum { MOST_ENTRIES = 1 << 23, MOST_TRIALS = 1000000000 };

typedef struct {
    uint32_t symbol;
    uint64_t ways;
} Entry;

typedef struct {
    uint32_t first, end;
} Cell;

/* A part of a parse: the tokens from `from` up to `to`, as `symbol`, in the way of this number. */
typedef struct {
    uint32_t from, to, symbol;
    uint64_t number;
} Part;

struct CunfChart {
    CunfTree *tree;
    const CunfGrammar *grammar;
    uint32_t length;
    Cell *cells;
    VECTOR(Entry) entries;
    uint64_t *ways; /* by symbol, for the cell that is being filled */
    SymbolSet found;
    uint64_t trials;
    VECTOR(Part) parts; /* one for each inner node of the tree that is being built */
};

/* Called for a way to part a run in two. Returns whether to go on. */
typedef bool SplitVisitor(CunfChart *chart, void *state, uint32_t result, uint32_t middle,
                          Entry left, Entry right);

static uint64_t sum_of(uint64_t a, uint64_t b) {
    return a > UINT64_MAX - b ? UINT64_MAX : a + b;
}

static uint64_t product_of(uint64_t a, uint64_t b) {
    uint64_t product;
    return __builtin_mul_overflow(a, b, &product) ? UINT64_MAX : product;
}

static Cell *cell_of(const CunfChart *chart, uint32_t from, uint32_t to) {
    return &chart->cells[from * chart->length + to - 1];
}

static ALWAYS_INLINE void visit_splits(CunfChart *chart, uint32_t from, uint32_t to,
                                       SplitVisitor *visit, void *state) {
    const CunfRule *rules = chart->grammar->rules.items;
    for (uint32_t middle = from + 1; middle < to; middle++) {
        Cell lefts = *cell_of(chart, from, middle), rights = *cell_of(chart, middle, to);
        for (uint32_t i = lefts.first; i < lefts.end; i++) {
            for (uint32_t j = rights.first; j < rights.end; j++, chart->trials++) {
                Entry left = chart->entries.items[i], right = chart->entries.items[j];
                for (const CunfRule *rule = cunf_rule(chart->grammar, left.symbol, right.symbol);
                     rule; rule = rule->twin == NONE ? NULL : &rules[rule->twin], chart->trials++)
                    if (!visit(chart, state, rule->result, middle, left, right))
                        return;
            }
        }
    }
}

static bool count_split(CunfChart *chart, void *state, uint32_t result, uint32_t middle, Entry left,
                        Entry right) {
    (void)state, (void)middle;
    set_add(&chart->found, result);
    chart->ways[result] = sum_of(chart->ways[result], product_of(left.ways, right.ways));
    return true;
}

static void count_token(CunfChart *chart, const CunfNode *leaf) {
    const TokenRule *tokens = chart->grammar->tokens.items;
    set_add(&chart->found, leaf->symbol);
    if (!chart->grammar->reads_markup)
        for (uint32_t i = cunf_token_rule(chart->tree, leaf)->twin; i != NONE; i = tokens[i].twin)
            if (tokens[i].symbol != NONE)
                set_add(&chart->found, tokens[i].symbol);
    set_for_each (symbol, &chart->found) {
        chart->ways[symbol] = 1;
    }
}

static void fill_cell(CunfChart *chart, uint32_t from, uint32_t to) {
    Job *job = chart->tree->job;
    if (to == from + 1)
        count_token(chart, &chart->tree->nodes.items[from]);
    visit_splits(chart, from, to, count_split, NULL);
    uint32_t first = chart->entries.count;
    set_for_each (symbol, &chart->found) {
        vector_add(job, &chart->entries, (Entry){symbol, chart->ways[symbol]});
        chart->ways[symbol] = 0;
    }
    chart->found = (SymbolSet){0};
    *cell_of(chart, from, to) = (Cell){first, chart->entries.count};
    if (chart->entries.count > MOST_ENTRIES || chart->trials > MOST_TRIALS)
        job_fail(job, (Place){chart->tree->source->name, 0, 0},
                 "the input is too ambiguous for --all; try a shorter one");
}

uint64_t cunf_count_parses(const CunfChart *chart) {
    Cell whole = chart->length ? *cell_of(chart, 0, chart->length) : (Cell){0, 0};
    uint64_t count = 0;
    for (uint32_t i = whole.first; i < whole.end; i++)
        if (set_has(&chart->grammar->finals, chart->entries.items[i].symbol))
            count = sum_of(count, chart->entries.items[i].ways);
    return count;
}

CunfChart *cunf_chart(CunfTree *tree) {
    Job *job = tree->job;
    uint32_t length = tree->leaf_count - 1;
    if (length > CUNF_MOST_CHART_TOKENS)
        job_fail(job, cunf_place_at(tree, tree->nodes.items[CUNF_MOST_CHART_TOKENS].offset),
                 "the input has %u tokens, and --all takes at most %d", length,
                 CUNF_MOST_CHART_TOKENS);
    CunfChart *chart = job_new(job, CunfChart);
    *chart = (CunfChart){tree, tree->grammar, length, job_new_array(job, Cell, length * length),
                         .ways = job_new_array(job, uint64_t, tree->grammar->symbols.count)};
    for (uint32_t width = 1; width <= length; width++)
        for (uint32_t from = 0; from + width <= length; from++)
            fill_cell(chart, from, from + width);
    if (!cunf_count_parses(chart)) {
        cunf_reduce(tree);
        cunf_explain(tree, NULL);
        job_abandon(job);
    }
    return chart;
}

/* Returns the node for a part. An inner one gets its children when its turn comes. */
static uint32_t add_part(CunfChart *chart, Part part) {
    CunfTree *tree = chart->tree;
    if (part.to == part.from + 1) {
        tree->nodes.items[part.from].symbol = part.symbol;
        return part.from;
    }
    vector_add(tree->job, &chart->parts, part);
    vector_add(tree->job, &tree->nodes, (CunfNode){.symbol = part.symbol});
    return tree->nodes.count - 1;
}

static bool choose_split(CunfChart *chart, void *state, uint32_t result, uint32_t middle,
                         Entry left, Entry right) {
    uint32_t index = *(uint32_t *)state;
    Part part = chart->parts.items[index];
    uint64_t ways = result == part.symbol ? product_of(left.ways, right.ways) : 0;
    if (part.number >= ways) {
        chart->parts.items[index].number -= ways;
        return true;
    }
    CunfNode node = {.symbol = result};
    node.left = add_part(chart, (Part){part.from, middle, left.symbol, part.number / right.ways});
    node.right = add_part(chart, (Part){middle, part.to, right.symbol, part.number % right.ways});
    chart->tree->nodes.items[chart->tree->leaf_count + index] = node;
    return false;
}

void cunf_choose_parse(CunfChart *chart, uint64_t number) {
    const Entry *entry = &chart->entries.items[cell_of(chart, 0, chart->length)->first];
    for (;; entry++) {
        uint64_t ways = set_has(&chart->grammar->finals, entry->symbol) ? entry->ways : 0;
        if (number < ways)
            break;
        number -= ways;
    }
    chart->tree->nodes.count = chart->tree->leaf_count;
    chart->parts.count = 0;
    uint32_t top = add_part(chart, (Part){0, chart->length, entry->symbol, number});
    for (uint32_t i = 0; i < chart->parts.count; i++)
        visit_splits(chart, chart->parts.items[i].from, chart->parts.items[i].to, choose_split, &i);
    cunf_add_root(chart->tree, top);
}
