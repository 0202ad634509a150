/* Tells the SGML writer what it must know of a DTD and its declaration. */
#ifndef AMSTEL_SGML_DTD_DOCUMENT_SYNTAX_H
#define AMSTEL_SGML_DTD_DOCUMENT_SYNTAX_H

#include "sgml/dtd/dtd.h"

/* For AMSTEL_PROLOG. The DTD must last as long as the result is used. */
const DocumentSyntax *dtd_document_syntax(Job *job, const Dtd *dtd);
const Dtd *document_syntax_dtd(const DocumentSyntax *syntax);

/* The index of the definition of one of an element's attributes, or NONE. */
uint32_t document_syntax_definition(const DocumentSyntax *syntax, const AmstelElement *element,
                                    const AmstelAttribute *attribute);

/* For AMSTEL_ELEMENT_DISPLACED: whether a model that refuses `symbol` names it, and stands where
 * text leaves it. In (#PCDATA | b), even an ignored line end uses up the choice. */
bool dtd_is_displaced(const Dtd *dtd, uint32_t model, ModelState state, const uint64_t *occurred,
                      uint32_t symbol);

#endif
