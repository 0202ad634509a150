/* Takes the options for batches, and gives each document of one its own messages and output. */
#include "options.h"
#include "progress.h"
#include "temporary.h"

#include <unistd.h>

_Static_assert((int)MOST_THREADS <= (int)MOST_TEMPORARIES, "each thread may write a file");

static bool take_batch_option(Cli *cli, int key, const char *argument) {
    BatchSettings *batch = &cli->batch;
    if (key == 'j') {
        uint64_t count = cli_number(cli, "-j", argument);
        count = count ? count : (uint64_t)sysconf(_SC_NPROCESSORS_ONLN);
        batch->thread_count = count < MOST_THREADS ? (uint32_t)count : MOST_THREADS;
    } else if (key == KEY_FILES_FROM) {
        if (batch->list_path)
            cli_usage_error(cli, "--files-from may be given only once");
        batch->list_path = argument;
    } else if (key == KEY_OUTPUT_DIR) {
        if (!*argument)
            cli_usage_error(cli, "--output-dir needs the name of a folder");
        batch->folder = argument;
    } else if (key != 'B') {
        return false;
    }
    return cli->is_batch = true;
}

void take_shared_option(Cli *cli, int key, const char *argument) {
    if (!take_batch_option(cli, key, argument) && !take_writing_option(cli, key, argument))
        take_reading_option(cli, key, argument);
}

typedef struct {
    Cli *cli;
    Cli model; /* for each document's own */
    void (*process)(Cli *document);
    Progress progress;
} Runner;

typedef struct {
    Cli cli;
    const Runner *runner;
    BatchItem *item;
} Turn;

static void take_turn(void *state) {
    Turn *turn = state;
    batch_prepare_target(turn->item);
    turn->runner->process(&turn->cli);
}

static void process_item(void *state, BatchItem *item) {
    const Runner *runner = state;
    char *operands[] = {(char *)item->path, NULL};
    Turn turn = {runner->model, runner, item};
    Cli *cli = item->job->reporter_data = &turn.cli;
    cli->job = item->job;
    cli->operands = operands;
    cli->operand_count = 1;
    cli->messages.subject = strcmp(item->path, "-") == 0 ? "<stdin>" : item->path;
    cli->messages.outlet = item->messages;
    cli->output.outlet = item->output;
    cli->output.path = item->target;
    job_run(item->job, take_turn, &turn);
    cli_finish_output(cli);
}

static void write_output(void *state, Span text) {
    Buffer *bytes = ((Runner *)state)->cli->output.bytes;
    bytes->drain(bytes->drain_state, text);
}

static void write_message(void *state, Span text) {
    Runner *runner = state;
    Outlet outlet = runner->cli->messages.outlet;
    progress_hide(&runner->progress);
    outlet.call(outlet.state, text);
}

static void count_item(void *state, AmstelStatus status) {
    progress_count(&((Runner *)state)->progress, status);
}

void cli_run_batch(Cli *cli, bool shows_progress, void (*process)(Cli *document)) {
    const BatchSettings *batch = &cli->batch;
    Runner *runner = job_new(cli->job, Runner);
    *runner = (Runner){cli, *cli, process, .progress.descriptor = -1};
    runner->model.output =
        (Output){.encoding = cli->output.encoding, .reference = cli->output.reference};
    if (shows_progress)
        runner->progress = progress_begin(cli, batch->list_path ? 0 : (uint64_t)cli->operand_count,
                                          batch->suffix && !batch->folder);
    cli_output(cli);
    batch_run(cli->job, batch, cli->operands,
              (BatchHandlers){runner, process_item, write_output, write_message, count_item});
    progress_end(&runner->progress);
}

static NameTable *convert_one(Cli *cli) {
    Buffer *out = cli_output(cli);
    Document document = document_open(cli->job, &cli->pipeline.reading, cli->operands);
    pipeline_run(cli->job, &cli->pipeline, document, out);
    return &document.options->resolver->files_read;
}

static void convert_item(Cli *cli) {
    convert_one(cli);
}

NameTable *cli_convert(Cli *cli) {
    Pipeline *pipeline = &cli->pipeline;
    if (!cli->is_batch)
        return convert_one(cli);
    if (cli->batch.folder && cli->output.path)
        cli_usage_error(cli, "--output cannot go with --output-dir");
    if (cli->batch.folder && pipeline->writing.is_silent)
        cli_usage_error(cli, "--output-dir cannot go with -s or -p, which write nothing");
    cli->batch.suffix = pipeline->writing.is_silent ? NULL : form_names[pipeline->writing.form];
    if (pipeline->reading.reader != &undeclared_reader)
        reading_share(cli->job, &pipeline->reading);
    cli_run_batch(cli, true, convert_item);
    return NULL;
}
