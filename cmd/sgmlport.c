/* sgmlport: moves a set of SGML sources to XML, and keeps them sources. */
#include "common/options.h"
#include "common/schemas.h"
#include "event/xml/names.h"

enum {
    KEY_CHECK = FIRST_LONG_KEY,
    KEY_DOCTYPE,
    KEY_CONVERT_DTD,
    KEY_CONDITION,
    KEY_WRAPPER,
    KEY_DTD
};

enum { MOST_CONDITIONS = 1000 };

static const Option options[] = {
    {KEY_OUTPUT_DIR, "output-dir", "DIR", "write the XML sources under DIR"},
    {KEY_CHECK, "check", NULL, "write nothing, and list all that would be decided"},
    {KEY_DOCTYPE, "doctype", "DTD", "name this XML DTD: a file, a URL, or PUBLIC \"ID\" \"URL\""},
    {KEY_CONVERT_DTD, "convert-dtd", NULL, "convert the DTD even if it has an XML twin"},
    {KEY_CONDITION, "condition", "ENTITY[:ATTRIBUTE=VALUE]",
     "make an entity's marked sections an attribute"},
    {KEY_WRAPPER, "wrapper", "NAME", "the element for conditional text (phrase)"},
    CASE_OPTION,
    SDATA_OPTION,
    {KEY_DTD, "dtd", "FILE", "read this SGML DTD, whatever the DOCTYPE names"},
    XML_OPTION,
    SGML_OPTIONS,
    {0},
};

static void add_condition(Cli *cli, PortOptions *port, const char *argument) {
    Span rest = span_of(argument + (argument[0] == '%')), entity = span_split(&rest, ':');
    entity.length -= entity.length && span_end(entity)[-1] == ';';
    Condition condition = {entity, SPAN("condition"), entity};
    if (rest.text) {
        condition.attribute = span_split(&rest, '=');
        condition.value = rest;
    }
    if (!entity.length || !xml_is_name(condition.attribute) || !condition.value.length)
        cli_usage_error(cli, "--condition takes ENTITY or ENTITY:ATTRIBUTE=VALUE, not '%s'",
                        argument);
    vector_for_each (other, &port->conditions) {
        if (span_equal(other->entity, entity) ||
            (span_equal_folded(other->attribute, condition.attribute) &&
             span_equal_folded(other->value, condition.value)))
            cli_usage_error(cli, "--condition %s repeats an earlier entity or value", argument);
    }
    if (port->conditions.count == MOST_CONDITIONS)
        cli_usage_error(cli, "there may be only %d conditions", MOST_CONDITIONS);
    vector_add(cli->job, &port->conditions, condition);
}

static void take_option(Cli *cli, int key, const char *argument) {
    PortOptions *port = cli->settings;
    switch (key) {
    case KEY_OUTPUT_DIR: port->folder = argument; break;
    case KEY_CHECK: port->tells_every_place = true; break;
    case KEY_DOCTYPE: port->doctype = argument; break;
    case KEY_CONVERT_DTD: port->converts_dtd = true; break;
    case KEY_CONDITION: add_condition(cli, port, argument); break;
    case KEY_WRAPPER: port->wrapper = span_of(argument); break;
    case KEY_DTD: cli->pipeline.reading.options.dtd_path = argument; break;
    default: take_shared_option(cli, key, argument);
    }
}

static void check_usage(Cli *cli, const PortOptions *port) {
    if (!cli->operand_count)
        cli_usage_error(cli, "name the main file of each document");
    for (int i = 0; i < cli->operand_count; i++)
        if (strcmp(cli->operands[i], "-") == 0)
            cli_usage_error(
                cli, "a twin is named after its file, so standard input cannot be converted");
    if (port->folder ? !port->folder[0] : !port->tells_every_place)
        cli_usage_error(cli, "name a folder with --output-dir, or give --check");
    if (port->doctype && port->converts_dtd)
        cli_usage_error(cli, "give only one of --doctype and --convert-dtd");
    if (!xml_is_name(port->wrapper))
        cli_usage_error(cli, "--wrapper takes an element's name, not '%s'", port->wrapper.text);
}

static void run(Cli *cli) {
    PortOptions *settings = cli->settings;
    Job *job = cli->job;
    check_usage(cli, settings);
    settings->twins_path = cli_bundled_path(cli, "dtd/twins");
    settings->schema = schema_options_of(&cli->pipeline.writing);
    Port *port = port_new(job, settings);
    for (int i = 0; i < cli->operand_count; i++) {
        Document document =
            document_open(job, &cli->pipeline.reading, (char *[]){cli->operands[i], NULL});
        port_add(port, document.first, document.options);
    }
    if (!job->error_count)
        port_convert(port);
    if (job->error_count)
        return;
    if (!settings->tells_every_place)
        port_write(port);
    port_summarize(port, cli_output(cli));
}

int main(int argc, char **argv) {
    static const Tool tool = {
        .name = "sgmlport",
        .operands = "FILE...",
        .summary = "Converts SGML documents to XML file by file, with their comments, entities and "
                   "layout.",
        .example = "sgmlport --output-dir xml manual.sgml",
        .options = options,
        .take_option = take_option,
        .run = run,
    };
    return cli_main(&tool, &(PortOptions){.wrapper = SPAN("phrase")}, argc, argv);
}
