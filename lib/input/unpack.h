/* Reads compressed files and archives, which are known by their first bytes, and may be nested. */
#ifndef AMSTEL_INPUT_UNPACK_H
#define AMSTEL_INPUT_UNPACK_H

#include "input/resolver.h"

typedef struct Archive Archive;

/* For a source that has not been filled. If it is compressed, it will give what it holds. If it is
 * an archive, that is returned, and the source must stay open and be left alone. */
Archive *unpack_archive(Source *source);

/* The same, where one document is wanted. An archive gives its first member, and a second is an
 * error. Every source is put through this when it is first filled. */
void unpack(Source *source);

/* From now on, only members that match one of these shell patterns count. None means all. */
void archive_select(Archive *archive, Strings patterns);

/* Moves to the next member, and returns its name as ARCHIVE/MEMBER; or NULL. Damage between the
 * members counts as one more, which gives the error when it is opened. */
const char *archive_next(Archive *archive);

/* The length of the ARCHIVE in that name. */
size_t archive_length(const Archive *archive);

/* The current member, as a source of any job. It is not to be read past the next archive_next. */
Source *archive_open_member(Archive *archive, Job *job);

/* Or else all its bytes, which replace the buffer's, if it is whole and no longer than `most`. */
bool archive_take_member(Archive *archive, size_t most, Buffer *bytes);

/* Calls `read` for each member of an archive, or else for the source itself. An error that stops
 * one document does not stop the next. The sources are closed. */
void unpack_each(Source *source, void (*read)(void *state, Source *document), void *state);

#endif
