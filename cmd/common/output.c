/* A tool's output. With --output it goes to a temporary file beside the target, which takes the
 * target's place only on success, so that make never sees half a file. */
#include "cli.h"

#include "encodings.h"
#include "temporary.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_to_file(const Output *output) {
    return output->path && strcmp(output->path, "-") != 0;
}

static _Noreturn void fail_to_write(Cli *cli) {
    job_fail(cli->job, NO_PLACE, "cannot write %s: %s", cli->output.path, strerror(errno));
}

/* A device or a pipe is written in place. A symbolic link stays, and its target is replaced. */
static void open_file(Cli *cli) {
    Output *output = &cli->output;
    struct stat old;
    bool exists = stat(output->path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        if ((output->descriptor = open(output->path, O_WRONLY)) < 0)
            fail_to_write(cli);
        return;
    }
    char target[PATH_MAX];
    if (exists && realpath(output->path, target))
        output->path = job_copy(cli->job, span_of(target)).text;
    if (!(output->temporary = temporary_create(output->path, &output->descriptor)))
        fail_to_write(cli);
    if (exists)
        fchmod(output->descriptor, old.st_mode & 0777);
}

static Buffer *open_bytes(Cli *cli) {
    Output *output = &cli->output;
    if (is_to_file(output)) {
        open_file(cli);
        return buffer_for_descriptor(cli->job, output->descriptor, output->path);
    }
    if (!output->outlet.call)
        return buffer_for_descriptor(cli->job, STDOUT_FILENO, "standard output");
    Buffer *bytes = job_new(cli->job, Buffer);
    *bytes = (Buffer){
        .job = cli->job, .drain = output->outlet.call, .drain_state = output->outlet.state};
    return bytes;
}

static void flush_output(void *state) {
    Output *output = state;
    buffer_flush(output->text);
    buffer_flush(output->bytes);
}

Buffer *cli_output(Cli *cli) {
    Output *output = &cli->output;
    if (!output->text) {
        output->bytes = open_bytes(cli);
        output->text = output->encoding ? open_encoder(cli, output->bytes) : output->bytes;
        cli->job->idle = (Hook){flush_output, output};
    }
    return output->text;
}

static void complete_output(void *state) {
    Cli *cli = state;
    if (cli->job->status == AMSTEL_OK)
        cli_output(cli);
    if (cli->output.text)
        flush_output(&cli->output);
}

static void close_file(void *state) {
    Cli *cli = state;
    Output *output = &cli->output;
    bool is_closed = close(output->descriptor) == 0;
    if (cli->job->status != AMSTEL_OK)
        return;
    if (!is_closed || (output->temporary && !temporary_rename(output->temporary, output->path)))
        fail_to_write(cli);
}

void cli_finish_output(Cli *cli) {
    Output *output = &cli->output;
    job_run(cli->job, complete_output, cli);
    if (is_to_file(output) && output->bytes)
        job_run(cli->job, close_file, cli);
    if (output->temporary && cli->job->status != AMSTEL_OK)
        temporary_remove(output->temporary);
}
