/* A DTD as XML can have it: the names, models and attributes that XML DTDs and RELAX NG share.
 *
 * Names are spelt as the XML writer spells them. Whatever is valid under the DTD stays valid, and
 * wherever more becomes valid, a note says so. */
#ifndef AMSTEL_PORT_SCHEMA_SCHEMA_H
#define AMSTEL_PORT_SCHEMA_SCHEMA_H

#include "event/sdata.h"
#include "port/schema/remarks.h"

typedef struct {
    bool keeps_case;       /* folded names and tokens are not made lower case */
    bool keeps_spelling;   /* names are as the DTD typed them */
    bool loosens_entities; /* an attribute may name one that XML does not know as unparsed */
    const SdataMap *sdata;
    const Remarks *remarks; /* may be null */
} SchemaOptions;

/* A parameter entity that lists element types, as in "em | strong | code". */
typedef struct {
    Span name;
    IndexVector symbols;
    bool is_used;
} Class;

typedef struct {
    Job *job;
    const Dtd *dtd;
    SchemaOptions options;
    Span *element_names;    /* by symbol, once they are asked for */
    bool has_foreign_names; /* the syntax has name characters that XML lacks */
    Buffer notes;           /* on the current declaration, a line each */

    /* Set by schema_survey */
    IndexVector order;     /* the declared types, as the DTD has them */
    IndexVector *included; /* by symbol: what may stand anywhere in it */
    VECTOR(Class) classes; /* longest first */
    bool *is_marked;       /* by symbol; false between uses */
} Schema;

/* Names (schema.c) */

Schema *schema_new(Job *job, const Dtd *dtd, SchemaOptions options);
Span schema_element(Schema *s, uint32_t symbol);
Span schema_attribute_name(Schema *s, Span folded);
Span schema_token(Schema *s, Span folded);
Span schema_notation(Schema *s, uint32_t number);

/* Adds a value with its SDATA as characters. */
void schema_add_value(const Schema *s, Buffer *out, Span value);

/* Works out what writing the declarations needs. */
void schema_survey(Schema *s);

PRINTF_LIKE(2) void schema_note(Schema *s, const char *format, ...);

/* "a, b, c" */
const char *schema_list(Schema *s, const uint32_t *symbols, uint32_t count);

/* Writes the notes as comments, and forgets them. */
void schema_write_notes(Schema *s, Buffer *out, const char *indent);

/* Attributes (attributes.c) */

typedef struct {
    Span name;
    Keyword declared_value; /* NO_KEYWORD for a group */
    VECTOR(Span) tokens;
    Keyword default_kind; /* REQUIRED, IMPLIED, FIXED, or NO_KEYWORD for a plain default */
    Span default_value;
} XmlAttribute;

XmlAttribute schema_attribute(Schema *s, const AttributeDefinition *definition);

/* Notes what XML cannot say of an element's attributes. */
void schema_note_attributes(Schema *s, uint32_t symbol);
bool schema_has_content_reference(const Schema *s, uint32_t symbol);

/* Attributes that several types have, always together. */
typedef struct {
    Span name;
    IndexVector members; /* indices of the DTD's attributes */
} AttributeGroup;

typedef struct {
    VECTOR(AttributeGroup) list;
    uint32_t *group_of; /* for each of the DTD's attributes, or NONE */
} AttributeGroups;

AttributeGroups schema_attribute_groups(Schema *s);

/* Whether an attribute is the first of its group in its type's list. */
bool begins_group(const AttributeGroups *groups, Range attributes, uint32_t index);

/* Content models (models.c). Each has its root at index 0. */

/* A type's model, without needless groups and without what the type excludes. */
Models schema_model(Schema *s, uint32_t symbol);

/* The types in a model, and then those that are included, once each. */
IndexVector schema_children(Schema *s, uint32_t symbol, const ModelNode *nodes);

/* Whether a model allows all its tokens in any order and number. */
bool model_is_free(const ModelNode *nodes);

/* Whether a part is a token, or a choice of tokens that have no indicators. */
bool model_is_atom(const ModelNode *nodes, uint32_t part);

/* Notes a type's exceptions. */
void schema_note_exceptions(Schema *s, uint32_t symbol);

/* A model of element content that XML allows: deterministic, with no and-group, and with the
 * inclusions woven in (deterministic.c). */
Models schema_deterministic_model(Schema *s, uint32_t symbol);

/* Classes (classes.c) */

void schema_find_classes(Schema *s);

/* Takes out of `symbols` the classes that they hold, from the class `first` on, and returns their
 * indices. */
IndexVector schema_take_classes(Schema *s, IndexVector *symbols, uint32_t first);

/* Writers */

/* One ELEMENT declaration with its notes, as an internal subset may have it (dtd.c). */
void schema_write_element(Schema *s, uint32_t symbol, Buffer *out);

/* All ELEMENT and ATTLIST declarations, after the parameter entities that they use. */
void schema_write_elements(Schema *s, Buffer *out);

void schema_write_rng(Schema *s, Buffer *out);

#endif
