/* The parser's state, with the stack of open entities and the places of things in them.
 *
 * The parser reads at `at`, in the innermost open entity. A null byte stands at `end`, so a loop
 * over a class of bytes needs no other test. In text, '\n' is a record end and '\r' a record start.
 * A file holds no '\r': a record start is understood at its beginning and after each '\n'. */
#ifndef AMSTEL_SGML_MARKUP_INPUT_H
#define AMSTEL_SGML_MARKUP_INPUT_H

#include "sgml/sgml.h"

/* A place that costs one store until it is needed. `at` points into the innermost open file.
 * Before that file's window moves, the place is worked out and `at` is made null. */
typedef struct {
    const char *at;
    Place place;
} Mark;

typedef struct {
    const char *at, *end; /* while another entity is open above it */
    bool record_start_due;
    Source *source;           /* NULL for an internal entity */
    uint32_t file;            /* the index of the innermost file, which may be this input */
    const Entities *entities; /* with `entity`: which entity this is, if it has a name */
    uint32_t entity;
    bool is_repeat; /* the file was read before, so its text counts as amplification */
    uint32_t section_depth;
    uint64_t foreseen;    /* the offset up to which references to files have been sought */
    Place reference;      /* to an external entity */
    const char *position; /* of the reference to an internal one, in the innermost file */
} Input;

/* Sets of the bytes at which a scan must stop. */
typedef enum {
    STOPS_COMMENT,
    STOPS_INSTRUCTION,
    STOPS_IGNORED,
    STOPS_LITERAL,
    STOPS_VALUE,
    STOPS_COUNT
} Stops;

typedef struct Parser {
    const char *at, *end;
    bool in_file, record_start_due;
    const Syntax *syntax;
    Job *job;
    Sink *sink;
    Mark markup;                /* where the current tag, declaration or text began */
    Mark literal;               /* where the last literal or comment began */
    Buffer name;                /* the last name read, folded */
    Span typed;                 /* the same as it was typed; valid until the next peek */
    Buffer text;                /* the last literal, comment or instruction */
    uint32_t data_entity_count; /* in the last attribute value; each counts towards its length */

    const SgmlOptions *options;
    const Declaration *declaration;
    uint32_t features[FEATURE_COUNT]; /* the declaration's, as -w changes them */
    bool warns[WARNING_COUNT];
    bool is_strict_xml; /* what XML does not allow is an error */
    bool is_lax;        /* XML that is not validated: see xml/reader.h */
    bool is_standalone, is_bare_dtd;
    bool has_xml_line_ends;  /* the sink gets XML's line feeds and returns, not record boundaries */
    bool may_lack_entities;  /* so the names of characters need no declaration */
    bool excuses_characters; /* where they do need one, its lack is only a warning */
    bool skips_declarations; /* that part might have overridden them */
    bool may_be_xml;         /* though it is read as SGML; the first error says so */
    bool has_fault;          /* an error has been reported */
    bool refers_to_return;   /* the last literal does */
    VECTOR(Span) xml_texts;  /* of general entities, where they differ from the DTD's */
    Dtd *dtd;
    Source *given_dtd;   /* the options' dtd_path, once it is open */
    struct Links *links; /* NULL if there is nothing but the base document type */
    bool in_instance, in_internal_subset;
    bool is_cut_off;    /* that the file ends too early has been said */
    bool has_recovered; /* an error was made a warning */
    Place last_hiding;  /* of the latest markup that was found to hide a record */
    uint32_t suggestion_count;
    uint64_t side_effect_count; /* of messages, references and the ends of entities */
    VECTOR(Place) sections;     /* the open marked sections */
    uint32_t sections_given_up; /* those whose start was faulty: their ends are no news */

    VECTOR(Input) inputs;
    char *const *next_files; /* the rest of the document entity */
    uint32_t outer_depth;    /* entities open in the documents around this one */
    uint32_t subdocument_depth;
    Volume *volume;
    Hook settle_marks, describe_elements;
    const char *captured_to; /* in the document entity, while the prolog is being kept */
    Buffer prolog;

    jmp_buf *recovery;          /* where a declaration that cannot be parsed is given up */
    uint32_t declaration_depth; /* the inputs that were open when the declaration began */
    bool is_explained; /* an error has been reported that accounts for a syntax error to come */
    const char *cause; /* of the error that is about to be reported, or NULL */
    IndexVector group_stamps;
    uint32_t group_count;
    ByteSet stops[STOPS_COUNT];
    bool may_separate[256]; /* besides space: it may start a comment, a reference or an entity's end
                             */
    uint8_t name_marks[2];  /* "." and "-" where they are name characters, and else a digit */
    uint32_t allowed_first, allowed_count; /* the last run of characters found to be SGML's */
    Buffer folded;
    struct AttributeState *attributes;
    VECTOR(const Entity *) entity_events;
    VECTOR(const Notation *) notation_events;
} Parser;

void parser_init(Parser *p, Job *job, const SgmlOptions *options, Sink *sink);

/* Frees what a parser holds outside the arena, as far as that is much. */
void parser_release(Parser *p);

void push_file(Parser *p, Source *source);
void push_text(Parser *p, Span text);
void pop_input(Parser *p);

/* Counts text that an entity gives against the limit on amplification. */
static inline void count_entity_text(Parser *p, size_t length) {
    volume_count(p->volume, length);
}

/* Reads more of the current entity. Returns false at its end. */
bool refill(Parser *p);
char peek_after_refill(Parser *p, size_t distance);

/* The byte so far ahead, or 0 past the entity's end. All before it must have been peeked at. */
static inline char peek_at(Parser *p, size_t distance) {
    char byte = p->at[distance];
    if (__builtin_expect(byte, 1))
        return byte;
    return peek_after_refill(p, distance);
}

static inline char peek(Parser *p) {
    return peek_at(p, 0);
}

static inline bool at_entity_end(Parser *p) {
    return p->at == p->end && !refill(p);
}

static inline bool at_file_start(const Parser *p) {
    return p->in_file && !source_offset(vector_last(&p->inputs).source, p->at);
}

/* Up to `count` bytes of what is to come in this entity, however its file is read. */
Span look_ahead(Parser *p, size_t count);

static inline const char *file_position(const Parser *p) {
    return p->in_file ? p->at : vector_last(&p->inputs).position;
}

static inline void begin_markup(Parser *p) {
    p->markup.at = file_position(p);
}

Place mark_place(Parser *p, Mark *mark);
Place here(Parser *p);

/* At the end of a file: a place on its last line. */
Place last_place(Parser *p);

/* Where the current markup began, or, if it has reached another line, here. */
Place markup_place(Parser *p);

void begin_capture(Parser *p, Span earlier);
Span end_capture(Parser *p);

#endif
