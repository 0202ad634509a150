/* onsgmls, and nsgmls: sgmlnorm with OpenSP's defaults. */
#include "../common/batch.h"
#include "common/stand_in.h"
#include "event/writers.h"

typedef struct {
    ParsingSettings parsing;
    BatchSettings batch;
} Settings;

static const Option options[] = {ESIS_OPTIONS, BATCH_OPTIONS, PARSING_OPTIONS, {0}};

static void take_option(Cli *cli, int key, const char *argument) {
    Settings *settings = cli->settings;
    if (!batch_take_option(cli, &settings->batch, key, argument))
        parsing_take_option(cli, &settings->parsing, key, argument);
}

static void convert(Cli *cli) {
    const ParsingSettings *parsing = &((const Settings *)cli->settings)->parsing;
    parse_operands(cli, parsing,
                   parsing->is_silent
                       ? silent_sink(cli)
                       : esis_writer(cli->job, cli_output(cli), parsing->esis_options));
}

static void run(Cli *cli) {
    Settings *settings = cli->settings;
    stand_in_prepare(cli, &settings->parsing, false);
    parsing_prepare_esis(cli, &settings->parsing);
    if (!settings->batch.is_wanted) {
        convert(cli);
        return;
    }
    settings->batch.suffix = settings->parsing.is_silent ? NULL : ".esis";
    sgml_share_between_documents(cli, &settings->parsing.sgml);
    batch_run(cli, &settings->batch, convert);
}

int main(int argc, char **argv) {
    static const Tool tool = {
        .name = "onsgmls",
        .operands = "[FILE...]",
        .summary = "Parses and validates an SGML document, and writes it as ESIS, as OpenSP does.",
        .example = "onsgmls -s manual.sgml",
        .options = options,
        .take_option = take_option,
        .run = run,
    };
    return cli_stand_in_main(&tool, &(Settings){0}, argc, argv);
}
