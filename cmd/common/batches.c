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
    } else if (key == KEY_MEMBER) {
        vector_add(cli->job, &batch->patterns, argument);
        return true;
    } else if (key != 'B') {
        return false;
    }
    return cli->is_batch = true;
}

void take_shared_option(Cli *cli, int key, const char *argument) {
    if (!take_batch_option(cli, key, argument))
        take_pipeline_option(cli, key, argument);
}

typedef struct Turn Turn;

typedef struct {
    Cli *cli;
    Cli model; /* for each document's own */
    void (*take_turn)(void *turn);
    void (*process)(Cli *document);
    Progress progress;
} Runner;

struct Turn {
    Cli cli;
    const Runner *runner;
    BatchItem *item;
};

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
    job_run(item->job, runner->take_turn, &turn);
    cli_finish_output(cli);
}

/* The text is already encoded, but may be the cells of a table. */
static void write_output(void *state, Span text) {
    const Output *output = &((Runner *)state)->cli->output;
    Buffer *next = output->encoding ? output->bytes : output->text;
    next->drain(next->drain_state, text);
    buffer_flush(output->bytes);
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

static void run_batch(Runner model, bool shows_progress) {
    Cli *cli = model.cli;
    const BatchSettings *batch = &cli->batch;
    Runner *runner = job_new(cli->job, Runner);
    *runner = model;
    runner->model = *cli;
    runner->model.output =
        (Output){.encoding = cli->output.encoding, .reference = cli->output.reference};
    uint64_t total = batch->list_path || batch->archive ? 0 : (uint64_t)cli->operand_count;
    runner->progress = shows_progress ? progress_begin(cli, total, batch->suffix && !batch->folder)
                                      : (Progress){.descriptor = -1};
    if (!batch->list_path && cli->operand_count > 0)
        runner->model.batch.thread_count /= (uint32_t)cli->operand_count;
    else if (batch->list_path)
        runner->model.batch.thread_count = 1;
    cli_output(cli);
    batch_run(cli->job, batch, cli->operands,
              (BatchHandlers){runner, process_item, write_output, write_message, count_item});
    progress_end(&runner->progress);
}

static void process_operand(void *state) {
    Turn *turn = state;
    batch_prepare_target(turn->item);
    turn->runner->process(&turn->cli);
}

void cli_run_batch(Cli *cli, bool shows_progress, void (*process)(Cli *document)) {
    run_batch((Runner){cli, .take_turn = process_operand, process}, shows_progress);
}

/* Conversions */

static void convert_member(void *state) {
    Turn *turn = state;
    Cli *cli = &turn->cli;
    Source *source = batch_open_member(turn->item);
    batch_prepare_target(turn->item);
    pipeline_run(cli->job, &cli->pipeline, document_of(cli->job, &cli->pipeline.reading, source),
                 cli_output(cli));
}

static void share_dtds(Cli *cli) {
    if (cli->pipeline.reading.reader != &undeclared_reader)
        reading_share(cli->job, &cli->pipeline.reading);
}

/* An archive is a batch, which may be inside another. It gets its share of that one's threads. */
static NameTable *convert_document(Cli *cli, const BatchItem *item) {
    Document document = document_open(cli->job, &cli->pipeline.reading, cli->operands);
    cli->batch.archive = unpack_archive(document.first);
    if (!cli->batch.archive) {
        if (item)
            batch_prepare_target(item);
        else
            resolver_read_ahead(document.options->resolver);
        pipeline_run(cli->job, &cli->pipeline, document, cli_output(cli));
        return &document.options->resolver->files_read;
    }
    if (document.rest && *document.rest)
        job_fail(cli->job, NO_PLACE,
                 "an archive is not joined to other files; -B reads each by itself");
    if (item)
        cli->output.path = NULL;
    else
        share_dtds(cli);
    run_batch((Runner){cli, .take_turn = convert_member}, !item);
    return &document.options->resolver->files_read;
}

static void convert_operand(void *state) {
    Turn *turn = state;
    convert_document(&turn->cli, turn->item);
}

typedef struct {
    Cli *cli;
    NameTable *files;
} Conversion;

static void convert_all(void *state) {
    Conversion *conversion = state;
    Cli *cli = conversion->cli;
    if (!cli->is_batch) {
        conversion->files = convert_document(cli, NULL);
        return;
    }
    share_dtds(cli);
    run_batch((Runner){cli, .take_turn = convert_operand}, true);
}

/* Rows that wait for their header are written even if a later one stops the work. */
NameTable *cli_convert(Cli *cli) {
    Writing *writing = &cli->pipeline.writing;
    if (cli->batch.folder && cli->output.path)
        cli_usage_error(cli, "--output cannot go with --output-dir");
    if (cli->batch.folder && writing->is_silent)
        cli_usage_error(cli, "--output-dir cannot go with -s or -p, which write nothing");
    cli->batch.suffix = writing->is_silent || writing->extract ? NULL : form_names[writing->form];
    writing->rows.shares_table =
        writing->form == FORM_CSV && cli->batch.suffix && !cli->batch.folder;
    Buffer *out = cli_output(cli);
    if (writing->rows.shares_table)
        cli->output.text = csv_table(cli->job, out, &writing->rows);
    Conversion conversion = {cli, NULL};
    job_run(cli->job, convert_all, &conversion);
    if (writing->rows.shares_table)
        csv_table_finish(cli->output.text);
    return conversion.files;
}
