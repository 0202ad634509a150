/* sgmlnorm: parses and validates an SGML or XML document, and writes its events. */
#include "common/batch.h"
#include "common/dtd_files.h"
#include "common/encodings.h"
#include "common/parsing.h"
#include "common/writers.h"
#include "sgml/tables/tables.h"
#include "sgml/undeclared/undeclared.h"

typedef struct {
    ParsingSettings parsing;
    WriterSettings writer;
    BatchSettings batch;
    bool has_no_dtd;
    Strings raw;
    const char *tables_path, *depfile;
} Settings;

enum {
    KEY_DTD = FIRST_LONG_KEY,
    KEY_TABLES,
    KEY_NO_DTD,
    KEY_RAW,
    KEY_RECOVER,
    KEY_BASIC,
    KEY_DEPFILE
};

static const Option options[] = {
    FORM_OPTION,
    LAYOUT_OPTIONS,
    CASE_OPTION,
    ESIS_OPTIONS,
    {KEY_DTD, "dtd", "FILE", "use this DTD, whatever the DOCTYPE names"},
    {KEY_TABLES, "tables", "FILE", "use the DTD that dtdcomp has compiled into FILE"},
    {KEY_NO_DTD, "no-dtd", NULL, "take the structure from the tags alone"},
    {KEY_RAW, "raw", "NAME", "without a DTD, take this element's content verbatim"},
    {KEY_RECOVER, "recover", NULL, "repair errors, with a warning for each"},
    {KEY_BASIC, "basic", NULL, "hold the document to basic SGML and its capacities"},
    {KEY_DEPFILE, "depfile", "FILE", "list the files that were read, for make"},
    BATCH_OPTIONS,
    PARSING_OPTIONS,
    {0},
};

static void take_option(Cli *cli, int key, const char *argument) {
    Settings *settings = cli->settings;
    SgmlOptions *sgml = &settings->parsing.sgml.options;
    switch (key) {
    case KEY_DTD: sgml->dtd_path = argument; break;
    case KEY_TABLES: settings->tables_path = argument; break;
    case KEY_NO_DTD: settings->has_no_dtd = true; break;
    case KEY_RAW: vector_add(cli->job, &settings->raw, argument); break;
    case KEY_RECOVER: sgml->recover = true; break;
    case KEY_BASIC: sgml->is_basic = true; break;
    case KEY_DEPFILE: settings->depfile = argument; break;
    default:
        if (!writer_take_option(cli, &settings->writer, key, argument) &&
            !batch_take_option(cli, &settings->batch, key, argument))
            parsing_take_option(cli, &settings->parsing, key, argument);
    }
}

static void read_without_dtd(Cli *cli, const Settings *settings, Source *source, Sink *sink) {
    if (cli->operand_count > 1)
        cli_usage_error(cli, "files without a DTD are not joined; -B reads each by itself");
    UndeclaredOptions undeclared = {settings->raw.items, settings->raw.count,
                                    settings->writer.split,
                                    .one_root = settings->writer.form != FORM_ESIS};
    undeclared_read(cli->job, source, &undeclared, sink);
}

static void list_dependencies(Cli *cli, const Settings *settings, NameTable *files) {
    const Tables *tables = settings->parsing.sgml.options.tables;
    if (tables && tables->path)
        names_intern(cli->job, files, span_of(tables->path));
    write_depfile(cli, settings->depfile, files);
}

static void convert(Cli *cli) {
    const Settings *settings = cli->settings;
    const ParsingSettings *parsing = &settings->parsing;
    Sink *sink = parsing->is_silent ? silent_sink(cli)
                                    : writer_open(cli, &settings->writer, parsing->esis_options);
    Document document = open_operands(cli, parsing);
    bool needs_dtd =
        document.options->dtd_path || document.options->tables || document.options->is_basic;
    if (settings->has_no_dtd || (!needs_dtd && undeclared_recognize(document.first)))
        read_without_dtd(cli, settings, document.first, sink);
    else if (settings->raw.count)
        cli_usage_error(cli, "--raw needs --no-dtd");
    else
        sgml_parse(cli->job, document.first, document.rest, document.options, sink);
    if (settings->depfile && cli->job->status == AMSTEL_OK)
        list_dependencies(cli, settings, &document.options->resolver->files_read);
}

static void settle_output(Cli *cli, Settings *settings) {
    static const char *const suffixes[] = {".esis", ".sgml", ".xml", ".json"};
    ParsingSettings *parsing = &settings->parsing;
    writer_check(cli, &settings->writer);
    if (parsing->output_encoding)
        set_output_encoding(cli, parsing->output_encoding);
    if (settings->writer.form == FORM_ESIS)
        parsing_prepare_esis(cli, parsing);
    else if (cli->output.encoding)
        cli_usage_error(cli, "-b is for ESIS; the other forms are always in UTF-8");
    else
        parsing->sgml.options.keeps_non_sgml = true;
    settings->batch.suffix = parsing->is_silent ? NULL : suffixes[settings->writer.form];
}

static bool reads_standard_input(const Cli *cli, const char *list_path) {
    for (int i = 0; i < cli->operand_count; i++)
        if (strcmp(cli->operands[i], "-") == 0)
            return true;
    return list_path ? strcmp(list_path, "-") == 0 : !cli->operand_count;
}

static void settle_dtd(Cli *cli, Settings *settings) {
    SgmlOptions *sgml = &settings->parsing.sgml.options;
    const char *tables = settings->tables_path;
    if (settings->has_no_dtd + !!sgml->dtd_path + !!tables > 1)
        cli_usage_error(cli, "give only one of --dtd, --tables and --no-dtd");
    if (settings->has_no_dtd && sgml->is_basic)
        cli_usage_error(cli, "--basic cannot go with --no-dtd");
    if (!tables)
        return;
    if (strcmp(tables, "-") == 0 && reads_standard_input(cli, settings->batch.list_path))
        cli_usage_error(cli, "standard input holds the tables, so name the document");
    sgml->tables = tables_read(cli->job, source_open_operand(cli->job, tables));
}

static void run(Cli *cli) {
    Settings *settings = cli->settings;
    if (settings->depfile && settings->batch.is_wanted)
        cli_usage_error(cli, "--depfile is for one document, so it cannot go with a batch");
    settle_output(cli, settings);
    settle_dtd(cli, settings);
    if (!settings->batch.is_wanted) {
        convert(cli);
        return;
    }
    if (!settings->has_no_dtd)
        sgml_share_between_documents(cli, &settings->parsing.sgml);
    batch_run(cli, &settings->batch, convert);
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
    if (argc == 2 && strcmp(argv[1], "-v") == 0)
        argv[1] = "--version"; /* rather than wait for standard input */
    return cli_main(&tool, &(Settings){0}, argc, argv);
}
