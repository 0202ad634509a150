/* What the parts of the grammar parser share.
 *
 * A name in a tag is not spelt like one in an action, so there is no stream of tokens: the parser
 * asks for what it expects at `at`, which never rests on white space or a comment. A syntax
 * error stops the job. */
#ifndef AMSTEL_XG_SYNTAX_PARSER_H
#define AMSTEL_XG_SYNTAX_PARSER_H

#include "xg/grammar.h"

typedef struct {
    Job *job;
    Source *source;
    XgGrammar *grammar;
    Rule *rule;
    const char *at, *end;
    bool after_space;
    uint32_t depth;
    Buffer scratch;
    Heap constants;
} Parser;

/* Where a node starts. */
typedef struct {
    Place place;
    uint32_t echo_offset;
} Mark;

/* scanner.c */
void xg_skip_space(Parser *p);
Mark xg_mark(Parser *p);
bool xg_sees(const Parser *p, const char *symbol);
bool xg_accept(Parser *p, const char *symbol);
void xg_expect(Parser *p, const char *symbol, const char *purpose);

/* Takes so many bytes, and the space after them. */
Span xg_take(Parser *p, size_t length);

/* The word that stands next, which is empty if none does. */
Span xg_peek_word(const Parser *p);

/* Whether `symbol` stands after that word. */
bool xg_sees_after_word(const Parser *p, const char *symbol);
Span xg_word(Parser *p, const char *what);
Span xg_markup_name(Parser *p, const char *what);

/* A string literal's text, which lasts until the next one. */
bool xg_sees_string(const Parser *p);
Span xg_string(Parser *p);

COLD PRINTF_LIKE(3) _Noreturn void xg_reject(Parser *p, Place place, const char *format, ...);
COLD _Noreturn void xg_reject_next(Parser *p, const char *expected);

/* tree.c */
Node *xg_node(Parser *p, NodeKind kind, Mark mark);
void xg_add_child(Parser *p, Node *parent, Node *child);

/* Notes that the node's text ends with what was last taken. */
Node *xg_finish(Parser *p, Node *node);

/* Counts a level of nesting. The caller lowers `depth` again. */
void xg_descend(Parser *p);
Variable *xg_add_variable(Parser *p, Node *node, Span name, Place place);
void xg_take_variable(Parser *p, Node *node);

/* patterns.c */
Node *xg_parse_pattern(Parser *p);

/* expressions.c */
Node *xg_parse_expression(Parser *p);

/* Adds expressions with commas between them, and takes the `closer`. */
void xg_parse_expressions(Parser *p, Node *parent, const char *closer);
bool xg_is_reserved(Span word);

#endif
