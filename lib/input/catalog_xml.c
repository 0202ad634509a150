/* Reads an OASIS XML catalog, such as /etc/xml/catalog, through Expat. Only the entries for
 * external identifiers matter here; those for URIs do not. */
#include "input/catalog.h"

#include <expat.h>
#include <limits.h>

/* What a catalog or a group passes on to the entries in it. */
typedef struct {
    const char *base;
    bool prefers_public;
} Scope;

typedef struct {
    Catalog *catalog;
    Source *source;
    XML_Parser parser;
    VECTOR(Scope) scopes;
    Buffer key;
} Reader;

static const struct {
    const char *element, *key, *target;
    EntryKind kind;
} entry_forms[] = {
    {"public", "publicId", "uri", ENTRY_PUBLIC},
    {"system", "systemId", "uri", ENTRY_SYSTEM},
    {"rewriteSystem", "systemIdStartString", "rewritePrefix", ENTRY_REWRITE_SYSTEM},
    {"delegatePublic", "publicIdStartString", "catalog", ENTRY_DELEGATE_PUBLIC},
    {"delegateSystem", "systemIdStartString", "catalog", ENTRY_DELEGATE_SYSTEM},
    {"nextCatalog", "catalog", "catalog", ENTRY_CATALOG},
};

static Span value_of(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (strcmp(*attributes, name) == 0)
            return span_of(attributes[1]);
    return NO_SPAN;
}

static Place here(const Reader *r) {
    return (Place){r->source->name, XML_GetCurrentLineNumber(r->parser),
                   XML_GetCurrentColumnNumber(r->parser) + 1};
}

static void on_start(void *state, const char *name, const char **attributes) {
    Reader *r = state;
    Scope scope = vector_last(&r->scopes);
    Span base = value_of(attributes, "xml:base"), prefer = value_of(attributes, "prefer");
    if (base.text)
        scope.base = location_path(r->source->job, (Location){base, scope.base});
    if (prefer.text)
        scope.prefers_public = span_is(prefer, "public");
    vector_add(r->source->job, &r->scopes, scope);

    const char *colon = strchr(name, ':');
    for (size_t i = 0; i < COUNT_OF(entry_forms); i++) {
        if (strcmp(colon ? colon + 1 : name, entry_forms[i].element) != 0)
            continue;
        Span key = value_of(attributes, entry_forms[i].key);
        Span target = value_of(attributes, entry_forms[i].target);
        r->key.length = 0;
        add_normalized_id(&r->key, key);
        if (key.text && target.text)
            catalog_add(r->catalog, entry_forms[i].kind, buffer_span(&r->key),
                        (Location){target, scope.base}, scope.prefers_public, here(r));
    }
}

static void on_end(void *state, const char *name) {
    (void)name;
    ((Reader *)state)->scopes.count--;
}

static void free_parser(void *state) {
    XML_ParserFree(((Reader *)state)->parser);
}

void catalog_read_xml(Catalog *catalog, Source *source) {
    Job *job = source->job;
    Reader *r = job_new(job, Reader);
    *r = (Reader){.catalog = catalog, .source = source, .key.job = job};
    vector_add(job, &r->scopes, (Scope){source->name, true});
    job_defer(job, free_parser, r);
    r->parser = XML_ParserCreate("UTF-8");
    Span text = source_window(source);
    if (!r->parser || text.length > INT_MAX)
        job_out_of_memory(job);
    XML_SetUserData(r->parser, r);
    XML_SetElementHandler(r->parser, on_start, on_end);
    if (XML_Parse(r->parser, text.text, (int)text.length, true) == XML_STATUS_OK)
        return;
    if (XML_GetErrorCode(r->parser) == XML_ERROR_NO_MEMORY)
        job_out_of_memory(job);
    job_error(job, here(r), "the XML catalog is not well-formed: %s",
              XML_ErrorString(XML_GetErrorCode(r->parser)));
}
