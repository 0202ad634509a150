/* Reads an OASIS XML catalog, such as /etc/xml/catalog, through Expat. Only the entries for
 * external identifiers matter here; those for URIs do not. */
#include "input/catalog_entries.h"

#include <expat.h>
#include <limits.h>

/* Expat puts a name's namespace before it. */
#define CATALOG_NAMESPACE "urn:oasis:names:tc:entity:xmlns:xml:catalog "
#define XML_BASE "http://www.w3.org/XML/1998/namespace base"

/* What a catalog or a group passes on to the entries in it. */
typedef struct {
    const char *base;
    bool prefers_public;
    bool is_foreign; /* of another namespace, and so passed over with all that it holds */
} Scope;

typedef struct {
    Catalog *catalog;
    Source *source;
    XML_Parser parser;
    VECTOR(Scope) scopes;
    Buffer id;
} Reader;

static const struct {
    const char *element, *key, *target;
    EntryKind kind;
} entry_forms[] = {
    {"public", "publicId", "uri", ENTRY_PUBLIC},
    {"system", "systemId", "uri", ENTRY_SYSTEM},
    {"rewriteSystem", "systemIdStartString", "rewritePrefix", ENTRY_REWRITE_SYSTEM},
    {"systemSuffix", "systemIdSuffix", "uri", ENTRY_SYSTEM_SUFFIX},
    {"delegatePublic", "publicIdStartString", "catalog", ENTRY_DELEGATE_PUBLIC},
    {"delegateSystem", "systemIdStartString", "catalog", ENTRY_DELEGATE_SYSTEM},
    {"nextCatalog", NULL, "catalog", ENTRY_CATALOG},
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

static Location location_of(Reader *r, Span uri, const char *base) {
    r->id.length = 0;
    add_uri_as_id(&r->id, span_trim(uri));
    return (Location){buffer_span(&r->id), base};
}

static void add_entry(Reader *r, size_t form, const char **attributes) {
    Scope scope = vector_last(&r->scopes);
    const char *key_name = entry_forms[form].key, *target_name = entry_forms[form].target;
    Span key = key_name ? value_of(attributes, key_name) : NO_SPAN;
    Span uri = value_of(attributes, target_name);
    EntryKind kind = entry_forms[form].kind;
    if (!uri.text || (key_name && !key.text)) {
        job_warning(r->source->job, here(r), "this %s entry is passed over, as it lacks %s",
                    entry_forms[form].element, uri.text ? key_name : target_name);
        return;
    }
    /* A prefix keeps its escapes until the rest is joined to it. */
    Location target = kind == ENTRY_REWRITE_SYSTEM ? (Location){uri, scope.base}
                                                   : location_of(r, uri, scope.base);
    catalog_add(r->catalog, kind, key, target, scope.prefers_public, here(r));
}

/* A catalog that declares no namespace is read too. */
static void on_start(void *state, const char *name, const char **attributes) {
    Reader *r = state;
    if (span_starts_with(span_of(name), SPAN(CATALOG_NAMESPACE)))
        name += strlen(CATALOG_NAMESPACE);
    Scope scope = vector_last(&r->scopes);
    Span base = value_of(attributes, XML_BASE), prefer = value_of(attributes, "prefer");
    if (base.length)
        scope.base = location_path(r->source->job, location_of(r, base, scope.base));
    if (prefer.text)
        scope.prefers_public = span_is(prefer, "public");
    scope.is_foreign |= strchr(name, ' ') != NULL;
    vector_add(r->source->job, &r->scopes, scope);
    for (size_t i = 0; i < COUNT_OF(entry_forms) && !scope.is_foreign; i++)
        if (strcmp(name, entry_forms[i].element) == 0)
            add_entry(r, i, attributes);
}

static void on_end(void *state, const char *name) {
    (void)name;
    ((Reader *)state)->scopes.count--;
}

static void free_parser(void *state) {
    XML_ParserFree(((Reader *)state)->parser);
}

bool catalog_read_xml(Catalog *catalog, Source *source) {
    Job *job = source->job;
    Reader *r = job_new(job, Reader);
    *r = (Reader){.catalog = catalog, .source = source, .id.job = job};
    vector_add(job, &r->scopes, (Scope){source->name, true, false});
    job_defer(job, free_parser, r);
    r->parser = XML_ParserCreateNS("UTF-8", ' ');
    Span text = source_window(source);
    if (!r->parser || text.length > INT_MAX)
        job_out_of_memory(job);
    XML_SetUserData(r->parser, r);
    XML_SetElementHandler(r->parser, on_start, on_end);
    if (XML_Parse(r->parser, text.text, (int)text.length, true) == XML_STATUS_OK)
        return true;
    if (XML_GetErrorCode(r->parser) == XML_ERROR_NO_MEMORY)
        job_out_of_memory(job);
    job_warning(job, here(r), "the XML catalog is passed over, as it is not well-formed: %s",
                XML_ErrorString(XML_GetErrorCode(r->parser)));
    return false;
}
