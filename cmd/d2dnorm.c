/* d2dnorm: parses a document in the d2d notation. */
#include "common/d2d_dtd.h"
#include "common/sgml_options.h"
#include "common/writers.h"

#include "base/suggest.h"
#include "sgml/tables/format.h"

typedef struct {
    SgmlSettings sgml;
    WriterSettings writer;
    bool shapes_output;
    D2dOptions parsing;
    const char *root;
    bool annotate;
} Settings;

enum { KEY_ROOT = FIRST_LONG_KEY, KEY_LEAD_IN, KEY_KEEP_TEXT, KEY_ANNOTATE };

static const Option options[] = {
    FORM_OPTION,
    {KEY_ROOT, "root", "NAME", "the document's element (the first defined)"},
    {KEY_LEAD_IN, "lead-in", "CHARACTER", "what starts a tag (#)"},
    {KEY_KEEP_TEXT, "keep-text", NULL, "keep the text after a skipped tag in the flow"},
    {KEY_ANNOTATE, "annotate", NULL, "write the source back with its errors marked"},
    LAYOUT_OPTIONS,
    CASE_OPTION,
    SGML_OPTIONS,
    {0},
};

static void take_option(Cli *cli, int key, const char *argument) {
    Settings *settings = cli->settings;
    switch (key) {
    case KEY_ROOT: settings->root = argument; break;
    case KEY_LEAD_IN: settings->parsing.lead_in = span_of(argument); break;
    case KEY_KEEP_TEXT: settings->parsing.keeps_text = true; break;
    case KEY_ANNOTATE: settings->annotate = true; break;
    default:
        if (!sgml_take_option(cli, &settings->sgml, key, argument))
            settings->shapes_output = writer_take_option(cli, &settings->writer, key, argument);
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
    if (settings->annotate && settings->shapes_output)
        cli_usage_error(cli, "--annotate writes d2d text, so it takes no other form or layout");
}

static uint32_t choose_root(Cli *cli, const Definitions *definitions, const char *name) {
    if (!name && definitions->first == NONE) {
        job_error(cli->job, NO_PLACE, "%s defines no element", cli->operands[0]);
        job_abandon(cli->job);
    }
    if (!name)
        return definitions->first;
    uint32_t root = d2d_find_tag(definitions, span_of(name), &(Buffer){.job = cli->job});
    if (root != NONE && definitions->list.items[root].name.text)
        return root;
    Suggestion suggestion = suggestion_for(span_of(name));
    suggestion_offer_all(&suggestion, &definitions->tags);
    job_fail(cli->job, NO_PLACE, "%s defines no element %s%s", cli->operands[0], name,
             suggestion_phrase(&suggestion));
}

static const Definitions *read_dtd(Cli *cli, Settings *settings, Source *source, Sink *sink) {
    Job *job = cli->job;
    const char *path = source->is_standard_input ? NULL : source->name;
    const SgmlOptions *sgml = sgml_options_for(cli, &settings->sgml, path);
    const Tables *tables = tables_load(job, source, sgml);
    if (job->error_count)
        job_abandon(job);
    const Definitions *definitions = definitions_of_dtd(job, tables->dtd, sgml, sink);
    settings->parsing.root = choose_root(cli, definitions, settings->root);
    if (sink->wants & AMSTEL_WANTS_PROLOG)
        send_prolog(job, tables, sgml, path, settings->parsing.root, sink);
    return definitions;
}

static const Definitions *read_definitions(Cli *cli, Settings *settings, Sink *sink) {
    Source *source = source_open_operand(cli->job, cli_find_file(cli, "dtd", cli->operands[0]));
    if (source_starts_with_bytes(source, TABLES_MAGIC) || !ddf_recognize(source))
        return read_dtd(cli, settings, source, sink);
    const Definitions *definitions = ddf_read(cli->job, source);
    settings->parsing.root = choose_root(cli, definitions, settings->root);
    return definitions;
}

static void run(Cli *cli) {
    Settings *settings = cli->settings;
    check_usage(cli, settings);
    Sink nowhere = sink_ignoring;
    Sink *sink = settings->annotate ? &nowhere : writer_open(cli, &settings->writer, 0);
    Source *document = source_open_operand(cli->job, cli->operands[1]);
    const Definitions *definitions = read_definitions(cli, settings, sink);
    settings->parsing.annotated = settings->annotate ? cli_output(cli) : NULL;
    d2d_parse(cli->job, definitions, settings->parsing, document, sink);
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
