/* The names of a batch: those of its documents, and of their files of output. */
#ifndef AMSTEL_PIPELINE_BATCH_NAMES_H
#define AMSTEL_PIPELINE_BATCH_NAMES_H

#include "base/names.h"
#include "input/source.h"
#include "pipeline/batch.h"

typedef struct {
    Job *job;
    const BatchSettings *settings;
    char *const *operands; /* those that are left */
    Source *list;
    NameTable targets; /* a digest of each */
} BatchNames;

BatchNames batch_names(Job *job, const BatchSettings *settings, char **operands);

/* Puts the next document's path in `path`: a member of the archive; or else the operands first,
 * then the list. */
bool batch_next_name(BatchNames *names, Buffer *path);

/* Puts the path of a document's output in `target`. Returns false if an earlier one has it. */
bool batch_name_target(BatchNames *names, const char *path, Buffer *target);

#endif
