/* A file that the user names for output. It changes only if the job succeeds, so that make never
 * sees half a file. A device or a pipe is written through. */
#ifndef AMSTEL_CMD_DESTINATION_H
#define AMSTEL_CMD_DESTINATION_H

#include "base/buffer.h"

typedef struct Destination Destination;

/* A failure stops the job, here and below. */
Destination *destination_open(Job *job, const char *path);
Buffer *destination_bytes(const Destination *d);

/* Puts what was written in the file's place. Without this, the job's end discards it. */
void destination_commit(Destination *d);

#endif
