/* How much text a document has been read from, and how much more it has made of that. The ratio is
 * held to the limit on amplification. */
#ifndef AMSTEL_SGML_VOLUME_H
#define AMSTEL_SGML_VOLUME_H

#include "base/names.h"
#include "input/source.h"

typedef struct {
    Job *job;
    uint64_t direct, amplified;
    NameTable files;
} Volume;

/* Opening a file again counts as this many bytes more than it holds. */
enum { COST_OF_REOPENING = 1024 };

Volume *volume_new(Job *job);

/* Counts text that is made, and stops the job if that is too much. */
void volume_count(Volume *volume, size_t length);

/* Whether the file has been passed to this function before. */
bool volume_has_met(Volume *volume, const Source *source);

/* A file's text is amplification from the second time on. */
void volume_count_file(Volume *volume, size_t length, bool is_repeat);

#endif
