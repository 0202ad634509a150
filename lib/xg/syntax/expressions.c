/* Parses the expressions of actions, guards and arguments, by precedence climbing.
 *
 * Much is shorthand. An operator, a method, a field and an index are all calls of functions, and
 * collect, select and sortBy are forms of iterate. */
#include "xg/syntax/parser.h"

#include <math.h>
#include <stdlib.h>

enum { LEVEL_OR, LEVEL_AND, LEVEL_NOT, LEVEL_COMPARISON, LEVEL_SUM, LEVEL_PRODUCT, LEVEL_SIGN };

typedef struct {
    const char *symbol;
    int level;
} Operator;

static const Operator operators[] = {
    {"or", LEVEL_OR},         {"and", LEVEL_AND},       {"==", LEVEL_COMPARISON},
    {"!=", LEVEL_COMPARISON}, {"<>", LEVEL_COMPARISON}, {"<=", LEVEL_COMPARISON},
    {">=", LEVEL_COMPARISON}, {"=", LEVEL_COMPARISON},  {"<", LEVEL_COMPARISON},
    {">", LEVEL_COMPARISON},  {"+", LEVEL_SUM},         {"-", LEVEL_SUM},
    {"*", LEVEL_PRODUCT},     {"/", LEVEL_PRODUCT},     {"%", LEVEL_PRODUCT},
};

