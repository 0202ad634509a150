/* A parsed document type definition: flat arrays joined by indices, with no pointers in them.
 *
 * Names are kept as the concrete syntax folds them. A name's number in its table is also its
 * index in the vector of the same kind. An element type's number is its symbol in the models. */
#ifndef AMSTEL_SGML_DTD_DTD_H
#define AMSTEL_SGML_DTD_DTD_H

#include "model/model.h"
#include "sgml/decl/declaration.h"

/* Consecutive items of one of the arrays. */
typedef struct {
    uint32_t first, count;
} Range;

#define range_for_each(index, range)                                                               \
    for (uint32_t index = (range).first; index < (range).first + (range).count; index++)

/* Where something was declared. Line 0 means nowhere. */
typedef struct {
    uint32_t file; /* in `files` */
    uint32_t line, column;
} Origin;

/* Element types */

/* Symbol 0 is named #PCDATA, and is no element type. */
enum { PCDATA = 0, FIRST_ELEMENT = 1 };

typedef enum {
    CONTENT_UNDECLARED, /* named somewhere, but never declared */
    CONTENT_ELEMENTS,
    CONTENT_MIXED,
    CONTENT_ANY,
    CONTENT_CDATA,
    CONTENT_RCDATA,
    CONTENT_EMPTY,
} Content;

enum { OMIT_START = 1, OMIT_END = 2, OMISSION_STATED = 4 };

/* Map 0 is named #EMPTY, and maps nothing. */
enum { EMPTY_MAP = 0 };

/* The types of one declaration share their model and their exceptions. */
typedef struct {
    uint16_t content;
    uint16_t omission;
    uint32_t model;               /* its root in `models`, or NONE */
    Range inclusions, exclusions; /* symbols, in `members` */
    Range attributes;
    uint32_t map;     /* NONE if it keeps its parent's */
    Range rank_stems; /* of its declaration: numbers of `stem_names`, in `members` */
    Text rank;
    Text spelling;
    Origin origin; /* of its declaration, else of its first mention */
} ElementType;

/* Attributes */

typedef struct {
    uint32_t name;           /* in `words` */
    uint16_t declared_value; /* a Keyword; NO_KEYWORD for a name token group */
    uint16_t default_kind;   /* a Keyword; NO_KEYWORD for a plain default value */
    Range tokens;            /* of a group or of NOTATION: numbers of `words`, in `members` */
    Text default_value;      /* normalized; with SDATA marked as in amstel.h */
    uint32_t current;        /* for #CURRENT: which of the current values it uses */
    Origin origin;
} AttributeDefinition;

/* Entities and notations */

typedef struct {
    Text public_id, system_id;
} Identifiers;

enum {
    ENTITY_IS_USED = 1,            /* the DTD itself refers to it */
    ENTITY_IS_OWN = 2,             /* declared before the external subset was read */
    ENTITY_IS_IMPLIED = 4,         /* by the SGML declaration, by -i or by the default entity */
    ENTITY_IS_LINKED = 8,          /* declared in a link type */
    ENTITY_HIDES_ANOTHER = 16,     /* its name is declared again in the external subset */
    ENTITY_IS_USED_BY_SUBSET = 32, /* in tables, where ENTITY_IS_USED is for the external subset */
    ENTITY_HAS_RETURN = 64,        /* XML: it refers to character 13, so a line end is RS alone */
};

/* An external entity's system identifier is relative to the file of its origin. */
typedef struct {
    uint16_t kind; /* an AmstelEntityKind */
    uint16_t flags;
    Text text; /* absent if it is external */
    Identifiers id;
    uint32_t notation; /* or NONE */
    Range data_values;
    Origin origin;
} EntityDeclaration;

/* The default entity is the general entity of this name. */
#define DEFAULT_ENTITY_NAME SPAN("#DEFAULT")

typedef struct {
    NameTable names;
    VECTOR(EntityDeclaration) list;
} Entities;

/* A data attribute that an entity's declaration specifies. */
typedef struct {
    uint32_t index; /* among its notation's attributes */
    Text value;
} DataValue;

