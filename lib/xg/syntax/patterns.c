/* Parses the body of a rule:
 *
 *     pattern = tuple ("|" tuple)*
 *     tuple   = group+ ("," group+)*
 *     group   = item ("&" item)*
 *     item    = (name | "[" names "]") "=" item  |  [".."] primary ["*" | "+" | "?"]
 *     primary = "(" pattern ")" | element | "{" expressions "}" | name ["(" expressions ")"]
 *     element = "<" tag attribute* ("/>" | ">" content "</" tag ">")
 *     content = [pattern]  |  ("when" expression "then" pattern)+ ["else" pattern] */
#include "xg/syntax/parser.h"

#include <inttypes.h>

static bool is_word(Span name) {
    Parser scanner = {.at = name.text, .end = span_end(name)};
    return xg_peek_word(&scanner).length == name.length;
}

static Origin origin_of(Parser *p, Span attribute, Place place) {
    if (span_is(attribute, "#name"))
        return FROM_NAME;
    if (span_is(attribute, "#attributes"))
        return FROM_ATTRIBUTES;
    if (*attribute.text == '#')
        xg_reject(p, place, "expected #name or #attributes, not %.*s", SPAN_ARG(attribute));
    return xg_accept(p, "?") ? FROM_OPTIONAL_ATTRIBUTE : FROM_ATTRIBUTE;
}

static void parse_attribute(Parser *p, Node *element) {
    Place place = xg_mark(p).place;
    Span attribute = xg_markup_name(p, "an attribute, '>' or '/>'");
    Span name = span_after(attribute, *attribute.text == '#');
    if (xg_accept(p, "=")) {
        if (xg_sees_string(p))
            xg_reject(p, place,
                      "a tag binds attributes, and a guard tests them: <%.*s %.*s> when "
                      "%.*s = \"...\" then ...",
                      SPAN_ARG(element->name), SPAN_ARG(name), SPAN_ARG(name));
        name = attribute;
        attribute = xg_markup_name(p, "the name of an attribute");
    }
    if (!is_word(name) || xg_is_reserved(name))
        xg_reject(p, place, "%.*s cannot name a variable; give it another, as in x=%.*s",
                  SPAN_ARG(name), SPAN_ARG(attribute));
    Variable *variable = xg_add_variable(p, element, name, place);
    variable->attribute = attribute;
    variable->origin = origin_of(p, attribute, place);
}

static Node *parse_guard(Parser *p) {
    Node *guard = xg_node(p, NODE_GUARD, xg_mark(p));
    xg_descend(p);
    xg_accept(p, "when");
    xg_add_child(p, guard, xg_parse_expression(p));
    xg_expect(p, "then", "after the condition");
    xg_add_child(p, guard, xg_parse_pattern(p));
    if (xg_sees(p, "when"))
        xg_add_child(p, guard, parse_guard(p));
    else if (xg_accept(p, "else"))
        xg_add_child(p, guard, xg_parse_pattern(p));
    p->depth--;
    return xg_finish(p, guard);
}

static bool sees_guard_word(const Parser *p, const char *word) {
    return xg_sees(p, word) && !xg_sees_after_word(p, "=");
}

static void parse_end_tag(Parser *p, const Node *element) {
    Place place = xg_mark(p).place;
    if (!xg_accept(p, "</"))
        xg_reject_next(p, job_format(p->job, "</%.*s>", SPAN_ARG(element->name)));
    Span name = xg_markup_name(p, "the name of an element");
    if (!span_equal(name, element->name))
        xg_reject(p, place, "expected </%.*s> for the start tag on line %" PRIu64 ", not </%.*s>",
                  SPAN_ARG(element->name), element->place.line, SPAN_ARG(name));
    xg_expect(p, ">", "to close the end tag");
}

static void name_element(Parser *p, Node *element) {
    element->name = xg_markup_name(p, "the name of an element");
    element->tag = names_intern(p->job, &p->grammar->tags, element->name);
    if (element->tag > p->job->limits[AMSTEL_LIMIT_MODEL_SIZE])
        job_fail(p->job, element->place,
                 "the number of element names is past the limit of %" PRIu64 "; --%s raises it",
                 p->job->limits[AMSTEL_LIMIT_MODEL_SIZE], limit_info[AMSTEL_LIMIT_MODEL_SIZE].flag);
}

static void parse_element(Parser *p, Node *element) {
    name_element(p, element);
    while (!xg_sees(p, ">") && !xg_sees(p, "/>"))
        parse_attribute(p, element);
    bool has_end_tag = !xg_accept(p, "/>") && xg_accept(p, ">");
    xg_add_child(p, element,
                 !has_end_tag || xg_sees(p, "</") ? xg_node(p, NODE_OK, xg_mark(p))
                 : sees_guard_word(p, "when")     ? parse_guard(p)
                                                  : xg_parse_pattern(p));
    if (has_end_tag)
        parse_end_tag(p, element);
}

/* Several values are a list. */
static void parse_action(Parser *p, Node *action) {
    Node *list = xg_node(p, NODE_CONTAINER, xg_mark(p));
    list->constant.kind = VALUE_LIST;
    if (xg_sees(p, "}"))
        xg_reject_next(p, "an expression");
    if (xg_sees_after_word(p, ":"))
        xg_reject(p, list->place, "a record needs braces of its own: { {name: value} }");
    xg_parse_expressions(p, list, "}");
    xg_add_child(p, action, list->children.count == 1 ? child_of(list, 0) : list);
}

