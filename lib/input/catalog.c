/* Holds the entries of a chain of catalogs, and looks identifiers up in them.
 *
 * The earliest file with a match wins. Within a file, a system identifier goes before a public
 * one, and that before a name. Where the request has a system identifier, only an entry under
 * OVERRIDE YES can match in another way. A delegated catalog is read when it is first needed. */
#include "input/catalog.h"

#include <sys/stat.h>

enum { DEEPEST_DELEGATION = 8 };

typedef struct {
    EntryKind kind;
    bool overrides;
    uint32_t file;
    uint32_t next; /* with the same key */
    uint32_t last; /* of that chain, in its first entry */
    Text key, target;
    const char *base;
    Catalog *delegate;
} Entry;

typedef struct {
    const char *path;
    Place named_at;
} Mention;

struct Catalog {
    Job *job;
    CatalogOpener *open;
    void *open_state;
    unsigned delegation_depth;
    Pool pool;
    VECTOR(Entry) entries;
    NameTable identifiers;
    IndexVector first_entry; /* by identifier */
    IndexVector listed;      /* the entries that match by name or by prefix */
    NameTable files;
    NameTable rewritten; /* so that asking again takes no more memory */
    VECTOR(Mention) unread;
};

bool is_url(Span id) {
    size_t length = 0;
    while (length < id.length && ascii_is_letter(id.text[length]))
        length++;
    return length > 1 && span_starts_with(span_after(id, length), SPAN("://"));
}

const char *location_path(Job *job, Location location) {
    Span id = location.id;
    if (span_starts_with_folded(id, SPAN("file:///")))
        id = span_after(id, strlen("file://"));
    const char *slash = location.base ? strrchr(location.base, '/') : NULL;
    if (!slash || span_starts_with(id, SPAN("/")) || is_url(id))
        return job_copy(job, id).text;
    return job_format(job, "%.*s%.*s", (int)(slash + 1 - location.base), location.base,
                      (int)id.length, id.text);
}

void add_normalized_id(Buffer *out, Span id) {
    id = span_trim(id);
    char *to = buffer_reserve(out, id.length), *start = to;
    for (size_t i = 0; i < id.length; i++) {
        if (!ascii_is_space(id.text[i]))
            *to++ = id.text[i];
        else if (to[-1] != ' ')
            *to++ = ' ';
    }
    out->length += (size_t)(to - start);
}

Catalog *catalog_new(Job *job, CatalogOpener *open, void *open_state) {
    Catalog *catalog = job_new(job, Catalog);
    *catalog = (Catalog){.job = job, .open = open, .open_state = open_state};
    return catalog;
}

static void index_by_identifier(Catalog *catalog, Span key, uint32_t index) {
    uint32_t identifier = names_intern(catalog->job, &catalog->identifiers, key);
    if (identifier == catalog->first_entry.count) {
        vector_add(catalog->job, &catalog->first_entry, index);
        return;
    }
    Entry *first = &catalog->entries.items[catalog->first_entry.items[identifier]];
    catalog->entries.items[first->last].next = index;
    first->last = index;
}

void catalog_add(Catalog *catalog, EntryKind kind, Span key, Location target, bool overrides,
                 Place place) {
    Job *job = catalog->job;
    if (kind == ENTRY_CATALOG) {
        vector_add(job, &catalog->unread, (Mention){location_path(job, target), place});
        return;
    }
    uint32_t index = catalog->entries.count;
    bool by_identifier = kind == ENTRY_SYSTEM || kind == ENTRY_PUBLIC || kind == ENTRY_DTDDECL;
    vector_add(job, &catalog->entries,
               (Entry){kind, overrides, names_count(&catalog->files), NONE, index,
                       pool_add(job, &catalog->pool, by_identifier ? NO_SPAN : key),
                       pool_add(job, &catalog->pool, target.id), target.base, NULL});
    if (by_identifier)
        index_by_identifier(catalog, key, index);
    else
        vector_add(job, &catalog->listed, index);
}

/* Leaves the catalogs that it names on the stack of the unread, the first on top. */
static void read_file(Catalog *catalog, Source *source) {
    uint32_t first = catalog->unread.count;
    names_intern(catalog->job, &catalog->files, span_of(source->name));
    if (span_starts_with(span_trim(source_read_all(source)), SPAN("<")))
        catalog_read_xml(catalog, source);
    else
        catalog_read_tr9401(catalog, source);
    source_close(source);
    for (uint32_t last = catalog->unread.count; first + 1 < last; first++, last--) {
        Mention swapped = catalog->unread.items[first];
        catalog->unread.items[first] = catalog->unread.items[last - 1];
        catalog->unread.items[last - 1] = swapped;
    }
}

void catalog_read(Catalog *catalog, Source *source) {
    read_file(catalog, source);
    while (catalog->unread.count) {
        Mention next = vector_pop(&catalog->unread);
        if (names_find(&catalog->files, span_of(next.path)) == NONE &&
            (source = catalog->open(catalog->open_state, next.path, next.named_at)))
            read_file(catalog, source);
    }
}

static Entry *by_identifier(const Catalog *catalog, EntryKind kind, Span id, bool must_override) {
    uint32_t identifier = id.text ? names_find(&catalog->identifiers, id) : NONE;
    uint32_t index = identifier == NONE ? NONE : catalog->first_entry.items[identifier];
    for (; index != NONE; index = catalog->entries.items[index].next) {
        Entry *entry = &catalog->entries.items[index];
        if (entry->kind == kind && (entry->overrides || !must_override))
            return entry;
    }
    return NULL;
}

