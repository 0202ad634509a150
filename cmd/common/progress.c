/* The line of progress, which is drawn over itself, and the summary. */
#include "progress.h"

#include <inttypes.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#define SECONDS_BETWEEN_LINES 0.1
#define ERASE_LINE "\r\033[K"

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

Progress progress_begin(const Cli *cli, uint64_t total, bool writes_output) {
    bool is_shown = cli->messages.quote_source && cli->messages.format == MESSAGES_TEXT;
    bool shares_terminal = writes_output && !cli->output.path && isatty(STDOUT_FILENO);
    return (Progress){.descriptor = is_shown ? cli->messages.descriptor : -1,
                      .has_line = is_shown && !shares_terminal,
                      .total = total,
                      .started = now()};
}

static void write_counts(const Progress *progress, uint64_t total) {
    const uint64_t *counts = progress->counts;
    uint64_t done = counts[AMSTEL_OK] + counts[AMSTEL_INVALID] + counts[AMSTEL_FAILED];
    dprintf(progress->descriptor, "%" PRIu64, done);
    if (total)
        dprintf(progress->descriptor, " of %" PRIu64, total);
    dprintf(progress->descriptor, " document%s: %" PRIu64 " valid",
            (total ? total : done) == 1 ? "" : "s", counts[AMSTEL_OK]);
    if (counts[AMSTEL_INVALID])
        dprintf(progress->descriptor, ", %" PRIu64 " with errors", counts[AMSTEL_INVALID]);
    if (counts[AMSTEL_FAILED])
        dprintf(progress->descriptor, ", %" PRIu64 " failed", counts[AMSTEL_FAILED]);
}

void progress_count(Progress *progress, AmstelStatus status) {
    progress->counts[status]++;
    if (!progress->has_line || now() - progress->last_shown < SECONDS_BETWEEN_LINES)
        return;
    progress_hide(progress);
    write_counts(progress, progress->total);
    progress->is_showing = true;
    progress->last_shown = now();
}

void progress_hide(Progress *progress) {
    if (progress->is_showing)
        dprintf(progress->descriptor, ERASE_LINE);
    progress->is_showing = false;
}

void progress_end(Progress *progress) {
    if (progress->descriptor < 0)
        return;
    progress_hide(progress);
    write_counts(progress, 0);
    dprintf(progress->descriptor, " (%.2f s)\n", now() - progress->started);
}
