/* The targets as rules name them. */
#ifndef AMSTEL_REPL_LAYOUT_TARGETS_H
#define AMSTEL_REPL_LAYOUT_TARGETS_H

#include "base/suggest.h"
#include "repl/layout/target.h"

/* With NULL, `choices` has the names that there are. */
const Target *target_named(Span name, Choices *choices);

/* Adds a text as it is spelt where it lands in a name. */
void add_as_name(Buffer *out, Span text);

#endif
