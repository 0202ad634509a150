/* Tells the SGML writer what it must know of a DTD and its declaration. */
#ifndef AMSTEL_SGML_DTD_DOCUMENT_SYNTAX_H
#define AMSTEL_SGML_DTD_DOCUMENT_SYNTAX_H

#include "sgml/dtd/dtd.h"

/* For AMSTEL_PROLOG. The DTD must last as long as the result is used. */
const DocumentSyntax *dtd_document_syntax(Job *job, const Dtd *dtd);

#endif
