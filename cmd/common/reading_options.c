/* Takes the options for reading a document, and the rest of onsgmls's. */
#include "reading_options.h"

static void switch_warning(Cli *cli, const char *name) {
    Suggestion suggestion;
    if (!warnings_switch(&cli->pipeline.reading.options.warnings, span_of(name), &suggestion))
        cli_usage_error(cli, "there is no warning '%s'%s", name, suggestion_phrase(&suggestion));
}

static unsigned esis_option_named(Cli *cli, const char *name) {
    static const char *const names[] = {"line",    "entity",         "id",       "included",
                                        "empty",   "notation-sysid", "nonsgml",  "data-attribute",
                                        "comment", "tagomit",        "attromit", "omitted",
                                        NULL};
    unsigned option = 1U << cli_choose(cli, "-o", name, names);
    return option > ESIS_OMITTED_ATTRIBUTE ? ESIS_OMITTED_TAG | ESIS_OMITTED_ATTRIBUTE : option;
}

/* Messages have no numbers and cite no clauses, so -n and -x have nothing to add. */
static bool take_opensp_option(Cli *cli, int key, const char *argument) {
    Reading *reading = &cli->pipeline.reading;
    Writing *writing = &cli->pipeline.writing;
    switch (key) {
    case 'C': reading->operands_are_catalogs = true; break;
    case 'a': vector_add(cli->job, &reading->options.active_links, argument); break;
    case 'b':
    case KEY_ENCODING: cli->output.encoding_as_typed = argument; break;
    case 'e': reading->options.show_open_entities = true; break;
    case 'g': reading->options.show_open_elements = true; break;
    case 'f': cli_direct_messages(cli, argument); break;
    case 'v': job_note(cli->job, NO_PLACE, "\"Amstel\" version \"%s\"", AMSTEL_VERSION); break;
    case 'A': job_fail(cli->job, NO_PLACE, "architectural forms (-A) are not supported");
    case 't': job_fail(cli->job, NO_PLACE, "RAST output (-t) is not supported");
    case 's': writing->is_silent = true; break;
    case 'p': writing->is_silent = reading->options.only_prolog = true; break;
    case 'o': writing->esis_options |= esis_option_named(cli, argument); break;
    case 'l': writing->esis_options |= ESIS_LINE; break;
    case 'd': switch_warning(cli, "duplicate"); break;
    case 'r': switch_warning(cli, "default"); break;
    case 'u': switch_warning(cli, "undefined"); break;
    case 'n':
    case 'x':
    case KEY_ERROR_NUMBERS:
    case KEY_REFERENCES: break;
    default: return false;
    }
    return true;
}

static void add_profile(Cli *cli, const char *condition) {
    const char *equals = strchr(condition, '=');
    if (!equals || equals == condition)
        cli_usage_error(cli, "--profile takes ATTRIBUTE=VALUES, as in 'os=linux;bsd', not '%s'",
                        condition);
    vector_add(cli->job, &cli->pipeline.reading.profile, condition);
}

bool take_reading_option(Cli *cli, int key, const char *argument) {
    Reading *reading = &cli->pipeline.reading;
    Resolver *resolver = &reading->resolver;
    switch (key) {
    case 'c':
    case 'm': vector_add(cli->job, &resolver->catalog_paths[CATALOGS_GIVEN], argument); break;
    case 'D': vector_add(cli->job, &resolver->directories, argument); break;
    case 'i': vector_add(cli->job, &reading->options.included, argument); break;
    case 'R': resolver->restricted = true; break;
    case 'w': switch_warning(cli, argument); break;
    case KEY_XML: reading->options.is_xml = true; break;
    case KEY_XINCLUDE: reading->options.has_inclusions = true; break;
    case KEY_PROFILE: add_profile(cli, argument); break;
    default: return take_opensp_option(cli, key, argument);
    }
    return true;
}
