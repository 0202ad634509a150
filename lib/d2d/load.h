/* The definitions for a d2d document, from whatever kind of file holds them. */
#ifndef AMSTEL_D2D_LOAD_H
#define AMSTEL_D2D_LOAD_H

#include "d2d/d2d.h"
#include "sgml/sgml.h"

typedef struct {
    const char *root;   /* NULL leaves it to the document */
    bool needs_doctype; /* the sink writes XML, which is to name the DTD */
} D2dLoading;

/* Also sets what `parsing` has from the definitions: the root, and a prolog if one is wanted. */
const Definitions *d2d_load(Job *job, Source *source, const SgmlOptions *options,
                            D2dLoading loading, Sink *sink, D2dOptions *parsing);

#endif
