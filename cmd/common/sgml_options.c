/* Takes the options for reading SGML, and makes the resolver that they describe. */
#include "sgml_options.h"

static void switch_warning(Cli *cli, Warnings *warnings, const char *name) {
    Suggestion suggestion;
    if (!warnings_switch(warnings, span_of(name), &suggestion))
        cli_usage_error(cli, "there is no warning '%s'%s", name, suggestion_phrase(&suggestion));
}

bool sgml_take_option(Cli *cli, SgmlSettings *settings, int key, const char *argument) {
    Resolver *resolver = &settings->resolver;
    switch (key) {
    case 'c': vector_add(cli->job, &resolver->catalog_paths[CATALOGS_GIVEN], argument); break;
    case 'D': vector_add(cli->job, &resolver->directories, argument); break;
    case 'i': vector_add(cli->job, &settings->options.included, argument); break;
    case 'R': resolver->restricted = true; break;
    case 'w': switch_warning(cli, &settings->options.warnings, argument); break;
    default: return false;
    }
    return true;
}

SgmlOptions *sgml_options_for(Cli *cli, const SgmlSettings *settings, const char *path) {
    Job *job = cli->job;
    Resolver *resolver = job_new(job, Resolver);
    *resolver = settings->resolver;
    resolver->job = job;
    resolver->directories.capacity = 0;
    resolver_add_document(resolver, path && strcmp(path, "-") != 0 ? path : NULL);
    resolver_add_environment(resolver);
    vector_add(job, &resolver->catalog_paths[CATALOGS_SYSTEM],
               cli_bundled_path(cli, "dtd/catalog"));
    SgmlOptions *options = job_new(job, SgmlOptions);
    *options = settings->options;
    options->resolver = resolver;
    return options;
}
