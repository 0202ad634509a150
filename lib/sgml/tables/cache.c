/* Compiles each external subset once, for a batch of documents.
 *
 * Tables are found by all that can change what a subset means: its path, the SGML declaration, and
 * the catalog beside the document. Each is compiled in a job of its own. A subset that gives any
 * message is not shared, so that each document still gets that message. */
#include "sgml/tables/splice.h"

#include <pthread.h>
#include <unistd.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

/* Past this many, a subset is parsed for each document, so that memory stays bounded. */
enum { MOST_ENTRIES = 64 };

typedef struct {
    XXH128_hash_t key;
    pthread_mutex_t lock; /* over all that follows */
    bool is_filled;
    Job job;
    const Tables *tables;
    const Resolver *resolver;
    bool has_messages;
} CacheEntry;

struct DtdCache {
    pthread_mutex_t lock;
    uint32_t count;
    CacheEntry entries[MOST_ENTRIES];
};

static void destroy_cache(void *state) {
    DtdCache *cache = state;
    for (uint32_t i = 0; i < cache->count; i++) {
        job_destroy(&cache->entries[i].job);
        pthread_mutex_destroy(&cache->entries[i].lock);
    }
    pthread_mutex_destroy(&cache->lock);
}

DtdCache *dtd_cache_new(Job *job) {
    DtdCache *cache = job_new(job, DtdCache);
    pthread_mutex_init(&cache->lock, NULL);
    job_defer(job, destroy_cache, cache);
    return cache;
}

typedef struct {
    const Parser *p;
    const Source *subset;
    Span declaration;
    CacheEntry *entry;
} Order;

static void note_message(void *entry, const AmstelMessage *message) {
    (void)message;
    ((CacheEntry *)entry)->has_messages = true;
}

static void fill_entry(void *state) {
    const Order *order = state;
    CacheEntry *entry = order->entry;
    Job *job = &entry->job;
    SgmlOptions options = *order->p->options;
    const Resolver *outer = options.resolver;
    Resolver *resolver = options.resolver = job_new(job, Resolver);
    *resolver = (Resolver){.job = job,
                           .directories = outer->directories,
                           .restricted = outer->restricted,
                           .opener = outer->opener,
                           .uses_default_catalog = outer->uses_default_catalog};
    memcpy(resolver->catalog_paths, outer->catalog_paths, sizeof resolver->catalog_paths);
    options.declaration = declaration_from_text(job, BUILT_IN_NAME, order->declaration,
                                                order->p->declaration->is_implied);
    options.cache = NULL;
    options.dtd_path = NULL;
    Source *source = source_open(job, order->subset->name);
    const Tables *tables = source ? tables_compile(job, source, &options) : NULL;
    entry->resolver = resolver;
    if (tables && !entry->has_messages && tables->dtd->declaration == options.declaration &&
        tables->dtd->name.offset == NONE && tables->main_digest)
        entry->tables = tables;
}

static XXH128_hash_t key_of(const Order *order) {
    const Parser *p = order->p;
    Buffer key = {.job = p->job};
    buffer_printf(&key, "%s%c%d", order->subset->name, 0, p->declaration->is_implied);
    vector_for_each (path, &p->options->resolver->catalog_paths[CATALOGS_BESIDE_DOCUMENT]) {
        if (access(*path, F_OK) == 0)
            buffer_printf(&key, "%s%c", *path, 0);
    }
    buffer_add(&key, order->declaration);
    return XXH3_128bits(key.text, key.length);
}

static CacheEntry *entry_for(DtdCache *cache, XXH128_hash_t key) {
    for (uint32_t i = 0; i < cache->count; i++)
        if (XXH128_isEqual(cache->entries[i].key, key))
            return &cache->entries[i];
    if (cache->count == MOST_ENTRIES)
        return NULL;
    CacheEntry *entry = &cache->entries[cache->count++];
    entry->key = key;
    pthread_mutex_init(&entry->lock, NULL);
    job_init(&entry->job, note_message, entry);
    return entry;
}

/* Nothing here can stop the document's job, which would leave the entry locked. */
static void fill_once(CacheEntry *entry, Order *order) {
    pthread_mutex_lock(&entry->lock);
    if (!entry->is_filled) {
        order->entry = entry;
        memcpy(entry->job.limits, order->p->job->limits, sizeof entry->job.limits);
        entry->job.encoding = order->p->job->encoding;
        job_run(&entry->job, fill_entry, order);
        entry->is_filled = true;
    }
    pthread_mutex_unlock(&entry->lock);
}

const Tables *dtd_cache_find(DtdCache *cache, Parser *p, const Source *subset) {
    if (!subset->identity[1] || subset->may_block || subset->is_standard_input ||
        warns_of(p, WARN_DUPLICATE))
        return NULL;
    Order order = {p, subset, .declaration = declaration_text(p->job, p->declaration)};
    XXH128_hash_t key = key_of(&order);
    pthread_mutex_lock(&cache->lock);
    CacheEntry *entry = entry_for(cache, key);
    pthread_mutex_unlock(&cache->lock);
    if (entry)
        fill_once(entry, &order);
    if (!entry || !entry->tables)
        return NULL;
    const NameTable *files = &entry->resolver->files_read;
    for (uint32_t i = 0; i < names_count(files); i++)
        names_intern(p->job, &p->options->resolver->files_read, names_get(files, i));
    return entry->tables;
}
