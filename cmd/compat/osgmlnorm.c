/* osgmlnorm: writes a document's instance with all its tags, as OpenSP's tool does. */
#include "common/normalized.h"
#include "common/stand_in.h"

typedef struct {
    ParsingSettings parsing;
    NormalizedOptions writer;
} Settings;

static const Option options[] = {
    {'d', "dtd", NULL, "write a DOCTYPE that names the DTD"},
    {'m', "marked-sections", NULL, "keep marked sections"},
    {'n', "comments", NULL, "keep comments"},
    {'r', "raw", NULL, "write record ends as CR and record starts as LF"},
    {'x', NULL, NULL, NULL},
    PARSING_OPTIONS,
    {0},
};

static void take_option(Cli *cli, int key, const char *argument) {
    Settings *settings = cli->settings;
    switch (key) {
    case 'd': settings->writer.writes_doctype = true; break;
    case 'm': settings->writer.keeps_sections = true; break;
    case 'n': settings->writer.keeps_comments = true; break;
    case 'r': settings->writer.is_raw = true; break;
    default: parsing_take_option(cli, &settings->parsing, key, argument);
    }
}

static void run(Cli *cli) {
    Settings *settings = cli->settings;
    SgmlOptions *sgml = &settings->parsing.sgml.options;
    stand_in_prepare(cli, &settings->parsing, false);
    sgml->keeps_non_sgml = true;
    parse_operands(cli, &settings->parsing,
                   normalized_writer(cli->job, cli_output(cli), settings->writer, &sgml->observer));
}

int main(int argc, char **argv) {
    static const Tool tool = {
        .name = "osgmlnorm",
        .operands = "[FILE...]",
        .summary = "Writes an SGML document's instance with all its tags, as OpenSP does.",
        .example = "osgmlnorm -d manual.sgml",
        .options = options,
        .take_option = take_option,
        .run = run,
    };
    return cli_stand_in_main(&tool, &(Settings){0}, argc, argv);
}
