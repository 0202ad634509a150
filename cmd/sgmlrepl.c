/* sgmlrepl: writes a document with its tags replaced, as replacement files say. */
#include "common/options.h"

typedef struct {
    const char *input, *checked_dtd, *depfile;
    bool keep_case;
    NameTable files_read;
} Settings;

enum { KEY_INPUT = FIRST_LONG_KEY, KEY_CHECK, KEY_UNMAPPED, KEY_FOLDER, KEY_SET, KEY_DEPFILE };

static const Option options[] = {
    {'n', "keep-case", NULL, "do not make the names in rules upper case"},
    {KEY_INPUT, "input", "FILE", "read the document from FILE, not standard input"},
    {KEY_FOLDER, "output-dir", "DIR", "put the files that the rules write in DIR"},
    {KEY_SET, "set", "NAME=VALUE", "give the rules a value, such as index=yes"},
    {KEY_DEPFILE, "depfile", "FILE", "list the files that were read, for make"},
    {KEY_CHECK, "check", "FILE", "only compare the rules with a DTD, or a document's"},
    {KEY_UNMAPPED, "unmapped", NULL, "only list what the document uses that no rule covers"},
    DOCUMENT_OPTIONS,
    SDATA_OPTION,
    SGML_OPTIONS,
    {0},
};

static void take_option(Cli *cli, int key, const char *argument) {
    Settings *settings = cli->settings;
    switch (key) {
    case 'n': settings->keep_case = true; break;
    case KEY_INPUT: settings->input = argument; break;
    case KEY_DEPFILE: settings->depfile = argument; break;
    case KEY_CHECK: settings->checked_dtd = argument; break;
    case KEY_UNMAPPED: cli->pipeline.writing.replacing.lists_unmapped = true; break;
    default: take_shared_option(cli, key, argument);
    }
}

static DeclaredElement describe_element(Job *job, const Dtd *dtd, uint32_t symbol) {
    const ElementType *type = &dtd->elements.items[symbol];
    DeclaredElement element = {.name = dtd_element_name(dtd, symbol),
                               .place = dtd_place(dtd, type->origin)};
    range_for_each(i, type->attributes) {
        vector_add(job, &element.attributes, names_get(&dtd->words, dtd->attributes.items[i].name));
    }
    return element;
}

static void check(Cli *cli, const Settings *settings, Rules *rules) {
    const char *path = cli_find_file(cli, "dtd", settings->checked_dtd);
    const Dtd *dtd = sgml_load_dtd(cli->job, source_open_operand(cli->job, path),
                                   reading_options(cli->job, &cli->pipeline.reading, path));
    Vocabulary vocabulary = {.root = dtd_text(dtd, dtd->name)};
    for (uint32_t symbol = FIRST_ELEMENT; symbol < dtd->elements.count; symbol++)
        if (dtd->elements.items[symbol].content != CONTENT_UNDECLARED)
            vector_add(cli->job, &vocabulary.elements, describe_element(cli->job, dtd, symbol));
    writing_assign(&cli->pipeline.writing, rules);
    rules_check(rules, &vocabulary);
}

static void add_files(Job *job, NameTable *files, const NameTable *more) {
    for (uint32_t i = 0; i < names_count(more); i++)
        names_intern(job, files, names_get(more, i));
}

static void replace_document(void *state, Source *source) {
    Cli *cli = state;
    Settings *settings = cli->settings;
    Document document = document_of(cli->job, &cli->pipeline.reading, source);
    if (!source->archive_length)
        resolver_read_ahead(document.options->resolver);
    pipeline_run(cli->job, &cli->pipeline, document, cli_output(cli));
    add_files(cli->job, &settings->files_read, &document.options->resolver->files_read);
}

static void replace(Cli *cli, Settings *settings, Rules *rules) {
    cli->pipeline.writing.rules = rules;
    if (settings->input && strcmp(settings->input, "-") != 0)
        names_intern(cli->job, &settings->files_read, span_of(settings->input));
    unpack_each(source_open_operand(cli->job, settings->input), replace_document, cli);
    add_files(cli->job, &settings->files_read, rules_files(rules));
    if (settings->depfile && cli->job->status == AMSTEL_OK)
        write_depfile(cli, settings->depfile, &settings->files_read);
}

static void run(Cli *cli) {
    Settings *settings = cli->settings;
    if (!cli->operand_count)
        cli_usage_error(cli, "name a replacement file, such as ms.rep");
    if (settings->checked_dtd &&
        (settings->input || cli->pipeline.writing.replacing.lists_unmapped))
        cli_usage_error(cli, "--check reads no document, so it cannot go with %s",
                        settings->input ? "--input" : "--unmapped");
    const char *folder = cli->pipeline.writing.replacing.folder;
    if (folder && !*folder)
        cli_usage_error(cli, "--output-dir needs the name of a folder");
    Rules *rules = rules_new(cli->job, (RuleOptions){.keep_case = settings->keep_case,
                                                     .folder = cli_bundled_path(cli, "replace")});
    for (char **name = cli->operands; *name; name++) {
        *name = (char *)cli_find_file(cli, "replace", *name); /* as a depfile must have it */
        rules_read(rules, source_open_operand(cli->job, *name));
    }
    if (settings->checked_dtd)
        check(cli, settings, rules);
    else
        replace(cli, settings, rules);
}

int main(int argc, char **argv) {
    static const Tool tool = {
        .name = "sgmlrepl",
        .operands = "REPLACEMENT-FILE...",
        .summary = "Writes a document (ESIS, SGML or XML) with its tags replaced. These files are "
                   "bundled:\n"
                   "ms.rep, html.rep, site.rep, latex.rep, markdown.rep and man.rep.",
        .example = "sgmlnorm paper.sgml | sgmlrepl ms.rep | groff -Tpdf > paper.pdf",
        .options = options,
        .take_option = take_option,
        .run = run,
        .defaults.reading = {.reads_esis = true, .skips_validation = true, .wraps_roots = true},
    };
    return cli_main(&tool, &(Settings){0}, argc, argv);
}
