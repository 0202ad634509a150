/* A .ddf file between reading and use: its modules, and each definition as a tree. */
#ifndef AMSTEL_D2D_DDF_DDF_H
#define AMSTEL_D2D_DDF_DDF_H

#include "d2d/d2d.h"

typedef enum {
    EXPRESSION_NAME,
    EXPRESSION_CHARS,
    EXPRESSION_EMPTY,
    EXPRESSION_GROUP,
    /* Only in a `chars` definition */
    EXPRESSION_STRING,
    EXPRESSION_CLASS,
} ExpressionKind;

typedef struct Expression {
    ExpressionKind kind;
    unsigned occurrence;
    Place place;
    Span text;        /* of a name or a string */
    PatternStep step; /* of a class */
    ModelKind connector;
    struct Expression *members, *next;
} Expression;

typedef enum { MEANS_TAGS, MEANS_CHARS, MEANS_SLOT } MeaningKind;

typedef struct {
    MeaningKind kind;
    Place place;
    uint32_t module;
    Expression *body; /* of a slot: a choice of its fillings */
    Span text;
    bool is_expanding;
} Meaning;

/* A name where it is used: in `import` or `fill`. */
typedef struct {
    Span name;
    Place place;
    Expression *filling;
} Mention;

typedef struct {
    Job *job;
    NameTable modules;
    NameTable names;
    VECTOR(Meaning) meanings;
    VECTOR(Mention) imports, fillings;

    /* While one definition is being built */
    Definitions *definitions;
    Place place;
    uint64_t size;
} Ddf;

/* Scanning (scan.c). The whole file is in the window. */

typedef struct {
    Ddf *ddf;
    Source *source;
    const char *token_end; /* of the last token taken */
    uint32_t module;
    uint32_t depth;
} DdfScanner;

void ddf_skip_space(DdfScanner *s);
Place ddf_place(DdfScanner *s);
bool ddf_take(DdfScanner *s, const char *mark);
bool ddf_take_word(DdfScanner *s, const char *word);

/* These two return an absent span if no such token is next. */
Span ddf_take_name(DdfScanner *s);
Span ddf_take_string(DdfScanner *s);

/* Reports what stands next in place of what was expected, and stops the job. `words`, if not
 * NULL, lists those that may have been misspelt. */
_Noreturn void ddf_expected(DdfScanner *s, const char *what, const char *const *words);

/* Adds the modules of one file (syntax.c). */
void ddf_parse(Ddf *ddf, Source *source);

/* Building */

/* Counts one node of a definition against the limits, and returns what it means if it is a name.
 * Returns NULL for any other node, and after an error (read.c). */
Meaning *ddf_visit(Ddf *ddf, const Expression *expression, uint32_t depth);

/* Returns the root of the new model (models.c). */
uint32_t ddf_build_model(Ddf *ddf, Span name, const Meaning *meaning, AmbiguityScratch *scratch);
Pattern ddf_build_pattern(Ddf *ddf, Meaning *meaning);

#endif
