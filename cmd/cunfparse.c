/* cunfparse: turns any text into markup, by a grammar in CUNF, BNF or Invisible XML. */
#include "common/writing_options.h"

#include "cunf/cunf.h"

#include <inttypes.h>

typedef enum { TO_TREE, TO_ESIS, TO_XML, TO_JSON, TO_DOT, TO_HTML } Target;

typedef struct {
    Target target;
    CunfView view;
    bool check, from_bnf, recover, all, pure;
    uint64_t max_parses;
    const char *input_option; /* one that was given and that makes sense only with input */
} Settings;

enum {
    KEY_TOP = FIRST_LONG_KEY,
    KEY_TEXT,
    KEY_RECOVER,
    KEY_PURE,
    KEY_ALL,
    KEY_MAX_PARSES,
    KEY_CHECK,
    KEY_FROM_BNF,
};

static const Option options[] = {
    {'T', "to", "tree|esis|xml|json|dot|html", "the form of the output (tree)"},
    {KEY_TOP, "top", NULL, "show only the top level of the tree"},
    {KEY_TEXT, "text", NULL, "show the text of each token in the tree"},
    {KEY_INDENT, "indent", NULL, "indent XML or JSON"},
    {KEY_RECOVER, "recover", NULL, "repair missing and stray tags in markup"},
    {KEY_PURE, "pure", NULL, "parse by the priorities alone"},
    {KEY_ALL, "all", NULL, "ignore the priorities, and give every parse"},
    {KEY_MAX_PARSES, "max-parses", "N", "the most parses that --all may give (10000)"},
    {KEY_CHECK, "check", NULL, "only check the grammar"},
    {KEY_FROM_BNF, "from-bnf", NULL, "convert a context-free grammar to CUNF"},
    {0},
};

static void take_option(Cli *cli, int key, const char *argument) {
    static const char *const targets[] = {"tree", "esis", "xml", "json", "dot", "html", NULL};
    Settings *settings = cli->settings;
    switch (key) {
    case KEY_CHECK: settings->check = true; return;
    case KEY_FROM_BNF: settings->from_bnf = true; return;
    case 'T': settings->target = (Target)cli_choose(cli, "-T", argument, targets); break;
    case KEY_TOP: settings->view.top_only = true; break;
    case KEY_TEXT: settings->view.shows_text = true; break;
    case KEY_INDENT: cli->pipeline.writing.indent = true; break;
    case KEY_RECOVER: settings->recover = true; break;
    case KEY_PURE: settings->pure = true; break;
    case KEY_ALL: settings->all = true; break;
    default: settings->max_parses = cli_number(cli, "--max-parses", argument);
    }
    for (const Option *option = options; option->key; option++)
        if (option->key == key)
            settings->input_option = option->name;
}

static bool sends_events(const Settings *settings) {
    return settings->target == TO_ESIS || settings->target == TO_XML || settings->target == TO_JSON;
}

static bool draws_tree(const Settings *settings) {
    return settings->target == TO_TREE || settings->target == TO_DOT;
}

static bool grammar_ends_in(const Cli *cli, const char *suffix) {
    const char *dot = cli->operand_count ? strrchr(cli->operands[0], '.') : NULL;
    return dot && span_equal_folded(span_of(dot), span_of(suffix));
}

static bool has_flat_trees(const Cli *cli) {
    return grammar_ends_in(cli, ".ixml") || grammar_ends_in(cli, ".bnf");
}

static void check_grammar_usage(Cli *cli, const Settings *settings) {
    const char *mode = settings->check ? "--check" : "--from-bnf";
    if (settings->check && settings->from_bnf)
        cli_usage_error(cli, "to check the output of --from-bnf, pipe it into --check");
    if (cli->operand_count > 1)
        cli_usage_error(cli, "%s takes one grammar and no input", mode);
    if (settings->from_bnf && grammar_ends_in(cli, ".ixml"))
        cli_usage_error(cli, "--from-bnf does not read Invisible XML, which runs as it stands");
    if (settings->input_option)
        cli_usage_error(cli, "%s reads no input, so --%s has no use", mode, settings->input_option);
}

static void check_parsing_usage(Cli *cli, const Settings *settings) {
    if (!cli->operand_count)
        cli_usage_error(cli, "name a grammar");
    if (cli->operand_count > 2)
        cli_usage_error(cli, "only one file can be parsed at a time");
    if (strcmp(cli->operands[0], "-") == 0 &&
        (!cli->operands[1] || strcmp(cli->operands[1], "-") == 0))
        cli_usage_error(cli, "the grammar and the input cannot both be standard input");
    if (settings->view.top_only && !draws_tree(settings))
        cli_usage_error(cli, "--top needs -T tree or -T dot");
    if (cli->pipeline.writing.indent && settings->target != TO_XML && settings->target != TO_JSON)
        cli_usage_error(cli, "--indent needs -T xml or -T json");
    if (settings->all && (settings->pure || settings->target == TO_HTML))
        cli_usage_error(cli, "--all cannot go with %s", settings->pure ? "--pure" : "-T html");
    if ((settings->all || settings->pure) && has_flat_trees(cli))
        cli_usage_error(cli, "%s needs a grammar in CUNF", settings->all ? "--all" : "--pure");
}

