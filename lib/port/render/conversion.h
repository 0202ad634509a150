/* One attempt to turn a recorded document into XML, under one DTD. */
#ifndef AMSTEL_PORT_RENDER_CONVERSION_H
#define AMSTEL_PORT_RENDER_CONVERSION_H

#include "port/port.h"
#include "port/record/recording.h"
#include "port/render/text.h"
#include "port/tree.h"

// clang-format off
#define CHANGES(X)                                                                                 \
    X(OMITTED_TAG, "omitted tags supplied")                                                        \
    X(SHORT_TAG, "short tags written out")                                                         \
    X(EMPTY, "empty elements closed")                                                              \
    X(CASE, "names and tokens put in the DTD's case")                                              \
    X(ID_CASE, "IDs and references to them put in one case")                                                \
    X(QUOTES, "attribute values quoted")                                                           \
    X(ATTRIBUTE_NAME, "attribute names supplied")                                                  \
    X(CURRENT, "current attribute values supplied")                                                \
    X(REFERENCE_END, "references ended")                                                           \
    X(REFERENCE, "references replaced")                                                            \
    X(SHORT_REFERENCE, "short references replaced")                                                \
    X(ESCAPE, "characters escaped")                                                                \
    X(LINE_END, "ignored line ends taken out of text")                                            \
    X(INSTRUCTION, "comments and instructions put in XML's form")                                  \
    X(SECTION, "marked sections rewritten")                                                        \
    X(CONDITION, "marked sections made conditions")                                                \
    X(DECLARATION, "declarations rewritten")                                                       \
    X(MEND, "elements made to end in the file where they begin")
// clang-format on

#define AS_CHANGE(name, label) CHANGE_##name,
typedef enum { CHANGES(AS_CHANGE) CHANGE_COUNT } Change;

typedef struct {
    uint64_t of[CHANGE_COUNT];
} Changes;

/* The ways in which IDs are typed, where they are defined and where they are referred to. */
typedef struct {
    NameTable folded, spellings;
    IndexVector best;  /* for each ID: its commonest spelling */
    IndexVector votes; /* for each spelling */
} Ids;

typedef struct {
    const char *path;
    SgmlOptions sgml;
    Recording *recording;
    Recording *as_configured; /* without conditions, it is the same */
    Recording *unused;        /* of the files that it declares, and does not use */
    IndexVector unused_entities, unfit_entities; /* those that could be read alone, and the rest */
    Recording *texts;                            /* of its internal entities */
} Original;

struct Port {
    Job *job;
    PortOptions options;
    VECTOR(Original) originals;
    Tree tree;
    Ids ids;
    NameTable warned_sdata, told;
    Changes changes;
};

/* The DTD that the result is to have. With no identifiers, it is the converted one. */
typedef struct {
    Span public_id, system_id;
    const char *path;   /* if it is a file that the user named */
    Span switch_suffix; /* after an element's name, the entity that switches its declaration off */
    const Dtd *dtd;
    NameTable elements; /* its types' names, folded as the original's are */
    IndexVector symbols;
} Target;

typedef struct {
    const Recording *recording;
    const char *at;
    uint32_t order;
    const char *key; /* decisions of one kind share it; NULL if this one is like no other */
    const char *text;
} Decision;

/* What is known of a general entity. */
typedef struct {
    Span text;        /* an internal one's, in XML; absent if it can have none */
    const char *twin; /* an external one's file in the tree, or NULL */
    bool is_used, is_missing;
    uint8_t fits_value; /* 0 until it is known; then 1 if not, and 2 if so */
} EntityState;

typedef struct {
    Job *job;
    Port *port;               /* NULL if there is only a DTD */
    const Original *original; /* likewise */
    const Dtd *dtd;           /* with what the conditions need */
    const Syntax *syntax;
    Schema *schema;
    Target target;
    Span *element_names;
    EntityState *entities;
    const char **parameter_twins;
    bool *own_notations; /* those that the internal subset declares */
    const char *name;    /* of the document's own twin */
    VECTOR(Decision) decisions;
    Changes total;
    bool defines_texts, has_doctype;

    /* Of the entity that is being rendered */
    const Recording *recording;
    const Piece *piece;
    const char *file; /* the name that it wants in the tree */
    Buffer out, scratch;
    Changes *changes;
} Conversion;

static inline void count_change(Conversion *c, Change change, uint64_t count) {
    c->changes->of[change] += count;
}

/* Entities and files (files.c) */

Conversion *conversion_new(Job *job, const Dtd *dtd, SchemaOptions options);
void add_changes(Changes *sum, const Changes *more);

/* Renders each entity of a recording, and puts its files into the tree. */
void render_recording(Conversion *c, const Recording *recording);