static Entry *by_name(const Catalog *catalog, const Request *request, EntryKind kind) {
    vector_for_each (index, &catalog->listed) {
        Entry *entry = &catalog->entries.items[*index];
        Span key = pool_get(&catalog->pool, entry->key);
        if (entry->kind == kind && (entry->overrides || !request->system_id.text) &&
            (!key.text ||
             (request->name_is_folded ? span_equal_folded : span_equal)(key, request->name)))
            return entry;
    }
    return NULL;
}

static Location target_of(const Catalog *catalog, const Entry *entry) {
    return (Location){pool_get(&catalog->pool, entry->target), entry->base};
}

static bool ask_delegate(Catalog *catalog, Entry *entry, const Request *request, Location *found) {
    if (catalog->delegation_depth == DEEPEST_DELEGATION)
        return false;
    if (!entry->delegate) {
        entry->delegate = catalog_new(catalog->job, catalog->open, catalog->open_state);
        entry->delegate->delegation_depth = catalog->delegation_depth + 1;
        const char *path = location_path(catalog->job, target_of(catalog, entry));
        Source *source = catalog->open(catalog->open_state, path, (Place){entry->base, 0, 0});
        if (source)
            catalog_read(entry->delegate, source);
    }
    return catalog_find(entry->delegate, request, found);
}

static Entry *by_longest_prefix(const Catalog *catalog, EntryKind kind, Span id,
                                bool must_override) {
    Entry *best = NULL;
    vector_for_each (index, &catalog->listed) {
        Entry *entry = &catalog->entries.items[*index];
        if (entry->kind == kind && id.text && (entry->overrides || !must_override) &&
            span_starts_with(id, pool_get(&catalog->pool, entry->key)) &&
            (!best || (entry->file == best->file && entry->key.length > best->key.length)))
            best = entry;
    }
    return best;
}

static bool follow(Catalog *catalog, Entry *entry, const Request *request, Location *found) {
    if (entry->kind == ENTRY_DELEGATE_SYSTEM)
        return ask_delegate(catalog, entry, &(Request){.system_id = request->system_id}, found);
    if (entry->kind == ENTRY_DELEGATE_PUBLIC)
        return ask_delegate(catalog, entry, &(Request){.public_id = request->public_id}, found);
    *found = target_of(catalog, entry);
    if (entry->kind == ENTRY_REWRITE_SYSTEM) {
        Span rest = span_after(request->system_id, entry->key.length);
        Buffer id = {.job = catalog->job};
        buffer_add(&id, found->id);
        buffer_add(&id, rest);
        uint32_t number = names_intern(catalog->job, &catalog->rewritten, buffer_span(&id));
        found->id = names_get(&catalog->rewritten, number);
        buffer_release(&id);
    }
    return true;
}

/* The matches come most specific first. A delegate that has no answer yields to the next. */
static bool follow_earliest(Catalog *catalog, Entry **matches, size_t count, const Request *request,
                            Location *found) {
    for (;;) {
        Entry **best = NULL;
        for (size_t i = 0; i < count; i++)
            if (matches[i] && (!best || matches[i]->file < (*best)->file))
                best = &matches[i];
        if (!best)
            return false;
        if (follow(catalog, *best, request, found))
            return true;
        *best = NULL;
    }
}

static bool is_file_at(Job *job, const Source *file, Location location) {
    struct stat status;
    return strcmp(basename(location.id.text), basename(file->name)) == 0 &&
           stat(location_path(job, location), &status) == 0 && status.st_dev == file->identity[0] &&
           status.st_ino == file->identity[1];
}

void catalog_find_public_ids(Catalog *catalog, const Source *file, NameTable *ids) {
    for (uint32_t i = 0; i < names_count(&catalog->identifiers); i++) {
        Span id = names_get(&catalog->identifiers, i);
        const Entry *entry = by_identifier(catalog, ENTRY_PUBLIC, id, false);
        if (entry && is_file_at(catalog->job, file, target_of(catalog, entry)))
            names_intern(catalog->job, ids, id);
    }
}

bool catalog_find(Catalog *catalog, const Request *request, Location *found) {
    Span public_id = request->public_id, system_id = request->system_id;
    if (request->kind == ENTRY_SGMLDECL) {
        Entry *matches[] = {by_identifier(catalog, ENTRY_DTDDECL, public_id, false),
                            by_name(catalog, request, ENTRY_SGMLDECL)};
        return follow_earliest(catalog, matches, COUNT_OF(matches), request, found);
    }
    bool must_override = system_id.text;
    Entry *matches[] = {
        by_identifier(catalog, ENTRY_SYSTEM, system_id, false),
        by_longest_prefix(catalog, ENTRY_REWRITE_SYSTEM, system_id, false),
        by_longest_prefix(catalog, ENTRY_DELEGATE_SYSTEM, system_id, false),
        by_identifier(catalog, ENTRY_PUBLIC, public_id, must_override),
        by_longest_prefix(catalog, ENTRY_DELEGATE_PUBLIC, public_id, must_override),
        by_name(catalog, request, request->kind),
    };
    return follow_earliest(catalog, matches, COUNT_OF(matches), request, found);
}
