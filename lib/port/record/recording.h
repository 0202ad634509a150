/* A parsed document, cut into the pieces that were typed.
 *
 * The pieces of all its entities stand in one list, in the order in which they were read, with a
 * pair of marks around each entity. Tags that the parser inferred are pieces too. */
#ifndef AMSTEL_PORT_RECORD_RECORDING_H
#define AMSTEL_PORT_RECORD_RECORDING_H

#include "port/record/facts.h"
#include "port/schema/remarks.h"

/* After each kind, what its piece's `index` is. */
typedef enum {
    PIECE_TEXT,
    PIECE_SPACE,     /* white space that need not be data; its number */
    PIECE_CHARACTER, /* a reference to one; the fact of its text */
    PIECE_REFERENCE, /* to an entity that has no pieces; the entity */
    PIECE_COMMENT,
    PIECE_INSTRUCTION,
    PIECE_IGNORED,       /* a marked section; its parameter entity, or NONE */
    PIECE_ASIDE,         /* other markup that XML has no use for */
    PIECE_START,         /* its fact */
    PIECE_END,           /* the fact of its start */
    PIECE_ENTITY_START,  /* its expansion */
    PIECE_ENTITY_END,    /* likewise */
    PIECE_SECTION_START, /* its parameter entity, or NONE */
    PIECE_SECTION_END,
    PIECE_WRAPPER_START, /* a section that becomes an element */
    PIECE_WRAPPER_END,
    PIECE_DOCTYPE,
    PIECE_DOCTYPE_END,
    PIECE_DECLARATION, /* the entity that it declares, or NONE */
} PieceKind;

enum {
    PIECE_IS_SUPPLIED = 1,  /* a tag that was omitted */
    PIECE_IS_SHORT = 2,     /* it comes of a short reference */
    PIECE_IS_CDATA = 4,     /* of a section */
    PIECE_IS_PARAMETER = 8, /* of a declaration */
    PIECE_IS_MOVED = 16,    /* into another entity */
    PIECE_IS_RCDATA = 32,
};

typedef struct {
    Span typed;
    const char *at; /* in a source file's text */
    uint32_t index;
    uint8_t kind, flags;
    uint16_t condition; /* of a start tag or a wrapper: its number from 1, or 0 */
} Piece;

typedef struct {
    const char *path;
    Span text;
} SourceFile;

/* One reading of an entity. The first is the document entity. */
typedef struct {
    uint32_t entity;
    bool is_parameter;
    bool is_faulty; /* a fragment that had errors */
    uint32_t parent;
    SourceFile file;     /* with no path if the entity is internal */
    Span reference;      /* as it was typed */
    uint32_t start, end; /* its two marks */
    Piece stray;         /* if it had to be mended, the first tag with no partner in it */
} Expansion;

typedef struct {
    Job *job;
    const Dtd *dtd;
    Facts facts;
    VECTOR(Piece) pieces;
    VECTOR(Expansion) expansions;
    VECTOR(bool) dropped;  /* for each piece of space */
    uint32_t prolog_count; /* the pieces before the instance */
    const char *dtd_path;  /* of the external subset, or NULL */
    Remarks *remarks;      /* on it */
    bool is_of_fragments;
} Recording;

typedef struct {
    SgmlOptions sgml;
    const SdataMap *sdata;
    NameTable *warned_sdata; /* NULL for no warnings */
    Strings forced;          /* parameter entities that are INCLUDE, in the instance only */
} RecordOptions;

/* Parses a document into a zeroed recording, and closes it (record.c). */
void record_document(Job *job, Recording *recording, Source *source, const RecordOptions *options);

/* Parses each of these general entities by itself, as if it stood where anything may. Nothing is
 * reported; one with errors is faulty, or has no expansion at all. */
Recording *record_fragments(Job *job, const Dtd *dtd, IndexVector entities,
                            const RecordOptions *options);

/* Moves the marks of each entity inwards until its tags balance, and sets its `start` and `end`.
 * What they pass falls to the entity around it (mend.c). */
void recording_mend(Recording *recording);

#endif
