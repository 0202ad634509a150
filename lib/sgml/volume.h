/* How much text a document has been read from, and how much more it has made of that. The ratio is
 * held to the limit on amplification. */
#ifndef AMSTEL_SGML_VOLUME_H
#define AMSTEL_SGML_VOLUME_H

#include "base/names.h"
#include "input/source.h"

typedef struct {
    Job *job;
    uint64_t direct, amplified;
    uint64_t allowed; /* so much may be made before the ratio is looked at again */
    NameTable files;
} Volume;

/* Opening a file again counts as this many bytes more than it holds. */
enum { COST_OF_REOPENING = 1024 };

/* An element that no tag starts counts as this many. */
enum { COST_OF_INFERENCE = 64 };

Volume *volume_new(Job *job);

COLD void volume_review(Volume *volume);

/* Counts text that is made, and stops the job if that is too much. */
static inline void volume_count(Volume *volume, size_t length) {
    if ((volume->amplified += length) > volume->allowed)
        volume_review(volume);
}

/* Whether the file has been passed to this function before. */
bool volume_has_met(Volume *volume, const Source *source);

/* A file's text is amplification from the second time on. */
void volume_count_file(Volume *volume, size_t length, bool is_repeat);

#endif
