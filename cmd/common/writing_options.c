/* Takes the options that shape the output, and checks them against each other. */
#include "writing_options.h"

bool take_writing_option(Cli *cli, int key, const char *argument) {
    static const char *const cases[] = {"lower", "upper", "dtd", NULL};
    Writing *writing = &cli->pipeline.writing;
    switch (key) {
    case 'T': writing->form = (OutputForm)cli_choose(cli, "-T", argument, form_names); break;
    case KEY_CASE: writing->name_case = (NameCase)cli_choose(cli, "--case", argument, cases); break;
    case KEY_INDENT: writing->indent = true; break;
    case KEY_TRIM: writing->trim = true; break;
    case KEY_SPLIT: writing->split = argument; break;
    default: return false;
    }
    return true;
}

void check_writing_options(Cli *cli) {
    const Writing *writing = &cli->pipeline.writing;
    if (writing->split && writing->form != FORM_XML && writing->form != FORM_JSON)
        cli_usage_error(cli, "--split needs -T json or -T xml");
    if (writing->split && writing->indent)
        cli_usage_error(cli, "--split writes single lines, so it cannot go with --indent");
    if (writing->form == FORM_ESIS && writing->indent)
        cli_usage_error(cli, "--indent needs -T sgml, -T xml or -T json");
}
