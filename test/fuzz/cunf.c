/* The data-directed parser. An input is a grammar, a form feed, and a text; a grammar that starts
 * with % and a line end is BNF.
 *
 * A converted grammar must load, a parse must be among all parses, what is rejected must have
 * none, and no pair may be left over. */
#include "cunf/tree.h"
#include "fuzz.h"
#include "writers.h"

enum { MOST_TOKENS_FOR_ALL = 24, MOST_PARSES = 300, LONGEST_CONVERTED = 50000, PARSE_WORK = 8 };

static Span flat_form(Job *job, const CunfTree *tree) {
    Buffer flat = {.job = job};
    cunf_write_line(tree, (CunfView){.shows_text = true}, &flat);
    return buffer_span(&flat);
}

static void check_among_all(Job *job, CunfTree *tree) {
    Span parse = flat_form(job, tree);
    CunfChart *chart = cunf_chart(tree);
    for (uint64_t number = 0; number < MOST_PARSES; number++) {
        require(number < cunf_count_parses(chart), "among all parses", parse);
        cunf_choose_parse(chart, number);
        if (span_equal(parse, flat_form(job, tree)))
            return;
    }
}

/* The chart stops the job if it finds no parse. */
static void check_has_none(Job *job, CunfTree *tree) {
    Span pieces = flat_form(job, tree);
    tree->roots.count = 0;
    cunf_chart(tree);
    require(false, "parsed", pieces);
}

static void check_leftovers(Job *job, const CunfTree *tree) {
    const CunfNode *nodes = tree->nodes.items;
    const uint32_t *roots = tree->roots.items;
    for (uint32_t i = 1; i < tree->roots.count; i++)
        if (cunf_rule(tree->grammar, nodes[roots[i - 1]].symbol, nodes[roots[i]].symbol))
            require(false, "fully reduced", flat_form(job, tree));
}

static void check_converted(void *source) {
    cunf_load(((Source *)source)->job, source, CUNF_FOR_PARSING);
}

static Span convert(Job *job, Span bnf) {
    Buffer cunf = {.job = job};
    cunf_from_bnf(job, source_from_memory(job, "bnf", bnf), &cunf);
    if (cunf.length > LONGEST_CONVERTED)
        job_abandon(job);
    job->encoding = "UTF-8";
    Source *source = source_from_memory(job, "converted", buffer_span(&cunf));
    require(job_run(job, check_converted, source) != AMSTEL_INVALID, "loaded", buffer_span(&cunf));
    return buffer_span(&cunf);
}

static void fuzz_one(Job *job, Span input) {
    Span text = input, rules = span_split(&text, '\f');
    job->limits[AMSTEL_LIMIT_PARSE_WORK] = PARSE_WORK;
    if (span_starts_with(rules, SPAN("%\n")))
        rules = convert(job, span_after(rules, 2));
    const CunfGrammar *grammar = cunf_load(job, source_from_memory(job, "grammar", rules),
                                           text.text ? CUNF_FOR_PARSING : CUNF_FOR_CHECKING);
    if (!text.text)
        return;
    CunfTree *tree =
        cunf_read_tokens(job, grammar, source_from_memory(job, "text", text), text.length & 1);
    bool is_parsed = cunf_parse(tree, false);
    cunf_write_dot(tree, (CunfView){.top_only = text.length & 2}, fuzz_output(job));
    check_leftovers(job, tree);
    if (!is_parsed && tree->leaf_count <= MOST_TOKENS_FOR_ALL)
        check_has_none(job, tree);
    if (!is_parsed)
        return;
    if (cunf_reads_markup(grammar))
        cunf_write_page(tree, fuzz_output(job));
    Buffer xml = {.job = job};
    Sink *sink = xml_writer(job, &xml, (WriterOptions){0});
    cunf_send_tree(tree, sink);
    sink_finish(sink, true);
    check_xml(buffer_span(&xml));
    if (tree->leaf_count <= MOST_TOKENS_FOR_ALL)
        check_among_all(job, tree);
}
