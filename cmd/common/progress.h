/* Counts the documents of a batch. If messages go to a terminal, it keeps a line of progress
 * there, and ends with a summary. */
#ifndef AMSTEL_CMD_PROGRESS_H
#define AMSTEL_CMD_PROGRESS_H

#include "cli.h"

typedef struct {
    int descriptor;  /* of the terminal, or -1 */
    bool has_line;   /* no output goes to a terminal, so a line can be kept there */
    bool is_showing; /* that line */
    uint64_t total;  /* 0 if it is not known */
    uint64_t counts[AMSTEL_FAILED + 1];
    double started, last_shown;
} Progress;

Progress progress_begin(const Cli *cli, uint64_t total, bool writes_output);
void progress_count(Progress *progress, AmstelStatus status);

/* Makes way for a message. */
void progress_hide(Progress *progress);
void progress_end(Progress *progress);

#endif