/* With a space before it, a parenthesis opens a group and not the arguments. */
static void parse_call(Parser *p, Node *node) {
    static const char *const names[] = {"EMPTY", "ANY", "OK", "TEXT"};
    node->name = xg_word(p, "a pattern");
    for (NodeKind kind = NODE_EMPTY; kind <= NODE_TEXT; kind++)
        if (span_is(node->name, names[kind - NODE_EMPTY]))
            node->kind = kind;
    if (node->kind == NODE_CALL && !p->after_space && xg_accept(p, "("))
        xg_parse_expressions(p, node, ")");
    if (xg_sees(p, "::="))
        xg_reject(p, node->place, "expected '.' to end the rule %s before this one",
                  p->rule->name.text);
}

static Node *parse_primary(Parser *p) {
    Mark mark = xg_mark(p);
    Node *node;
    if (xg_accept(p, "(")) {
        node = xg_parse_pattern(p);
        xg_expect(p, ")", "to close the group");
        return node;
    }
    if (!xg_sees(p, "</") && xg_accept(p, "<"))
        parse_element(p, node = xg_node(p, NODE_ELEMENT, mark));
    else if (xg_accept(p, "{"))
        parse_action(p, node = xg_node(p, NODE_ACTION, mark));
    else
        parse_call(p, node = xg_node(p, NODE_CALL, mark));
    return xg_finish(p, node);
}

static bool sees_item(const Parser *p) {
    if (sees_guard_word(p, "when") || sees_guard_word(p, "else") || sees_guard_word(p, "end"))
        return false;
    return xg_peek_word(p).length || xg_sees(p, "..") ||
           (*p->at && strchr("(<[{", *p->at) && !xg_sees(p, "</"));
}

static Node *wrap(Parser *p, NodeKind kind, Mark mark, Node *inner) {
    Node *node = xg_node(p, kind, mark);
    xg_add_child(p, node, inner);
    return xg_finish(p, node);
}

static Node *parse_search(Parser *p, Mark mark) {
    Node *search = wrap(p, NODE_SEARCH, mark, parse_primary(p));
    if (xg_sees(p, "*") || xg_sees(p, "+") || xg_sees(p, "?"))
        xg_reject(p, xg_mark(p).place, "'..' finds any number already, so it takes no '%c'",
                  *p->at);
    return wrap(p, NODE_STAR, mark, search);
}

static Node *parse_occurrence(Parser *p) {
    Mark mark = xg_mark(p);
    if (xg_accept(p, ".."))
        return parse_search(p, mark);
    Node *inner = parse_primary(p);
    NodeKind kind = xg_accept(p, "*")   ? NODE_STAR
                    : xg_accept(p, "+") ? NODE_PLUS
                    : xg_accept(p, "?") ? NODE_OPTIONAL
                                        : NODE_OK;
    if (kind == NODE_OK)
        return inner;
    Node *node = wrap(p, kind, mark, inner);
    if (kind == NODE_OPTIONAL)
        xg_add_child(p, node, xg_node(p, NODE_OK, mark));
    return node;
}

static Node *parse_item(Parser *p);

static Node *parse_binding(Parser *p) {
    Node *node = xg_node(p, NODE_BIND, xg_mark(p));
    bool has_brackets = xg_accept(p, "[");
    do
        xg_take_variable(p, node);
    while (has_brackets && xg_accept(p, ","));
    if (has_brackets)
        xg_expect(p, "]", "after the variables");
    if (node->variables.count > 1)
        node->kind = NODE_UNPACK;
    xg_expect(p, "=", "after the variables");
    xg_add_child(p, node, parse_item(p));
    return xg_finish(p, node);
}

static Node *parse_item(Parser *p) {
    xg_descend(p);
    bool binds = xg_sees(p, "[") || xg_sees_after_word(p, "=");
    Node *node = binds ? parse_binding(p) : parse_occurrence(p);
    p->depth--;
    return node;
}

/* Puts a member's node between an item's bindings and its pattern. */
static Node *as_member(Parser *p, Node *item) {
    Node **pattern = &item;
    while (is_binding(*pattern))
        pattern = (*pattern)->children.items;
    *pattern = wrap(p, NODE_MEMBER, (Mark){(*pattern)->place, (*pattern)->typed.offset}, *pattern);
    return item;
}

static Node *parse_group(Parser *p) {
    Mark mark = xg_mark(p);
    for (Node *group = NULL;;) {
        if (!sees_item(p))
            xg_reject_next(p, "a pattern");
        Node *item = parse_item(p);
        if (!group && !xg_sees(p, "&"))
            return item;
        group = group ? group : xg_node(p, NODE_ANY_ORDER, mark);
        xg_add_child(p, group, as_member(p, item));
        if (!xg_accept(p, "&"))
            return xg_finish(p, group);
    }
}

static bool continues(Parser *p, NodeKind kind) {
    return kind == NODE_SEQUENCE ? sees_item(p) : xg_accept(p, kind == NODE_TUPLE ? "," : "|");
}

/* A choice of tuples of sequences of groups. A list of one is only its member. */
static Node *parse_list(Parser *p, NodeKind kind) {
    Mark mark = xg_mark(p);
    for (Node *list = NULL;;) {
        Node *member = kind == NODE_SEQUENCE ? parse_group(p)
                       : kind == NODE_TUPLE  ? parse_list(p, NODE_SEQUENCE)
                                             : parse_list(p, NODE_TUPLE);
        bool is_last = !continues(p, kind);
        if (is_last && !list)
            return member;
        list = list ? list : xg_node(p, kind, mark);
        xg_add_child(p, list, member);
        if (is_last)
            return xg_finish(p, list);
    }
}

Node *xg_parse_pattern(Parser *p) {
    return parse_list(p, NODE_CHOICE);
}
