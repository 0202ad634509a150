/* A file that is written beside its target and takes the target's place when it is complete. A
 * fatal signal removes it. Several threads may each have one. */
#ifndef AMSTEL_CMD_TEMPORARY_H
#define AMSTEL_CMD_TEMPORARY_H

#include <stdbool.h>

enum { MOST_TEMPORARIES = 256 };

typedef struct Temporary Temporary;

/* Returns NULL, with errno set, on failure. */
Temporary *temporary_create(const char *target, int *descriptor);

/* One of these two ends it. If the first fails, errno says why, and the second is still due. */
bool temporary_rename(Temporary *temporary, const char *target);
void temporary_remove(Temporary *temporary);

#endif
