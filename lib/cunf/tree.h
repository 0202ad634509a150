/* A parse tree, in one array. The leaves come first, in the order of the input. */
#ifndef AMSTEL_CUNF_TREE_H
#define AMSTEL_CUNF_TREE_H

#include "cunf/grammar/grammar.h"

/* The symbol of a leaf that no token matches. */
#define STRAY_TEXT (NONE - 1)

typedef struct CunfNode {
    uint32_t symbol;
    union {
        struct {
            uint32_t left, right;
        };
        struct {
            uint32_t offset, length; /* a tag that a repair added has no length */
        };
    };
} CunfNode;

struct CunfTree {
    Job *job;
    const CunfGrammar *grammar;
    Source *source;
    Span input;
    VECTOR(CunfNode) nodes;
    uint32_t leaf_count; /* the last leaf is $ */
    IndexVector roots;   /* the node of the start symbol, or else the pieces left over */
};

static inline bool cunf_is_leaf(const CunfTree *tree, uint32_t node) {
    return node < tree->leaf_count;
}

static inline Span cunf_leaf_text(const CunfTree *tree, const CunfNode *leaf) {
    return (Span){tree->input.text + leaf->offset, leaf->length};
}

static inline Place cunf_place_at(const CunfTree *tree, uint32_t offset) {
    return source_place(tree->source, tree->input.text + offset);
}

static inline void cunf_add_leaf(CunfTree *tree, uint32_t symbol, const char *from,
                                 const char *to) {
    vector_add(tree->job, &tree->nodes,
               (CunfNode){symbol, .offset = (uint32_t)(from - tree->input.text),
                          .length = (uint32_t)(to - from)});
}

/* Makes the tree complete: the start symbol, over `node` and $. */
static inline void cunf_add_root(CunfTree *tree, uint32_t node) {
    tree->roots.count = 0;
    vector_add(tree->job, &tree->roots, tree->nodes.count);
    vector_add(tree->job, &tree->nodes,
               (CunfNode){tree->grammar->start, .left = node, .right = tree->leaf_count - 1});
}

/* All the text of a source, unless it is past the limit (tokens/tokens.c). */
Span cunf_read_input(Source *source);

/* The token rule that made a leaf (tokens/tokens.c). */
const TokenRule *cunf_token_rule(const CunfTree *tree, const CunfNode *leaf);

/* Reduces the leaves as far as the priorities allow, and leaves the roots (parse/reduce.c). */
void cunf_reduce(CunfTree *tree);

/* Reports why the roots are not a parse, with the complete parser's failure if that is not NULL
 * (parse/explain.c). */
struct Derivation;
void cunf_explain(const CunfTree *tree, const struct Derivation *derivation);

#define DOT_OPENING "digraph parse {\n  ordering=out;\n  node [shape=plaintext];\n"

/* A node of a graph. Its name or its text may be absent (tree.c). */
void cunf_add_dot_node(Buffer *out, uint32_t number, Span name, Span text);

#endif
