/* d2dnorm: parses a document in the d2d notation. */
#include "common/options.h"
#include "d2d/load.h"
#include "pipeline/settings.h"

typedef struct {
    bool shapes_output;
    D2dOptions parsing;
    D2dLoading loading;
    bool annotate;
} Settings;

enum {
    KEY_ROOT = FIRST_LONG_KEY,
    KEY_LEAD_IN,
    KEY_KEEP_TEXT,
    KEY_ANNOTATE,
    KEY_PROSE,
    KEY_DOCTYPE
};

static const Option options[] = {
    FORM_OPTION,
    {KEY_PROSE, "prose", NULL, "heed fences, empty lines and the starts of lines"},
    {KEY_ROOT, "root", "NAME", "the document's element (by the first tag)"},
    {KEY_DOCTYPE, "doctype", NULL, "with -T xml, write a DOCTYPE that names the DTD"},
    {KEY_LEAD_IN, "lead-in", "CHARACTER", "what starts a tag (#)"},
    {KEY_KEEP_TEXT, "keep-text", NULL, "keep the text after a skipped tag in the flow"},
    {KEY_ANNOTATE, "annotate", NULL, "write the source back with its errors marked"},
    LAYOUT_OPTIONS,
    CASE_OPTION,
    XML_OPTION,
    SGML_OPTIONS,
    {0},
};

static void take_option(Cli *cli, int key, const char *argument) {
    Settings *settings = cli->settings;
    switch (key) {
    case KEY_PROSE: settings->parsing.is_prose = true; break;
    case KEY_ROOT: settings->loading.root = argument; break;
    case KEY_DOCTYPE: settings->loading.needs_doctype = true; break;
    case KEY_LEAD_IN: settings->parsing.lead_in = span_of(argument); break;
    case KEY_KEEP_TEXT: settings->parsing.keeps_text = true; break;
    case KEY_ANNOTATE: settings->annotate = true; break;
    default:
        take_pipeline_option(cli, key, argument);
        settings->shapes_output |= setting_is_for_writing(setting_named(cli->option->name));
    }
}

static void check_usage(Cli *cli, const Settings *settings) {
    if (cli->operand_count == 0)
        cli_usage_error(cli, "name the definitions: a DTD, compiled tables or a .ddf file");
    if (cli->operand_count > 2)
        cli_usage_error(cli, "only one document can be parsed at a time");
    if (strcmp(cli->operands[0], "-") == 0 &&
        (!cli->operands[1] || strcmp(cli->operands[1], "-") == 0))
        cli_usage_error(cli, "the definitions and the document cannot both be standard input");
    if (!d2d_can_lead_in(settings->parsing.lead_in))
        cli_usage_error(cli, "--lead-in takes one sign that has no other use, such as @, not '%s'",
                        settings->parsing.lead_in.text);
    const Writing *writing = &cli->pipeline.writing;
    if (settings->loading.needs_doctype && (writing->form != FORM_XML || writing->split.count))
        cli_usage_error(cli, "--doctype goes with -T xml, and not with --split");
    if (settings->annotate && settings->shapes_output)
        cli_usage_error(cli, "--annotate writes d2d text, so it takes no other form or layout");
}

static void run(Cli *cli) {
    Settings *settings = cli->settings;
    Job *job = cli->job;
    check_usage(cli, settings);
    check_writing_options(cli);
    cli->pipeline.writing.is_silent = settings->annotate;
    Sink *sink = pipeline_sink(job, &cli->pipeline, cli_output(cli));
    Source *document = source_open_operand(job, cli->operands[1]);
    const char *path = cli_find_file(cli, "dtd", cli->operands[0]);
    const SgmlOptions *sgml = reading_options(job, &cli->pipeline.reading, path);
    const Definitions *definitions = d2d_load(job, source_open_operand(job, path), sgml,
                                              settings->loading, sink, &settings->parsing);
    settings->parsing.resolver = sgml->resolver;
    settings->parsing.annotated = settings->annotate ? cli_output(cli) : NULL;
    d2d_parse(job, definitions, settings->parsing, document, sink);
}

int main(int argc, char **argv) {
    static const Tool tool = {
        .name = "d2dnorm",
        .operands = "DEFINITIONS [FILE]",
        .summary = "Parses a document whose tags start with one character, as in #em(this).\n"
                   "DEFINITIONS is a DTD, compiled tables or a .ddf file. See d2d(5) and ddf(5).",
        .example = "d2dnorm paper.dtd talk.d2d | sgmlrepl ms.rep | groff -ms > talk.ps",
        .options = options,
        .take_option = take_option,
        .run = run,
    };
    return cli_main(&tool, &(Settings){.parsing.lead_in = SPAN("#")}, argc, argv);
}
