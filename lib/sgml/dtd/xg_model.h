/* Element types and content models in the shapes that an LL(1) grammar can have. */
#ifndef AMSTEL_SGML_DTD_XG_MODEL_H
#define AMSTEL_SGML_DTD_XG_MODEL_H

#include "sgml/dtd/dtd.h"

/* The model is at index 0. It has no and-group, and #PCDATA has its indicators spelt out. */
typedef struct {
    Models nodes;
    bool is_looser; /* it allows more than the DTD does */
} PredictableModel;

/* For an element type with a model, or with ANY. */
PredictableModel dtd_predictable_model(Job *job, const Dtd *dtd, uint32_t symbol);

typedef struct {
    PredictableModel model; /* with no nodes if it can hold no element */
    IndexVector included;
} ReachableType;

typedef struct {
    ReachableType *items; /* for each symbol */
    IndexVector order;    /* the symbols that are reached, roots first */
    uint32_t root_count;
} ReachableTypes;

/* `root` is as for dtd_write_xg. One that is not declared stops the job (xg_types.c). */
ReachableTypes dtd_reachable_types(Job *job, const Dtd *dtd, Span root);

#endif
