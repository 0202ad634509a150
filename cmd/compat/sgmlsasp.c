/* sgmlsasp: sgmlrepl for ESIS alone, passing bytes through whatever their encoding. */
#include "../common/encodings.h"

static const Option options[] = {
    {'n', "keep-case", NULL, "do not make the names in rules upper case"},
    {0},
};

static void take_option(Cli *cli, int key, const char *argument) {
    (void)key;
    (void)argument;
    ((RuleOptions *)cli->settings)->keep_case = true;
}

static void run(Cli *cli) {
    if (!cli->operand_count)
        cli_usage_error(cli, "name a replacement file");
    if (!cli->job->encoding)
        cli->job->encoding = cli->output.encoding = IDENTITY_ENCODING;
    cli->output.reference = ESIS_REFERENCE;
    Rules *rules = cli->pipeline.writing.rules = rules_new(cli->job, *(RuleOptions *)cli->settings);
    for (char **name = cli->operands; *name; name++) {
        Source *file = source_open_operand(cli->job, *name);
        file->encoding = cli->job->encoding;
        rules_read(rules, file);
    }
    Document input = {.first = source_open_operand(cli->job, NULL)};
    pipeline_run(cli->job, &cli->pipeline, input, cli_output(cli));
}

int main(int argc, char **argv) {
    static const Tool tool = {
        .name = "sgmlsasp",
        .operands = "REPLACEMENT-FILE...",
        .summary = "Writes the ESIS on standard input with its tags replaced.",
        .example = "onsgmls paper.sgml | sgmlsasp mapping",
        .options = options,
        .take_option = take_option,
        .run = run,
        .defaults.reading.reader = &loose_esis_reader,
    };
    return cli_stand_in_main(&tool, &(RuleOptions){0}, argc, argv);
}
