/* A unit test is a program that exits 0. unit.bats runs them. */
#ifndef AMSTEL_TEST_CHECK_H
#define AMSTEL_TEST_CHECK_H

#include "base/job.h"

#include <stdio.h>
#include <stdlib.h>

#define CHECK(condition)                                                                           \
    ((condition)                                                                                   \
         ? (void)0                                                                                 \
         : (fprintf(stderr, "%s:%d: failed: %s\n", __FILE__, __LINE__, #condition), exit(1)))

/* Xorshift: the same numbers from the same seed, which must not be 0. */
static inline uint32_t random_below(uint64_t *seed, uint32_t bound) {
    *seed ^= *seed << 13;
    *seed ^= *seed >> 7;
    *seed ^= *seed << 17;
    return (uint32_t)(*seed >> 32) % bound;
}

/* Calls `test` with a fresh, silent job. */
static inline AmstelStatus with_job(void (*test)(void *job)) {
    Job job;
    job_init(&job, NULL, NULL);
    AmstelStatus status = job_run(&job, test, &job);
    job_destroy(&job);
    return status;
}

#endif
