/* Converts SGML sources to XML sources, and DTDs to XML's: see sgmlport(1).
 *
 * A document is recorded as the parser reads it (record/), each of its files is rendered as XML
 * (render/), and the result is parsed and compared with the original, all in memory. */
#ifndef AMSTEL_PORT_PORT_H
#define AMSTEL_PORT_PORT_H

#include "port/schema/schema.h"

/* The marked sections of a parameter entity are to have an attribute. */
typedef struct {
    Span entity, attribute, value;
} Condition;

typedef struct {
    const char *folder;     /* where the result is to go; NULL if nowhere */
    const char *doctype;    /* as --doctype takes it, or NULL */
    const char *twins_path; /* the list of DTDs that have an XML twin, or NULL */
    bool converts_dtd;      /* even if it has a twin */
    bool tells_every_place; /* of a decision, and not just the first of its kind */
    VECTOR(Condition) conditions;
    Span wrapper; /* the element that conditional text is put in */
    SchemaOptions schema;
} PortOptions;

typedef struct Port Port;

Port *port_new(Job *job, const PortOptions *options);

/* Parses a document, and closes it. */
void port_add(Port *port, Source *source, const SgmlOptions *sgml);

/* Converts and proves them all. Decisions are warnings, and differences are errors. */
void port_convert(Port *port);

/* Writes all the files, or none. */
void port_write(Port *port);
void port_summarize(const Port *port, Buffer *out);

/* Writes a DTD as an XML DTD. */
void port_write_dtd(Job *job, const Dtd *dtd, const SgmlOptions *sgml, SchemaOptions options,
                    Buffer *out);

#endif
