/* Turns tokens into balanced events, once it is known which start tags have an end tag. */
#ifndef AMSTEL_SGML_UNDECLARED_BUILDER_H
#define AMSTEL_SGML_UNDECLARED_BUILDER_H

#include "sgml/undeclared/lexer.h"

typedef struct {
    uint32_t name;
    SoupEnding ending;
    uint32_t closed_depth;      /* of the innermost element that has an end tag, or 0 */
    uint32_t piece_depth;       /* of the loose piece inside that one, or 0 */
    uint32_t outer_loose_depth; /* what its kind's loose_depth was before */
    bool is_loose;              /* it has no end tag, and yet has children */
    bool is_mixed;              /* it has text of its own after a child */
    bool has_words, has_children, has_attributes;
    uint64_t line, column;
} SoupLevel;

typedef struct {
    Job *job;
    Sink *sink;
    SoupNames *names;
    SoupReferences *references;
    const UndeclaredOptions *options;
    Place place;
    SoupFormat format;
    bool is_cut_off; /* the tokens still to come are those of a file that is cut off */
    bool is_wrapped;

    VECTOR(SoupLevel) levels; /* the first is for what is outside all elements */
    uint32_t open_pieces;
    bool after_words; /* since the last tag */
    Buffer space;     /* held back until what follows it is known */
    Buffer header, values;
    VECTOR(Attribute) attributes;
} SoupBuilder;

/* It becomes the job's locator. */
void soup_builder_init(SoupBuilder *builder, SoupLexer *lexer, Sink *sink, SoupNames *names);
void soup_build(SoupBuilder *builder, const SoupToken *token);

/* Starts an element that holds the whole file. Call it before the first token, if at all. */
void soup_wrap(SoupBuilder *builder);

/* Ends all that is open. */
void soup_build_end(SoupBuilder *builder, bool is_cut_off);

/* For the builder's own files */

static inline SoupLevel *innermost(const SoupBuilder *b) {
    return &vector_last(&b->levels);
}

static inline uint32_t depth(const SoupBuilder *b) {
    return b->levels.count - 1;
}

static inline bool is_field(const SoupLevel *level) {
    return level->ending == SOUP_UNCLOSED && !level->is_loose;
}

/* text.c */
void soup_add_text(SoupBuilder *b, Span text);
void soup_add_words(SoupBuilder *b, Span words);
void soup_settle_space(SoupBuilder *b, bool before_words);
void soup_release_header(SoupBuilder *b);

static inline void soup_end_text(SoupBuilder *b) {
    if (b->space.length)
        soup_settle_space(b, false);
    b->after_words = false;
}

#endif
