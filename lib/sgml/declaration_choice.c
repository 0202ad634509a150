/* Settles which SGML declaration a document has: its own; else XML's if it is XML; else the one
 * that a catalog gives for its DTD or for all documents; else the implied one. */
#include "sgml/preview.h"
#include "sgml/prolog.h"
#include "sgml/tables/format.h"

const Declaration *read_sgml_declaration(Job *job, Source *source, const SgmlOptions *options) {
    bool is_lenient = options->warnings.off[WARN_SIGNIFICANT];
    return declaration_parse(job, source, options->resolver,
                             is_lenient ? RULES_BUT_SIGNIFICANCE : RULES_ALL);
}

static const Declaration *from_catalog(Parser *p, Request request) {
    Resolver *resolver = p->options->resolver;
    Location location;
    if (!resolver_locate(resolver, &request, &location))
        return NULL;
    Source *source = resolver_open(resolver, &request);
    if (!source) {
        job_error(p->job, NO_PLACE, "cannot find the SGML declaration that a catalog names: %s",
                  resolver_failure(resolver));
        job_abandon(p->job);
    }
    const Declaration *declaration = read_sgml_declaration(p->job, source, p->options);
    source_close(source);
    return declaration;
}

/* Debian's OpenSP ignores DTDDECL. To give its answers, an entry in the system's own catalog counts
 * only for an XML DTD, which OpenSP cannot read at all without it. */
static const Declaration *from_catalogs(Parser *p, Span public_id) {
    const Resolver *resolver = p->options->resolver;
    Request request = {.kind = ENTRY_SGMLDECL, .public_id = public_id};
    const Declaration *found = from_catalog(p, request);
    if (!found || p->options->takes_every_dtddecl || resolver->last_group != CATALOGS_SYSTEM ||
        !resolver->uses_default_catalog || found->features[FEATURE_EMPTYNRM])
        return found;
    return from_catalog(p, (Request){.kind = ENTRY_SGMLDECL});
}

/* NULL if it depends on the catalogs. */
static const Declaration *evident_declaration(Parser *p, Source *source) {
    if (p->options->declaration)
        return p->options->declaration;
    if (is_read_as_xml(source, p->options))
        return p->options->xml_declaration ? p->options->xml_declaration
                                           : declaration_built_in(p->job, DECLARATION_XML);
    return p->options->is_basic ? declaration_built_in(p->job, DECLARATION_BASIC) : NULL;
}

/* Bare DTDs */

static bool is_installed(Resolver *resolver, const Source *file) {
    NameTable ids = {0};
    resolver_find_public_ids(resolver, CATALOGS_SYSTEM, file, &ids);
    return names_count(&ids) && resolver->uses_default_catalog;
}

/* The first of a file's public identifiers that has a DTDDECL entry, or absent. An installed DTD
 * is read as a document elsewhere would find it: without the catalog beside it. */
static Span declared_public_id(Parser *p, const Source *file) {
    Resolver *resolver = p->options->resolver;
    NameTable ids = {0};
    if (!p->given_dtd && is_installed(resolver, file))
        resolver->catalog_paths[CATALOGS_BESIDE_DOCUMENT].count = 0;
    for (CatalogGroup group = CATALOGS_GIVEN; group < CATALOGS_XML; group++)
        resolver_find_public_ids(resolver, group, file, &ids);
    Location general, special;
    resolver_locate(resolver, &(Request){.kind = ENTRY_SGMLDECL}, &general);
    for (uint32_t i = 0; i < names_count(&ids); i++) {
        Request request = {.kind = ENTRY_SGMLDECL, .public_id = names_get(&ids, i)};
        if (resolver_locate(resolver, &request, &special) && special.id.text != general.id.text)
            return request.public_id;
    }
    return NO_SPAN;
}

typedef struct {
    Job *job;
    Source *copy;
    SgmlOptions options;
    bool needs_elements, is_xml;
} Trial;

