/* The repaired tokens so far, and the elements that are open after them. */
#ifndef AMSTEL_CUNF_REPAIR_NESTING_H
#define AMSTEL_CUNF_REPAIR_NESTING_H

#include "cunf/repair/repair.h"

/* The tokens are a linked list, so that a start tag can go in before its content. */
typedef struct {
    CunfNode leaf;
    uint32_t next;
} KeptToken;

typedef struct {
    uint32_t symbol;
    uint32_t before; /* the token before its first */
    Place place;     /* kept, since a place is cheap to work out only in the order of the input */
} NestedChild;

typedef struct {
    uint32_t symbol;
    uint32_t outer_depth; /* of the next element of its type, or NONE */
    uint32_t first_child;
    uint64_t ending_cost; /* of it and of all that are around it */
} OpenElement;

typedef struct {
    CunfTree *tree;
    MarkupType *types;
    VECTOR(KeptToken) tokens; /* the first is a dummy */
    uint32_t last_token;
    VECTOR(OpenElement) open; /* the first is OUTSIDE */
    VECTOR(NestedChild) children;
    uint32_t *depths;  /* of the innermost open element of each type, or NONE */
    uint32_t rank;     /* of the last element of %document to start */
    bool has_stand_in; /* the root has an explicit child, such as a frameset for a body */
} Nesting;

Nesting cunf_start_nesting(CunfTree *tree);

/* Adds a child to the innermost element. A start tag that can have an end tag stays open. */
void cunf_nest(Nesting *nesting, CunfNode leaf, bool has_end_tag);

/* The same for a start tag that the input lacks. */
void cunf_add_start_tag(Nesting *nesting, uint32_t symbol, uint32_t offset);

/* Starts an element before the latest children, as many as it can hold. Fails if it can hold none,
 * or cannot stand there. */
bool cunf_wrap_children(Nesting *nesting, uint32_t symbol, uint32_t end_offset);

/* Ends the elements that are deeper than `depth`, with the end tags that they need. */
void cunf_end_elements(Nesting *nesting, uint32_t depth, uint32_t offset);

/* Ends the innermost element with its own end tag. */
void cunf_take_end_tag(Nesting *nesting, CunfNode leaf);

/* Replaces the tree's leaves with the repaired ones. */
void cunf_finish_nesting(Nesting *nesting);

/* Where a token starts, white space apart. */
static inline uint32_t cunf_visible_offset(const CunfTree *tree, const CunfNode *leaf) {
    return (uint32_t)(span_trim(cunf_leaf_text(tree, leaf)).text - tree->input.text);
}

static inline const char *cunf_tag_name(const Nesting *nesting, uint32_t tag) {
    return cunf_name(nesting->tree->grammar, tag).text + 1;
}

#endif
