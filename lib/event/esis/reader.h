/* What the parts of the ESIS reader share. */
#ifndef AMSTEL_EVENT_ESIS_READER_H
#define AMSTEL_EVENT_ESIS_READER_H

#include "base/names.h"
#include "base/scan.h"
#include "event/readers.h"
#include "event/stack.h"

/* What is kept of an element type: an element with all its attributes implied, and the A lines
 * that say so. Line i begins at starts[i]. */
typedef struct {
    Element element;
    Span lines;
    uint32_t *starts;
    Attribute *attributes; /* for the next element: the defaults, but for its changes */
} Template;

/* The entities and notations of one document or subdocument. */
typedef struct {
    NameTable entity_names, notation_names;
    VECTOR(Entity *) entities;
    VECTOR(Notation *) notations;
    const Entity *subdocument;
} Scope;

typedef struct {
    Job *job;
    Source *source;
    Sink *sink;
    bool is_loose, stopped, had_root, conforming;
    TextStack open; /* elements and subdocuments */

    uint64_t line_offset;
    Place origin; /* from the last L line */
    NameTable files;

    ByteSet text_stops;
    Buffer text;
    bool after_record_end;

    /* What the lines since the last tag say of the next one. */
    unsigned flags;
    bool awaits_omitted;    /* an o line stood before definitions, so it is for what follows them */
    Buffer attribute_lines; /* each with 'o' or ' ' in place of its 'A' */
    size_t attribute_line_count;

    VECTOR(Attribute) attributes;
    VECTOR(Entity) named_entities;
    Buffer values;
    IndexVector changed;
    NameTable type_names;
    VECTOR(Template) templates;
    size_t template_bytes;

    Scope scope;
    VECTOR(Scope) outer_scopes;
    ExternalId id;      /* for the next definition */
    Entity *incomplete; /* D lines may still add to it */
    VECTOR(Attribute) data_attributes;
} EsisReader;

/* reader.c. Only the first fault is reported: reading stops there. */
COLD PRINTF_LIKE(2) void esis_reject(EsisReader *r, const char *format, ...);
bool esis_check_name(EsisReader *r, Span name);
void esis_open_element(EsisReader *r, const Element *element);

/* text.c. Decoding adds to `out` no more than twice the length of `text`, and returns that. */
Span esis_decode(EsisReader *r, Span text, Buffer *out);
Span esis_decode_value(EsisReader *r, Span text, Buffer *out);
void esis_read_data(EsisReader *r);

/* tags.c. Values stay valid until the next esis_expect_values, which takes the most text that
 * will be parsed before then. */
void esis_expect_values(EsisReader *r, size_t length);
Attribute esis_parse_attribute(EsisReader *r, Span line);
unsigned esis_name_flags(Span name);
void esis_hold_attribute(EsisReader *r, Span line);
void esis_start_element(EsisReader *r, Span name);
bool esis_start_from_template(EsisReader *r);

/* definitions.c. An undefined name gives NULL, and for an entity is a fault. */
void esis_define(EsisReader *r, char command, Span arguments);
void esis_complete_entity(EsisReader *r);
const Entity *esis_entity(EsisReader *r, Span name);
const Notation *esis_notation(EsisReader *r, Span name);

#endif
