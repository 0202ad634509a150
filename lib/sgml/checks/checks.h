/* Checks on a whole DTD for what is allowed, but probably not meant; and on capacities. */
#ifndef AMSTEL_SGML_CHECKS_CHECKS_H
#define AMSTEL_SGML_CHECKS_CHECKS_H

#include "sgml/markup/parser.h"

/* Makes the checks that -w has switched on. */
void check_dtd(Parser *p);

/* Reports each capacity that the DTD, the document's own entities and its IDs exceed. */
void check_capacities_of_document(Parser *p);

/* Of single declarations (declarations.c) */
void check_undefined_types(Parser *p);
void check_unused_maps(Parser *p);
void check_unused_parameters(Parser *p);
void check_mixed_content(Parser *p);
void check_recommendations(Parser *p);
void check_contrary_exceptions(Parser *p);

/* Of what may contain what (containment.c) */
void check_unreachable_types(Parser *p);
void check_endless_types(Parser *p);

/* Of exclusions (exclusions.c) */
void check_exclusions(Parser *p);

/* Of start tags that may be omitted (omitted_starts.c) */
void check_idle_omissions(Parser *p);
void check_omission_clashes(Parser *p);

#endif
