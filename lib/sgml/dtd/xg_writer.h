/* Writes a DTD as a starting grammar for xgparse: see xg(5). */
#ifndef AMSTEL_SGML_DTD_XG_WRITER_H
#define AMSTEL_SGML_DTD_XG_WRITER_H

#include "sgml/dtd/dtd.h"

/* The grammar has a rule for each element type that can occur in `root`. An absent root is the
 * DTD's document element, or any element if it names none. */
void dtd_write_xg(Job *job, const Dtd *dtd, Span root, Buffer *out);

#endif
