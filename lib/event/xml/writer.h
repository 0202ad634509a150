/* What the parts of the XML writer share. */
#ifndef AMSTEL_EVENT_XML_WRITER_H
#define AMSTEL_EVENT_XML_WRITER_H

#include "base/scan.h"
#include "event/stack.h"
#include "event/tag.h"
#include "event/writers.h"
#include "event/xml/names.h"

/* The start tag of a type's elements that change no attribute, but for its end. */
typedef struct {
    const Attribute *defaults;
    bool is_known;
    Span name, text; /* absent if the type is not plain */
} BareTag;

typedef struct {
    Sink sink;
    Job *job;
    Buffer *out;
    bool one_line;
    bool started;
    bool in_tag; /* a start tag still lacks its ">" or "/>" */
    ByteSet in_text, in_value, in_instruction;
    Tag tag;
    VECTOR(BareTag) bare_tags;
    TextStack open;
    Namespaces namespaces;
    Buffer name, key;
} Writer;

void xml_write_text(Writer *w, const ByteSet *escaped, Span text);

/* tags.c. A start tag is left without its ">", and its name is pushed on `open`. */
void xml_write_start_tag(Writer *w, const Element *element);
void xml_write_entity(Writer *w, Span target, const Entity *entity);

#endif
