/* A sink that writes SGML in the layout of OpenSP's osgmlnorm. */
#ifndef AMSTEL_CMD_COMPAT_NORMALIZED_H
#define AMSTEL_CMD_COMPAT_NORMALIZED_H

#include "sgml/sgml.h"

typedef struct {
    bool writes_doctype, keeps_sections, keeps_comments, is_raw;
} NormalizedOptions;

/* It fills in `observer`, which is for the parser. */
Sink *normalized_writer(Job *job, Buffer *out, NormalizedOptions options, Observer *observer);

#endif
