/* Reads a tool's command line, with the options that every tool has, and runs the tool. */
#include "cli.h"

#include "base/huge_pages.h"
#include "base/suggest.h"
#include "encodings.h"
#include "pipeline/settings.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>

enum { KEY_OUTPUT = 1000, KEY_INPUT_ENCODING, KEY_FORMAT, KEY_VERSION, KEY_COMPLETION };

static const Option common_options[] = {
    {KEY_OUTPUT, "output", "FILE", "replace FILE with the output, only on success"},
    {KEY_INPUT_ENCODING, "input-encoding", "NAME", "read input in this encoding"},
    {KEY_FORMAT, "format", "text|json", "the form of messages"},
    {'E', "max-errors", "N", "report at most N errors (200); 0 for all"},
    {'h', "help", NULL, "show this help"},
    {KEY_VERSION, "version", NULL, "show the version"},
    {KEY_COMPLETION, "completion", "bash|zsh", NULL},
    {0},
};

typedef struct {
    Cli cli;
    int argc;
    char **argv;
    bool is_stand_in;
    Options options;
} Invocation;

void cli_usage_error(Cli *cli, const char *format, ...) {
    char text[1024];
    va_list args;
    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    job_fail(cli->job, NO_PLACE, "%s (see %s --help)", text, cli->tool->name);
}

int cli_choose(Cli *cli, const char *option, const char *argument, const char *const *choices) {
    const char *complaint;
    int index = choose_word(cli->job, argument, choices, &complaint);
    if (index < 0)
        cli_usage_error(cli, "%s %s", option, complaint);
    return index;
}

uint64_t cli_number(Cli *cli, const char *option, const char *argument) {
    uint64_t number;
    if (!span_to_number(span_of(argument), &number))
        cli_usage_error(cli, "%s takes a whole number, not '%s'", option, argument);
    return number;
}

void cli_set(Cli *cli, const char *name, const char *value) {
    const char *complaint = setting_apply(setting_named(name), cli->job, &cli->pipeline, value);
    if (complaint && cli->option->key < FIRST_LONG_KEY)
        cli_usage_error(cli, "-%c %s", cli->option->key, complaint);
    if (complaint)
        cli_usage_error(cli, "--%s %s", cli->option->name, complaint);
}

static void list_options(Invocation *invocation) {
    Job *job = invocation->cli.job;
    for (const Option *option = invocation->cli.tool->options; option && option->key; option++)
        vector_add(job, &invocation->options, *option);
    for (const Option *option = common_options; option->key; option++)
        vector_add(job, &invocation->options, *option);
    for (int i = 0; i < LIMIT_COUNT; i++)
        vector_add(job, &invocation->options,
                   (Option){FIRST_LIMIT_KEY + i, limit_info[i].flag, "N", limit_info[i].what});
}

static _Noreturn void reject_option(Invocation *invocation, int result) {
    const char *word = invocation->argv[optind - 1];
    if (result == ':')
        cli_usage_error(&invocation->cli, "%s needs an argument", word);
    bool is_long = span_starts_with(span_of(word), SPAN("--"));
    if (optopt && !is_long)
        cli_usage_error(&invocation->cli, "there is no option -%c", optopt);
    Span name = {word, strcspn(word, "=")};
    if (optopt)
        cli_usage_error(&invocation->cli, "%.*s takes no argument", SPAN_ARG(name));
    Suggestion suggestion = suggestion_for(name);
    vector_for_each (option, &invocation->options) {
        if (option->name)
            suggestion_offer(&suggestion,
                             span_of(job_format(invocation->cli.job, "--%s", option->name)));
    }
    cli_usage_error(&invocation->cli, "there is no option %.*s%s", SPAN_ARG(name),
                    suggestion_phrase(&suggestion));
}

