/* Catalogs map the identifiers of an external entity to a file. They are written in the format
 * of OASIS TR9401, or as OASIS XML catalogs. */
#ifndef AMSTEL_INPUT_CATALOG_H
#define AMSTEL_INPUT_CATALOG_H

#include "base/names.h"
#include "input/location.h"
#include "input/source.h"

/* Of two matches in one file, the earlier kind goes first. */
typedef enum {
    /* For a system identifier */
    ENTRY_SYSTEM,
    ENTRY_REWRITE_SYSTEM,
    ENTRY_SYSTEM_SUFFIX,
    ENTRY_DELEGATE_SYSTEM,
    /* For a public identifier */
    ENTRY_PUBLIC,
    ENTRY_DTDDECL,
    ENTRY_DELEGATE_PUBLIC,
    /* For a name, or for all of a kind */
    ENTRY_ENTITY,
    ENTRY_PARAMETER_ENTITY,
    ENTRY_DOCTYPE,
    ENTRY_LINKTYPE,
    ENTRY_NOTATION,
    ENTRY_SGML,
    ENTRY_SGMLDECL,
    ENTRY_DOCUMENT,
    /* Another catalog, asked after this one */
    ENTRY_CATALOG,
} EntryKind;

/* What is looked for. Any of the three texts may be absent. */
typedef struct {
    EntryKind kind; /* of an entry that would match by name */
    Span name;
    bool name_is_folded;
    Span public_id;
    Span system_id;
    const char *base; /* the file that says all this, or NULL */
} Request;

typedef struct {
    Location location;
    bool may_stray; /* the request gave its end, which can lead out of the catalog's folder */
} CatalogMatch;

/* A chain of catalog files. Each is read once, when a search first comes to it. */
typedef struct Catalog Catalog;

/* NULL passes over the file. One that catalog_append named has no place. */
typedef Source *CatalogOpener(void *state, const char *path, Place named_at);

Catalog *catalog_new(Job *job, CatalogOpener *open, void *open_state);

/* Earlier files win. */
void catalog_append(Catalog *catalog, const char *path);

/* Reads all files but the delegates, so that what is wrong with them is reported now. */
void catalog_read_all(Catalog *catalog);

/* The best match, once `rank` better ones have been passed over. */
bool catalog_find(Catalog *catalog, const Request *request, unsigned rank, CatalogMatch *match);

/* Adds to `ids` each public identifier that is mapped to this open file under its own name. */
void catalog_find_public_ids(Catalog *catalog, const Source *file, NameTable *ids);

#endif
