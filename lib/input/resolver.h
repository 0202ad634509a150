/* Finds and opens external entities, through the catalogs and the search path. It never opens
 * a URL. */
#ifndef AMSTEL_INPUT_RESOLVER_H
#define AMSTEL_INPUT_RESOLVER_H

#include "input/catalog.h"
#include "input/read_ahead.h"

typedef VECTOR(const char *) Strings;

/* In the order in which they are asked. */
typedef enum {
    CATALOGS_GIVEN,
    CATALOGS_BESIDE_DOCUMENT,
    CATALOGS_SYSTEM,
    CATALOGS_XML, /* only for what the others cannot open */
    CATALOG_GROUP_COUNT
} CatalogGroup;

typedef struct SharedCatalogs SharedCatalogs;

/* Is asked first for each entity. It returns NULL to leave one to the catalogs. */
typedef struct {
    Source *(*call)(void *state, Job *job, const Request *request);
    void *state;
} Opener;

/* Fill in the first part and zero the rest. Catalogs are read when they are first needed. */
typedef struct {
    Job *job;
    Strings catalog_paths[CATALOG_GROUP_COUNT];
    Strings directories;
    bool restricted;        /* to what trusted files name, and regular files under `directories` */
    SharedCatalogs *shared; /* if set, it answers for every group but that beside the document */
    Opener opener;
    ReadAhead *ahead; /* or NULL */

    bool uses_default_catalog; /* SGML_CATALOG_FILES names no other */
    CatalogGroup last_group;   /* that answered last */
    Catalog *catalogs[CATALOG_GROUP_COUNT];
    NameTable files_read;
    NameTable trusted;   /* while it is restricted: the files that may name others */
    NameTable literals;  /* what stands in quotes in those, once they have been asked */
    NameTable warned_of; /* paths */
    Buffer failure;      /* why the last resolver_open failed */
    bool has_refused;    /* the restriction had a part in that */
} Resolver;

/* Adds the catalogs and directories of the environment, or the system's defaults. */
void resolver_add_environment(Resolver *resolver);

/* Adds the file "catalog" in a document's folder. A null path is the current folder. */
void resolver_add_document(Resolver *resolver, const char *path);

/* Lets a second thread read the files that the parser foresees, unless reading is restricted. */
void resolver_read_ahead(Resolver *resolver);

/* What a catalog says, else the request's own system identifier. */
bool resolver_locate(Resolver *resolver, const Request *request, Location *found);

/* Whether a group of catalogs has a match. */
bool resolver_has_entry(Resolver *resolver, CatalogGroup group, const Request *request);

/* Adds to `ids` the public identifiers that a group of catalogs gives to an open file. */
void resolver_find_public_ids(Resolver *resolver, CatalogGroup group, const Source *file,
                              NameTable *ids);

/* Returns NULL if nothing can be opened; resolver_failure then says where it looked. */
Source *resolver_open(Resolver *resolver, const Request *request);
const char *resolver_failure(Resolver *resolver);

/* Opens a file that the user named, such as a DTD, and trusts it. A failure stops the job. */
Source *resolver_open_operand(Resolver *resolver, const char *path);

/* A location as a path or URL, and in OpenSP's notation. */
void resolver_describe(Resolver *resolver, Location location, Span *file, Span *formal_id);

/* The catalogs of a group, read if need be. */
Catalog *resolver_catalogs(Resolver *resolver, CatalogGroup group);

/* A resolver's catalogs, read once for any number of threads. They last as long as its job, and
 * what is wrong with those that are read at once is reported there (shared_catalogs.c). */
SharedCatalogs *shared_catalogs_new(const Resolver *model);
bool shared_catalogs_find(SharedCatalogs *shared, Job *job, CatalogGroup group,
                          const Request *request, unsigned rank, CatalogMatch *match);

/* For resolver.c (resolver_files.c) */

/* Unless it is trusted, a file must be one that `restricted` allows. A refusal sets errno to EPERM.
 */
Source *resolver_open_file(Resolver *resolver, const char *path, bool is_trusted);

/* Whether a file that is trusted spells out the request's system identifier. */
bool resolver_vouches_for(Resolver *resolver, const Request *request);

/* Whether no warning has been given yet about a path, as one now will be. */
bool resolver_is_news(Resolver *resolver, Span path);

typedef struct {
    bool is_trusted;
    bool is_as_on_windows;
} Attempt;

/* Looks beside the location's base, then along the search path. It adds to `failure`. */
Source *resolver_open_location(Resolver *resolver, Location location, Attempt attempt);

#endif
