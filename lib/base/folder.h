/* Writes files under one folder, with names that may come from a document.
 *
 * No name leads out of the folder, not even through a symbolic link that lies in it. A file from
 * an earlier run is replaced, but one from this run never is. */
#ifndef AMSTEL_BASE_FOLDER_H
#define AMSTEL_BASE_FOLDER_H

#include "base/buffer.h"

typedef struct Folder Folder;

/* The folder, and those above it, are made with the first file. */
Folder *folder_new(Job *job, const char *path);

/* Starts a file, and the folders in its name. A name that could lead out or that is taken is an
 * error at `place`, and gives NULL. A failure of the system stops the job. */
Buffer *folder_create(Folder *folder, Span name, Place place);

/* Flushes and closes a file. Any that are open when the job ends are removed, as unfinished. */
void folder_close(Buffer *buffer);

/* Makes the folders of a path that the user gave, up to its last slash. */
void make_folders_above(Job *job, const char *target);

/* The suffix of the last name in a path, as in ".sgml" or ".sgml.gz"; or its empty end. */
Span name_suffix(Span path);

#endif
