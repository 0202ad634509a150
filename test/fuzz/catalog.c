/* A catalog in either format. Every catalog that it names has the same text, and its last line
 * is looked up too. */
#include "fuzz.h"

#include "input/catalog.h"

typedef struct {
    Job *job;
    Span text;
    unsigned opened;
} Files;

static Source *open_again(void *state, const char *path, Place named_at) {
    Files *files = state;
    (void)named_at;
    return files->opened++ < 20 ? source_from_memory(files->job, path, files->text) : NULL;
}

static void follow_all(Job *job, Catalog *catalog, const Request *request) {
    CatalogMatch match;
    for (unsigned rank = 0; catalog_find(catalog, request, rank, &match); rank++)
        location_path(job, match.location);
}

static void fuzz_one(Job *job, Span input) {
    static const EntryKind kinds[] = {ENTRY_ENTITY, ENTRY_PARAMETER_ENTITY, ENTRY_DOCTYPE,
                                      ENTRY_NOTATION, ENTRY_SGMLDECL};
    Files files = {job, input, 0};
    Catalog *catalog = catalog_new(job, open_again, &files);
    catalog_append(catalog, "folder/catalog");
    for (size_t i = 0; i < COUNT_OF(kinds) * 2; i++) {
        Request request = {kinds[i / 2], SPAN("name"), .public_id = SPAN("-//A//DTD B//EN"),
                           .system_id = i % 2 ? SPAN("http://example.org/b.dtd") : NO_SPAN};
        follow_all(job, catalog, &request);
    }
    Span last_line = input;
    while (span_find(last_line, SPAN("\n")))
        span_split(&last_line, '\n');
    follow_all(job, catalog, &(Request){.system_id = last_line});
    follow_all(job, catalog, &(Request){.public_id = last_line});
}
