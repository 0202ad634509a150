/* What the parts of the XML reader share. */
#ifndef AMSTEL_EVENT_XML_READER_H
#define AMSTEL_EVENT_XML_READER_H

#include "base/names.h"
#include "event/readers.h"
#include "event/stack.h"

#define XML_DTD /* declares the guards against amplification */
#include <expat.h>

typedef struct {
    Span text; /* absent until the entity is declared */
    uint64_t depth;
} XmlEntity;

typedef struct {
    Job *job;
    Source *source;
    Sink *sink;
    XML_Parser parser;
    TextStack open;
    VECTOR(Attribute) attributes;
    Buffer text, values;
    NameTable entity_names; /* each with its '&' or '%' */
    VECTOR(XmlEntity) entities;
    jmp_buf exit; /* the job's, while Expat runs */
    bool is_stopped;
} XmlReader;

/* Every handler starts with this. Expat will not free a parser whose handler has not returned,
 * so a job that is stopped comes back here, and is stopped again once Expat has let go. */
#define RETURN_WHEN_STOPPED(r, result)                                                             \
    do {                                                                                           \
        if ((r)->is_stopped)                                                                       \
            return result;                                                                         \
        if (setjmp((r)->exit)) {                                                                   \
            (r)->is_stopped = true;                                                                \
            XML_StopParser((r)->parser, XML_FALSE);                                                \
            return result;                                                                         \
        }                                                                                          \
    } while (0)

/* entities.c */
void xml_handle_entities(XmlReader *r);
void xml_refuse_external_entities(XmlReader *r);

/* Puts back the undeclared entities that Expat left out of the current tag's values. */
void xml_restore_entities(XmlReader *r);

#endif
