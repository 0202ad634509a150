/* Builds the nodes of a grammar, and bounds their depth. */
#include "xg/syntax/parser.h"

Node *xg_node(Parser *p, NodeKind kind, Mark mark) {
    Node *node = job_new(p->job, Node);
    node->kind = kind;
    node->place = mark.place;
    node->rule = p->rule;
    node->typed.offset = mark.echo_offset;
    return node;
}

static void check_depth(Parser *p, uint32_t depth) {
    if (depth > p->job->limits[AMSTEL_LIMIT_GROUP_DEPTH])
        job_exceed(p->job, AMSTEL_LIMIT_GROUP_DEPTH, xg_mark(p).place);
}

void xg_descend(Parser *p) {
    check_depth(p, ++p->depth);
}

/* In a + b + c the tree of an expression deepens, though the parser does not descend. */
void xg_add_child(Parser *p, Node *parent, Node *child) {
    vector_add(p->job, &parent->children, child);
    if (!is_pattern(parent) && parent->height <= child->height)
        check_depth(p, parent->height = child->height + 1);
}

Node *xg_finish(Parser *p, Node *node) {
    node->typed.length = (uint32_t)p->grammar->echo.length - p->after_space - node->typed.offset;
    return node;
}

Variable *xg_add_variable(Parser *p, Node *node, Span name, Place place) {
    if (xg_is_reserved(name))
        xg_reject(p, place, "%.*s is a word of the language, and cannot name a variable",
                  SPAN_ARG(name));
    vector_add(p->job, &node->variables, (Variable){.name = name, .place = place});
    return &vector_last(&node->variables);
}

void xg_take_variable(Parser *p, Node *node) {
    Place place = xg_mark(p).place;
    xg_add_variable(p, node, xg_word(p, "the name of a variable"), place);
}
