/* Turns an entity's identifiers into an open file.
 *
 * The catalogs have the first word, then the system identifier. If that gives nothing to open,
 * as a URL never does, the catalogs are asked about the public identifier alone, then the XML
 * catalogs, and last the public identifier is tried as a file name. */
#include "input/resolver.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>

#define DEFAULT_CATALOG "/etc/sgml/catalog"

static void add_from_environment(Job *job, Strings *list, const char *variable,
                                 const char *fallback, char separator) {
    const char *value = getenv(variable);
    for (Span rest = span_of(value ? value : fallback); rest.text;) {
        Span path = span_split(&rest, separator);
        if (path.length)
            vector_add(job, list, location_path(job, (Location){path, NULL}));
    }
}

void resolver_add_environment(Resolver *resolver) {
    Job *job = resolver->job;
    add_from_environment(job, &resolver->catalog_paths[CATALOGS_SYSTEM], "SGML_CATALOG_FILES",
                         DEFAULT_CATALOG, ':');
    const char *named = getenv("SGML_CATALOG_FILES");
    resolver->uses_default_catalog = !named || strcmp(named, DEFAULT_CATALOG) == 0;
    add_from_environment(job, &resolver->catalog_paths[CATALOGS_XML], "XML_CATALOG_FILES",
                         "/etc/xml/catalog", ' ');
    add_from_environment(job, &resolver->directories, "SGML_SEARCH_PATH",
                         "/usr/local/share/sgml:/usr/share/sgml", ':');
}

void resolver_add_document(Resolver *resolver, const char *path) {
    const char *wanted = getenv("SP_USE_DOCUMENT_CATALOG");
    if (wanted && (span_equal_folded(span_of(wanted), SPAN("NO")) || strcmp(wanted, "0") == 0))
        return;
    vector_add(resolver->job, &resolver->catalog_paths[CATALOGS_BESIDE_DOCUMENT],
               location_path(resolver->job, (Location){SPAN("catalog"), path}));
}

/* `path` has no links or dots left in it. */
static bool is_permitted(const Resolver *resolver, const char *path) {
    struct stat status;
    if (stat(path, &status) < 0 || !S_ISREG(status.st_mode))
        return false;
    vector_for_each (directory, &resolver->directories) {
        char real[PATH_MAX];
        if (realpath(*directory, real) && span_starts_with(span_of(path), span_of(real)) &&
            (path[strlen(real)] == '/' || strcmp(real, "/") == 0))
            return true;
    }
    return false;
}

/* A refusal sets errno to EPERM. */
static Source *open_file(Resolver *resolver, const char *path, bool is_trusted) {
    char real[PATH_MAX];
    if (resolver->restricted && !is_trusted &&
        !(realpath(path, real) && is_permitted(resolver, real))) {
        errno = EPERM;
        return NULL;
    }
    Source *source = source_open(resolver->job, path);
    if (source)
        names_intern(resolver->job, &resolver->files_read, span_of(path));
    return source;
}

static const char *reason_for(const Resolver *resolver, int error) {
    return resolver->restricted && error == EPERM
               ? "-R allows only files under the -D folders and the search path"
               : strerror(error);
}

static Source *open_named_catalog(Resolver *resolver, const char *path, Place named_at,
                                  bool is_trusted) {
    Source *source = open_file(resolver, path, is_trusted);
    if (!source)
        job_warning(resolver->job, named_at, "cannot read the catalog %s: %s", path,
                    reason_for(resolver, errno));
    return source;
}

static Source *open_trusted_catalog(void *resolver, const char *path, Place named_at) {
    return open_named_catalog(resolver, path, named_at, true);
}

static Source *open_untrusted_catalog(void *resolver, const char *path, Place named_at) {
    return open_named_catalog(resolver, path, named_at, false);
}

/* Only a catalog that the user gave by name has to exist. */
Catalog *resolver_catalogs(Resolver *resolver, CatalogGroup group) {
    if (resolver->catalogs[group])
        return resolver->catalogs[group];
    bool is_trusted = group != CATALOGS_BESIDE_DOCUMENT;
    Catalog *catalog = catalog_new(
        resolver->job, is_trusted ? open_trusted_catalog : open_untrusted_catalog, resolver);
    vector_for_each (path, &resolver->catalog_paths[group]) {
        Source *source = open_file(resolver, *path, is_trusted);
        if (source)
            catalog_read(catalog, source);
        else if (group == CATALOGS_GIVEN)
            job_fail(resolver->job, NO_PLACE, "cannot read the catalog %s: %s", *path,
                     strerror(errno));
    }
    return resolver->catalogs[group] = catalog;
}

static bool find_in(Resolver *resolver, CatalogGroup group, const Request *request,
                    Location *found) {
    if (resolver->shared && group != CATALOGS_BESIDE_DOCUMENT)
        return shared_catalogs_find(resolver->shared, resolver->job, group, request, found);
    return catalog_find(resolver_catalogs(resolver, group), request, found);
}

