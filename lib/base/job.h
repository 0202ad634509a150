/* A job is one run of work. It owns all memory and open files, counts the messages, holds the
 * limits, and is the way out when the work cannot go on.
 *
 * Errors in the input are reported and the work continues. Anything fatal (no memory, a limit,
 * a failed write) jumps back to job_run. So no caller checks an allocation, and nothing needs
 * cleaning up but the job itself. One thread uses a job at a time. */
#ifndef AMSTEL_BASE_JOB_H
#define AMSTEL_BASE_JOB_H

#include "base/limits.h"
#include "base/span.h"

#include <setjmp.h>
#include <stdarg.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, format_index + 1)))
#define COLD __attribute__((cold, noinline))
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define NEVER_INLINE __attribute__((noinline))
#define FLATTEN __attribute__((flatten)) /* inlines all that a function calls */

typedef AmstelPlace Place;
#define NO_PLACE ((Place){NULL, 0, 0})

typedef struct {
    void (*call)(void *state);
    void *state;
} Hook;

/* The running producer's answer to "where did the current event come from?" */
typedef struct {
    Place (*call)(void *state);
    void *state;
} Locator;

typedef struct Job {
    AmstelReporter *reporter;
    void *reporter_data;
    uint64_t error_count;
    uint64_t max_errors; /* 0 for no bound */
    uint64_t limits[LIMIT_COUNT];
    const char *encoding; /* of every input without a byte-order mark; NULL to detect it */
    Locator locator;
    Hook idle;              /* called before a read that would block */
    struct Source *sources; /* those that are open, for quoting a line */

    AmstelStatus status;
    jmp_buf *exit;
    struct Block *blocks;
    struct Cleanup *cleanups;
    char *arena;
    size_t arena_left;
} Job;

void job_init(Job *job, AmstelReporter *reporter, void *reporter_data);

/* A new job with the reporter, limits and encoding of another. */
void job_init_like(Job *job, const Job *model);

/* Calls `work` and returns the job's status, whether `work` returned or was stopped. */
AmstelStatus job_run(Job *job, void (*work)(void *state), void *state);

/* Runs the deferred calls, latest first, and frees all memory. */
void job_destroy(Job *job);
void job_defer(Job *job, void (*call)(void *state), void *state);

/* Memory (memory.c). Arena memory is zeroed and lasts as long as the job. */
void *job_allocate(Job *job, size_t count, size_t size);
#define job_new(job, type) ((type *)job_allocate(job, 1, sizeof(type)))
#define job_new_array(job, type, count) ((type *)job_allocate(job, count, sizeof(type)))

/* Copies end in a null byte. */
Span job_copy(Job *job, Span text);
PRINTF_LIKE(2) const char *job_format(Job *job, const char *format, ...);

/* Like realloc and free, for blocks that grow or go early. The rest goes with the job. */
void *job_resize(Job *job, void *block, size_t count, size_t size);
void job_release(Job *job, void *block);
void job_release_all(Job *job);

/* Messages */
enum { MESSAGE_SIZE = 2048 }; /* with its null byte */
void job_report(Job *job, AmstelSeverity severity, Place place, const char *format, va_list args);
COLD PRINTF_LIKE(3) void job_error(Job *job, Place place, const char *format, ...);
COLD PRINTF_LIKE(3) void job_warning(Job *job, Place place, const char *format, ...);
COLD PRINTF_LIKE(3) void job_note(Job *job, Place place, const char *format, ...);

/* Reports an error and stops with AMSTEL_FAILED. */
COLD PRINTF_LIKE(3) _Noreturn void job_fail(Job *job, Place place, const char *format, ...);

/* Stops with AMSTEL_INVALID, after errors that leave nothing to do. */
COLD _Noreturn void job_abandon(Job *job);
COLD _Noreturn void job_out_of_memory(Job *job);

/* Whether another document may be read after one that was stopped. */
static inline bool job_can_go_on(const Job *job) {
    return job->status != AMSTEL_FAILED && (!job->max_errors || job->error_count < job->max_errors);
}

/* The place of the event that a sink is handling. */
Place job_place(const Job *job);

COLD _Noreturn void job_exceed(Job *job, AmstelLimit limit, Place place);

/* Stops, at job_place, if `value` is past the limit. */
static inline void job_check_limit(Job *job, AmstelLimit limit, uint64_t value) {
    if (value > job->limits[limit])
        job_exceed(job, limit, job_place(job));
}

#endif
