/* Most options are the pipeline's settings of their long names. The others are onsgmls's. */
#include "reading_options.h"

/* Messages have no numbers and cite no clauses, so -n and -x have nothing to add. */
void take_pipeline_option(Cli *cli, int key, const char *argument) {
    switch (key) {
    case 'C': cli->pipeline.reading.operands_are_catalogs = true; break;
    case 'b':
    case KEY_ENCODING: cli->output.encoding_as_typed = argument; break;
    case 'f': cli_direct_messages(cli, argument); break;
    case 'v': job_note(cli->job, NO_PLACE, "\"Amstel\" version \"%s\"", AMSTEL_VERSION); break;
    case 'A': job_fail(cli->job, NO_PLACE, "architectural forms (-A) are not supported");
    case 't': job_fail(cli->job, NO_PLACE, "RAST output (-t) is not supported");
    case 'p':
        cli_set(cli, "only-prolog", NULL);
        cli_set(cli, "no-output", NULL);
        break;
    case 'l': cli_set(cli, "option", "line"); break;
    case 'm': cli_set(cli, "catalog", argument); break;
    case 'd': cli_set(cli, "warning", "duplicate"); break;
    case 'r': cli_set(cli, "warning", "default"); break;
    case 'u': cli_set(cli, "warning", "undefined"); break;
    case 'n':
    case 'x':
    case KEY_ERROR_NUMBERS:
    case KEY_REFERENCES: break;
    default: cli_set(cli, cli->option->name, argument);
    }
}
