/* Writes a DTD as text that needs no other file: no parameter entity is referred to, and no
 * marked section or comment is left. Under the same SGML declaration it gives the same events. */
#ifndef AMSTEL_SGML_TABLES_FLATTEN_H
#define AMSTEL_SGML_TABLES_FLATTEN_H

#include "sgml/dtd/reader.h"

Span flatten_dtd(Job *job, const Dtd *dtd);

/* What has been declared so far, apart from entities. */
Span flatten_structure(const DtdReader *reader);

#endif
