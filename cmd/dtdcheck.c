/* dtdcheck: checks DTDs, and explains them. */
#include "common/options.h"
#include "sgml/checks/explain.h"
#include "sgml/tables/tables.h"

typedef struct {
    bool shows_capacities, has_many_files;
    Strings explained;
} Settings;

enum { KEY_BASIC = FIRST_LONG_KEY, KEY_CAPACITY, KEY_EXPLAIN };

static const Option options[] = {
    {KEY_BASIC, "basic", NULL, "hold the DTD to basic SGML, with its capacities"},
    {KEY_CAPACITY, "capacity", NULL, "print the capacity points beside their limits"},
    {KEY_EXPLAIN, "explain", "ELEMENT", "print all that the DTD says about ELEMENT"},
    XML_OPTION,
    SGML_OPTIONS,
    {0},
};

/* Here "all" takes in the checks that OpenSP's group of that name lacks. */
static void switch_warning(Cli *cli, const char *name) {
    static const char *const groups[][2] = {
        {"all", "dtd"}, {"no-all", "no-dtd"}, {"error=all", "error=dtd"}};
    cli_set(cli, "warning", name);
    for (size_t i = 0; i < COUNT_OF(groups); i++)
        if (strcmp(name, groups[i][0]) == 0)
            cli_set(cli, "warning", groups[i][1]);
}

static void take_option(Cli *cli, int key, const char *argument) {
    Settings *settings = cli->settings;
    switch (key) {
    case KEY_CAPACITY: settings->shows_capacities = true; break;
    case KEY_EXPLAIN: vector_add(cli->job, &settings->explained, argument); break;
    case 'w': switch_warning(cli, argument); break;
    default: take_pipeline_option(cli, key, argument);
    }
}

static void describe(Cli *cli, const Tables *tables, const char *file) {
    const Settings *settings = cli->settings;
    const Declaration *declaration = tables->dtd->declaration;
    bool as_json = cli->messages.format == MESSAGES_JSON;
    Buffer *out = cli_output(cli);
    if (settings->has_many_files && !as_json)
        buffer_printf(out, "==> %s <==\n", file);
    if (settings->shows_capacities && as_json)
        points_write_json(&tables->points, declaration, file, out);
    else if (settings->shows_capacities)
        points_write(&tables->points, declaration, out);
    vector_for_each (name, &settings->explained) {
        if (!as_json && (settings->shows_capacities || name != settings->explained.items))
            buffer_add_byte(out, '\n');
        explain_type(cli->job, tables->dtd, span_of(*name), as_json, out);
    }
}

static void check_file(Cli *cli) {
    const Settings *settings = cli->settings;
    const char *path = cli->operands[0];
    const SgmlOptions *sgml = reading_options(cli->job, &cli->pipeline.reading, path);
    Source *source = source_open_operand(cli->job, path);
    const char *file = source->name;
    const Tables *tables = tables_load(cli->job, source, sgml);
    const Declaration *declaration = tables->dtd->declaration;
    Place place = {file, 0, 0};
    if (sgml->is_basic)
        points_report_excess(cli->job, &tables->points, declaration, AMSTEL_ERROR, place, "");
    else if (sgml->warnings.on[WARN_CAPACITY] && !declaration->is_implied)
        points_report_excess(cli->job, &tables->points, declaration,
                             warning_severity(&sgml->warnings, WARN_CAPACITY), place,
                             " [-wcapacity]");
    if (settings->shows_capacities || settings->explained.count)
        describe(cli, tables, file);
}

static void run(Cli *cli) {
    Settings *settings = cli->settings;
    settings->has_many_files = cli->operand_count > 1;
    if (settings->has_many_files)
        cli_run_batch(cli, false, check_file);
    else
        check_file(cli);
}

int main(int argc, char **argv) {
    static const Tool tool = {
        .name = "dtdcheck",
        .operands = "[FILE...]",
        .summary = "Checks DTDs, bare or in documents. It is silent when they are sound.",
        .example = "dtdcheck --explain chapter book.dtd",
        .options = options,
        .take_option = take_option,
        .run = run,
        .defaults.reading.options = {.takes_every_dtddecl = true,
                                     .warnings.on = {[WARN_UNDEFINED] = true,
                                                     [WARN_UNREACHABLE] = true,
                                                     [WARN_ENDLESS] = true,
                                                     [WARN_EXCLUDED] = true,
                                                     [WARN_UNUSED_MAP] = true,
                                                     [WARN_IDLE_OMISSION] = true,
                                                     [WARN_OMISSION_CLASH] = true,
                                                     [WARN_KEYWORD] = true,
                                                     [WARN_CAPACITY] = true}},
    };
    return cli_main(&tool, &(Settings){0}, argc, argv);
}
