/* dtdcomp: compiles a DTD. */
#include "common/options.h"
#include "common/schemas.h"
#include "sgml/checks/explain.h"
#include "sgml/dtd/xg_writer.h"
#include "sgml/tables/tables.h"

#include <unistd.h>

typedef enum { TARGET_TABLES, TARGET_C, TARGET_DOT, TARGET_XG, TARGET_XML_DTD, TARGET_RNG } Target;

typedef struct {
    Target target;
    const char *element, *depfile;
    Remarks remarks;
} Settings;

enum { KEY_ELEMENT = FIRST_LONG_KEY, KEY_DEPFILE };

static const Option options[] = {
    {'T', "to", "tables|c|dot|xg|xml-dtd|rng", "what to write"},
    {KEY_ELEMENT, "element", "NAME", "the element to draw, or the root of the grammar"},
    {KEY_DEPFILE, "depfile", "FILE", "list the files that were read, for make"},
    CASE_OPTION,
    SDATA_OPTION,
    XML_OPTION,
    SGML_OPTIONS,
    {0},
};

static void take_option(Cli *cli, int key, const char *argument) {
    static const char *const targets[] = {"tables", "c", "dot", "xg", "xml-dtd", "rng", NULL};
    Settings *settings = cli->settings;
    switch (key) {
    case 'T': settings->target = (Target)cli_choose(cli, "-T", argument, targets); break;
    case KEY_ELEMENT: settings->element = argument; break;
    case KEY_DEPFILE: settings->depfile = argument; break;
    default: take_shared_option(cli, key, argument);
    }
}

static bool is_for_xml(const Settings *settings) {
    return settings->target == TARGET_XML_DTD || settings->target == TARGET_RNG;
}

static void write_schema(Cli *cli, const Dtd *dtd, const SgmlOptions *sgml) {
    const Settings *settings = cli->settings;
    SchemaOptions schema = schema_options_of(&cli->pipeline.writing);
    schema.remarks = &settings->remarks;
    if (settings->target == TARGET_XML_DTD)
        port_write_dtd(cli->job, dtd, sgml, schema, cli_output(cli));
    else
        schema_write_rng(schema_new(cli->job, dtd, schema), cli_output(cli));
}

static void write_target(Job *job, const Settings *settings, const Tables *tables, Buffer *out) {
    Span element = settings->element ? span_of(settings->element) : NO_SPAN;
    switch (settings->target) {
    case TARGET_TABLES: buffer_add(out, tables_bytes(job, tables)); break;
    case TARGET_C: tables_write_program(job, tables, out); break;
    case TARGET_XG: dtd_write_xg(job, tables->dtd, element, out); break;
    default:
        if (element.text)
            draw_automaton(job, tables->dtd, element, out);
        else
            draw_containment(job, tables->dtd, out);
    }
}

static void check_usage(Cli *cli, const Settings *settings) {
    if (cli->operand_count > 1)
        cli_usage_error(cli, "only one DTD can be compiled at a time");
    if (settings->element && settings->target != TARGET_DOT && settings->target != TARGET_XG)
        cli_usage_error(cli, "--element goes with -T dot or -T xg");
    if ((cli->pipeline.writing.name_case || cli->pipeline.writing.sdata.texts.count) &&
        !is_for_xml(settings))
        cli_usage_error(cli, "--case and --sdata go with -T xml-dtd or -T rng");
    if (settings->target == TARGET_TABLES && !cli->output.path && isatty(STDOUT_FILENO))
        cli_usage_error(cli, "tables are not text; send them to a file or a pipe");
}

static void run(Cli *cli) {
    Settings *settings = cli->settings;
    Job *job = cli->job;
    const char *path = cli->operands[0];
    check_usage(cli, settings);
    SgmlOptions *sgml = reading_options(cli->job, &cli->pipeline.reading, path);
    if (is_for_xml(settings))
        sgml->observer = (Observer){&settings->remarks, .step = remarks_step};
    const Tables *tables = tables_load(job, source_open_operand(job, path), sgml);
    if (job->error_count)
        return;
    if (is_for_xml(settings))
        write_schema(cli, tables->dtd, sgml);
    else
        write_target(job, settings, tables, cli_output(cli));
    if (settings->depfile)
        write_depfile(cli, settings->depfile, &sgml->resolver->files_read);
}

int main(int argc, char **argv) {
    static const Tool tool = {
        .name = "dtdcomp",
        .operands = "[FILE]",
        .summary = "Compiles a DTD, or the DTD of a document, into tables for sgmlnorm --tables.",
        .example = "dtdcomp book.dtd > book.tab && sgmlnorm --tables book.tab book.sgml",
        .options = options,
        .take_option = take_option,
        .run = run,
    };
    return cli_main(&tool, &(Settings){0}, argc, argv);
}
