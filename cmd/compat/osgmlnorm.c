/* osgmlnorm: writes a document's instance with all its tags, as OpenSP's tool does. */
#include "common/normalized.h"
#include "common/stand_in.h"

static const Option options[] = {
    {'d', "dtd", NULL, "write a DOCTYPE that names the DTD"},
    {'m', "marked-sections", NULL, "keep marked sections"},
    {'n', "comments", NULL, "keep comments"},
    {'r', "raw", NULL, "write record ends as CR and record starts as LF"},
    {'x', NULL, NULL, NULL},
    OPENSP_OPTIONS,
    {0},
};

static void take_option(Cli *cli, int key, const char *argument) {
    NormalizedOptions *writer = cli->settings;
    switch (key) {
    case 'd': writer->writes_doctype = true; break;
    case 'm': writer->keeps_sections = true; break;
    case 'n': writer->keeps_comments = true; break;
    case 'r': writer->is_raw = true; break;
    default: take_pipeline_option(cli, key, argument);
    }
}

static void run(Cli *cli) {
    NormalizedOptions *writer = cli->settings;
    Pipeline *pipeline = &cli->pipeline;
    stand_in_prepare(cli, false);
    pipeline->writing.sink =
        normalized_writer(cli->job, cli_output(cli), *writer, &pipeline->reading.options.observer);
    cli_convert(cli);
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
    return cli_stand_in_main(&tool, &(NormalizedOptions){0}, argc, argv);
}
