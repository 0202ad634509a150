/* sgmlnorm: parses and validates an SGML or XML document, and writes its events. */
#include "common/encodings.h"
#include "common/options.h"
#include "sgml/tables/tables.h"

typedef struct {
    const char *tables_path, *depfile;
} Settings;

enum {
    KEY_DTD = FIRST_LONG_KEY,
    KEY_TABLES,
    KEY_NO_DTD,
    KEY_RAW,
    KEY_EMPTY,
    KEY_EXTRACT,
    KEY_RECOVER,
    KEY_BASIC,
    KEY_DEPFILE
};

static const Option options[] = {
    FORM_OPTION,
    LAYOUT_OPTIONS,
    CASE_OPTION,
    SDATA_OPTION,
    {KEY_EXTRACT, "extract", "DIR", "write the documents of an EDGAR filing as files in DIR"},
    ONSGMLS_OPTIONS,
    {KEY_DTD, "dtd", "FILE", "use this DTD, whatever the DOCTYPE names"},
    {KEY_TABLES, "tables", "FILE", "use the DTD that dtdcomp has compiled into FILE"},
    {KEY_NO_DTD, "no-dtd", NULL, "take the structure from the tags alone"},
    {KEY_RAW, "raw", "NAME", "without a DTD, take this element's content verbatim"},
    {KEY_EMPTY, "empty", "NAME", "without a DTD, take this element to have no content"},
    {KEY_RECOVER, "recover", NULL, "repair errors, with a warning for each"},
    {KEY_BASIC, "basic", NULL, "hold the document to basic SGML and its capacities"},
    {KEY_DEPFILE, "depfile", "FILE", "list the files that were read, for make"},
    DOCUMENT_OPTIONS,
    BATCH_OPTIONS,
    OPENSP_OPTIONS,
    {0},
};

static void take_option(Cli *cli, int key, const char *argument) {
    Settings *settings = cli->settings;
    switch (key) {
    case KEY_TABLES: settings->tables_path = argument; break;
    case KEY_DEPFILE: settings->depfile = argument; break;
    default: take_shared_option(cli, key, argument);
    }
}

/* With one thread, the names that the files get do not depend on chance. */
static void settle_extraction(Cli *cli) {
    const Writing *writing = &cli->pipeline.writing;
    if (!*writing->extract)
        cli_usage_error(cli, "--extract needs the name of a folder");
    if (writing->form != FORM_ESIS || writing->trim || writing->is_silent || cli->output.path ||
        cli->batch.folder)
        cli_usage_error(cli, "--extract writes only its own files, so it takes no other output");
    cli->batch.thread_count = 1;
}

static void settle_output(Cli *cli) {
    const Writing *writing = &cli->pipeline.writing;
    check_writing_options(cli);
    if (writing->extract)
        settle_extraction(cli);
    cli->is_batch |= (writes_rows(writing) || writing->extract) && cli->operand_count > 1;
    if (cli->output.encoding_as_typed)
        set_output_encoding(cli, cli->output.encoding_as_typed);
    if (cli->output.encoding && cli->pipeline.writing.form != FORM_ESIS)
        cli_usage_error(cli, "-b is for ESIS; the other forms are always in UTF-8");
    cli->output.reference = ESIS_REFERENCE;
}

static bool reads_standard_input(const Cli *cli, const char *list_path) {
    for (int i = 0; i < cli->operand_count; i++)
        if (strcmp(cli->operands[i], "-") == 0)
            return true;
    return list_path ? strcmp(list_path, "-") == 0 : !cli->operand_count;
}

static void settle_dtd(Cli *cli, const char *tables) {
    SgmlOptions *sgml = &cli->pipeline.reading.options;
    bool has_no_dtd = cli->pipeline.reading.reader == &undeclared_reader;
    if (has_no_dtd + !!sgml->dtd_path + !!tables > 1)
        cli_usage_error(cli, "give only one of --dtd, --tables and --no-dtd");
    if (sgml->is_xml && (has_no_dtd || sgml->is_basic))
        cli_usage_error(cli, "--xml cannot go with %s", has_no_dtd ? "--no-dtd" : "--basic");
    if (has_no_dtd && sgml->is_basic)
        cli_usage_error(cli, "--basic cannot go with --no-dtd");
    if (!tables)
        return;
    if (strcmp(tables, "-") == 0 && reads_standard_input(cli, cli->batch.list_path))
        cli_usage_error(cli, "standard input holds the tables, so name the document");
    sgml->tables = tables_read(cli->job, source_open_operand(cli->job, tables));
}

static void run(Cli *cli) {
    const Settings *settings = cli->settings;
    settle_output(cli);
    if (settings->depfile && cli->is_batch)
        cli_usage_error(cli, "--depfile is for one document, so it cannot go with a batch");
    settle_dtd(cli, settings->tables_path);
    NameTable *files = cli_convert(cli);
    if (!settings->depfile || cli->job->status != AMSTEL_OK)
        return;
    const Tables *tables = cli->pipeline.reading.options.tables;
    if (tables && tables->path)
        names_intern(cli->job, files, span_of(tables->path));
    write_depfile(cli, settings->depfile, files);
}

int main(int argc, char **argv) {
    static const Tool tool = {
        .name = "sgmlnorm",
        .operands = "[FILE...]",
        .summary =
            "Parses and validates an SGML or XML document, and writes it as ESIS, SGML, XML, "
            "JSON or CSV.",
        .example = "sgmlnorm -T xml --indent manual.sgml",
        .options = options,
        .take_option = take_option,
        .run = run,
    };
    if (argc == 2 && strcmp(argv[1], "-v") == 0)
        argv[1] = "--version"; /* rather than wait for standard input */
    return cli_main(&tool, &(Settings){0}, argc, argv);
}
