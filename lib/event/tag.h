/* What the SGML, XML and JSON writers need to write a start tag: the attributes that have a
 * value, names in the right case, and no name twice. */
#ifndef AMSTEL_EVENT_TAG_H
#define AMSTEL_EVENT_TAG_H

#include "base/names.h"
#include "event/event.h"

/* What is worked out once for an element type. Its names are in the case for output. */
typedef struct {
    const Attribute *defaults;
    IndexVector valued; /* the defaults that are not implied */
    Span name;
    Span *attribute_names;
    bool is_plain; /* its names differ, and XML and JSON take them as they are */
} TagType;

typedef struct {
    uint64_t tag; /* the serial number of the last tag to use the name */
    uint32_t count;
} Claim;

typedef struct {
    Job *job;
    bool keep_case;
    bool lowers; /* the current element's names are made lower case */
    VECTOR(const Attribute *) attributes;
    const TagType *plain; /* the current element's type, if it has one and that is plain */

    VECTOR(TagType) types;
    Buffer name, value;
    uint64_t serial;
    NameTable claimed, warned, unmapped;
    VECTOR(Claim) claims;
    VECTOR(Attribute) fields;
    Buffer field_name;
    Pool field_texts;
} Tag;

void tag_init(Tag *tag, Job *job, bool keep_case);

/* Starts on an element, and lists its attributes. */
void tag_begin(Tag *tag, const Element *element);

/* Part of tag_begin, and enough for an end tag. */
static inline void tag_settle_case(Tag *tag, unsigned flags) {
    tag->lowers = flags & AMSTEL_NAMES_FOLDED && !tag->keep_case;
}

/* A name of the current element in the case for output. It lasts until the next call. */
Span tag_name(Tag *tag, Span name);

/* The same, for an element whose type is plain. */
static inline Span tag_plain_name(const Tag *tag, const Element *element,
                                  const Attribute *attribute) {
    return tag->plain->attribute_names[attribute - element->attributes];
}

/* A value as plain text, with SDATA as characters. It lasts until the next call. */
Span tag_value(Tag *tag, const Attribute *attribute);

/* Makes `key` differ from the tag's earlier keys by adding "_2", "_3" and so on, with a warning.
 * Returns what it added. */
Span tag_claim(Tag *tag, Buffer *key, Span name);

/* Whether to warn about this subject: once each, and not about endless new ones. */
bool tag_should_warn(Tag *tag, Span subject);

/* What stands for SDATA, or for an SDATA or NON_SGML event. It lasts until the next tag_value. */
Span tag_sdata(Tag *tag, Span name, Span text);
Span tag_character(Tag *tag, const Event *event);

/* Sets `fields` to an external entity's name, identifiers and data attributes. */
void tag_describe_entity(Tag *tag, const Entity *entity);

#endif
