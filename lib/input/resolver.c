/* Turns an entity's identifiers into an open file.
 *
 * Each candidate that cannot be opened, as a URL never can, yields to the next: the matches in the
 * catalogs, the system identifier, the matches in the XML catalogs, and the public identifier as a
 * file's name. If none is there, they are tried again as Windows would read them. */
#include "input/resolver.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>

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

/* Of the catalogs that no other names, only those that the user gave have to exist. */
static Source *open_catalog(Resolver *resolver, const char *path, Place named_at,
                            CatalogGroup group) {
    Source *source = resolver_open_file(resolver, path, group != CATALOGS_BESIDE_DOCUMENT);
    if (source || (!named_at.file && group != CATALOGS_GIVEN))
        return source;
    const char *reason = is_url(span_of(path)) ? "a URL is never fetched" : strerror(errno);
    if (!named_at.file)
        job_fail(resolver->job, NO_PLACE, "cannot read the catalog %s: %s", path, reason);
    job_warning(resolver->job, named_at, "cannot read the catalog %s: %s", path, reason);
    return NULL;
}

typedef struct {
    Resolver *resolver;
    CatalogGroup group;
} Group;

static Source *open_in_group(void *state, const char *path, Place named_at) {
    const Group *group = state;
    return open_catalog(group->resolver, path, named_at, group->group);
}

/* A fault in these is none of the user's making, and no news to them. */
static bool is_of_system(const Resolver *resolver, CatalogGroup group) {
    return group == CATALOGS_XML || (group == CATALOGS_SYSTEM && resolver->uses_default_catalog);
}

Catalog *resolver_catalogs(Resolver *resolver, CatalogGroup group) {
    if (resolver->catalogs[group])
        return resolver->catalogs[group];
    Group *state = job_new(resolver->job, Group);
    *state = (Group){resolver, group};
    Catalog *catalog = catalog_new(resolver->job, open_in_group, state);
    vector_for_each (path, &resolver->catalog_paths[group]) {
        catalog_append(catalog, *path);
    }
    if (!is_of_system(resolver, group))
        catalog_read_all(catalog);
    return resolver->catalogs[group] = catalog;
}

static bool find_in(Resolver *resolver, CatalogGroup group, const Request *request, unsigned rank,
                    CatalogMatch *match) {
    resolver->last_group = group;
    if (resolver->shared && group != CATALOGS_BESIDE_DOCUMENT)
        return shared_catalogs_find(resolver->shared, resolver->job, group, request, rank, match);
    return catalog_find(resolver_catalogs(resolver, group), request, rank, match);
}

bool resolver_has_entry(Resolver *resolver, CatalogGroup group, const Request *request) {
    return find_in(resolver, group, request, 0, &(CatalogMatch){0});
}

bool resolver_locate(Resolver *resolver, const Request *request, Location *found) {
    CatalogMatch match = {{request->system_id, request->base}, false};
    for (CatalogGroup group = CATALOGS_GIVEN; group < CATALOGS_XML; group++)
        if (find_in(resolver, group, request, 0, &match))
            break;
    *found = match.location;
    return found->id.text;
}

void resolver_find_public_ids(Resolver *resolver, CatalogGroup group, const Source *file,
                              NameTable *ids) {
    catalog_find_public_ids(resolver_catalogs(resolver, group), file, ids);
}

typedef struct {
    Resolver *resolver;
    bool is_as_on_windows;
    Location missing; /* the first match in the user's own catalogs that was not there */
} Quest;

static Source *open_matches(Quest *quest, CatalogGroup group, const Request *request) {
    Resolver *resolver = quest->resolver;
    CatalogMatch match;
    for (unsigned rank = 0; find_in(resolver, group, request, rank, &match); rank++) {
        bool is_trusted = group != CATALOGS_BESIDE_DOCUMENT && !match.may_stray;
        Source *source = resolver_open_location(resolver, match.location,
                                                (Attempt){is_trusted, quest->is_as_on_windows});
        if (source)
            return source;
        if (!quest->missing.id.text && !is_of_system(resolver, group) && !is_url(match.location.id))
            quest->missing = match.location;
    }
    return NULL;
}

static Source *open_from_catalogs(Quest *quest, const Request *request) {
    Source *source = NULL;
    for (CatalogGroup group = CATALOGS_GIVEN; !source && group < CATALOGS_XML; group++)
        source = open_matches(quest, group, request);
    return source;
}

static Source *open_system_id(Quest *quest, const Request *request) {
    Resolver *resolver = quest->resolver;
    Attempt attempt = {resolver_vouches_for(resolver, request), quest->is_as_on_windows};
    Source *source =
        resolver_open_location(resolver, (Location){request->system_id, request->base}, attempt);
    if (source || !is_url(request->system_id))
        return source;
    Request without_system_id = *request;
    without_system_id.system_id = NO_SPAN;
    return open_from_catalogs(quest, &without_system_id);
}

static Source *open_first_candidate(Quest *quest, const Request *request) {
    Source *source = open_from_catalogs(quest, request);
    if (source || request->kind == ENTRY_SGMLDECL)
        return source;
    if (request->system_id.text && (source = open_system_id(quest, request)))
        return source;
    return open_matches(quest, CATALOGS_XML, request);
}

/* These are not worth naming in a failure. */
static Source *open_last_resort(Resolver *resolver, const Request *request) {
    size_t worth_telling = resolver->failure.length;
    bool has_refused = resolver->has_refused;
    Source *source = NULL;
    if (request->public_id.text && request->kind != ENTRY_SGMLDECL)
        source = resolver_open_location(resolver, (Location){request->public_id, request->base},
                                        (Attempt){0});
    if (!source && request->system_id.length < PATH_MAX)
        source = open_first_candidate(&(Quest){resolver, .is_as_on_windows = true}, request);
    resolver->failure.length = worth_telling;
    resolver->has_refused = has_refused;
    return source;
}

Source *resolver_open(Resolver *resolver, const Request *request) {
    Job *job = resolver->job;
    resolver->failure.job = job;
    resolver->failure.length = 0;
    resolver->has_refused = false;
    Opener opener = resolver->opener;
    Source *source = opener.call ? opener.call(opener.state, job, request) : NULL;
    Quest quest = {.resolver = resolver};
    source = source ? source : open_first_candidate(&quest, request);
    if (!source)
        return open_last_resort(resolver, request);
    if (quest.missing.id.text && resolver_is_news(resolver, quest.missing.id))
        job_warning(job, job_place(job), "a catalog names %s, which cannot be read; %s is used",
                    location_path(job, quest.missing), source->name);
    return source;
}

const char *resolver_failure(Resolver *resolver) {
    Buffer *failure = &resolver->failure;
    if (resolver->has_refused)
        buffer_add_string(failure,
                          "; -R allows only what the catalogs name, and files under the -D "
                          "folders and the search path");
    resolver->has_refused = false;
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
