/* Opens a document, with the resolver that the settings describe. As in OpenSP, an operand is a
 * system identifier, and the file "catalog" beside each one counts. */
#include "pipeline/pipeline.h"
#include "sgml/tables/tables.h"

#include <unistd.h>

static bool is_standard_input(const char *path) {
    return !path || strcmp(path, "-") == 0;
}

const char *reading_find_file(Job *job, const Reading *reading, const char *name) {
    if (span_equal_folded(span_of(name), SPAN("<OSFD>0")))
        return "-";
    if (span_starts_with_folded(span_of(name), SPAN("<OSFILE>")))
        name += strlen("<OSFILE>");
    if (name[0] == '/' || is_standard_input(name) || access(name, F_OK) == 0)
        return name;
    Resolver resolver = {.job = job, .directories = reading->resolver.directories};
    resolver.directories.capacity = 0;
    if (!reading->ignores_environment)
        resolver_add_environment(&resolver);
    vector_for_each (directory, &resolver.directories) {
        const char *path = job_format(job, "%s/%s", *directory, name);
        if (access(path, F_OK) == 0)
            return path;
    }
    return name;
}

const char *reading_find_bundled(Job *job, const Reading *reading, const char *folder,
                                 const char *name) {
    if (strchr(name, '/') || access(name, F_OK) == 0)
        return name;
    const char *bundled = job_format(job, "%s/%s/%s", reading->share, folder, name);
    return access(bundled, F_OK) == 0 ? bundled : name;
}

SgmlOptions *reading_options(Job *job, const Reading *reading, const char *path) {
    Resolver *resolver = job_new(job, Resolver);
    *resolver = reading->resolver;
    resolver->job = job;
    resolver->directories.capacity = 0;
    resolver->catalog_paths[CATALOGS_GIVEN] = (Strings){0};
    vector_for_each (name, &reading->resolver.catalog_paths[CATALOGS_GIVEN]) {
        const char *found = reading_find_file(job, reading, *name);
        vector_add(job, &resolver->catalog_paths[CATALOGS_GIVEN], found);
    }
    if (!reading->ignores_environment) {
        resolver_add_document(resolver, is_standard_input(path) ? NULL : path);
        resolver_add_environment(resolver);
    }
    if (reading->share)
        vector_add(job, &resolver->catalog_paths[CATALOGS_SYSTEM],
                   job_format(job, "%s/dtd/catalog", reading->share));
    SgmlOptions *options = job_new(job, SgmlOptions);
    *options = reading->options;
    options->resolver = resolver;
    return options;
}

void reading_share(Job *job, Reading *reading) {
    reading->resolver.shared = shared_catalogs_new(reading_options(job, reading, NULL)->resolver);
    reading->options.cache = dtd_cache_new(job);
}

static Document open_from_catalogs(Job *job, Reading reading, char **catalogs) {
    Strings *given = &reading.resolver.catalog_paths[CATALOGS_GIVEN];
    reading.resolver.shared = NULL;
    given->capacity = 0;
    for (; *catalogs; catalogs++)
        vector_add(job, given, *catalogs);
    SgmlOptions *options = reading_options(job, &reading, NULL);
    Source *source = resolver_open(options->resolver, &(Request){.kind = ENTRY_DOCUMENT});
    if (!source)
        job_fail(job, NO_PLACE, "cannot find a catalog's DOCUMENT: %s",
                 resolver_failure(options->resolver));
    return (Document){source, NULL, options};
}

static void check_permitted(Resolver *resolver, const char *path) {
    Source *source = resolver_open(resolver, &(Request){.system_id = span_of(path)});
    if (!source)
        job_fail(resolver->job, NO_PLACE, "cannot read %s: %s", path, resolver_failure(resolver));
    source_close(source);
}

Document document_open(Job *job, const Reading *reading, char **operands) {
    if (reading->operands_are_catalogs)
        return open_from_catalogs(job, *reading, operands);
    for (char **path = operands; *path; path++)
        *path = (char *)reading_find_file(job, reading, *path);
    SgmlOptions *options = reading_options(job, reading, operands[0]);
    char **rest = operands[0] ? operands + 1 : operands;
    for (char **path = rest; *path; path++)
        resolver_add_document(options->resolver, *path);
    for (char **path = operands; *path; path++)
        if (reading->restricts_operands && options->resolver->restricted &&
            !is_standard_input(*path))
            check_permitted(options->resolver, *path);
    return (Document){source_open_operand(job, operands[0]), rest, options};
}

Document document_of(Job *job, const Reading *reading, Source *source) {
    const char *path = source->is_standard_input ? NULL : source->name;
    return (Document){source, NULL, reading_options(job, reading, path)};
}