bool xg_is_reserved(Span word) {
    static const char *const words[] = {"if", "not", "true", "false", "null", "Nil"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (span_is(word, words[i]))
            return true;
    return false;
}

static bool is_loop_name(Span name) {
    return span_is(name, "iterate") || span_is(name, "collect") || span_is(name, "select") ||
           span_is(name, "sortBy");
}

static Node *constant(Parser *p, Mark mark, Value value) {
    Node *node = xg_node(p, NODE_CONSTANT, mark);
    node->constant = value;
    return node;
}

static Node *container(Parser *p, Mark mark, ValueKind kind) {
    Node *node = xg_node(p, NODE_CONTAINER, mark);
    node->constant.kind = kind;
    return node;
}

static Node *named(Parser *p, NodeKind kind, Mark mark, Span name) {
    Node *node = xg_node(p, kind, mark);
    node->name = name;
    return node;
}

static Node *with_operands(Parser *p, Node *node, Node *first, Node *second) {
    xg_add_child(p, node, first);
    xg_add_child(p, node, second);
    return node;
}

static Node *conditional(Parser *p, Mark mark, Node *condition, Node *yes, Node *no) {
    Node *node = xg_node(p, NODE_IF, mark);
    xg_add_child(p, node, condition);
    return with_operands(p, node, yes, no);
}

static void end_list(Parser *p, const char *closer) {
    if (!xg_accept(p, closer))
        xg_reject_next(p, job_format(p->job, "',' or '%s'", closer));
}

void xg_parse_expressions(Parser *p, Node *parent, const char *closer) {
    do {
        if (xg_sees(p, closer))
            break;
        xg_add_child(p, parent, xg_parse_expression(p));
    } while (xg_accept(p, ","));
    end_list(p, closer);
}

/* A field that is only a name takes the value of that variable. */
static Node *parse_record(Parser *p, Node *record) {
    NameTable keys = {0};
    do {
        if (xg_sees(p, "}"))
            break;
        Mark mark = xg_mark(p);
        bool is_quoted = xg_sees_string(p);
        Span key = is_quoted ? xg_string(p) : xg_word(p, "the name of a field");
        if (names_intern(p->job, &keys, key) < record->children.count / 2)
            xg_reject(p, mark.place, "this record has a field %.*s already", SPAN_ARG(key));
        xg_add_child(p, record, constant(p, mark, string_value(&p->constants, key)));
        if (is_quoted || xg_sees(p, ":") || xg_sees(p, "=")) {
            xg_expect(p, ":", "after the name of a field");
            xg_add_child(p, record, xg_parse_expression(p));
        } else {
            xg_add_child(p, record, named(p, NODE_VARIABLE, mark, key));
        }
    } while (xg_accept(p, ","));
    end_list(p, "}");
    return record;
}

static Node *parse_if(Parser *p, Mark mark) {
    Node *condition = xg_parse_expression(p);
    xg_expect(p, "then", "after the condition");
    Node *yes = xg_parse_expression(p);
    Node *no = xg_accept(p, "else") ? xg_parse_expression(p) : constant(p, mark, NULL_VALUE);
    xg_accept(p, "end");
    return conditional(p, mark, condition, yes, no);
}

static Node *parse_number(Parser *p, Mark mark, size_t length) {
    double number = strtod(job_copy(p->job, xg_take(p, length)).text, NULL);
    if (!isfinite(number))
        xg_reject(p, mark.place, "this number is too large");
    return constant(p, mark, number_value(number));
}

/* A capital letter makes a constructor of any name that is not a function's. */
static Node *parse_name(Parser *p, Mark mark) {
    Span name = xg_word(p, "an expression");
    if (span_is(name, "true") || span_is(name, "false"))
        return constant(p, mark, boolean_value(span_is(name, "true")));
    if (span_is(name, "null"))
        return constant(p, mark, NULL_VALUE);
    if (span_is(name, "Nil"))
        return container(p, mark, VALUE_LIST);
    if (!xg_accept(p, "("))
        return named(p, NODE_VARIABLE, mark, name);
    if (is_loop_name(name))
        xg_reject(p, mark.place, "a loop comes after its list: list->%.*s(item | ...)",
                  SPAN_ARG(name));
    bool is_term = ascii_lower(*name.text) != *name.text && !xg_find_function(name);
    Node *node = is_term ? container(p, mark, VALUE_TERM) : named(p, NODE_APPLY, mark, name);
    if (is_term)
        xg_add_child(p, node, constant(p, mark, string_value(&p->constants, name)));
    xg_parse_expressions(p, node, ")");
    return node;
}

static Node *parse_primary(Parser *p) {
    Mark mark = xg_mark(p);
    size_t digits = xg_numeral_length(span_between(p->at, p->end));
    Node *node;
    if (digits)
        node = parse_number(p, mark, digits);
    else if (xg_sees_string(p))
        node = constant(p, mark, string_value(&p->constants, xg_string(p)));
    else if (xg_accept(p, "["))
        xg_parse_expressions(p, node = container(p, mark, VALUE_LIST), "]");
    else if (xg_accept(p, "{"))
        node = parse_record(p, container(p, mark, VALUE_RECORD));
    else if (xg_accept(p, "if"))
        node = parse_if(p, mark);
    else if (xg_accept(p, "(")) {
        node = xg_parse_expression(p);
        xg_expect(p, ")", "to close the parenthesis");
    } else
        node = parse_name(p, mark);
    return node;
}

/* The next total of collect, select or sortBy, which is a list under a name that no one can type.
 * That of sortBy has each item after its key. */
static Node *gather(Parser *p, Mark mark, const Node *loop, Node *body) {
    Span item = loop->variables.items[0].name, total = loop->variables.items[1].name;
    bool selects = span_is(loop->name, "select");
    Node *longer = with_operands(p, named(p, NODE_APPLY, mark, SPAN("add")),
                                 named(p, NODE_VARIABLE, mark, total),
                                 selects ? named(p, NODE_VARIABLE, mark, item) : body);
    if (span_is(loop->name, "sortBy"))
        return with_operands(p, named(p, NODE_APPLY, mark, SPAN("add")), longer,
                             named(p, NODE_VARIABLE, mark, item));
    return selects ? conditional(p, mark, body, longer, named(p, NODE_VARIABLE, mark, total))
                   : longer;
}

static Node *parse_loop(Parser *p, Mark mark, Node *loop, Node *list) {
    bool has_total = span_is(loop->name, "iterate");
    xg_expect(p, "(", "and a variable");
    xg_take_variable(p, loop);
    if (has_total) {
        xg_accept(p, ";");
        xg_take_variable(p, loop);
        xg_expect(p, "=", "and the first value of the total");
    } else {
        xg_add_variable(p, loop, SPAN("#total"), mark.place);
    }
    with_operands(p, loop, list,
                  has_total ? xg_parse_expression(p) : container(p, mark, VALUE_LIST));
    xg_expect(p, "|", "before the body of the loop");
    Node *body = xg_parse_expression(p);
    xg_add_child(p, loop, has_total ? body : gather(p, mark, loop, body));
    xg_expect(p, ")", "after the body of the loop");
    if (!span_is(loop->name, "sortBy"))
        return loop;
    Node *sorting = named(p, NODE_APPLY, mark, loop->name);
    sorting->function = &xg_sort_by_keys;
    xg_add_child(p, sorting, loop);
    return sorting;
}

static Node *parse_member(Parser *p, Node *object, bool has_arrow) {
    Mark mark = xg_mark(p);
    Span name = xg_word(p, "the name of a function or field");
    if (!has_arrow && !xg_sees(p, "("))
        return with_operands(p, named(p, NODE_APPLY, mark, SPAN("get")), object,
                             constant(p, mark, string_value(&p->constants, name)));
    if (is_loop_name(name))
        return parse_loop(p, mark, named(p, NODE_ITERATE, mark, name), object);
    Node *call = named(p, NODE_APPLY, mark, name);
    xg_add_child(p, call, object);
    if (!xg_accept(p, "("))
        return call;
    if (xg_sees_after_word(p, "|"))
        xg_reject(p, mark.place, "expected the loop iterate, collect, select or sortBy, not %.*s",
                  SPAN_ARG(name));
    xg_parse_expressions(p, call, ")");
    return call;
}

static Node *parse_postfix(Parser *p) {
    for (Node *node = parse_primary(p);;) {
        Mark mark = xg_mark(p);
        if (xg_accept(p, "->")) {
            node = parse_member(p, node, true);
        } else if (xg_accept(p, ".")) {
            node = parse_member(p, node, false);
        } else if (xg_accept(p, "[")) {
            node = with_operands(p, named(p, NODE_APPLY, mark, SPAN("get")), node,
                                 xg_parse_expression(p));
            xg_expect(p, "]", "after the index");
        } else {
            return node;
        }
    }
}

static Node *parse_level(Parser *p, int level);

static Node *parse_operand(Parser *p) {
    Mark mark = xg_mark(p);
    if (xg_accept(p, "not"))
        return conditional(p, mark, parse_level(p, LEVEL_NOT),
                           constant(p, mark, boolean_value(false)),
                           constant(p, mark, boolean_value(true)));
    if (xg_accept(p, "-"))
        return with_operands(p, named(p, NODE_APPLY, mark, SPAN("-")),
                             constant(p, mark, number_value(0)), parse_level(p, LEVEL_SIGN));
    return parse_postfix(p);
}

static const Operator *next_operator(const Parser *p) {
    for (size_t i = 0; i < COUNT_OF(operators); i++)
        if (xg_sees(p, operators[i].symbol))
            return &operators[i];
    return NULL;
}

static Node *parse_level(Parser *p, int level) {
    xg_descend(p);
    Node *left = parse_operand(p);
    for (const Operator *next; (next = next_operator(p)) && next->level >= level;) {
        NodeKind kind = next->level == LEVEL_OR    ? NODE_OR
                        : next->level == LEVEL_AND ? NODE_AND
                                                   : NODE_APPLY;
        Node *node = named(p, kind, xg_mark(p), span_of(next->symbol));
        xg_accept(p, next->symbol);
        left = with_operands(p, node, left, parse_level(p, next->level + 1));
    }
    p->depth--;
    return left;
}

Node *xg_parse_expression(Parser *p) {
    uint32_t offset = xg_mark(p).echo_offset;
    Node *node = parse_level(p, LEVEL_OR);
    node->typed.offset = offset;
    return xg_finish(p, node);
}
