/* Turns a DTD into definitions for the d2d parser, which knows nothing of SGML. */
#ifndef AMSTEL_D2D_DTD_DTD_H
#define AMSTEL_D2D_DTD_DTD_H

#include "d2d/d2d.h"
#include "sgml/tables/tables.h"

/* Each element type's symbol is its tag. Names are spelt as the sink wants them. */
Definitions *definitions_of_dtd(Job *job, const Dtd *dtd, const SgmlOptions *options, Sink *sink);

/* Sends AMSTEL_PROLOG for tables that were loaded from `path`, or from standard input if that is
 * NULL. With `for_xml`, it is what XML takes after its own declaration (prolog.c). */
PrologSender *prolog_sender(Job *job, const Tables *tables, const SgmlOptions *options,
                            const char *path, bool for_xml);

/* Checks values as sgmlnorm does (values.c). */
ValueReader *dtd_value_reader(Job *job, const Dtd *dtd, const SgmlOptions *options, Sink *sink);

/* An element type's attributes with their default values. Call it before any is read. */
const Attribute *dtd_value_defaults(ValueReader *reader, uint32_t symbol);

#endif
