/* Builds the chain of sinks: --split, then --trim, then the writer. */
#include "writers.h"

#include "event/filters.h"

bool writer_take_option(Cli *cli, WriterSettings *settings, int key, const char *argument) {
    static const char *const forms[] = {"esis", "sgml", "xml", "json", NULL};
    static const char *const cases[] = {"lower", "upper", "dtd", NULL};
    switch (key) {
    case 'T': settings->form = (OutputForm)cli_choose(cli, "-T", argument, forms); break;
    case KEY_CASE:
        settings->name_case = (NameCase)cli_choose(cli, "--case", argument, cases);
        break;
    case KEY_INDENT: settings->indent = true; break;
    case KEY_TRIM: settings->trim = true; break;
    case KEY_SPLIT: settings->split = argument; break;
    default: return false;
    }
    return true;
}

void writer_check(Cli *cli, const WriterSettings *settings) {
    if (settings->split && settings->form != FORM_XML && settings->form != FORM_JSON)
        cli_usage_error(cli, "--split needs -T json or -T xml");
    if (settings->split && settings->indent)
        cli_usage_error(cli, "--split writes single lines, so it cannot go with --indent");
    if (settings->form == FORM_ESIS && settings->indent)
        cli_usage_error(cli, "--indent needs -T sgml, -T xml or -T json");
}

static Sink *open_form(Cli *cli, const WriterSettings *settings, unsigned esis_options) {
    WriterOptions options = {.keep_case = settings->name_case != CASE_LOWER,
                             .indent = settings->indent,
                             .trimmed = settings->trim,
                             .one_line = settings->split != NULL};
    switch (settings->form) {
    case FORM_SGML: return sgml_writer(cli->job, cli_output(cli), options);
    case FORM_XML: return xml_writer(cli->job, cli_output(cli), options);
    case FORM_JSON: return json_writer(cli->job, cli_output(cli), options);
    default: return esis_writer(cli->job, cli_output(cli), esis_options);
    }
}

Sink *writer_open(Cli *cli, const WriterSettings *settings, unsigned esis_options) {
    writer_check(cli, settings);
    Sink *sink = open_form(cli, settings, esis_options);
    if (settings->name_case == CASE_DECLARED)
        sink->wants |= AMSTEL_WANTS_DECLARED_SPELLING;
    if (settings->trim)
        sink = trim_filter(cli->job, sink, settings->indent && settings->form == FORM_XML);
    return settings->split ? split_filter(cli->job, sink, span_of(settings->split)) : sink;
}