static void try_as_xml(void *state) {
    Trial *trial = state;
    const Dtd *dtd = sgml_load_dtd(trial->job, trial->copy, &trial->options);
    bool declares_elements = false;
    vector_for_each (type, &dtd->elements) {
        if (type->omission & OMISSION_STATED)
            return;
        declares_elements |= type->content != CONTENT_UNDECLARED;
    }
    trial->is_xml = declares_elements || (!trial->needs_elements && !trial->job->error_count);
}

/* Reads the DTD in silence as XML. It is XML if no element says which of its tags may be left out;
 * or, with no elements and no document, if it has no errors. */
static bool is_xml_dtd(Parser *p, Source *source, const Declaration *xml) {
    enum { MOST_ERRORS = 100 };
    Job *job = p->job;
    Trial trial = {job, source_from_memory(job, source->name, source_read_all(source)),
                   .options = {p->options->resolver, xml, .included = p->options->included},
                   .needs_elements = p->given_dtd};
    trial.copy->encoding = "UTF-8";
    Job before = *job;
    job->reporter = NULL;
    job->error_count = 0;
    job->max_errors = MOST_ERRORS;
    job_run(job, try_as_xml, &trial);
    job->reporter = before.reporter;
    job->error_count = before.error_count;
    job->max_errors = before.max_errors;
    job->status = before.status;
    return trial.is_xml;
}

const Declaration *declaration_of_bare_dtd(Parser *p, Source *source) {
    const Declaration *found = evident_declaration(p, source);
    found = found ? found : from_catalogs(p, declared_public_id(p, source));
    if (found)
        return found;
    const Declaration *xml = declaration_built_in(p->job, DECLARATION_XML);
    return is_xml_dtd(p, source, xml) ? xml : declaration_built_in(p->job, DECLARATION_IMPLIED);
}

/* Documents */

/* The file is read as dtdcomp reads it: with the catalog beside it, and as tables unless it is a
 * bare DTD. */
static void open_given_dtd(Parser *p) {
    Job *job = p->job;
    Resolver *resolver = p->options->resolver;
    const char *path = p->options->dtd_path;
    Source *source = resolver_open_operand(resolver, path);
    if (resolver->catalog_paths[CATALOGS_BESIDE_DOCUMENT].count && !is_installed(resolver, source))
        resolver_add_document(resolver, path);
    if (!source_starts_with_bytes(source, TABLES_MAGIC) && starts_bare_dtd(source)) {
        p->given_dtd = source;
        return;
    }
    SgmlOptions *options = job_new(job, SgmlOptions), alone = *p->options;
    *options = alone;
    alone.dtd_path = NULL;
    alone.observer = (Observer){0};
    options->tables = tables_load(job, source, &alone);
    p->options = options;
}

static const Declaration *choose_declaration(Parser *p, Source *source) {
    const Declaration *found = evident_declaration(p, source);
    Span public_id = found ? NO_SPAN : preview_public_id(p->job, source);
    if (!found && (public_id.text || !p->given_dtd))
        found = from_catalogs(p, public_id);
    if (!found && p->given_dtd)
        found = declaration_of_bare_dtd(p, p->given_dtd);
    return found ? found : declaration_built_in(p->job, DECLARATION_IMPLIED);
}

/* Documents with tables */

static _Noreturn void refuse_declaration(Parser *p, Source *source, const char *fault) {
    job_error(p->job, (Place){source->name, 1, 1}, "%s", fault);
    job_note(p->job, NO_PLACE, "dtdcomp %s makes tables that fit it", source->name);
    job_abandon(p->job);
}

/* `own` is NULL if the document has none. */
static const Declaration *declaration_for_tables(Parser *p, Source *source,
                                                 const Declaration *own) {
    const Declaration *compiled = p->options->tables->dtd->declaration;
    if (own && !span_equal(declaration_text(p->job, own), declaration_text(p->job, compiled)))
        refuse_declaration(p, source, "this SGML declaration is not that of the tables");
    if (own)
        return own;
    if (!is_read_as_xml(source, p->options))
        return p->options->is_basic && compiled->is_implied
                   ? declaration_built_in(p->job, DECLARATION_BASIC)
                   : compiled;
    if (!compiled->features[FEATURE_EMPTYNRM] || compiled->syntax->folds_general)
        refuse_declaration(p, source, "this document is XML, but the tables are for an SGML DTD");
    return declaration_built_in(p->job, DECLARATION_XML);
}

