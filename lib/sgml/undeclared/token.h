/* What the three stages share. The lexer makes tokens, the matcher (undeclared.c) learns which
 * start tags have an end tag, and the builder turns the tokens into events. */
#ifndef AMSTEL_SGML_UNDECLARED_TOKEN_H
#define AMSTEL_SGML_UNDECLARED_TOKEN_H

#include "base/names.h"

typedef enum {
    SOUP_TEXT,    /* as typed, in any number of pieces */
    SOUP_LITERAL, /* text whose white space is never layout: a reference, CDATA or raw content */
    SOUP_START,   /* text: the attributes, as typed */
    SOUP_END,
    SOUP_BREAK, /* from the matcher: the unclosed elements end here */
    SOUP_HEADER,
    SOUP_COMMENT,
    SOUP_INSTRUCTION,
} SoupTokenType;

/* How an element ends. */
typedef enum {
    SOUP_UNCLOSED, /* no end tag has been found */
    SOUP_CLOSED,
    SOUP_RAW, /* closed, and with verbatim content */
    SOUP_EMPTY,
} SoupEnding;

typedef struct {
    uint8_t type;   /* a SoupTokenType */
    uint8_t ending; /* a SoupEnding */
    uint32_t name;
    uint64_t line, column;
    Span text;
} SoupToken;

/* What the file has shown of the elements of one name, in any case. */
typedef struct {
    uint64_t unmatched;   /* start tags that an end tag could still match */
    uint32_t loose_depth; /* the builder's: of the innermost unclosed one that has children */
    bool is_closed;       /* one had an end tag, */
    bool is_parent;       /* and children, */
    bool is_record;       /* with no text before the first */
    bool is_left_open;    /* one had no end tag before its parent's */
    bool was_stray, was_repaired; /* each is reported once */
} SoupKind;

typedef struct {
    uint32_t kind;
    bool is_raw, is_frame, is_piece;
} SoupName;

typedef struct {
    NameTable spellings, folded;
    VECTOR(SoupName) names; /* beside `spellings` */
    VECTOR(SoupKind) kinds; /* beside `folded` */
} SoupNames;

static inline SoupKind *soup_kind(const SoupNames *names, uint32_t name) {
    return &names->kinds.items[names->names.items[name].kind];
}

#endif
