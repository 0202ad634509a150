/* Reads the declarations of a DTD into p->dtd. Each kind has a file of its own, and its function
 * is called after the declaration's keyword. */
#ifndef AMSTEL_SGML_DTD_READER_H
#define AMSTEL_SGML_DTD_READER_H

#include "sgml/dtd/stretches.h"
#include "sgml/markup/attributes.h"

/* One ATTLIST's part in the list of an element type or a notation. */
typedef struct {
    uint32_t owner; /* or one of the two below */
    bool is_notation;
    Range definitions;
} ListPart;

enum { OWNER_IMPLICIT = INT32_MAX - 1, OWNER_ALL };

/* Zero all but the parser. */
typedef struct {
    Parser *p;
    Origin origin; /* of the current declaration */
    bool in_external_subset;

    DeclarationBody *read_other; /* for the declarations of a link type's subset */
    bool is_active_link;

    VECTOR(uint64_t) token_offsets; /* of the current model's nodes, in the current file */
    AmbiguityScratch ambiguity;
    VECTOR(ListPart) list_parts;
    IndexVector name_stamps, token_stamps; /* by word: the last list that it was seen in */
    uint32_t list_count;
    Stretches known_choices, known_definitions;
} DtdReader;

/* Subsets (subset.c) */

typedef enum {
    SUBSET_INTERNAL, /* ends at its bracket, which is taken */
    SUBSET_EXTERNAL, /* ends with the current entity */
    SUBSET_LEADING,  /* ends before anything that is no declaration */
} SubsetKind;

void read_subset(DtdReader *r, SubsetKind kind);

/* Reads a file as the external subset, and closes it. */
void read_external_subset(DtdReader *r, Source *source);

/* Makes the checks that need the whole DTD (finish.c). */
void finish_dtd(DtdReader *r);

/* Those of them that a document's own entities bear on. */
void check_names_in_dtd(Parser *p);

/* Declarations */

void read_element_declaration(DtdReader *r);
void read_attribute_list_declaration(DtdReader *r);
void read_entity_declaration(DtdReader *r);
void read_notation_declaration(DtdReader *r);
void read_map_declaration(DtdReader *r);
void read_map_use(DtdReader *r);

/* Reads attributes in brackets, if they are next, into the DTD's data values (entity.c). */
Range read_data_attributes(Parser *p, Span owner, Range definitions);

/* Reads an element type's name, or a group of them, into the DTD's members (element.c). */
Range read_element_types(DtdReader *r);
uint32_t enter_element(Parser *p, Span name);

/* Reads a model group, and makes it the type's content (content_model.c). */
void read_model(DtdReader *r, ElementType *type);

/* Whether a word has been seen before in the current attribute list (attlist.c). */
bool was_seen(DtdReader *r, IndexVector *stamps, uint32_t word);

/* Gives each element type and notation the attributes of all its lists (join.c). */
void join_attribute_lists(DtdReader *r);

/* Reports the model of the current declaration if it is ambiguous (ambiguous.c). */
void check_ambiguity(DtdReader *r, uint32_t root, Span owner);

#endif