static void check_markup_usage(Cli *cli, bool reads_markup) {
    const Settings *settings = cli->settings;
    if (settings->recover && !reads_markup)
        cli_usage_error(cli, "--recover repairs tags, so it needs a grammar with %%markup");
    if (settings->target == TO_HTML && !reads_markup)
        cli_usage_error(cli, "-T html writes tags back, so it needs a grammar with %%markup");
}

static Source *open_grammar(Cli *cli) {
    const char *name = cli->operands[0];
    Source *source =
        source_open_operand(cli->job, name ? cli_find_file(cli, "grammar", name) : NULL);
    source->is_script = true;
    return source;
}

static Sink *open_sink(Cli *cli) {
    Settings *settings = cli->settings;
    if (settings->target != TO_ESIS)
        cli->pipeline.writing.form = settings->target == TO_XML ? FORM_XML : FORM_JSON;
    return pipeline_sink(cli->job, &cli->pipeline, cli_output(cli));
}

static void write_tree(Cli *cli, const CunfTree *tree, Sink *sink) {
    const Settings *settings = cli->settings;
    switch (settings->target) {
    case TO_TREE: cunf_write_line(tree, settings->view, cli_output(cli)); break;
    case TO_DOT: cunf_write_dot(tree, settings->view, cli_output(cli)); break;
    case TO_HTML: cunf_write_page(tree, cli_output(cli)); break;
    default: cunf_send_tree(tree, sink);
    }
}

static void write_all_parses(Cli *cli, CunfTree *tree, Sink *sink) {
    const Settings *settings = cli->settings;
    CunfChart *chart = cunf_chart(tree);
    uint64_t count = cunf_count_parses(chart);
    if (count > settings->max_parses)
        job_fail(cli->job, NO_PLACE,
                 "the input has %s%" PRIu64 " parses, which is past the limit of %" PRIu64
                 "; --max-parses raises it",
                 count == UINT64_MAX ? "at least " : "", count, settings->max_parses);
    sink->start(sink, &(Element){.name = SPAN("parses")});
    for (uint64_t number = 0; number < count; number++) {
        cunf_choose_parse(chart, number);
        write_tree(cli, tree, sink);
    }
    sink->end(sink, SPAN("parses"), 0);
}

static void parse_by_cunf(Cli *cli) {
    const Settings *settings = cli->settings;
    const CunfGrammar *grammar = cunf_load(cli->job, open_grammar(cli),
                                           settings->all ? CUNF_FOR_ALL_PARSES : CUNF_FOR_PARSING);
    check_markup_usage(cli, cunf_reads_markup(grammar));
    Source *input = source_open_operand(cli->job, cli->operands[1]);
    CunfTree *tree = cunf_read_tokens(cli->job, grammar, input, settings->recover);
    if (!settings->all && !cunf_parse(tree, settings->pure) && !draws_tree(settings))
        return;
    Sink nowhere = sink_ignoring, *sink = sends_events(settings) ? open_sink(cli) : &nowhere;
    if (settings->all)
        write_all_parses(cli, tree, sink);
    else
        write_tree(cli, tree, sink);
    sink_finish(sink, true);
}

static const FlatGrammar *load_flat(Cli *cli, CunfPurpose purpose) {
    return grammar_ends_in(cli, ".ixml") ? cunf_load_ixml(cli->job, open_grammar(cli), purpose)
                                         : cunf_load_bnf(cli->job, open_grammar(cli), purpose);
}

static void parse_flat(Cli *cli) {
    const Settings *settings = cli->settings;
    check_markup_usage(cli, false);
    const FlatGrammar *grammar = load_flat(cli, CUNF_FOR_PARSING);
    Source *input = source_open_operand(cli->job, cli->operands[1]);
    Sink *sink =
        settings->target == TO_TREE  ? cunf_line_writer(cli->job, cli_output(cli), settings->view)
        : settings->target == TO_DOT ? cunf_dot_writer(cli->job, cli_output(cli), settings->view)
                                     : open_sink(cli);
    if (cunf_parse_flat(grammar, input, sink, settings->target == TO_XML))
        sink_finish(sink, true);
}

static void run(Cli *cli) {
    const Settings *settings = cli->settings;
    if (!settings->check && !settings->from_bnf) {
        check_parsing_usage(cli, settings);
        (has_flat_trees(cli) ? parse_flat : parse_by_cunf)(cli);
        return;
    }
    check_grammar_usage(cli, settings);
    if (settings->check && has_flat_trees(cli))
        load_flat(cli, CUNF_FOR_CHECKING);
    else if (settings->check)
        cunf_load(cli->job, open_grammar(cli), CUNF_FOR_CHECKING);
    else
        cunf_from_bnf(cli->job, open_grammar(cli), cli_output(cli));
}

int main(int argc, char **argv) {
    static const Tool tool = {
        .name = "cunfparse",
        .operands = "GRAMMAR [FILE]",
        .summary = "Turn any text into markup, by a grammar: *.ixml (see ixml(5)), *.bnf or CUNF\n"
                   "(see cunf(5)). csv.ixml, ini.ixml, html32.cunf and others are bundled.",
        .example = "echo 'tide,4.2' | cunfparse -T xml csv.ixml",
        .options = options,
        .take_option = take_option,
        .run = run,
    };
    return cli_main(&tool, &(Settings){.max_parses = 10000}, argc, argv);
}
