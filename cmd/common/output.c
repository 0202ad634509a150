/* A tool's output: to standard output, to the file of --output, or to a batch's outlet. */
#include "cli.h"

#include "destination.h"
#include "encodings.h"

#include <unistd.h>

static bool is_to_file(const Output *output) {
    return output->path && strcmp(output->path, "-") != 0;
}

static Buffer *open_bytes(Cli *cli) {
    Output *output = &cli->output;
    if (is_to_file(output)) {
        output->destination = destination_open(cli->job, output->path);
        return destination_bytes(output->destination);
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
    if (cli->output.destination && cli->job->status == AMSTEL_OK)
        destination_commit(cli->output.destination);
}

void cli_finish_output(Cli *cli) {
    job_run(cli->job, complete_output, cli);
}
