/* Takes onsgmls's options, and opens the document. As in OpenSP, an operand is a system
 * identifier, and the file "catalog" beside each one counts. */
#include "parsing.h"

#include "event/writers.h"

static unsigned esis_option_named(Cli *cli, const char *name) {
    static const char *const names[] = {"line",    "entity",         "id",       "included",
                                        "empty",   "notation-sysid", "nonsgml",  "data-attribute",
                                        "comment", "tagomit",        "attromit", "omitted",
                                        NULL};
    unsigned option = 1U << cli_choose(cli, "-o", name, names);
    return option > ESIS_OMITTED_ATTRIBUTE ? ESIS_OMITTED_TAG | ESIS_OMITTED_ATTRIBUTE : option;
}

/* Messages have no numbers and cite no clauses, so -n and -x have nothing to add. */
bool parsing_take_option(Cli *cli, ParsingSettings *settings, int key, const char *argument) {
    SgmlSettings *sgml = &settings->sgml;
    switch (key) {
    case 'C': settings->operands_are_catalogs = true; break;
    case 'a': vector_add(cli->job, &sgml->options.active_links, argument); break;
    case 'b':
    case KEY_ENCODING: settings->output_encoding = argument; break;
    case 'e': sgml->options.show_open_entities = true; break;
    case 'g': sgml->options.show_open_elements = true; break;
    case 'f': cli_direct_messages(cli, argument); break;
    case 'v': job_note(cli->job, NO_PLACE, "\"Amstel\" version \"%s\"", AMSTEL_VERSION); break;
    case 'A': job_fail(cli->job, NO_PLACE, "architectural forms (-A) are not supported");
    case 't': job_fail(cli->job, NO_PLACE, "RAST output (-t) is not supported");
    case 's': settings->is_silent = true; break;
    case 'p': settings->is_silent = sgml->options.only_prolog = true; break;
    case 'o': settings->esis_options |= esis_option_named(cli, argument); break;
    case 'l': settings->esis_options |= ESIS_LINE; break;
    case 'm': return sgml_take_option(cli, sgml, 'c', argument);
    case 'd': return sgml_take_option(cli, sgml, 'w', "duplicate");
    case 'r': return sgml_take_option(cli, sgml, 'w', "default");
    case 'u': return sgml_take_option(cli, sgml, 'w', "undefined");
    case 'n':
    case 'x':
    case KEY_ERROR_NUMBERS:
    case KEY_REFERENCES: break;
    default: return sgml_take_option(cli, sgml, key, argument);
    }
    return true;
}

void parsing_prepare_esis(Cli *cli, ParsingSettings *settings) {
    SgmlOptions *options = &settings->sgml.options;
    options->exact_places = settings->esis_options & ESIS_LINE;
    options->keeps_non_sgml = settings->is_silent || settings->esis_options & ESIS_NON_SGML;
    cli->output.reference = "\\#";
}

Sink *silent_sink(Cli *cli) {
    Sink *sink = job_new(cli->job, Sink);
    *sink = sink_ignoring;
    return sink;
}

static Document open_from_catalogs(Cli *cli, const ParsingSettings *settings) {
    SgmlSettings sgml = settings->sgml;
    sgml.resolver.shared = NULL;
    sgml.resolver.catalog_paths[CATALOGS_GIVEN].capacity = 0;
    for (char **operand = cli->operands; *operand; operand++)
        sgml_take_option(cli, &sgml, 'c', *operand);
    SgmlOptions *options = sgml_options_for(cli, &sgml, NULL);
    Source *source = resolver_open(options->resolver, &(Request){.kind = ENTRY_DOCUMENT});
    if (!source)
        job_fail(cli->job, NO_PLACE, "cannot find a catalog's DOCUMENT: %s",
                 resolver_failure(options->resolver));
    return (Document){source, NULL, options};
}

static void check_permitted(Cli *cli, Resolver *resolver, const char *path) {
    Source *source = resolver_open(resolver, &(Request){.system_id = span_of(path)});
    if (!source)
        job_fail(cli->job, NO_PLACE, "cannot read %s: %s", path, resolver_failure(resolver));
    source_close(source);
}

Document open_operands(Cli *cli, const ParsingSettings *settings) {
    if (settings->operands_are_catalogs)
        return open_from_catalogs(cli, settings);
    int count = cli->operand_count;
    char **paths = job_new_array(cli->job, char *, (size_t)count + 2);
    for (int i = 0; i < count; i++)
        paths[i] = cli->operands[i] =
            (char *)sgml_find_file(cli, &settings->sgml, cli->operands[i]);
    SgmlOptions *options = sgml_options_for(cli, &settings->sgml, paths[0]);
    for (int i = 1; i < count; i++)
        resolver_add_document(options->resolver, paths[i]);
    for (int i = 0; i < count && settings->restricts_operands && options->resolver->restricted; i++)
        if (strcmp(paths[i], "-") != 0)
            check_permitted(cli, options->resolver, paths[i]);
    return (Document){source_open_operand(cli->job, paths[0]), paths + 1, options};
}

void parse_operands(Cli *cli, const ParsingSettings *settings, Sink *sink) {
    Document document = open_operands(cli, settings);
    sgml_parse(cli->job, document.first, document.rest, document.options, sink);
}
