/* onsgmls, and nsgmls: sgmlnorm with OpenSP's defaults. */
#include "../common/encodings.h"
#include "common/stand_in.h"

static const Option options[] = {ONSGMLS_OPTIONS, BATCH_OPTIONS, OPENSP_OPTIONS, {0}};

static void run(Cli *cli) {
    stand_in_prepare(cli, false);
    cli->output.reference = ESIS_REFERENCE;
    cli_convert(cli);
}

int main(int argc, char **argv) {
    static const Tool tool = {
        .name = "onsgmls",
        .operands = "[FILE...]",
        .summary = "Parses and validates an SGML document, and writes it as ESIS, as OpenSP does.",
        .example = "onsgmls -s manual.sgml",
        .options = options,
        .take_option = take_shared_option,
        .run = run,
    };
    return cli_stand_in_main(&tool, NULL, argc, argv);
}
