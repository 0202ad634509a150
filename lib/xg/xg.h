/* Grammars that turn a stream of events into values: see xg(5).
 *
 * This is the language of Clark's "Processing XML for Domain Specific Languages". A grammar is
 * read (syntax/), checked and analysed (check/), and compiled for a stack machine (machine/),
 * whose actions work on JSON-like values (value/). */
#ifndef AMSTEL_XG_XG_H
#define AMSTEL_XG_XG_H

#include "input/source.h"

typedef struct XgGrammar XgGrammar;
typedef struct XgMachine XgMachine;

/* Reads and checks a grammar, and stops the job if it has errors. An absent `start` means the
 * first rule. The source must stay open. */
const XgGrammar *xg_load(Job *job, Source *source, Span start);

/* Writes the normal form, which is a grammar too, and then the prediction table. */
void xg_write_table(Job *job, const XgGrammar *grammar, Buffer *out);

/* With `keep_case`, folded names and tokens are not made lower case in values. */
XgMachine *xg_machine(Job *job, const XgGrammar *grammar, Buffer *out, bool keep_case);

/* Runs the machine over one document, in XML or ESIS, and writes its values as lines of JSON.
 * It returns at the first error, and can then be given another document. */
void xg_run(XgMachine *machine, Source *document);

#endif
