/* What the parts that write the normal form share. */
#ifndef AMSTEL_XG_TABLE_WRITER_H
#define AMSTEL_XG_TABLE_WRITER_H

#include "xg/table/normal_form.h"

/* A rule that is called but not yet written. */
typedef struct {
    const Node *pattern;
    bool is_loop;
    const char *name, *item; /* `item` is what a loop repeats */
    IndexVector arguments, results;
} Lifted;

/* Where a member of a group has left its value, which is listed with any results. */
typedef struct {
    const char *variable;
    IndexVector results;
} Match;

typedef struct {
    Job *job;
    const XgGrammar *grammar;
    const Node *definition;
    Clauses clauses;
    VECTOR(Lifted) lifted;
    VECTOR(Match) matches;
    uint32_t next_match, rule_count, value_count;
    bool *in_scope; /* for each slot */
    Buffer body;
} Writer;

/* normal_form.c */
const char *xg_new_variable(Writer *w);

/* The variables that a pattern leaves bound. */
IndexVector xg_results_of(const Writer *w, const Node *node);

/* A pattern as one call or terminal. With results, its value is a list that ends with them. */
const char *xg_as_item(Writer *w, const Node *node, IndexVector results);

/* Writes an item whose value may come with results. */
void xg_write_item(Writer *w, const char *item, IndexVector results, const char *prefix);

/* groups.c */
void xg_write_members(Writer *w, const Node *group);
void xg_write_member_result(Writer *w, const Node *member, const char *prefix);

#endif
