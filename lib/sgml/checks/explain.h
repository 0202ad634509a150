/* Describes a DTD to its author. */
#ifndef AMSTEL_SGML_CHECKS_EXPLAIN_H
#define AMSTEL_SGML_CHECKS_EXPLAIN_H

#include "sgml/dtd/dtd.h"

/* All that bears on one element type, as text or as a line of JSON (explain.c). */
void explain_type(Job *job, const Dtd *dtd, Span name, bool as_json, Buffer *out);

/* Graphs in the language of Graphviz (graphs.c). */
void draw_automaton(Job *job, const Dtd *dtd, Span name, Buffer *out);
void draw_containment(Job *job, const Dtd *dtd, Buffer *out);

#endif
