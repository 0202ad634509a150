/* Writes a binary tree: on a line (5.3 of the thesis), for Graphviz, or as events. All three walk
 * it without recursion, so depth costs only memory. */
#include "cunf/tree.h"

#include "base/utf8.h"
#include "event/json.h"

typedef enum { VISIT_LEAF, VISIT_ENTER, VISIT_LEAVE, VISIT_DONE } Visit;

/* Marks a node on the stack whose children have been pushed. */
#define IS_ENTERED 0x80000000U

typedef struct {
    const CunfTree *tree;
    bool top_only;
    IndexVector stack;
    uint32_t node;
} Walk;

static Walk start_walk(const CunfTree *tree, bool top_only) {
    Walk walk = {tree, .top_only = top_only};
    for (uint32_t i = tree->roots.count; i-- > 0;)
        vector_add(tree->job, &walk.stack, tree->roots.items[i]);
    return walk;
}

/* The top level is the root with its two children, or else the pieces that are left over. */
static inline bool is_opened(const Walk *walk, uint32_t node) {
    const CunfTree *tree = walk->tree;
    return !cunf_is_leaf(tree, node) &&
           (!walk->top_only || tree->nodes.items[node].right == tree->leaf_count - 1);
}

static ALWAYS_INLINE Visit walk_on(Walk *walk) {
    IndexVector *stack = &walk->stack;
    if (!stack->count) {
        job_release(walk->tree->job, stack->items);
        return VISIT_DONE;
    }
    uint32_t top = vector_pop(stack);
    walk->node = top & ~IS_ENTERED;
    if (top & IS_ENTERED)
        return VISIT_LEAVE;
    if (!is_opened(walk, top))
        return VISIT_LEAF;
    vector_reserve(walk->tree->job, stack, 3);
    uint32_t *pushed = stack->items + stack->count;
    pushed[0] = top | IS_ENTERED;
    pushed[1] = walk->tree->nodes.items[top].right;
    pushed[2] = walk->tree->nodes.items[top].left;
    stack->count += 3;
    return VISIT_ENTER;
}

static inline Span name_of(const CunfTree *tree, uint32_t node) {
    return cunf_name(tree->grammar, tree->nodes.items[node].symbol);
}

/* Empty for all but a token of the input. */
static Span text_of(const CunfTree *tree, uint32_t node) {
    return cunf_is_leaf(tree, node) ? cunf_leaf_text(tree, &tree->nodes.items[node]) : SPAN("");
}

/* Names are short, so a loop is faster than memcpy. */
static inline void add_name(Buffer *out, char before, Span name, bool has_space_after) {
    char *at = buffer_reserve(out, name.length + 2);
    out->length += 1 + name.length + has_space_after;
    *at++ = before;
    for (const char *from = name.text; *from;)
        *at++ = *from++;
    *at = ' ';
}

void cunf_write_line(const CunfTree *tree, CunfView view, Buffer *out) {
    ByteSet escaped;
    json_init_escaped(&escaped);
    Walk walk = start_walk(tree, view.top_only);
    char before = '(';
    for (Visit visit; (visit = walk_on(&walk)) != VISIT_DONE;) {
        if (visit == VISIT_LEAVE) {
            buffer_add_byte(out, ')');
            continue;
        }
        add_name(out, before, name_of(tree, walk.node), visit == VISIT_ENTER);
        before = visit == VISIT_ENTER ? '(' : ' ';
        if (view.shows_text && text_of(tree, walk.node).length) {
            buffer_add_byte(out, '=');
            json_add_string(out, &escaped, text_of(tree, walk.node));
        }
    }
    buffer_add_string(out, tree->roots.count ? ")\n" : "()\n");
}

static void add_dot_text(Buffer *out, Span text) {
    enum { LONGEST_LABEL = 40 };
    const char *at = text.text, *end = span_end(text);
    for (int count = 0; at < end && count < LONGEST_LABEL; count++) {
        uint32_t code = utf8_next(&at, end);
        if (code == '"' || code == '\\')
            buffer_add_byte(out, '\\');
        buffer_add_character(out, code < ' ' ? ' ' : code);
        if (code == '&')
            buffer_add_string(out, "amp;");
    }
    if (at < end)
        buffer_add_string(out, "...");
}

void cunf_add_dot_node(Buffer *out, uint32_t number, Span name, Span text) {
    buffer_printf(out, "  n%u [label=\"", number);
    buffer_add(out, name);
    if (name.length && text.length)
        buffer_add_string(out, "\\n");
    if (text.length)
        add_dot_text(out, text);
    buffer_add_string(out, text.length ? "\", shape=box];\n" : "\"];\n");
}

void cunf_write_dot(const CunfTree *tree, CunfView view, Buffer *out) {
    buffer_add_string(out, DOT_OPENING);
    Walk walk = start_walk(tree, view.top_only);
    for (Visit visit; (visit = walk_on(&walk)) != VISIT_DONE;) {
        if (visit == VISIT_LEAVE)
            continue;
        const CunfNode *node = &tree->nodes.items[walk.node];
        cunf_add_dot_node(out, walk.node, name_of(tree, walk.node), text_of(tree, walk.node));
        if (visit == VISIT_ENTER)
            buffer_printf(out, "  n%u -> n%u;\n  n%u -> n%u;\n", walk.node, node->left, walk.node,
                          node->right);
    }
    buffer_add_string(out, "}\n");
}

static Place locate(void *state) {
    const Walk *walk = state;
    const CunfTree *tree = walk->tree;
    return cunf_is_leaf(tree, walk->node)
               ? cunf_place_at(tree, tree->nodes.items[walk->node].offset)
               : (Place){tree->source->name, 0, 0};
}

void cunf_send_tree(const CunfTree *tree, Sink *sink) {
    Walk walk = start_walk(tree, false);
    Locator outer = tree->job->locator;
    tree->job->locator = (Locator){locate, &walk};
    for (Visit visit; (visit = walk_on(&walk)) != VISIT_DONE;) {
        uint32_t symbol = tree->nodes.items[walk.node].symbol;
        if (symbol == END_SYMBOL)
            continue;
        Span text = text_of(tree, walk.node);
        Element element = {.name = name_of(tree, walk.node),
                           .flags = text.length ? AMSTEL_ELEMENT_MIXED : 0,
                           .type = symbol};
        if (visit != VISIT_LEAVE)
            sink->start(sink, &element);
        if (text.length)
            sink->data(sink, text);
        if (visit != VISIT_ENTER)
            sink->end(sink, element.name, element.flags);
    }
    tree->job->locator = outer;
}
