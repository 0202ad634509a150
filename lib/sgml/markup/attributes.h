/* Attribute specification lists (ISO 8879, 7.9), for tags and for data entities.
 *
 * A list is made once for each element type, holding its defaults. A tag overwrites the values
 * that it specifies, and they are put back after the start event. So a tag costs nothing for
 * the attributes that it does not mention. */
#ifndef AMSTEL_SGML_MARKUP_ATTRIBUTES_H
#define AMSTEL_SGML_MARKUP_ATTRIBUTES_H

#include "sgml/markup/parser.h"

typedef VECTOR(Entity) EntityVector;

typedef struct {
    Span owner;
    Range definitions;
    const Attribute *defaults;
    VECTOR(Attribute) values; /* the declared attributes, then any others */
    IndexVector changed;
    IndexVector attended;   /* those whose default needs work for each tag */
    uint32_t lasting_count; /* the values that outlast a tag */
    bool is_open;           /* its owner is undeclared, so any attribute will do */
    bool has_content_reference;
    bool is_faulty; /* an error in this tag may explain others */

    /* Made when they are first needed */
    NameTable names;
    IndexVector positions; /* of each name in `values` */
    NameTable tokens;
    IndexVector token_owners;
    EntityVector *entities; /* for each declared attribute */
} AttributeList;

typedef struct {
    Place place; /* of the element that has it, else of the first reference */
    bool is_defined;
} Id;

/* What all lists share. */
typedef struct AttributeState {
    Pool texts; /* the values of the current tag */
    Buffer value;
    VECTOR(Attribute) kept; /* a list without one of its members */
    size_t normalized_length;
    VECTOR(Buffer) current_values;
    NameTable id_names;
    VECTOR(Id) ids;
    uint64_t reference_count;
} AttributeState;

void attributes_init(Parser *p, AttributeList *list, Span owner, Range definitions);

/* The same, with values that the DTD keeps (entities.c). */
void attributes_restore(Parser *p, AttributeList *list, Span owner, Range definitions,
                        Range values);

/* Reads specifications until something else is next. */
void attributes_read(Parser *p, AttributeList *list);

/* Gives the other attributes their defaults, and puts `changed` in order. In XML that is not
 * validated it stays as typed, and has all the attributes with a value. */
void attributes_finish(Parser *p, AttributeList *list);
void attributes_reset(AttributeList *list);

/* Values (values.c) */

/* Checks a value against its definition, and returns it in its normal form. That is `value`
 * itself or lasts until the next call. Returns an absent text after an error. */
Span normalize_value(Parser *p, const AttributeDefinition *definition, Span value);

/* Whether a word is in the definition's group. */
bool has_token(const Parser *p, const AttributeDefinition *definition, Span token);

AmstelAttributeKind kind_of_value(const AttributeDefinition *definition);

/* Whether a value names an ID, an entity or a notation. */
bool value_refers(const AttributeDefinition *definition);

/* Looks up, or for an ID enters, what a list's attribute names. */
void resolve_value(Parser *p, AttributeList *list, uint32_t index);
void report_missing_ids(Parser *p);

static inline const AttributeDefinition *definition_at(const Parser *p, const AttributeList *list,
                                                       uint32_t index) {
    return &p->dtd->attributes.items[list->definitions.first + index];
}

#endif
