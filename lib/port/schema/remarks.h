/* Keeps the comments of a DTD that a converted one can still use: the file's first, and those that
 * stand right before an ELEMENT or ATTLIST declaration. */
#ifndef AMSTEL_PORT_SCHEMA_REMARKS_H
#define AMSTEL_PORT_SCHEMA_REMARKS_H

#include "sgml/sgml.h"

/* Start it zeroed. The texts are XML comments, each with a line end. */
typedef struct {
    Span heading;
    NameTable names; /* of element types, folded */
    VECTOR(Buffer) texts;

    Buffer waiting;
    bool has_begun;
    const char *last_step;
} Remarks;

/* An Observer's step, whose state is the Remarks. */
void remarks_step(void *state, struct Parser *p);

/* Never absent. */
Span remarks_on(const Remarks *remarks, Span element);

#endif
