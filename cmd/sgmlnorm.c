/* sgmlnorm: parses and validates an SGML or XML document, and writes its events. */
#include "common/sgml_options.h"
#include "common/writers.h"
#include "sgml/undeclared/undeclared.h"

typedef struct {
    SgmlSettings sgml;
    WriterSettings writer;
    unsigned esis_options;
    bool is_silent, has_no_dtd, operands_are_catalogs;
    Strings raw;
} Settings;

enum { KEY_DTD = FIRST_LONG_KEY, KEY_NO_DTD, KEY_RAW, KEY_RECOVER };

static const Option options[] = {
    FORM_OPTION,
    LAYOUT_OPTIONS,
    CASE_OPTION,
    {'s', "no-output", NULL, "only validate"},
    {'p', "only-prolog", NULL, "only validate, and stop after the DTD"},
    {KEY_DTD, "dtd", "FILE", "use this DTD, whatever the DOCTYPE names"},
    {KEY_NO_DTD, "no-dtd", NULL, "take the structure from the tags alone"},
    {KEY_RAW, "raw", "NAME", "without a DTD, take this element's content verbatim"},
    {KEY_RECOVER, "recover", NULL, "repair errors, with a warning for each"},
    SGML_OPTIONS,
    {'C', "catalogs", NULL, "the operands are catalogs that name the document"},
    {'o', "option", "NAME", "add to the ESIS: line, entity, id, comment, ..."},
    {'e', "open-entities", NULL, "name the open entities after each message"},
    {'g', "open-elements", NULL, "name the open elements after each message"},
    {0},
};

static unsigned esis_option_named(Cli *cli, const char *name) {
    static const char *const names[] = {"line",    "entity",         "id",       "included",
                                        "empty",   "notation-sysid", "nonsgml",  "data-attribute",
                                        "comment", "tagomit",        "attromit", "omitted",
                                        NULL};
    unsigned option = 1U << cli_choose(cli, "-o", name, names);
    return option > ESIS_OMITTED_ATTRIBUTE ? ESIS_OMITTED_TAG | ESIS_OMITTED_ATTRIBUTE : option;
}

static void take_option(Cli *cli, int key, const char *argument) {
    Settings *settings = cli->settings;
    SgmlOptions *sgml = &settings->sgml.options;
    switch (key) {
    case 's': settings->is_silent = true; break;
    case 'p': settings->is_silent = sgml->only_prolog = true; break;
    case 'C': settings->operands_are_catalogs = true; break;
    case 'o': settings->esis_options |= esis_option_named(cli, argument); break;
    case 'e': sgml->show_open_entities = true; break;
    case 'g': sgml->show_open_elements = true; break;
    case KEY_DTD: sgml->dtd_path = argument; break;
    case KEY_NO_DTD: settings->has_no_dtd = true; break;
    case KEY_RAW: vector_add(cli->job, &settings->raw, argument); break;
    case KEY_RECOVER: sgml->recover = true; break;
    default:
        if (!writer_take_option(cli, &settings->writer, key, argument))
            sgml_take_option(cli, &settings->sgml, key, argument);
    }
}

static Sink *open_sink(Cli *cli, const Settings *settings) {
    if (!settings->is_silent)
        return writer_open(cli, &settings->writer, settings->esis_options);
    Sink *sink = job_new(cli->job, Sink);
    *sink = sink_ignoring;
    return sink;
}

static void read_without_dtd(Cli *cli, const Settings *settings, Source *source, Sink *sink) {
    if (cli->operand_count > 1)
        cli_usage_error(cli, "files without a DTD are not joined; -B reads each by itself");
    UndeclaredOptions undeclared = {settings->raw.items, settings->raw.count,
                                    settings->writer.split,
                                    .one_root = settings->writer.form != FORM_ESIS};
    undeclared_read(cli->job, source, &undeclared, sink);
}

static void parse_catalogs_document(Cli *cli, Settings *settings, Sink *sink) {
    for (char **operand = cli->operands; *operand; operand++)
        sgml_take_option(cli, &settings->sgml, 'c', *operand);
    SgmlOptions *sgml = sgml_options_for(cli, &settings->sgml, NULL);
    Source *source = resolver_open(sgml->resolver, &(Request){.kind = ENTRY_DOCUMENT});
    if (!source)
        job_fail(cli->job, NO_PLACE, "cannot find a catalog's DOCUMENT: %s",
                 resolver_failure(sgml->resolver));
    sgml_parse(cli->job, source, NULL, sgml, sink);
}

static void run(Cli *cli) {
    Settings *settings = cli->settings;
    SgmlOptions *sgml = &settings->sgml.options;
    if (settings->has_no_dtd && sgml->dtd_path)
        cli_usage_error(cli, "--dtd cannot go with --no-dtd");
    sgml->exact_places = settings->esis_options & ESIS_LINE;
    sgml->keeps_non_sgml = settings->is_silent || settings->writer.form != FORM_ESIS ||
                           settings->esis_options & ESIS_NON_SGML;
    Sink *sink = open_sink(cli, settings);
    if (settings->operands_are_catalogs) {
        parse_catalogs_document(cli, settings, sink);
        return;
    }
    char **operands = cli->operands;
    Source *source = source_open_operand(cli->job, *operands);
    if (settings->has_no_dtd || (!sgml->dtd_path && undeclared_recognize(source)))
        read_without_dtd(cli, settings, source, sink);
    else if (settings->raw.count)
        cli_usage_error(cli, "--raw needs --no-dtd");
    else
        sgml_parse(cli->job, source, *operands ? operands + 1 : NULL,
                   sgml_options_for(cli, &settings->sgml, *operands), sink);
}

int main(int argc, char **argv) {
    static const Tool tool = {
        "sgmlnorm",
        "[FILE...]",
        "Parses and validates an SGML or XML document, and writes it as ESIS, SGML, XML or JSON.",
        "sgmlnorm -T xml --indent manual.sgml",
        options,
        take_option,
        run};
    return cli_main(&tool, &(Settings){0}, argc, argv);
}
