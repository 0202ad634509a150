/* A job's life, and its messages. */
#include "base/job.h"

#include "base/visible.h"

#include <inttypes.h>
#include <stdio.h>

enum { DEFAULT_MAX_ERRORS = 200 };

typedef struct Cleanup {
    Hook hook;
    struct Cleanup *next;
} Cleanup;

void job_init(Job *job, AmstelReporter *reporter, void *reporter_data) {
    *job = (Job){
        .reporter = reporter, .reporter_data = reporter_data, .max_errors = DEFAULT_MAX_ERRORS};
    for (int i = 0; i < LIMIT_COUNT; i++)
        job->limits[i] = limit_info[i].initial;
}

void job_init_like(Job *job, const Job *model) {
    *job = (Job){.reporter = model->reporter,
                 .reporter_data = model->reporter_data,
                 .max_errors = model->max_errors,
                 .encoding = model->encoding};
    memcpy(job->limits, model->limits, sizeof job->limits);
}

AmstelStatus job_run(Job *job, void (*work)(void *state), void *state) {
    jmp_buf exit;
    jmp_buf *outer_exit = job->exit;
    Locator outer_locator = job->locator;
    job->exit = &exit;
    if (setjmp(exit) == 0)
        work(state);
    job->exit = outer_exit;
    job->locator = outer_locator;
    return job->status;
}

void job_destroy(Job *job) {
    for (; job->cleanups; job->cleanups = job->cleanups->next)
        job->cleanups->hook.call(job->cleanups->hook.state);
    job_release_all(job);
}

void job_defer(Job *job, void (*call)(void *state), void *state) {
    Cleanup *cleanup = job_new(job, Cleanup);
    *cleanup = (Cleanup){{call, state}, job->cleanups};
    job->cleanups = cleanup;
}

static void worsen(Job *job, AmstelStatus status) {
    if (job->status < status)
        job->status = status;
}

static _Noreturn void stop(Job *job, AmstelStatus status) {
    worsen(job, status);
    longjmp(*job->exit, 1);
}

/* Allocates nothing, so that it can report a lack of memory. */
static void deliver(Job *job, AmstelSeverity severity, Place place, const char *format,
                    va_list args) {
    char raw[MESSAGE_SIZE], text[MESSAGE_SIZE];
    vsnprintf(raw, sizeof raw, format, args);
    for (char *at = raw; *at; at++)
        if (ascii_is_space(*at) || *at == AMSTEL_SDATA_MARK)
            *at = ' ';
    copy_visibly(text, sizeof text, span_of(raw));
    if (job->reporter)
        job->reporter(job->reporter_data, &(AmstelMessage){severity, place, text});
}

void job_report(Job *job, AmstelSeverity severity, Place place, const char *format, va_list args) {
    if (severity == AMSTEL_ERROR) {
        if (job->max_errors && job->error_count == job->max_errors) {
            job_note(job, NO_PLACE, "stopped after %" PRIu64 " error%s; -E0 shows them all",
                     job->error_count, job->error_count == 1 ? "" : "s");
            job_abandon(job);
        }
        job->error_count++;
        worsen(job, AMSTEL_INVALID);
    }
    deliver(job, severity, place, format, args);
}

void job_error(Job *job, Place place, const char *format, ...) {
    va_list args;
    va_start(args, format);
    job_report(job, AMSTEL_ERROR, place, format, args);
    va_end(args);
}

void job_warning(Job *job, Place place, const char *format, ...) {
    va_list args;
    va_start(args, format);
    deliver(job, AMSTEL_WARNING, place, format, args);
    va_end(args);
}

void job_note(Job *job, Place place, const char *format, ...) {
    va_list args;
    va_start(args, format);
    deliver(job, AMSTEL_NOTE, place, format, args);
    va_end(args);
}

void job_fail(Job *job, Place place, const char *format, ...) {
    va_list args;
    va_start(args, format);
    deliver(job, AMSTEL_ERROR, place, format, args);
    va_end(args);
    stop(job, AMSTEL_FAILED);
}

void job_abandon(Job *job) {
    stop(job, AMSTEL_INVALID);
}

void job_out_of_memory(Job *job) {
    job_fail(job, NO_PLACE, "out of memory");
}

Place job_place(const Job *job) {
    return job->locator.call ? job->locator.call(job->locator.state) : NO_PLACE;
}

void job_exceed(Job *job, AmstelLimit limit, Place place) {
    job_fail(job, place, "%s is past the limit of %" PRIu64 "; --%s raises it",
             limit_info[limit].what, job->limits[limit], limit_info[limit].flag);
}
