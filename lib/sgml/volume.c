/* Measures amplification. */
#include "sgml/volume.h"

enum { REVIEW_INTERVAL = 65536 };

Volume *volume_new(Job *job) {
    Volume *volume = job_new(job, Volume);
    volume->job = job;
    return volume;
}

void volume_review(Volume *volume) {
    uint64_t direct = volume->direct, total = direct + volume->amplified;
    if (total > AMPLIFICATION_THRESHOLD && volume->amplified > direct)
        job_check_limit(volume->job, AMSTEL_LIMIT_AMPLIFICATION, total / (direct + 1));
    volume->allowed = volume->amplified + REVIEW_INTERVAL;
}

bool volume_has_met(Volume *volume, const Source *source) {
    uint32_t known = names_count(&volume->files);
    Span identity = {(const char *)source->identity, sizeof source->identity};
    return names_intern(volume->job, &volume->files, identity) < known;
}

void volume_count_file(Volume *volume, size_t length, bool is_repeat) {
    if (is_repeat)
        volume_count(volume, length);
    else
        volume->direct += length;
}
