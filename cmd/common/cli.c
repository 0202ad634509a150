/* Reads a tool's command line, with the options that every tool has, and runs the tool. */
#include "cli.h"

#include "base/suggest.h"
#include "input/encoding.h"

#include <getopt.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { KEY_OUTPUT = 1000, KEY_INPUT_ENCODING, KEY_FORMAT, KEY_VERSION, KEY_FIRST_LIMIT };
enum { HELP_COLUMN = 30 };

static const Option common_options[] = {
    {KEY_OUTPUT, "output", "FILE", "replace FILE with the output, only on success"},
    {KEY_INPUT_ENCODING, "input-encoding", "NAME", "read input in this encoding"},
    {KEY_FORMAT, "format", "text|json", "the form of messages"},
    {'E', "max-errors", "N", "stop after N errors (200); 0 never stops"},
    {'h', "help", NULL, "show this help"},
    {KEY_VERSION, "version", NULL, "show the version"},
    {0},
};

typedef struct {
    Cli cli;
    int argc;
    char **argv;
    VECTOR(Option) options;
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
    Suggestion suggestion = suggestion_for(span_of(argument));
    Choices listed = {0};
    for (int i = 0; choices[i]; i++) {
        if (strcmp(argument, choices[i]) == 0)
            return i;
        suggestion_offer(&suggestion, span_of(choices[i]));
        choices_add(&listed, span_of(choices[i]));
    }
    cli_usage_error(cli, "%s takes %s, not '%s'%s", option, choices_phrase(&listed), argument,
                    suggestion_phrase(&suggestion));
}

uint64_t cli_number(Cli *cli, const char *option, const char *argument) {
    uint64_t number;
    if (!span_to_number(span_of(argument), &number))
        cli_usage_error(cli, "%s takes a whole number, not '%s'", option, argument);
    return number;
}

static void list_options(Invocation *invocation) {
    Job *job = invocation->cli.job;
    for (const Option *option = invocation->cli.tool->options; option && option->key; option++)
        vector_add(job, &invocation->options, *option);
    for (const Option *option = common_options; option->key; option++)
        vector_add(job, &invocation->options, *option);
    for (int i = 0; i < LIMIT_COUNT; i++)
        vector_add(job, &invocation->options,
                   (Option){KEY_FIRST_LIMIT + i, limit_info[i].flag, "N", NULL});
}

static void write_option_help(Buffer *out, const Option *option) {
    size_t start = out->length;
    if (option->key < FIRST_LONG_KEY)
        buffer_printf(out, "  -%c, --%s", option->key, option->name);
    else
        buffer_printf(out, "      --%s", option->name);
    if (option->argument)
        buffer_printf(out, " %s", option->argument);
    int width = (int)(out->length - start);
    if (width >= HELP_COLUMN - 1) {
        buffer_add_byte(out, '\n');
        width = 0;
    }
    buffer_printf(out, "%*s%s\n", HELP_COLUMN - width, "", option->help);
}

static void write_help(Invocation *invocation, Buffer *out) {
    const Tool *tool = invocation->cli.tool;
    buffer_printf(out, "usage: %s [OPTION...] %s\n%s\n\n", tool->name, tool->operands,
                  tool->summary);
    vector_for_each (option, &invocation->options) {
        if (option->help)
            write_option_help(out, option);
    }
    buffer_printf(out, "\nexample:\n  %s\n\nSee %s(1), and amstel(7) for the --max-* limits.\n",
                  tool->example, tool->name);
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
        suggestion_offer(&suggestion,
                         span_of(job_format(invocation->cli.job, "--%s", option->name)));
    }
    cli_usage_error(&invocation->cli, "there is no option %.*s%s", SPAN_ARG(name),
                    suggestion_phrase(&suggestion));
}

static void set_encoding(Cli *cli, const char *name) {
    Decoder decoder;
    if (!decoder_open(&decoder, name))
        cli_usage_error(cli, "the encoding %s is not known; iconv -l lists them", name);
    decoder_close(&decoder);
    cli->job->encoding = name;
}

static void take_option(Cli *cli, int key, const char *argument) {
    static const char *const formats[] = {"text", "json", NULL};
    if (key >= KEY_FIRST_LIMIT)
        cli->job->limits[key - KEY_FIRST_LIMIT] = cli_number(
            cli, job_format(cli->job, "--%s", limit_info[key - KEY_FIRST_LIMIT].flag), argument);
    else if (key == KEY_OUTPUT)
        cli->output_path = argument;
    else if (key == KEY_INPUT_ENCODING)
        set_encoding(cli, argument);
    else if (key == KEY_FORMAT)
        cli->message_format = (MessageFormat)cli_choose(cli, "--format", argument, formats);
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
    uint32_t count = invocation->options.count;
    struct option *table = job_new_array(invocation->cli.job, struct option, count + 1);
    for (uint32_t i = 0; i < count; i++) {
        const Option *option = &invocation->options.items[i];
        table[i] = (struct option){option->name, option->argument != NULL, NULL, option->key};
    }
    return table;
}

/* In OpenSP, these values of SP_ENCODING mean "whatever the file declares". */
static void take_environment(Cli *cli) {
    const char *name = getenv("SP_ENCODING");
    if (!cli->job->encoding && name && *name && !span_equal_folded(span_of(name), SPAN("xml")) &&
        !span_equal_folded(span_of(name), SPAN("unicode")))
        set_encoding(cli, name);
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
        if (key == 'h')
            write_help(invocation, cli_output(cli));
        if (key == KEY_VERSION)
            buffer_printf(cli_output(cli), "%s (Amstel) %s\n", cli->tool->name, AMSTEL_VERSION);
        if (key == 'h' || key == KEY_VERSION)
            return;
        take_option(cli, key, optarg);
    }
    take_environment(cli);
    cli->operands = invocation->argv + optind;
    cli->operand_count = invocation->argc - optind;
    cli->tool->run(cli);
}

int cli_main(const Tool *tool, void *settings, int argc, char **argv) {
    Job job;
    Invocation invocation = {
        .cli = {.job = &job, .tool = tool, .settings = settings}, .argc = argc, .argv = argv};
    Cli *cli = &invocation.cli;
    const char *no_colour = getenv("NO_COLOR");
    cli->quote_source = isatty(STDERR_FILENO);
    cli->use_colour = cli->quote_source && !(no_colour && *no_colour);
    job_init(&job, cli_report, cli);
    job_run(&job, invoke, &invocation);
    cli_finish_output(cli);
    job_destroy(&job);
    return (int)job.status;
}