typedef struct {
    uint32_t is_declared;
    Identifiers id;
    Range attributes;
    Origin origin;
} NotationDeclaration;

/* Short reference maps */

typedef struct {
    uint32_t short_reference; /* its index in the instance's syntax */
    Text entity;
} Mapping;

enum { MAP_IS_DECLARED = 1, MAP_IS_USED = 2 };

typedef struct {
    uint32_t flags;
    Range mappings;
    Origin origin;
} ShortReferenceMap;

typedef struct {
    const Declaration *declaration;
    Text name;      /* of the document element; absent if it is whatever comes first */
    Identifiers id; /* of the external subset */
    uint32_t current_count;
    uint32_t definition_count; /* the attributes that were declared; the rest are copies */

    Pool texts;
    NameTable files;
    IndexVector members;
    NameTable element_names;
    VECTOR(ElementType) elements;
    Models models;
    NameTable stem_names;
    NameTable words; /* the names of attributes, and the tokens of their groups */
    VECTOR(Text) word_spellings;
    VECTOR(AttributeDefinition) attributes;
    Entities general, parameter;
    VECTOR(DataValue) data_values;
    NameTable notation_names;
    VECTOR(NotationDeclaration) notations;
    NameTable map_names;
    VECTOR(ShortReferenceMap) maps;
    VECTOR(Mapping) mappings;
    bool names_subset; /* the DOCTYPE says PUBLIC or SYSTEM; tables do not keep this */
} Dtd;

/* Every array of a Dtd. Whatever is added to one must be checked in tables/verify.c, and written
 * in tables/flatten.c. */
// clang-format off
#define DTD_NAME_ARRAYS(X, table) X(table.pool) X(table.entries) X(table.slots)
#define DTD_ARRAYS(X)                                                                              \
    X(texts) DTD_NAME_ARRAYS(X, files) X(members)                                                  \
    DTD_NAME_ARRAYS(X, element_names) X(elements) X(models) DTD_NAME_ARRAYS(X, stem_names)         \
    DTD_NAME_ARRAYS(X, words) X(word_spellings) X(attributes)                                      \
    DTD_NAME_ARRAYS(X, general.names) X(general.list)                                              \
    DTD_NAME_ARRAYS(X, parameter.names) X(parameter.list) X(data_values)                           \
    DTD_NAME_ARRAYS(X, notation_names) X(notations)                                                \
    DTD_NAME_ARRAYS(X, map_names) X(maps) X(mappings)
// clang-format on

/* A DTD with nothing in it but the entities that the declaration predefines. */
Dtd *dtd_new(Job *job, const Declaration *declaration);

/* A DTD that shares the arrays of another until they grow. It may be added to, and that is all
 * that the parsing of a document instance does to one. */
Dtd *dtd_borrow(Job *job, const Dtd *original);

/* A DTD with arrays of its own. */
Dtd *dtd_copy(Job *job, const Dtd *original);

/* Each of these gives a name's number, and enters a new name as not yet declared. */
uint32_t dtd_element(Job *job, Dtd *dtd, Span name);
uint32_t dtd_notation(Job *job, Dtd *dtd, Span name);
uint32_t dtd_map(Job *job, Dtd *dtd, Span name);
uint32_t dtd_word(Job *job, Dtd *dtd, Span name, Span spelling);

/* Returns the entity's number, or NONE if the name is taken. */
uint32_t dtd_add_entity(Job *job, Entities *entities, Span name, EntityDeclaration entity);
EntityDeclaration dtd_internal_entity(Job *job, Dtd *dtd, AmstelEntityKind kind, Span text);

Origin dtd_origin(Job *job, Dtd *dtd, Place place);
Place dtd_place(const Dtd *dtd, Origin origin);

static inline Span dtd_text(const Dtd *dtd, Text text) {
    return pool_get(&dtd->texts, text);
}

static inline Span dtd_element_name(const Dtd *dtd, uint32_t symbol) {
    return names_get(&dtd->element_names, symbol);
}

#endif
