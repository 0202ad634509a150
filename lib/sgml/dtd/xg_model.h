/* Content models in the shapes that an LL(1) grammar can have. */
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

#endif
