/* Grammars that turn a stream of events into values: see xg(5).
 *
 * This is the language of Clark's "Processing XML for Domain Specific Languages". A grammar is
 * read (syntax/), checked and analysed (check/), and compiled for a stack machine (machine/),
 * whose actions work on JSON-like values (value/). */
#ifndef AMSTEL_XG_XG_H
#define AMSTEL_XG_XG_H

#include "event/event.h"
#include "input/source.h"

typedef struct XgGrammar XgGrammar;
typedef struct XgMachine XgMachine;

/* Reads and checks a grammar, and stops the job if it has errors. An absent `start` means the
 * first rule. The source must stay open. */
const XgGrammar *xg_load(Job *job, Source *source, Span start);

/* Warns of what is allowed, but hardly meant. */
void xg_warn(Job *job, const XgGrammar *grammar);

/* Writes the normal form, which is a grammar too, and then the prediction table. */
void xg_write_table(Job *job, const XgGrammar *grammar, Buffer *out);

/* An argument pair for amstel_set. */
typedef struct {
    const char *name, *value;
} XgSetting;

/* Writes a C program that runs the grammar, which was loaded from `source`, under the settings. */
void xg_write_program(const XgGrammar *grammar, Source *source, const XgSetting *settings,
                      size_t count, Buffer *out);

/* With `keep_case`, folded names and tokens are not made lower case in values. */
XgMachine *xg_machine(Job *job, const XgGrammar *grammar, Buffer *out, bool keep_case);

/* The sink for the next document, whose values are written as lines of JSON. It stops the job at
 * the first error, and the machine can then be given another document. */
Sink *xg_begin(XgMachine *machine);

/* Whether it was the document's reader that found that error. */
bool xg_met_malformed_input(const XgMachine *machine);

#endif
