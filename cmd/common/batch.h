/* Runs a tool on many documents, each by itself, in threads. Output and messages come in the order
 * of the names, whatever the number of threads. */
#ifndef AMSTEL_CMD_BATCH_H
#define AMSTEL_CMD_BATCH_H

#include "cli.h"

/* Start it zeroed. */
typedef struct {
    bool is_wanted;
    bool is_quiet;         /* a terminal shows no progress or summary */
    uint32_t thread_count; /* 0 means 1 */
    const char *list_path;
    const char *folder;
    const char *suffix; /* of the files in that folder; the tool sets it */
} BatchSettings;

enum { KEY_FILES_FROM = 850, KEY_OUTPUT_DIR };

/* Rows for a tool's table of options. */
// clang-format off
#define BATCH_OPTIONS                                                                              \
    {'B', "batch-mode", NULL, "parse each file by itself, loading each DTD once"},                 \
    {'j', "jobs", "N", "the same, in N threads; 0 is one for each processor"},                     \
    {KEY_FILES_FROM, "files-from", "FILE", "the same, for the files that FILE lists"},             \
    {KEY_OUTPUT_DIR, "output-dir", "DIR", "the same, with a file of output for each under DIR"}
// clang-format on

/* Returns false if the key is none of those above. */
bool batch_take_option(Cli *cli, BatchSettings *settings, int key, const char *argument);

/* Calls `process` for each document, with a Cli that has a job of its own and one operand. It must
 * not change the tool's settings. The tool's status becomes the worst of theirs. */
void batch_run(Cli *cli, const BatchSettings *settings, void (*process)(Cli *document));

#endif
