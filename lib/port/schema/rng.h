/* What the writer of RELAX NG has besides content models (rng_grammar.c). */
#ifndef AMSTEL_PORT_SCHEMA_RNG_H
#define AMSTEL_PORT_SCHEMA_RNG_H

#include "port/schema/schema.h"

/* Indented XML. */
typedef struct {
    Buffer text;
    int depth;
} Rng;

typedef struct {
    Schema *schema;
    NameTable defined;
    Span *element_names, *class_names, *group_names; /* of their definitions */
    AttributeGroups groups;
    NameTable inclusion_keys;
    VECTOR(Span) inclusion_names;
    Rng shared; /* the definitions that follow those of the elements */
} RngWriter;

RngWriter *rng_writer_new(Schema *s);

/* A name for a definition, as close to `wanted` as is still free. */
Span rng_claim(RngWriter *w, Span wanted);

PRINTF_LIKE(2) void rng_line(Rng *out, const char *format, ...);
void rng_open(Rng *out, const char *name);
void rng_close(Rng *out, const char *name);
void rng_define(Rng *out, Span name);
void rng_refer(Rng *out, Span name);

void rng_write_attributes(RngWriter *w, Rng *out, uint32_t symbol);

/* Writes the whole schema around the definitions. */
void rng_write_grammar(RngWriter *w, Span definitions, Buffer *out);

#endif
