/* Reads a tag again as it was typed, beside what the parser made of it. */
#ifndef AMSTEL_PORT_RENDER_TYPED_TAGS_H
#define AMSTEL_PORT_RENDER_TYPED_TAGS_H

#include "port/render/conversion.h"

/* One attribute, as it was typed. */
typedef struct {
    Span space, name, assignment; /* the last two may be absent */
    Span value;
    char quote; /* 0 for none */
} Specification;

typedef struct {
    const Recording *recording;
    const Fact *fact;
    uint32_t symbol;
    Scan scan;
    Span name; /* empty if it was left out */
} Tag;

/* Takes the opening delimiter and the name. */
Tag open_tag(const Recording *recording, const Piece *piece, DelimiterRole opener);

/* At the end of the list it returns false, with the white space that is left. */
bool scan_specification(Scan *scan, Specification *found);

/* NULL for an attribute that is not declared. */
const AttributeDefinition *definition_of(const Tag *tag, const Attribute *value);

bool is_about_ids(const AttributeDefinition *definition);

/* What the parser made of a specification, or NULL. */
const Attribute *value_of(const Tag *tag, const Specification *typed, Buffer *scratch);

#endif
