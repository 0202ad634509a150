/* The normal form of a grammar (the paper's section 4.1), as text for people to read. */
#ifndef AMSTEL_XG_TABLE_NORMAL_FORM_H
#define AMSTEL_XG_TABLE_NORMAL_FORM_H

#include "xg/check/sets.h"

/* One definition of a rule. */
typedef struct {
    const char *rule, *parameters, *body;
    SymbolSet predicted_by;
} Clause;

typedef VECTOR(Clause) Clauses;

/* The rules that are generated for a rule come after it. */
Clauses xg_normal_form(Job *job, const XgGrammar *grammar);

#endif
