/* Takes the options for reading SGML, and makes the resolver that they describe. */
#include "sgml_options.h"

#include "sgml/tables/tables.h"

#include <unistd.h>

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

const char *sgml_find_file(Cli *cli, const SgmlSettings *settings, const char *name) {
    if (span_equal_folded(span_of(name), SPAN("<OSFD>0")))
        return "-";
    if (span_starts_with_folded(span_of(name), SPAN("<OSFILE>")))
        name += strlen("<OSFILE>");
    if (name[0] == '/' || strcmp(name, "-") == 0 || access(name, F_OK) == 0)
        return name;
    Resolver resolver = {.job = cli->job, .directories = settings->resolver.directories};
    resolver.directories.capacity = 0;
    resolver_add_environment(&resolver);
    vector_for_each (directory, &resolver.directories) {
        const char *path = job_format(cli->job, "%s/%s", *directory, name);
        if (access(path, F_OK) == 0)
            return path;
    }
    return name;
}

SgmlOptions *sgml_options_for(Cli *cli, const SgmlSettings *settings, const char *path) {
    Job *job = cli->job;
    Resolver *resolver = job_new(job, Resolver);
    *resolver = settings->resolver;
    resolver->job = job;
    resolver->directories.capacity = 0;
    resolver->catalog_paths[CATALOGS_GIVEN] = (Strings){0};
    vector_for_each (name, &settings->resolver.catalog_paths[CATALOGS_GIVEN]) {
        const char *found = sgml_find_file(cli, settings, *name);
        vector_add(job, &resolver->catalog_paths[CATALOGS_GIVEN], found);
    }
    resolver_add_document(resolver, path && strcmp(path, "-") != 0 ? path : NULL);
    resolver_add_environment(resolver);
    vector_add(job, &resolver->catalog_paths[CATALOGS_SYSTEM],
               cli_bundled_path(cli, "dtd/catalog"));
    SgmlOptions *options = job_new(job, SgmlOptions);
    *options = settings->options;
    options->resolver = resolver;
    return options;
}

void sgml_share_between_documents(Cli *cli, SgmlSettings *settings) {
    settings->resolver.shared =
        shared_catalogs_new(sgml_options_for(cli, settings, NULL)->resolver);
    settings->options.cache = dtd_cache_new(cli->job);
}
