/* Works on many documents, each by itself, in threads. Output and messages come in the order of the
 * names, whatever the number of threads. */
#ifndef AMSTEL_PIPELINE_BATCH_H
#define AMSTEL_PIPELINE_BATCH_H

#include "input/unpack.h"

enum { MOST_THREADS = 256 };

typedef struct {
    uint32_t thread_count; /* 0 means 1 */
    const char *list_path; /* of a file that names more documents */
    const char *folder;    /* in which each document has a file of output */
    const char *suffix;    /* of those files, without the dot */
    Strings patterns;      /* for the members of archives */
    Archive *archive;      /* whose members are the documents, or NULL */
} BatchSettings;

/* One document, as a worker has it. */
typedef struct {
    Job *job; /* its own, with the settings of the batch's */
    const char *path;
    const char *target;      /* its file in the folder, or NULL */
    bool shares_target;      /* with an earlier document */
    Outlet output, messages; /* these hold text until the document's turn has come */

    Archive *archive; /* for batch_open_member */
    Span bytes;
    size_t archive_length;
} BatchItem;

/* `process` is called outside job_run, and as a rule in the workers. The rest are called in order,
 * in the thread that called batch_run. */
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

/* In a batch of an archive's members, the item's document. `process` must call it first. */
Source *batch_open_member(const BatchItem *item);

/* Makes the folders that an item's target needs. It stops the item's job rather than write over the
 * document, or another's output (batch_names.c). */
void batch_prepare_target(const BatchItem *item);

#endif