/* Switches */

static void set_implied_definitions(uint32_t *features, bool are_implied) {
    features[FEATURE_IMPLY_ATTLIST] = features[FEATURE_IMPLY_ELEMENT] = are_implied;
    features[FEATURE_IMPLY_ENTITY] = features[FEATURE_IMPLY_NOTATION] = are_implied;
}

/* Some values of -w stand for a change in the declaration. */
static void apply_switches(uint32_t *features, const Warnings *warnings) {
    const bool *on = warnings->on;
    bool is_amply_tagged = on[WARN_AMPLY_TAGGED] || on[WARN_AMPLY_TAGGED_RECURSIVE];
    if (on[WARN_VALID] || warnings->off[WARN_VALID] || on[WARN_FULLY_DECLARED])
        set_implied_definitions(features, warnings->off[WARN_VALID]);
    if (on[WARN_VALID] || on[WARN_TYPE_VALID] || warnings->off[WARN_VALID] ||
        warnings->off[WARN_TYPE_VALID])
        features[FEATURE_TYPE_VALID] = on[WARN_VALID] || on[WARN_TYPE_VALID];
    if (on[WARN_FULLY_TAGGED] || is_amply_tagged)
        features[FEATURE_RANK] = features[FEATURE_OMITTAG] = features[FEATURE_ATTRIBUTE_OMITNAME] =
            false;
    if (on[WARN_FULLY_TAGGED])
        features[FEATURE_EMPTY_START_TAG] = false;
    if (is_amply_tagged)
        features[FEATURE_IMPLY_ELEMENT] = on[WARN_AMPLY_TAGGED] ? IMPLY_ANYOTHER : true;
    if (on[WARN_ENTITY_REFERENCE] || on[WARN_EXTERNAL_REFERENCE])
        features[FEATURE_REFERENCES] =
            on[WARN_ENTITY_REFERENCE] ? REFERENCES_NONE : REFERENCES_INTERNAL;
    features[FEATURE_INTEGRAL] |= on[WARN_INTEGRAL];
}

void open_document(Parser *p, Source *source, const Declaration *outer) {
    if (p->options->is_xml)
        source_require_xml(source);
    if (!outer && p->options->dtd_path)
        open_given_dtd(p);
    bool is_explicit = !outer && !p->options->is_xml && starts_with_sgml_declaration(source);
    p->declaration = is_explicit ? read_sgml_declaration(p->job, source, p->options) : outer;
    if (!outer && p->options->tables)
        p->declaration = declaration_for_tables(p, source, p->declaration);
    else if (!p->declaration)
        p->declaration = choose_declaration(p, source);
    if (p->options->is_basic && !p->outer_depth)
        declaration_report_departures(p->job, p->declaration);
    memcpy(p->features, p->declaration->features, sizeof p->features);
    apply_switches(p->features, &p->options->warnings);
    if (p->is_lax)
        forgo_validity(p);
    p->is_bare_dtd = outer;
    p->may_be_xml = !outer && !is_explicit && !p->options->is_basic && p->features[FEATURE_OMITTAG];
    use_syntax(p, p->declaration->prolog_syntax);
    if (!is_explicit)
        require_well_formed(p);
    push_file(p, source);
    begin_markup(p);
    if (!outer && p->sink->wants & AMSTEL_WANTS_PROLOG)
        begin_capture(p, is_explicit ? span_between(source->window.text, p->at) : NO_SPAN);
    if (is_explicit)
        warn(p, WARN_SGML_DECLARATION);
    if (!outer && p->declaration->appinfo.text)
        sink_text_event(p->sink, AMSTEL_APPINFO, NO_SPAN, p->declaration->appinfo);
}
