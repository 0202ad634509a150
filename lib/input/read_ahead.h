/* Reads the files that a document is about to name, on a second thread. In a manual of hundreds of
 * files, opening and reading them is a quarter of the work.
 *
 * It is only ever a short cut. A file that was not foreseen, is not ready, or is not a small
 * regular file is opened as usual, and so every fault is met and reported there. */
#ifndef AMSTEL_INPUT_READ_AHEAD_H
#define AMSTEL_INPUT_READ_AHEAD_H

#include "input/source.h"

typedef struct ReadAhead ReadAhead;

/* The thread starts once several files are foreseen, and ends with the job. */
ReadAhead *read_ahead_new(Job *job);

/* These come next, in this order, before any that were foreseen earlier. The paths must last. */
void read_ahead_foresee(ReadAhead *ahead, const char *const *paths, size_t count);

/* The file, or NULL if it has not been read. Those foreseen before it are given up. */
Source *read_ahead_take(ReadAhead *ahead, const char *path);

#endif
