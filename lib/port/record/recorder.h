/* The state of a recording while the parser runs. */
#ifndef AMSTEL_PORT_RECORD_RECORDER_H
#define AMSTEL_PORT_RECORD_RECORDER_H

#include "port/record/fragments.h"
#include "port/record/recording.h"
#include "sgml/markup/parser.h"

/* An open entity. The parser reads `from` to `end`, and `copy` is what lasts of `from`. */
typedef struct {
    const char *from, *end, *copy;
    uint32_t expansion; /* its own, or for a short reference the one around it */
    bool is_file, is_short;
    bool is_mute;  /* it makes no pieces */
    Span line_end; /* that closed its reference */
} Frame;

/* Something that has begun. Serial numbers say which of two began first. */
typedef struct {
    uint32_t serial;
    uint32_t expansion;
} Opening;

/* The white space and tags between two words. */
typedef struct {
    bool has_data, is_at_edge;
    uint32_t first;     /* of its pieces in `loose` */
    uint32_t next;      /* the first of those since the last tag that data has not claimed */
    uint32_t unclaimed; /* white space that was data before its piece was made */
} Gap;

typedef struct {
    Sink sink;
    Job *job;
    Recording *recording;
    const RecordOptions *options;
    Parser *parser;
    VECTOR(Frame) frames;
    bool has_stepped; /* before that, only an SGML declaration can have been read */
    bool in_instance, has_doctype, in_subset;

    /* Of the markup or text that is being read */
    const Entity *entity; /* the first that it refers to */
    Entity referred;      /* what `entity` points to */
    uint32_t tag;         /* the piece that is its own tag, or NONE */
    uint32_t character;   /* the fact of its last data, or NONE */
    bool has_text;
    Keyword status;
    uint32_t general_count, parameter_count, section_count; /* as they were before it */

    uint32_t serial;
    VECTOR(Opening) elements;
    VECTOR(Piece) sections;
    IndexVector entity_serials; /* by expansion */
    Gap gap;
    VECTOR(Gap) outer_gaps;
    IndexVector loose; /* the numbers of the pieces of space in open gaps; NONE for data */

    VECTOR(Text) forced_texts;               /* what the forced entities were */
    uint64_t earlier_errors;                 /* than the current fragment */
    uint32_t sound_pieces, sound_expansions; /* up to the last whole fragment */
} Recorder;

/* Pieces (pieces.c) */

void add_piece(Recorder *r, PieceKind kind, Span typed, uint32_t index);

/* Each of these follows its fact. */
void add_start_tag(Recorder *r, bool is_supplied);
void add_end_tag(Recorder *r, uint32_t start_fact, bool is_supplied);

/* White space (gaps.c) */

/* Adds white space that was typed, and that no event has shown as text. */
void add_space(Recorder *r, Span typed);
void note_text(Recorder *r, Span text, bool is_typed);
void note_tag(Recorder *r, const Fact *tag);

/* Steps (steps.c) */

/* An Observer's step. */
void take_step(void *recorder, Parser *p);

/* Takes the current entity's text up to a pointer of the parser's. */
Span take_typed(Recorder *r, const char *to);

void push_document(Recorder *r, Source *source);
void begin_instance(Recorder *r);
void end_instance(Recorder *r);

#endif
