/* Decides whether a DOCTYPE names the DTD that tables were compiled from.
 *
 * If the file that it names can be read, its text decides. The tables may well be used where the
 * DTD is not installed, and then the identifiers do. */
#include "sgml/tables/format.h"
#include "sgml/tables/splice.h"

#include <sys/stat.h>

bool splice_refuse(Splice *s, Place place, const char *fault) {
    s->fault = fault;
    s->fault_place = place;
    return false;
}

static const char *main_file_of(const Tables *tables) {
    return names_get(&tables->dtd->files, tables->main_file).text;
}

/* Whether the request is for a public identifier of the tables, and only the system's own catalogs
 * have a say in it. */
static bool is_left_to_system(Resolver *resolver, const Tables *tables, const Request *request) {
    return request->public_id.text && names_find(&tables->public_ids, request->public_id) != NONE &&
           (!request->system_id.text || is_url(request->system_id)) &&
           resolver->uses_default_catalog && !resolver->shared && !resolver->restricted &&
           !resolver_has_entry(resolver, CATALOGS_GIVEN, request) &&
           !resolver_has_entry(resolver, CATALOGS_BESIDE_DOCUMENT, request);
}

/* The system's catalogs are dozens of files. They are left unread if the file that they led to when
 * the tables were compiled is still the same. */
Source *splice_open_subset(Resolver *resolver, const Tables *tables, const Request *request) {
    const char *path = main_file_of(tables);
    struct stat status;
    bool is_known = is_left_to_system(resolver, tables, request) && stat(path, &status) == 0 &&
                    S_ISREG(status.st_mode);
    Source *source = is_known ? source_open(resolver->job, path) : NULL;
    if (source && digest_of(source_read_all(source)) == tables->main_digest) {
        names_intern(resolver->job, &resolver->files_read, span_of(path));
        return source;
    }
    if (source)
        source_close(source);
    return resolver_open(resolver, request);
}

static bool has_same_identifier(const Dtd *own, const Tables *tables) {
    const Dtd *compiled = tables->dtd;
    Span public_id = dtd_text(own, own->id.public_id), system_id = dtd_text(own, own->id.system_id);
    Span compiled_public_id = dtd_text(compiled, compiled->id.public_id);
    Span compiled_system_id = dtd_text(compiled, compiled->id.system_id);
    if (public_id.text && (compiled_public_id.text || names_count(&tables->public_ids)))
        return span_equal(public_id, compiled_public_id) ||
               names_find(&tables->public_ids, public_id) != NONE;
    if (!system_id.text)
        return !public_id.text;
    return span_equal(system_id, compiled_system_id) ||
           strcmp(basename(system_id.text), basename(main_file_of(tables))) == 0;
}

static bool has_document_element(Splice *s) {
    const Parser *p = s->reader->p;
    const Dtd *compiled = s->tables->dtd;
    Span name = dtd_text(p->dtd, p->dtd->name), compiled_name = dtd_text(compiled, compiled->name);
    if (!name.text || span_equal(name, compiled_name))
        return true;
    bool has_identifier = p->dtd->id.public_id.length || p->dtd->id.system_id.length;
    if (compiled_name.text && !(has_identifier && s->tables->main_digest))
        return splice_refuse(s, s->place,
                             job_format(p->job, "the DOCTYPE is %s, but the tables are for %s",
                                        name.text, compiled_name.text));
    uint32_t symbol = names_find(&compiled->element_names, name);
    return (symbol != NONE && compiled->elements.items[symbol].content != CONTENT_UNDECLARED) ||
           splice_refuse(s, s->place,
                         job_format(p->job,
                                    "the DOCTYPE is %s, but the tables have no such element",
                                    name.text));
}

bool splice_has_same_dtd(Splice *s, Span text) {
    const Parser *p = s->reader->p;
    const Dtd *own = p->dtd;
    const char *compiled = main_file_of(s->tables);
    if (s->subset && s->tables->main_digest) {
        if (digest_of(text) == s->tables->main_digest)
            return true;
        return splice_refuse(
            s, s->place,
            strcmp(basename(s->subset->name), basename(compiled)) == 0
                ? job_format(p->job, "%s differs from the DTD that the tables were compiled from",
                             s->subset->name)
                : job_format(p->job, "the DOCTYPE names another DTD, %s; the tables are for %s",
                             s->subset->name, compiled));
    }
    if (!s->names_subset || has_same_identifier(own, s->tables))
        return has_document_element(s);
    Span id = dtd_text(own, own->id.public_id.length ? own->id.public_id : own->id.system_id);
    return splice_refuse(
        s, s->place,
        job_format(p->job, "the DOCTYPE names another DTD, \"%.*s\"; the tables are for %s",
                   SPAN_ARG(id), compiled));
}
