/* A tool's output. With --output it goes to a temporary file beside the target, which takes the
 * target's place only on success, so that make never sees half a file. */
#include "cli.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *volatile unfinished_path; /* for the signal handler */

static void remove_and_die(int signal_number) {
    if (unfinished_path)
        unlink(unfinished_path);
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

static void remove_on_signal(const char *path) {
    static const int fatal[] = {SIGHUP, SIGINT, SIGTERM, SIGPIPE, SIGXFSZ};
    unfinished_path = path;
    for (size_t i = 0; i < COUNT_OF(fatal); i++)
        if (signal(fatal[i], remove_and_die) == SIG_IGN)
            signal(fatal[i], SIG_IGN);
}

static _Noreturn void fail_to_write(Cli *cli) {
    job_fail(cli->job, NO_PLACE, "cannot write %s: %s", cli->output_path, strerror(errno));
}

static int open_temporary(Cli *cli, mode_t mode) {
    char *path = (char *)job_format(cli->job, "%s.XXXXXX", cli->output_path);
    int descriptor = mkstemp(path);
    if (descriptor >= 0) {
        remove_on_signal(cli->temporary_path = path);
        fchmod(descriptor, mode);
    }
    return descriptor;
}

/* A device or a pipe is written in place. A symbolic link stays, and its target is replaced. */
static int open_output_file(Cli *cli) {
    struct stat old;
    if (stat(cli->output_path, &old) < 0) {
        mode_t mask = umask(0);
        umask(mask);
        return open_temporary(cli, 0666 & ~mask);
    }
    if (!S_ISREG(old.st_mode))
        return open(cli->output_path, O_WRONLY);
    char target[PATH_MAX];
    if (realpath(cli->output_path, target))
        cli->output_path = job_copy(cli->job, span_of(target)).text;
    return open_temporary(cli, old.st_mode & 0777);
}

static void flush_output(void *state) {
    buffer_flush(state);
}

Buffer *cli_output(Cli *cli) {
    if (cli->output)
        return cli->output;
    bool is_file = cli->output_path && strcmp(cli->output_path, "-") != 0;
    cli->output_descriptor = is_file ? open_output_file(cli) : STDOUT_FILENO;
    if (cli->output_descriptor < 0)
        fail_to_write(cli);
    cli->output = buffer_for_descriptor(cli->job, cli->output_descriptor,
                                        is_file ? cli->output_path : "standard output");
    cli->job->idle = (Hook){flush_output, cli->output};
    return cli->output;
}

static void complete_output(void *state) {
    Cli *cli = state;
    if (cli->output || cli->job->status == AMSTEL_OK)
        buffer_flush(cli_output(cli));
    if (cli->temporary_path && cli->job->status == AMSTEL_OK &&
        (close(cli->output_descriptor) < 0 || rename(cli->temporary_path, cli->output_path) < 0))
        fail_to_write(cli);
}

void cli_finish_output(Cli *cli) {
    if (job_run(cli->job, complete_output, cli) != AMSTEL_OK && cli->temporary_path)
        unlink(cli->temporary_path);
    unfinished_path = NULL;
}
