/* osx: converts SGML to XML, with the flags and the layout of OpenSP's tool. */
#include "common/stand_in.h"
#include "osx/writer.h"

static const Option options[] = {
    {'x', "xml-output-option", "NAME", "lower, empty, no-nl-in-tag, comment, id, ..."},
    {'d', "entity_output_location", "DIR", "put the files of -xno-expand-* in this folder"},
    {'l', "dtd_location", "FILE", "name this DTD in the DOCTYPE"},
    {'n', NULL, NULL, NULL},
    OPENSP_OPTIONS,
    {0},
};

static void take_switch(Cli *cli, bool *on, const char *name) {
#define NAME_OF(constant, name) name,
    static const char *const names[] = {OSX_SWITCHES(NAME_OF) NULL};
    bool is_off = span_starts_with(span_of(name), SPAN("no-"));
    on[cli_choose(cli, "-x", is_off ? name + strlen("no-") : name, names)] = !is_off;
}

static void take_option(Cli *cli, int key, const char *argument) {
    OsxOptions *writer = cli->settings;
    switch (key) {
    case 'x': take_switch(cli, writer->on, argument); break;
    case 'd': writer->folder = argument; break;
    case 'l': writer->dtd = argument; break;
    default: take_pipeline_option(cli, key, argument);
    }
}

static void run(Cli *cli) {
    OsxOptions *writer = cli->settings;
    Pipeline *pipeline = &cli->pipeline;
    stand_in_prepare(cli, true);
    writer->encoding = cli->output.encoding_as_typed;
    pipeline->writing.sink = osx_writer(cli, writer, &pipeline->reading.options.observer);
    cli_convert(cli);
}

int main(int argc, char **argv) {
    static const Tool tool = {
        .name = "osx",
        .operands = "[FILE...]",
        .summary = "Converts an SGML document to XML, as OpenSP does.",
        .example = "osx -xlower -xno-nl-in-tag manual.sgml",
        .options = options,
        .take_option = take_option,
        .run = run,
    };
    OsxOptions writer = {.on = {[OSX_NL_IN_TAG] = true,
                                [OSX_EXPAND_EXTERNAL] = true,
                                [OSX_EXPAND_INTERNAL] = true,
                                [OSX_EXTERNAL_DECL] = true,
                                [OSX_INTERNAL_DECL] = true,
                                [OSX_OUTPUT_OUTSIDE_OUTDIR] = true,
                                [OSX_OVERWRITE] = true},
                         .folder = "."};
    return cli_stand_in_main(&tool, &writer, argc, argv);
}
