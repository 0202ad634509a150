/* The options that several tools have. They set the pipeline and the batch of the Cli. */
#ifndef AMSTEL_CMD_OPTIONS_H
#define AMSTEL_CMD_OPTIONS_H

#include "cli.h"
#include "reading_options.h"
#include "writing_options.h"

enum { KEY_FILES_FROM = 850, KEY_OUTPUT_DIR, KEY_MEMBER };

// clang-format off
#define BATCH_OPTIONS                                                                              \
    {'B', "batch-mode", NULL, "parse each file by itself, loading each DTD once"},                 \
    {'j', "jobs", "N", "the same, in N threads; 0 is one for each processor"},                     \
    {KEY_FILES_FROM, "files-from", "FILE", "the same, for the files that FILE lists"},             \
    {KEY_OUTPUT_DIR, "output-dir", "DIR", "the same, with a file of output for each under DIR"},    \
    {KEY_MEMBER, "member", "PATTERN", "of an archive, read only the members that match"}
// clang-format on

/* Takes any option of these sets (batches.c). */
void take_shared_option(Cli *cli, int key, const char *argument);

/* Calls `process` for each operand, with a Cli that has a job of its own and that one operand. It
 * must not change the tool's settings. The tool's status becomes the worst of theirs. */
void cli_run_batch(Cli *cli, bool shows_progress, void (*process)(Cli *document));

/* Sends the operands through the pipeline: as one document, whose files it returns, or as a batch
 * if an option asks for that. */
NameTable *cli_convert(Cli *cli);

#endif
