/* Which names XML allows, and which prefixes are declared. A colon is no name character here. */
#ifndef AMSTEL_EVENT_XML_NAMES_H
#define AMSTEL_EVENT_XML_NAMES_H

#include "base/buffer.h"
#include "base/names.h"

bool xml_is_name_character(uint32_t code, bool is_first);
bool xml_is_name(Span name);

/* Adds the name, with _xHHHH_ for each character that may not stand where it does. */
void xml_add_name(Buffer *out, Span name);

typedef struct {
    uint32_t uri;
    uint32_t depth; /* of the element that declares it, from 1; 0 if none does */
} Prefix;

typedef struct {
    uint32_t prefix;
    Prefix hidden;
} Binding;

/* The namespace declarations in force (namespaces.c). Start it zeroed. */
typedef struct {
    NameTable names; /* prefixes and URIs */
    VECTOR(Prefix) prefixes;
    VECTOR(Binding) bindings;
    IndexVector in_force; /* the prefixes that have one, outermost first */
} Namespaces;

/* Whether an attribute is named xmlns or xmlns:PREFIX. */
static inline bool xml_is_declaration(Span name) {
    return span_starts_with(name, SPAN("xmlns")) && (name.length == 5 || name.text[5] == ':');
}

/* Whether XML lets an attribute for which xml_is_declaration holds have this value. */
bool xml_may_declare(Span name, Span uri);

/* The first declaration of a prefix at a depth holds, until that depth is left. */
void namespaces_declare(Job *job, Namespaces *namespaces, Span prefix, Span uri, uint32_t depth);
void namespaces_leave(Namespaces *namespaces, uint32_t depth);

/* The prefix's URI, or an absent span. */
Span namespaces_find(const Namespaces *namespaces, Span prefix);

#endif
