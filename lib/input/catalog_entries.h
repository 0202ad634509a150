/* How a catalog holds its entries: for the readers of the two formats, and for searching. */
#ifndef AMSTEL_INPUT_CATALOG_ENTRIES_H
#define AMSTEL_INPUT_CATALOG_ENTRIES_H

#include "input/catalog.h"

enum { UNREAD = NONE - 1 };

typedef struct {
    EntryKind kind;
    bool overrides; /* it counts even where the request has a system identifier */
    uint32_t next;  /* the entry before it with the same identifier, or NONE */
    uint32_t named; /* the catalog file that it names: an index, NONE or UNREAD */
    uint32_t line, column;
    Span key; /* absent if the entry is found through `identifiers` */
    Location target;
    const char *file;
} Entry;

/* A delegate is asked about one identifier only. */
typedef enum { ASK_ALL, ASK_SYSTEM_ID, ASK_PUBLIC_ID, ASKING_COUNT } Asking;

typedef struct {
    uint32_t first_entry, end_of_entries;
    uint32_t first_listed, end_of_listed;
    uint64_t last_search[ASKING_COUNT];
} CatalogFile;

/* An entry that a search has still to follow. */
typedef struct {
    uint32_t entry;
    Asking asking;
} Lead;

struct Catalog {
    Job *job;
    CatalogOpener *open;
    void *open_state;
    IndexVector roots; /* entries */
    VECTOR(Entry) entries;
    IndexVector listed; /* the entries that are not found by a whole identifier */
    NameTable identifiers;
    IndexVector last_entry; /* by identifier */
    NameTable identities;   /* of the files */
    VECTOR(CatalogFile) files;
    bool is_all_read; /* but for delegates: a search has come to its end */

    uint64_t search_count;
    VECTOR(Lead) leads;
    Buffer key, public_id, system_id;
    NameTable rewritten; /* so that asking again takes no more memory */
};

/* The place matters only for an entry that names a catalog. */
void catalog_add(Catalog *catalog, EntryKind kind, Span key, Location target, bool overrides,
                 Place place);

/* The file that an entry names, read if need be; or NULL. It lasts until another is read. */
CatalogFile *catalog_file_named(Catalog *catalog, uint32_t entry);

void catalog_read_tr9401(Catalog *catalog, Source *source);

/* Returns false if the file is not well-formed. */
bool catalog_read_xml(Catalog *catalog, Source *source);

#endif
