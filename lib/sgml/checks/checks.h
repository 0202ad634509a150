/* Checks on a whole DTD for what is allowed, but probably not meant; and on capacities. */
#ifndef AMSTEL_SGML_CHECKS_CHECKS_H
#define AMSTEL_SGML_CHECKS_CHECKS_H

#include "sgml/markup/parser.h"

/* Makes the checks that -w has switched on. */
void check_dtd(Parser *p);

/* Reports each capacity that the DTD, the document's own entities and its IDs exceed. */
void check_capacities_of_document(Parser *p);

#endif
