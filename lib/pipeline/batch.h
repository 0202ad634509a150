/* Works on many documents, each by itself, in threads. Output and messages come in the order of the
 * names, whatever the number of threads. */
#ifndef AMSTEL_PIPELINE_BATCH_H
#define AMSTEL_PIPELINE_BATCH_H

#include "base/buffer.h"

enum { MOST_THREADS = 256 };

typedef struct {
    uint32_t thread_count; /* 0 means 1 */
    const char *list_path; /* of a file that names more documents */
    const char *folder;    /* in which each document has a file of output */
    const char *suffix;    /* of those files, without the dot */
} BatchSettings;

/* One document, as a worker has it. */
typedef struct {
    Job *job; /* its own, with the settings of the batch's */
    const char *path;
    const char *target;      /* its file in the folder, or NULL */
    bool shares_target;      /* with an earlier document */
    Outlet output, messages; /* these hold text until the document's turn has come */
} BatchItem;

/* `process` is called in the workers, outside job_run. The rest are called in order, in the thread
 * that called batch_run. */
typedef struct {
    void *state;
    void (*process)(void *state, BatchItem *item);
    void (*write_output)(void *state, Span text);
    void (*write_message)(void *state, Span text);
    void (*finish)(void *state, AmstelStatus status);
} BatchHandlers;

/* The paths end with NULL. With none and no list, the one document is standard input. The job's
 * status becomes the worst of the documents'. */
void batch_run(Job *job, const BatchSettings *settings, char **paths, BatchHandlers handlers);

/* Makes the folders that an item's target needs. It stops the item's job rather than write over the
 * document, or another's output (batch_names.c). */
void batch_prepare_target(const BatchItem *item);
void make_folders_above(Job *job, const char *target);

#endif
