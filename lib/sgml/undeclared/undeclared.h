/* Reads markup that has no DTD, taking the structure from the tags: see amstel-no-dtd(5). */
#ifndef AMSTEL_SGML_UNDECLARED_UNDECLARED_H
#define AMSTEL_SGML_UNDECLARED_UNDECLARED_H

#include "event/filters.h"
#include "input/source.h"

typedef struct {
    Strings raw;    /* the elements whose content is taken verbatim */
    Strings empty;  /* and those that have none */
    Strings split;  /* the sink wants only these elements, each as soon as it ends, */
    Strings kept;   /* and the text of these, where they stand between them */
    bool one_root;  /* several top-level elements, or text beside one, get a wrapper */
    bool for_rows;  /* no white space is dropped, and the lines of an EDGAR header are elements */
    bool marks_cut; /* CUT_OFF_INSTRUCTION comes where the file is cut off */
} UndeclaredOptions;

/* Whether the first bytes are those of OFX or EDGAR. Consumes nothing. */
bool undeclared_recognize(Source *source);

/* Reads the source to its end. The sink gets balanced events, and then AMSTEL_FINISH. */
void undeclared_read(Job *job, Source *source, const UndeclaredOptions *options, Sink *sink);

#endif
