/* Looks at the start of a file before its SGML declaration is known. The reference syntax is
 * assumed, and nothing is consumed. */
#ifndef AMSTEL_SGML_PREVIEW_H
#define AMSTEL_SGML_PREVIEW_H

#include "sgml/sgml.h"

bool starts_with_sgml_declaration(Source *source);

/* It has an XML declaration; or no DOCTYPE, and a first tag that declares a namespace. */
bool shows_itself_as_xml(Source *source);

/* The same, but as the options have it. */
bool is_read_as_xml(Source *source, const SgmlOptions *options);

/* Neither an SGML declaration nor a DOCTYPE comes first. */
bool starts_bare_dtd(Source *source);

/* That of the DOCTYPE, or absent. */
Span preview_public_id(Job *job, Source *source);

#endif
