/* Reads what comes before the document element. */
#ifndef AMSTEL_SGML_PROLOG_H
#define AMSTEL_SGML_PROLOG_H

#include "sgml/markup/parser.h"

/* Opens the document entity and settles the SGML declaration. A subdocument has that of the
 * document around it, which is `outer`; else that is NULL (declaration_choice.c). */
void open_document(Parser *p, Source *source, const Declaration *outer);

/* Sets p->dtd. Unless the file may be a bare DTD, a missing one stops the job. */
void read_prolog(Parser *p, bool may_be_bare_dtd);

/* Reads comments, instructions and white space, as they may stand around the DOCTYPE and after
 * the document element. */
void read_other_prolog(Parser *p);

#endif
