/* Looks a request up in a chain of catalogs (TR9401, and section 7.1 of OASIS's XML Catalogs).
 *
 * The search keeps a stack of entries, the best on top. One that names a catalog gives way to that
 * file's matches and to the catalogs that it names in turn; any other is the next match. So all
 * delegates are asked, the longest prefix first, and one that has no answer yields to the next. */
#include "input/catalog_entries.h"

#include <stdlib.h>

/* No more are offered for one request, so that trying them all takes little time. */
enum { MOST_MATCHES = 32 };

static bool ends_with(Span text, Span suffix) {
    return text.length >= suffix.length &&
           span_equal(span_after(text, text.length - suffix.length), suffix);
}

/* For an entry that is found by its whole identifier, that is known to be the request's. */
static bool matches(const Entry *entry, const Request *request) {
    Span public_id = request->public_id, system_id = request->system_id;
    bool may_override = entry->overrides || !system_id.text;
    bool wants_declaration = request->kind == ENTRY_SGMLDECL;
    switch (entry->kind) {
    case ENTRY_SYSTEM:
    case ENTRY_CATALOG: return true;
    case ENTRY_REWRITE_SYSTEM:
    case ENTRY_DELEGATE_SYSTEM: return system_id.text && span_starts_with(system_id, entry->key);
    case ENTRY_SYSTEM_SUFFIX: return system_id.text && ends_with(system_id, entry->key);
    case ENTRY_PUBLIC: return may_override && !wants_declaration;
    case ENTRY_DTDDECL: return wants_declaration;
    case ENTRY_DELEGATE_PUBLIC:
        return may_override && !wants_declaration && public_id.text &&
               span_starts_with(public_id, entry->key);
    default:
        return entry->kind == request->kind && may_override &&
               (!entry->key.text || (request->name_is_folded ? span_equal_folded : span_equal)(
                                        entry->key, request->name));
    }
}

/* The better one goes last. */
static int compare_leads(const void *first, const void *second, void *entries) {
    const Entry *a = (Entry *)entries + ((const Lead *)first)->entry;
    const Entry *b = (Entry *)entries + ((const Lead *)second)->entry;
    if (a->kind != b->kind)
        return a->kind < b->kind ? 1 : -1;
    if (a->key.length != b->key.length)
        return a->key.length > b->key.length ? 1 : -1;
    return a < b ? 1 : -1;
}

static void offer(Catalog *catalog, const Request *request, Lead lead) {
    const Entry *entry = &catalog->entries.items[lead.entry];
    if (!matches(entry, request))
        return;
    if (entry->kind == ENTRY_DELEGATE_SYSTEM || entry->kind == ENTRY_DELEGATE_PUBLIC)
        lead.asking = entry->kind == ENTRY_DELEGATE_SYSTEM ? ASK_SYSTEM_ID : ASK_PUBLIC_ID;
    vector_add(catalog->job, &catalog->leads, lead);
}

/* An identifier that is looked up again only when files have been read since. */
typedef struct {
    Span text;
    uint32_t number, file_count;
} Identifier;

typedef struct {
    Catalog *catalog;
    Request requests[ASKING_COUNT];
    Identifier system_id, public_id;
} Search;

static void offer_by_identifier(Search *search, const CatalogFile *file, Asking asking,
                                Identifier *id) {
    Catalog *catalog = search->catalog;
    if (id->number == NONE && id->file_count != catalog->files.count) {
        id->number = names_find(&catalog->identifiers, id->text);
        id->file_count = catalog->files.count;
    }
    uint32_t at = id->number == NONE ? NONE : catalog->last_entry.items[id->number];
    for (; at != NONE && at >= file->first_entry; at = catalog->entries.items[at].next)
        if (at < file->end_of_entries &&
            (catalog->entries.items[at].kind == ENTRY_SYSTEM) == (id == &search->system_id))
            offer(catalog, &search->requests[asking], (Lead){at, asking});
}

