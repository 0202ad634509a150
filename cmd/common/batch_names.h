/* The names of a batch: those of its documents, and of their files under --output-dir. */
#ifndef AMSTEL_CMD_BATCH_NAMES_H
#define AMSTEL_CMD_BATCH_NAMES_H

#include "base/names.h"
#include "batch.h"
#include "input/source.h"

typedef struct {
    Cli *cli;
    const BatchSettings *settings;
    char **operands; /* those that are left */
    Source *list;
    NameTable targets; /* a digest of each */
} BatchNames;

BatchNames batch_names(Cli *cli, const BatchSettings *settings);

/* Puts the next document's path in `path`: the operands first, then the list. */
bool batch_next_name(BatchNames *names, Buffer *path);

/* Puts the path of a document's output in `target`. Returns false if an earlier one has it. */
bool batch_name_target(BatchNames *names, const char *path, Buffer *target);

/* Makes the folders that a document's output needs, and refuses to write over the document. */
void batch_prepare_target(Cli *document);

#endif
