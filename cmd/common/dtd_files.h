/* What the tools that compile or check DTDs share: a make rule for the files that were read. */
#ifndef AMSTEL_CMD_DTD_FILES_H
#define AMSTEL_CMD_DTD_FILES_H

#include "base/names.h"
#include "cli.h"

/* Writes to `path` a rule whose prerequisites are the operands and `files`. Its target is the
 * file of --output, or else `path` without its ".d". */
void write_depfile(Cli *cli, const char *path, const NameTable *files);

#endif
