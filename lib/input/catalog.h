/* Catalogs map the identifiers of an external entity to a file. They are written in the format
 * of OASIS TR9401, or as OASIS XML catalogs. */
#ifndef AMSTEL_INPUT_CATALOG_H
#define AMSTEL_INPUT_CATALOG_H

#include "base/names.h"
#include "input/source.h"

typedef enum {
    /* Found by their whole key */
    ENTRY_SYSTEM,
    ENTRY_PUBLIC,
    ENTRY_ENTITY,
    ENTRY_PARAMETER_ENTITY,
    ENTRY_DOCTYPE,
    ENTRY_LINKTYPE,
    ENTRY_NOTATION,
    ENTRY_SGML,
    ENTRY_DTDDECL,
    ENTRY_SGMLDECL,
    ENTRY_DOCUMENT,
    /* Found by a prefix */
    ENTRY_REWRITE_SYSTEM,
    ENTRY_DELEGATE_SYSTEM,
    ENTRY_DELEGATE_PUBLIC,
    /* Another catalog, read after this one */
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

/* A system identifier, and the file that it is relative to. */
typedef struct {
    Span id;
    const char *base;
} Location;

typedef struct Catalog Catalog;

/* Opens the catalog that another one names; NULL passes over it. */
typedef Source *CatalogOpener(void *state, const char *path, Place named_at);

Catalog *catalog_new(Job *job, CatalogOpener *open, void *open_state);

/* Reads a catalog and those that it names, and closes it. Earlier catalogs win. */
void catalog_read(Catalog *catalog, Source *source);

bool catalog_find(Catalog *catalog, const Request *request, Location *found);

/* Adds to `ids` each public identifier that is mapped to this open file under its own name. */
void catalog_find_public_ids(Catalog *catalog, const Source *file, NameTable *ids);

/* For the readers of the two formats */

void catalog_add(Catalog *catalog, EntryKind kind, Span key, Location target, bool overrides,
                 Place place);
void catalog_read_tr9401(Catalog *catalog, Source *source);
void catalog_read_xml(Catalog *catalog, Source *source);

/* Collapses white space, as a public identifier's is. */
void add_normalized_id(Buffer *out, Span id);

/* The path of a location. A file: URL loses its scheme. */
const char *location_path(Job *job, Location location);

bool is_url(Span id);

#endif