static void take_option(Cli *cli, int key, const char *argument) {
    static const char *const formats[] = {"text", "json", NULL};
    if (key >= FIRST_LIMIT_KEY)
        cli->job->limits[key - FIRST_LIMIT_KEY] = cli_number(
            cli, job_format(cli->job, "--%s", limit_info[key - FIRST_LIMIT_KEY].flag), argument);
    else if (key == KEY_OUTPUT)
        cli->output.path = argument;
    else if (key == KEY_INPUT_ENCODING)
        cli->job->encoding = encoding_named(cli, argument);
    else if (key == KEY_FORMAT)
        cli->messages.format = (MessageFormat)cli_choose(cli, "--format", argument, formats);
    else if (key == 'E')
        cli->job->max_errors = cli_number(cli, "-E", argument);
    else
        cli->tool->take_option(cli, key, argument);
}

static const char *short_options(Invocation *invocation) {
    Buffer letters = {.job = invocation->cli.job};
    buffer_add_byte(&letters, ':');
    vector_for_each (option, &invocation->options) {
        if (option->key < FIRST_LONG_KEY)
            buffer_printf(&letters, "%c%s", option->key, option->argument ? ":" : "");
    }
    return buffer_string(&letters);
}

static const struct option *long_options(Invocation *invocation) {
    const Options *options = &invocation->options;
    struct option *table = job_new_array(invocation->cli.job, struct option, options->count + 1);
    struct option *next = table;
    vector_for_each (option, options) {
        if (option->name)
            *next++ = (struct option){option->name, option->argument != NULL, NULL, option->key};
    }
    return table;
}

/* Returns false if the option asks for nothing about the tool itself. */
static bool describe_tool(Invocation *invocation, int key) {
    Cli *cli = &invocation->cli;
    if (key == 'h')
        cli_write_help(cli, &invocation->options);
    else if (key == KEY_COMPLETION)
        cli_write_completion(cli, &invocation->options, optarg);
    else if (key == KEY_VERSION)
        buffer_printf(cli_output(cli), "%s (Amstel) %s\n", cli->tool->name, AMSTEL_VERSION);
    else
        return false;
    return true;
}

static void invoke(void *state) {
    Invocation *invocation = state;
    Cli *cli = &invocation->cli;
    list_options(invocation);
    const char *letters = short_options(invocation);
    const struct option *words = long_options(invocation);
    for (int key;
         (key = getopt_long(invocation->argc, invocation->argv, letters, words, NULL)) > 0;) {
        if (key == '?' || key == ':')
            reject_option(invocation, key);
        if (describe_tool(invocation, key))
            return;
        for (cli->option = invocation->options.items; cli->option->key != key;)
            cli->option++;
        take_option(cli, key, cli->option->argument ? optarg : NULL);
    }
    if (!invocation->is_stand_in)
        take_input_encoding_from_environment(cli);
    cli->operands = invocation->argv + optind;
    cli->operand_count = invocation->argc - optind;
    cli->pipeline.reading.share = find_share(cli->job);
    cli->tool->run(cli);
}

static AmstelStatus run_invocation(Invocation *invocation) {
    Job job;
    Cli *cli = &invocation->cli;
    cli->job = &job;
    cli->pipeline = cli->tool->defaults;
    void *padding = huge_pages_for_heap();
    job_init(&job, cli_report, cli);
    cli_direct_messages(cli, NULL);
    job_run(&job, invoke, invocation);
    cli_finish_output(cli);
    job_destroy(&job);
    free(padding);
    cli->job = NULL;
    return job.status;
}

int cli_main(const Tool *tool, void *settings, int argc, char **argv) {
    Cli cli = {.tool = tool, .program = tool->name, .settings = settings};
    return (int)run_invocation(&(Invocation){.cli = cli, .argc = argc, .argv = argv});
}

int cli_stand_in_main(const Tool *tool, void *settings, int argc, char **argv) {
    Cli cli = {.tool = tool,
               .program = argc ? argv[0] : tool->name,
               .settings = settings,
               .messages.format = MESSAGES_OPENSP};
    Invocation invocation = {.cli = cli, .argc = argc, .argv = argv, .is_stand_in = true};
    return run_invocation(&invocation) != AMSTEL_OK;
}
