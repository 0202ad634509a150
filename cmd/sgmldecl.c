/* sgmldecl: checks an SGML declaration, and prints it in canonical form. */
#include "common/options.h"
#include "sgml/prolog.h"

typedef struct {
    bool is_basic, prints;
} Settings;

enum { KEY_BASIC = FIRST_LONG_KEY, KEY_PRINT };

static const Option options[] = {
    {KEY_BASIC, "basic", NULL, "list each departure from basic SGML"},
    {KEY_PRINT, "print", NULL, "write it in full; with --basic and no FILE, basic SGML's"},
    CATALOG_OPTIONS,
    WARNING_OPTION,
    {0},
};

static void take_option(Cli *cli, int key, const char *argument) {
    Settings *settings = cli->settings;
    switch (key) {
    case KEY_BASIC: settings->is_basic = true; break;
    case KEY_PRINT: settings->prints = true; break;
    default: take_pipeline_option(cli, key, argument);
    }
}

static const Declaration *read_operand(Cli *cli) {
    const char *path = cli->operands[0];
    const SgmlOptions *sgml = reading_options(cli->job, &cli->pipeline.reading, path);
    const Declaration *declaration =
        read_sgml_declaration(cli->job, source_open_operand(cli->job, path), sgml);
    if (sgml->warnings.on[WARN_SGMLDECL])
        declaration_report_doubts(cli->job, declaration,
                                  warning_severity(&sgml->warnings, WARN_SGMLDECL));
    return declaration;
}

static void run(Cli *cli) {
    const Settings *settings = cli->settings;
    if (cli->operand_count > 1)
        cli_usage_error(cli, "only one declaration can be checked at a time");
    const Declaration *declaration = settings->is_basic && settings->prints && !cli->operand_count
                                         ? declaration_built_in(cli->job, DECLARATION_BASIC)
                                         : read_operand(cli);
    if (settings->prints && !cli->job->error_count)
        declaration_write(declaration, cli_output(cli));
    if (settings->is_basic)
        declaration_report_departures(cli->job, declaration);
}

int main(int argc, char **argv) {
    static const Tool tool = {
        .name = "sgmldecl",
        .operands = "[FILE]",
        .summary = "Checks an SGML declaration, alone or at the head of a document.",
        .example = "sgmldecl --basic --print > basic.dcl",
        .options = options,
        .take_option = take_option,
        .run = run,
        .defaults.reading.options.warnings.on[WARN_SGMLDECL] = true,
    };
    return cli_main(&tool, &(Settings){0}, argc, argv);
}
