/* sgmlrepl: writes a document with its tags replaced. */
#include "common/cli.h"
#include "event/readers.h"
#include "repl/repl.h"

enum { KEY_INPUT = FIRST_LONG_KEY, KEY_UNMAPPED };

typedef struct {
    const char *input;
    bool keep_case, lists_unmapped;
} Settings;

static const Option options[] = {
    {'n', "keep-case", NULL, "do not make the names in rules upper case"},
    {KEY_INPUT, "input", "FILE", "read the document from FILE, not standard input"},
    {KEY_UNMAPPED, "unmapped", NULL, "list what the document uses that no rule covers"},
    {0},
};

static void take_option(Cli *cli, int key, const char *argument) {
    Settings *settings = cli->settings;
    switch (key) {
    case 'n': settings->keep_case = true; break;
    case KEY_INPUT: settings->input = argument; break;
    default: settings->lists_unmapped = true;
    }
}

static void run(Cli *cli) {
    Settings *settings = cli->settings;
    if (!cli->operand_count)
        cli_usage_error(cli, "name a replacement file, such as ms.rep");
    Rules *rules = rules_new(cli->job, (RuleOptions){.keep_case = settings->keep_case,
                                                     .folder = cli_bundled_path(cli, "replace")});
    for (char **name = cli->operands; *name; name++)
        rules_read(rules, source_open_operand(cli->job, cli_find_file(cli, "replace", *name)));
    Source *source = source_open_operand(cli->job, settings->input);
    bool is_esis = input_form(source) == INPUT_ESIS;
    Sink *sink =
        replacer_new(rules, cli_output(cli), (ReplacerOptions){is_esis, settings->lists_unmapped});
    (is_esis ? esis_read : xml_read)(cli->job, source, sink);
}

int main(int argc, char **argv) {
    static const Tool tool = {
        .name = "sgmlrepl",
        .operands = "REPLACEMENT-FILE...",
        .summary = "Writes a document (ESIS, SGML or XML) with its tags replaced.",
        .example = "sgmlnorm paper.sgml | sgmlrepl ms.rep | groff -Tpdf > paper.pdf",
        .options = options,
        .take_option = take_option,
        .run = run,
    };
    return cli_main(&tool, &(Settings){0}, argc, argv);
}