static void enter_file(Search *search, Lead lead) {
    Catalog *catalog = search->catalog;
    CatalogFile *file = catalog_file_named(catalog, lead.entry);
    if (!file || file->last_search[lead.asking] == catalog->search_count)
        return;
    file->last_search[lead.asking] = catalog->search_count;
    const Request *request = &search->requests[lead.asking];
    uint32_t first = catalog->leads.count;
    for (uint32_t i = file->end_of_listed; i > file->first_listed; i--)
        offer(catalog, request, (Lead){catalog->listed.items[i - 1], lead.asking});
    if (request->public_id.text)
        offer_by_identifier(search, file, lead.asking, &search->public_id);
    if (request->system_id.text)
        offer_by_identifier(search, file, lead.asking, &search->system_id);
    Lead *leads = catalog->leads.items;
    for (uint32_t i = first + 1; i < catalog->leads.count; i++)
        if (compare_leads(&leads[i - 1], &leads[i], catalog->entries.items) > 0)
            qsort_r(leads + first, catalog->leads.count - first, sizeof *leads, compare_leads,
                    catalog->entries.items);
}

/* A system identifier that is a urn:publicid: counts as a public one, unless there is another. */
static Search begin_search(Catalog *catalog, Request request) {
    Buffer *public_id = &catalog->public_id, *system_id = &catalog->system_id;
    public_id->length = system_id->length = 0;
    if (add_unwrapped_id(public_id, request.public_id))
        request.public_id = buffer_span(public_id);
    if (add_unwrapped_id(system_id, request.system_id)) {
        request.public_id = request.public_id.text ? request.public_id : buffer_span(system_id);
        request.system_id = NO_SPAN;
    } else if (request.system_id.text) {
        add_escaped_id(system_id, request.system_id);
        request.system_id = buffer_span(system_id);
    }
    catalog->search_count++;
    catalog->leads.count = 0;
    for (uint32_t i = catalog->roots.count; i > 0; i--)
        vector_add(catalog->job, &catalog->leads, (Lead){catalog->roots.items[i - 1], ASK_ALL});
    return (Search){catalog,
                    {request, {.system_id = request.system_id}, {.public_id = request.public_id}},
                    {request.system_id, NONE, 0},
                    {request.public_id, NONE, 0}};
}

static CatalogMatch rewrite(Catalog *catalog, const Entry *entry, Span system_id) {
    Buffer *uri = &catalog->key, id = {.job = catalog->job};
    Span rest = span_after(system_id, entry->key.length);
    add_uri_as_id(&id, rest);
    bool may_stray = span_find(buffer_span(&id), SPAN(".."));
    uri->length = id.length = 0;
    buffer_add(uri, entry->target.id.length ? entry->target.id : SPAN("./"));
    buffer_add(uri, rest);
    add_uri_as_id(&id, buffer_span(uri));
    uint32_t number = names_intern(catalog->job, &catalog->rewritten, buffer_span(&id));
    buffer_release(&id);
    return (CatalogMatch){{names_get(&catalog->rewritten, number), entry->target.base}, may_stray};
}

/* A manual may have hundreds of files, of which no catalog knows. */
static bool may_have_match(const Search *search) {
    const Catalog *catalog = search->catalog;
    const Request *request = &search->requests[ASK_ALL];
    vector_for_each (listed, &catalog->listed) {
        const Entry *entry = &catalog->entries.items[*listed];
        if (entry->kind != ENTRY_CATALOG && matches(entry, request))
            return true;
    }
    return names_find(&catalog->identifiers, request->public_id) != NONE ||
           names_find(&catalog->identifiers, request->system_id) != NONE;
}

bool catalog_find(Catalog *catalog, const Request *request, unsigned rank, CatalogMatch *match) {
    Search search = begin_search(catalog, *request);
    if (catalog->is_all_read && !may_have_match(&search))
        return false;
    while (catalog->leads.count && rank < MOST_MATCHES) {
        Lead lead = vector_pop(&catalog->leads);
        const Entry *entry = &catalog->entries.items[lead.entry];
        if (entry->kind == ENTRY_CATALOG || entry->kind == ENTRY_DELEGATE_SYSTEM ||
            entry->kind == ENTRY_DELEGATE_PUBLIC) {
            enter_file(&search, lead);
        } else if (rank-- == 0) {
            *match = entry->kind == ENTRY_REWRITE_SYSTEM
                         ? rewrite(catalog, entry, search.system_id.text)
                         : (CatalogMatch){entry->target, false};
            return true;
        }
    }
    catalog->is_all_read |= !catalog->leads.count;
    return false;
}