/* tree_place, with a decision if the name is not the wanted one. */
const char *place_file(Conversion *c, const char *wanted, TreeFile file);

/* Pieces (content.c). What is rendered is the current piece, into `out`. */

void render_piece(Conversion *c, bool in_cdata);
void keep_reference(Conversion *c, bool is_parameter, uint32_t entity);

/* Tags (tags.c) */

void render_start_tag(Conversion *c);
void render_end_tag(Conversion *c);
void render_wrapper(Conversion *c);

/* Counts the spellings of IDs in a recording (typed_tags.c). */
void collect_ids(const Recording *recording, Ids *ids);

/* Entities (entities.c) */

/* Works out the text of each internal entity. */
void render_entity_texts(Conversion *c, const Recording *texts);
Recording *record_entity_texts(Job *job, const Dtd *dtd, const RecordOptions *options);

/* Ends in a null byte. */
Span entity_name(Conversion *c, bool is_parameter, uint32_t number);
uint32_t find_general_entity(Conversion *c, Span typed);

void add_reference(Conversion *c, bool is_parameter, uint32_t number);

/* Adds the text of an internal CDATA, SDATA or PI entity. */
void add_data_entity(Conversion *c, Buffer *out, uint32_t number);

/* Whether a reference to it means the same in an attribute value of XML. */
bool entity_fits_value(Conversion *c, uint32_t number);

/* The character of one of XML's five own entities, or 0. */
char predefined_character(Span name);

/* Declarations (declarations.c). Each is a list of words, without its closing delimiter. */

typedef VECTOR(Span) Words;

void add_word(Conversion *c, Words *words, Span word);
void add_identifiers(Conversion *c, Words *words, Span public_id, Span system_id);

/* Has no words if XML cannot declare the entity. */
Words entity_words(Conversion *c, bool is_parameter, uint32_t number);
Words notation_words(Conversion *c, uint32_t number);

/* An instruction with a general entity's data attributes, if it has any. */
void add_data_attributes(Conversion *c, Buffer *out, uint32_t number);

/* Adds a general entity's declaration, on a line of its own. */
void write_entity(Conversion *c, Buffer *out, uint32_t number);

/* Writes the converted DTD, without what a document's own files go on declaring. */
void write_dtd(Conversion *c, Buffer *out);

/* The prolog (prolog.c) */

void render_declaration(Conversion *c);
void render_doctype(Conversion *c);
void render_doctype_end(Conversion *c);

/* The target (target.c) */

/* Finds the DTD that --doctype names, or else the twin. Returns false if there is none. */
bool find_target(Port *port, const Original *original, Target *target);

/* The twin's symbol for a type, or NONE. */
uint32_t target_symbol(const Conversion *c, uint32_t symbol);

Span element_name(Conversion *c, uint32_t symbol);
Span attribute_name(Conversion *c, uint32_t symbol, Span folded);
Span notation_name(Conversion *c, uint32_t number);

/* A token as the target lists it for an attribute, or absent if it lists none such. */
Span listed_token(Conversion *c, uint32_t symbol, Span attribute, Span folded);

/* Supplements (supplement.c) */

/* The declarations that a document needs in its internal subset, besides those of a twin. */
Span twin_supplement(Conversion *c);

/* Lets the converted DTD's models take the wrapper. */
void admit_wrapper(Conversion *c);

/* Conditions (conditions.c) */

/* The number of its parameter entity, or NONE. */
uint32_t find_condition_entity(const Dtd *dtd, const Condition *condition);

/* Gives the sections of the conditions to start tags or to wrappers. */
void apply_conditions(Port *port, Recording *recording);

/* A copy of the DTD that has their attributes and the wrapper, or else the DTD itself. */
const Dtd *dtd_with_conditions(Port *port, const Original *original);

/* The wrapper's symbol in such a DTD, or NONE. */
uint32_t wrapper_symbol(const Port *port, const Dtd *dtd);

/* Takes wrappers and the attributes of conditions out of facts. With a recording, the elements go
 * too whose sections it ignores. */
Facts without_conditions(const Port *port, const Facts *facts, const Recording *as_configured);

/* Messages (decisions.c) */

/* Notes something that the user should know. It is told in the order of the current piece. */
PRINTF_LIKE(4)
void decide_at(Conversion *c, const char *at, const char *key, const char *format, ...);
#define decide(c, ...) decide_at(c, (c)->piece->at, __VA_ARGS__)

void tell_decisions(Conversion *c);
Place recording_place(const Recording *recording, const char *at);

/* The proof (verify.c) */

typedef struct {
    Place place;
    const char *text; /* NULL if there is no difference */
} Difference;

Difference verify(Conversion *c);

#endif
