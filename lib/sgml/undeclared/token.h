/* What the three stages share. The lexer makes tokens, the matcher learns which start tags have an
 * end tag, and the builder turns the tokens into events. A "piece" is an element that --split
 * names. */
#ifndef AMSTEL_SGML_UNDECLARED_TOKEN_H
#define AMSTEL_SGML_UNDECLARED_TOKEN_H

#include "base/names.h"

typedef enum {
    SOUP_TEXT,    /* as typed, in any number of pieces */
    SOUP_LITERAL, /* text whose white space is never layout: a reference, CDATA or raw content */
    SOUP_START,   /* text: the attributes, as typed */
    SOUP_END,
    SOUP_BREAK, /* from the matcher: the unclosed elements end here */
    SOUP_CUT,   /* from the matcher: an end that the next filing or statement has forced */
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
    SOUP_INLINE, /* empty, and amid the text of a field, which it does not end */
} SoupEnding;

typedef struct {
    uint8_t type;   /* a SoupTokenType */
    uint8_t ending; /* a SoupEnding */
    bool has_words; /* of text; of a start tag, that the element has some after a child */
    uint32_t name;
    uint64_t line, column;
    Span text;
} SoupToken;

/* What the file has shown of the elements of one name, in any case. */
typedef struct {
    uint64_t unmatched;   /* start tags that an end tag could still match */
    uint32_t loose_depth; /* the builder's: of the innermost unclosed one that has children */
    uint32_t open_count;  /* the builder's, for pieces */
    bool is_closed;       /* one had an end tag, */
    bool is_parent;       /* and children, */
    bool is_record;       /* with no text before the first */
    bool has_words;       /* one began with text */
    bool is_left_open;    /* one had no end tag before its parent's */
    bool repeats;         /* a piece began while the last had no end tag, */
    bool alternates;      /* with other tags between them */
    bool was_stray, was_repaired, was_nested; /* each is reported once */
} SoupKind;

typedef struct {
    uint32_t kind;
    uint8_t frame; /* a SoupFrame */
    bool is_raw, is_piece, is_kept;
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
