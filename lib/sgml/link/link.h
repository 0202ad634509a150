/* Link processes (ISO 8879, clause 12): rules that give elements further attributes, for one
 * kind of processing. Only those that the user activates have any effect. */
#ifndef AMSTEL_SGML_LINK_LINK_H
#define AMSTEL_SGML_LINK_LINK_H

#include "sgml/markup/attributes.h"

/* Link sets with reserved names come first. */
enum { SET_INITIAL, SET_EMPTY, SET_RESTORE, FIRST_NAMED_SET };

typedef struct {
    uint32_t inner_set, following_set; /* of #USELINK and #POSTLINK, or NONE */
    AttributeList attributes;
} LinkRule;

typedef struct {
    Place place; /* of its declaration, else of its first mention */
    bool is_declared;
} LinkSet;

typedef struct {
    Span name;
    bool is_active, is_simple;
    NameTable set_names;
    VECTOR(LinkSet) sets;
    NameTable rule_keys; /* see link_rule_key */
    VECTOR(LinkRule *) rules;
} LinkType;

typedef struct Links {
    VECTOR(LinkType *) types;
    NameTable type_names;
    NameTable doctype_names; /* the base document type's is first */
    VECTOR(Dtd *) doctypes;
    struct LinkProcess *process;
} Links;

/* Reads the further document types and the link types that may follow the base document type,
 * into p->links (declaration.c). */
void read_link_types(Parser *p);

/* Names a rule by its set and its element type or, with `set` NONE, its ID as well. */
Span link_rule_key(Buffer *key, uint32_t set, uint32_t symbol, Span id);

/* Puts a sink before the parser's that adds the attributes of the active link types (process.c). */
void begin_link_process(Parser *p);

/* Reads a USELINK declaration, from after its keyword. */
void read_link_use(Parser *p);

/* Whether an active link type has this name. */
bool is_active_type(const Parser *p, Span name);

/* Reads a link set's name, or one of the reserved names that are allowed in its place. */
Span read_link_set_name(Parser *p, const Keyword *reserved);

#endif
