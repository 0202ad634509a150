/* Reads markup that has no DTD, taking the structure from the tags: see amstel-no-dtd(5). */
#ifndef AMSTEL_SGML_UNDECLARED_UNDECLARED_H
#define AMSTEL_SGML_UNDECLARED_UNDECLARED_H

#include "event/event.h"
#include "input/source.h"

typedef struct {
    const char *const *raw; /* the elements whose content is taken verbatim */
    size_t raw_count;
    const char *split; /* the sink wants only these elements, each as soon as it ends; or NULL */
    bool one_root;     /* several top-level elements, or text beside one, get a wrapper */
} UndeclaredOptions;

/* Whether the first bytes are those of OFX or EDGAR. Consumes nothing. */
bool undeclared_recognize(Source *source);

/* Reads the source to its end. The sink gets balanced events, and then AMSTEL_FINISH. */
void undeclared_read(Job *job, Source *source, const UndeclaredOptions *options, Sink *sink);

#endif
