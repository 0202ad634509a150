/* Reads catalog files, and holds their entries. A file is known by its identity, so it is read once
 * by however many paths it is named. */
#include "input/catalog_entries.h"

#include <sys/stat.h>

Catalog *catalog_new(Job *job, CatalogOpener *open, void *open_state) {
    Catalog *catalog = job_new(job, Catalog);
    *catalog = (Catalog){.job = job,
                         .open = open,
                         .open_state = open_state,
                         .key.job = job,
                         .public_id.job = job,
                         .system_id.job = job};
    return catalog;
}

void catalog_append(Catalog *catalog, const char *path) {
    catalog->is_all_read = false;
    vector_add(catalog->job, &catalog->roots, catalog->entries.count);
    vector_add(catalog->job, &catalog->entries,
               (Entry){ENTRY_CATALOG, .named = UNREAD, .target.id = span_of(path)});
}

static Span normalized_key(Catalog *catalog, EntryKind kind, Span key) {
    if (kind > ENTRY_DELEGATE_PUBLIC)
        return key;
    catalog->key.length = 0;
    (kind < ENTRY_PUBLIC ? add_escaped_id : add_normalized_id)(&catalog->key, key);
    return buffer_span(&catalog->key);
}

void catalog_add(Catalog *catalog, EntryKind kind, Span key, Location target, bool overrides,
                 Place place) {
    Job *job = catalog->job;
    uint32_t index = catalog->entries.count;
    target.id = job_copy(job, target.id);
    Entry entry = {
        kind,    overrides, NONE,      UNREAD, (uint32_t)place.line, (uint32_t)place.column,
        NO_SPAN, target,    place.file};
    key = normalized_key(catalog, kind, key);
    if (kind == ENTRY_SYSTEM || kind == ENTRY_PUBLIC || kind == ENTRY_DTDDECL) {
        uint32_t identifier = names_intern(job, &catalog->identifiers, key);
        if (identifier == catalog->last_entry.count)
            vector_add(job, &catalog->last_entry, NONE);
        entry.next = catalog->last_entry.items[identifier];
        vector_add(job, &catalog->entries, entry);
        catalog->last_entry.items[identifier] = index;
        return;
    }
    entry.key = key.text ? job_copy(job, key) : NO_SPAN;
    vector_add(job, &catalog->entries, entry);
    vector_add(job, &catalog->listed, index);
}

/* An XML catalog that is not well-formed counts for nothing. */
static void read_file(Catalog *catalog, Source *source, uint32_t number) {
    CatalogFile file = {.first_entry = catalog->entries.count,
                        .first_listed = catalog->listed.count};
    source->is_script = !reads_numbers(catalog->job);
    if (!span_starts_with(span_trim(source_read_all(source)), SPAN("<")))
        catalog_read_tr9401(catalog, source);
    else if (!catalog_read_xml(catalog, source))
        return;
    file.end_of_entries = catalog->entries.count;
    file.end_of_listed = catalog->listed.count;
    catalog->files.items[number] = file;
}

static uint32_t open_file(Catalog *catalog, const Entry *entry) {
    Source *source = catalog->open(catalog->open_state, location_path(catalog->job, entry->target),
                                   (Place){entry->file, entry->line, entry->column});
    if (!source)
        return NONE;
    Span identity = {(const char *)source->identity, sizeof source->identity};
    uint32_t number = names_intern(catalog->job, &catalog->identities,
                                   source->identity[1] ? identity : span_of(source->name));
    if (number == catalog->files.count) {
        vector_add(catalog->job, &catalog->files, (CatalogFile){0});
        read_file(catalog, source, number);
    }
    source_close(source);
    return number;
}

CatalogFile *catalog_file_named(Catalog *catalog, uint32_t entry) {
    uint32_t number = catalog->entries.items[entry].named;
    if (number == UNREAD) {
        number = open_file(catalog, &catalog->entries.items[entry]);
        catalog->entries.items[entry].named = number;
    }
    return number == NONE ? NULL : &catalog->files.items[number];
}

/* Nothing matches this, so the search comes to every file. */
void catalog_read_all(Catalog *catalog) {
    catalog_find(catalog, &(Request){0}, 0, &(CatalogMatch){0});
}

static bool has_same_name(const Source *file, Location location) {
    return strcmp(basename(location.id.text), basename(file->name)) == 0;
}

/* Whether the first match that exists is this file. */
static bool leads_to(Catalog *catalog, Span public_id, const Source *file) {
    CatalogMatch match;
    struct stat status;
    for (unsigned rank = 0; catalog_find(catalog, &(Request){.public_id = public_id}, rank, &match);
         rank++)
        if (stat(location_path(catalog->job, match.location), &status) == 0)
            return status.st_dev == file->identity[0] && status.st_ino == file->identity[1];
    return false;
}

void catalog_find_public_ids(Catalog *catalog, const Source *file, NameTable *ids) {
    catalog_read_all(catalog);
    for (uint32_t i = 0; i < catalog->last_entry.count; i++) {
        bool is_named = false;
        for (uint32_t at = catalog->last_entry.items[i]; at != NONE && !is_named;) {
            const Entry *entry = &catalog->entries.items[at];
            is_named = entry->kind == ENTRY_PUBLIC && has_same_name(file, entry->target);
            at = entry->next;
        }
        Span id = names_get(&catalog->identifiers, i);
        if (is_named && leads_to(catalog, id, file))
            names_intern(catalog->job, ids, id);
    }
}
