/* The definitions for a d2d document, from whatever kind of file holds them. */
#ifndef AMSTEL_D2D_LOAD_H
#define AMSTEL_D2D_LOAD_H

#include "d2d/d2d.h"
#include "sgml/sgml.h"

typedef struct {
    const Definitions *definitions;
    uint32_t root;
} D2dLoaded;

/* A null `root` means the first element defined. A sink that wants a prolog is sent one. */
D2dLoaded d2d_load(Job *job, Source *source, const SgmlOptions *options, const char *root,
                   Sink *sink);

#endif