bool resolver_locate(Resolver *resolver, const Request *request, Location *found) {
    for (CatalogGroup group = CATALOGS_GIVEN; group < CATALOGS_XML; group++) {
        resolver->last_group = group;
        if (find_in(resolver, group, request, found))
            return true;
    }
    *found = (Location){request->system_id, request->base};
    return found->id.text;
}

void resolver_find_public_ids(Resolver *resolver, CatalogGroup group, const Source *file,
                              NameTable *ids) {
    catalog_find_public_ids(resolver_catalogs(resolver, group), file, ids);
}

/* Takes the tag off a formal system identifier such as <OSFILE>name, and returns it. */
static Span take_storage_manager(Span *id) {
    const char *close = span_starts_with(*id, SPAN("<")) ? span_find(*id, SPAN(">")) : NULL;
    if (!close)
        return NO_SPAN;
    Span tag = span_between(id->text, close + 1);
    *id = span_after(*id, tag.length);
    return tag;
}

static void note_failure(Resolver *resolver, const char *path, const char *reason) {
    Buffer *failure = &resolver->failure;
    buffer_printf(failure, "%s%s", failure->length ? ", " : "tried ", path);
    if (reason)
        buffer_printf(failure, " (%s)", reason);
}

static Source *try_path(Resolver *resolver, Location location) {
    const char *path = location_path(resolver->job, location);
    bool is_remote = is_url(span_of(path));
    Source *source = is_remote ? NULL : open_file(resolver, path, false);
    if (is_remote)
        note_failure(resolver, path, "a URL is never fetched");
    else if (!source)
        note_failure(resolver, path, errno == ENOENT ? NULL : reason_for(resolver, errno));
    return source;
}

static Source *open_location(Resolver *resolver, Location location) {
    Span manager = take_storage_manager(&location.id);
    if (span_equal_folded(manager, SPAN("<LITERAL>")))
        return source_from_memory(resolver->job, "<literal>", location.id);
    Source *source = try_path(resolver, location);
    if (span_starts_with(location.id, SPAN("/")) || is_url(location.id))
        return source;
    for (uint32_t i = 0; !source && i < resolver->directories.count; i++) {
        location.base = job_format(resolver->job, "%s/", resolver->directories.items[i]);
        source = try_path(resolver, location);
    }
    return source;
}

static Source *open_second_choice(Resolver *resolver, const Request *request) {
    Request without_system_id = *request;
    without_system_id.system_id = NO_SPAN;
    Location location;
    Source *source = NULL;
    if (is_url(request->system_id) && resolver_locate(resolver, &without_system_id, &location))
        source = open_location(resolver, location);
    if (!source && find_in(resolver, CATALOGS_XML, request, &location))
        source = open_location(resolver, location);
    return source;
}

Source *resolver_open(Resolver *resolver, const Request *request) {
    resolver->failure.job = resolver->job;
    resolver->failure.length = 0;
    Opener opener = resolver->opener;
    Source *source = opener.call ? opener.call(opener.state, resolver->job, request) : NULL;
    if (source)
        return source;
    Location location;
    bool is_located = resolver_locate(resolver, request, &location);
    source = is_located ? open_location(resolver, location) : NULL;
    if (source || request->kind == ENTRY_SGMLDECL || (is_located && !is_url(location.id)))
        return source;
    if ((source = open_second_choice(resolver, request)) || !request->public_id.text)
        return source;
    size_t worth_telling = resolver->failure.length;
    source = open_location(resolver, (Location){request->public_id, request->base});
    resolver->failure.length = worth_telling;
    return source;
}

const char *resolver_failure(Resolver *resolver) {
    Buffer *failure = &resolver->failure;
    if (failure->length)
        return buffer_string(failure);
    const char *joint = "no entry for it is in the catalogs: ";
    for (CatalogGroup group = CATALOGS_GIVEN; group < CATALOG_GROUP_COUNT; group++) {
        vector_for_each (path, &resolver->catalog_paths[group]) {
            buffer_printf(failure, "%s%s", joint, *path);
            joint = ", ";
        }
    }
    return failure->length ? buffer_string(failure) : "there is no catalog";
}

void resolver_describe(Resolver *resolver, Location location, Span *file, Span *formal_id) {
    Job *job = resolver->job;
    Span whole = location.id, manager = take_storage_manager(&location.id);
    const char *id = job_copy(job, location.id).text;
    *file = span_of(location_path(job, location));
    if (manager.text)
        *formal_id = job_copy(job, whole);
    else if (span_starts_with_folded(whole, SPAN("http://")))
        *formal_id = span_of(job_format(job, "<URL>%s", id));
    else if (location.base && location.base[0] != '<' && id[0] != '/')
        *formal_id = span_of(job_format(job, "<OSFILE SOIBASE='%s'>%s", location.base, id));
    else
        *formal_id = span_of(job_format(job, "<OSFILE>%s", id));
}
