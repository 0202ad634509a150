/* xgparse: runs a grammar over XML or ESIS, and prints its values as JSON. */
#include "common/options.h"
#include "input/unpack.h"
#include "xg/xg.h"

enum { KEY_CHECK = FIRST_LONG_KEY, KEY_TABLE, KEY_START, KEY_KEEP_CASE };

typedef struct {
    bool check, table, exports, keep_case;
    Span start;
} Settings;

static const Option options[] = {
    {'T', "to", "json|c", "c writes the grammar as a program, and reads no document"},
    {KEY_CHECK, "check", NULL, "only check the grammar, and warn of lost bindings"},
    {KEY_TABLE, "table", NULL, "print its normal form and prediction table"},
    {KEY_START, "start", "RULE", "start with RULE, not with the first rule"},
    {KEY_KEEP_CASE, "keep-case", NULL, "leave SGML's names and tokens in upper case"},
    SDATA_OPTION,
    DOCUMENT_OPTIONS,
    CATALOG_OPTIONS,
    {0},
};

static void take_option(Cli *cli, int key, const char *argument) {
    static const char *const targets[] = {"json", "c", NULL};
    Settings *settings = cli->settings;
    switch (key) {
    case 'T': settings->exports = cli_choose(cli, "-T", argument, targets); break;
    case KEY_CHECK: settings->check = true; break;
    case KEY_TABLE: settings->table = true; break;
    case KEY_START: settings->start = span_of(argument); break;
    case KEY_KEEP_CASE: settings->keep_case = true; break;
    default: take_shared_option(cli, key, argument);
    }
}

typedef struct {
    Cli *cli;
    XgMachine *machine;
    Source *source;
    bool is_guessed; /* to be XML */
} Turn;

static void read_document(void *state) {
    Turn *turn = state;
    Cli *cli = turn->cli;
    const Reading *reading = &cli->pipeline.reading;
    turn->is_guessed = pipeline_choose_reader(reading, turn->source) == &xml_reader &&
                       !reading->options.is_xml && !has_xml_declaration(turn->source);
    cli->pipeline.writing.sink = xg_begin(turn->machine);
    pipeline_run(cli->job, &cli->pipeline, document_of(cli->job, reading, turn->source), NULL);
}

static void take_turn(void *state, Source *source) {
    Turn *turn = state;
    Job *job = turn->cli->job;
    Place place = {source->name, 0, 0};
    turn->source = source;
    turn->is_guessed = false;
    job_run(job, read_document, turn);
    if (turn->is_guessed && xg_met_malformed_input(turn->machine))
        job_note(job, place, "this was read as XML; if it is SGML, pipe it through sgmlnorm");
}

static void run_documents(Cli *cli, const XgGrammar *grammar) {
    const Settings *settings = cli->settings;
    Turn turn = {cli,
                 .machine = xg_machine(cli->job, grammar, cli_output(cli), settings->keep_case)};
    cli->pipeline.reading.options.xml_declaration = declaration_built_in(cli->job, DECLARATION_XML);
    char **path = cli->operands + 1;
    do
        unpack_each(source_open_operand(cli->job, *path), take_turn, &turn);
    while (*path && *++path && job_can_go_on(cli->job));
}

/* The program reads documents as this run would have. */
static void export_grammar(Cli *cli, const XgGrammar *grammar, Source *source) {
    const Settings *settings = cli->settings;
    const Reading *reading = &cli->pipeline.reading;
    const XgSetting fixed[] = {{"read-esis", "yes"},
                               {"no-validation", "yes"},
                               {"no-dtd-loading", "yes"},
                               {"case", settings->keep_case ? "upper" : "lower"},
                               {"xml", reading->options.is_xml ? "yes" : "no"},
                               {"xinclude", reading->options.has_inclusions ? "yes" : "no"}};
    VECTOR(XgSetting) all = {0};
    for (size_t i = 0; i < COUNT_OF(fixed); i++)
        vector_add(cli->job, &all, fixed[i]);
    vector_for_each (condition, &reading->profile) {
        vector_add(cli->job, &all, (XgSetting){"profile", *condition});
    }
    xg_write_program(grammar, source, all.items, all.count, cli_output(cli));
}

static void run(Cli *cli) {
    const Settings *settings = cli->settings;
    bool reads_documents = !settings->check && !settings->table && !settings->exports;
    if (settings->exports && settings->table)
        cli_usage_error(cli, "-T c and --table cannot share the output");
    if (!cli->operand_count)
        cli_usage_error(cli, "name a grammar");
    if (!reads_documents && cli->operand_count > 1)
        cli_usage_error(cli, "%s takes one grammar and no document",
                        settings->table   ? "--table"
                        : settings->check ? "--check"
                                          : "-T c");
    if (reads_documents && cli->operand_count == 1 && strcmp(cli->operands[0], "-") == 0)
        cli_usage_error(cli, "the grammar and the document cannot both be standard input");
    Source *source = source_open_operand(cli->job, cli_find_file(cli, "grammar", cli->operands[0]));
    const XgGrammar *grammar = xg_load(cli->job, source, settings->start);
    if (settings->check)
        xg_warn(cli->job, grammar);
    if (settings->table)
        xg_write_table(cli->job, grammar, cli_output(cli));
    if (settings->exports)
        export_grammar(cli, grammar, source);
    if (reads_documents)
        run_documents(cli, grammar);
}

static const Tool tool = {
    .name = "xgparse",
    .operands = "GRAMMAR [FILE...]",
    .summary = "Run a grammar over XML or ESIS, and print its value as JSON.\n"
               "xg(5) describes grammars. feed.xg, models.xg, outline.xg and ofx.xg are bundled.",
    .example = "sgmlnorm book.sgml | xgparse outline.xg",
    .options = options,
    .take_option = take_option,
    .run = run,
    .defaults.reading = {.reads_esis = true,
                         .skips_validation = true,
                         .loads_no_dtd = true,
                         .wraps_roots = true},
};

int main(int argc, char **argv) {
    return cli_main(&tool, &(Settings){0}, argc, argv);
}
