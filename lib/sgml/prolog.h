/* Reads what comes before the document element. */
#ifndef AMSTEL_SGML_PROLOG_H
#define AMSTEL_SGML_PROLOG_H

#include "sgml/markup/parser.h"

/* declaration_parse, under the rules that the options ask for. */
const Declaration *read_sgml_declaration(Job *job, Source *source, const SgmlOptions *options);

/* Opens the document entity and settles the SGML declaration. A subdocument has that of the
 * document around it, which is `outer`; else that is NULL (declaration_choice.c). */
void open_document(Parser *p, Source *source, const Declaration *outer);

/* For a file that is only a DTD: the one that a catalog gives for any of its public identifiers;
 * else XML's, if it is written as XML's DTDs are; else the implied one. */
const Declaration *declaration_of_bare_dtd(Parser *p, Source *source);

/* From now on an XML document need only be well-formed. Returns whether elements need no
 * declaration. */
bool forgo_validity(Parser *p);

/* Sets p->dtd. A missing one stops the job. */
void read_prolog(Parser *p);

/* The same for a file that may be a bare DTD. */
struct Compilation;
void read_dtd_alone(Parser *p, struct Compilation *compilation);

/* Reads comments, instructions and white space, as they may stand around the DOCTYPE and after
 * the document element. */
void read_other_prolog(Parser *p);

#endif
