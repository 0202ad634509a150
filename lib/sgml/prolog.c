/* Reads the document type declaration (ISO 8879, 11.1), or finds a DTD where there is none. */
#include "sgml/prolog.h"

#include "sgml/checks/checks.h"
#include "sgml/tables/flatten.h"
#include "sgml/tables/splice.h"

typedef struct {
    DtdReader reader;
    Compilation *compilation; /* NULL in a document */
    Origin origin;
    bool has_external_subset, has_internal_subset;
} Doctype;

void read_other_prolog(Parser *p) {
    for (;;) {
        skip_to_markup(p);
        if (at_comment_declaration(p))
            read_comment_declaration(p);
        else if (at_delimiter(p, DELIMITER_PIO))
            read_instruction(p);
        else if (p->inputs.count > 1 && at_entity_end(p))
            pop_input(p);
        else
            return;
    }
}

static bool at_declaration(Parser *p, Keyword keyword) {
    size_t length = past_delimiter(p, DELIMITER_MDO, 0);
    return length && peek_keyword(p, length) == keyword;
}

static void begin_dtd(Parser *p) {
    p->dtd = dtd_new(p->job, p->declaration);
    vector_for_each (name, &p->options->included) {
        EntityDeclaration entity = dtd_internal_entity(p->job, p->dtd, AMSTEL_ENTITY_TEXT,
                                                       p->syntax->reserved_names[KEYWORD_INCLUDE]);
        entity.flags = ENTITY_IS_OWN | ENTITY_IS_IMPLIED;
        p->name.length = 0;
        add_folded(p, &p->name, span_of(*name), NAME_ENTITY);
        dtd_add_entity(p->job, &p->dtd->parameter, buffer_span(&p->name), entity);
    }
}

/* With no DTD, nothing more that is said about the document would be of use. */
static _Noreturn void give_up_without_dtd(const Doctype *doctype) {
    Parser *p = doctype->reader.p;
    if (!doctype->compilation)
        job_note(p->job, NO_PLACE,
                 "name a DTD with --dtd FILE, or take the structure from the tags with --no-dtd");
    job_abandon(p->job);
}

/* These options are for the outermost document. */

static bool has_dtd_path(const Parser *p) {
    return p->options->dtd_path && !p->outer_depth;
}

static bool has_tables(const Parser *p) {
    return p->options->tables && !p->outer_depth;
}

static Request request_for_dtd(const Parser *p, Origin origin) {
    return request_for(p, ENTRY_DOCTYPE, dtd_text(p->dtd, p->dtd->name), p->dtd->id, origin);
}

static Source *open_external_subset(const Doctype *doctype) {
    Parser *p = doctype->reader.p;
    Origin origin = doctype->origin;
    Resolver *resolver = p->options->resolver;
    Dtd *dtd = p->dtd;
    if (has_dtd_path(p))
        return p->given_dtd;
    Request request = request_for_dtd(p, origin);
    bool is_wanted = !p->is_lax || p->options->has_inclusions;
    Source *source = is_wanted ? resolver_open(resolver, &request) : NULL;
    if (source)
        return source;
    Span id = request.public_id.text   ? request.public_id
              : request.system_id.text ? request.system_id
                                       : request.name;
    if (is_wanted)
        (p->is_lax ? job_warning : job_error)(p->job, dtd_place(dtd, origin),
                                              "cannot find the DTD \"%.*s\": %s", SPAN_ARG(id),
                                              resolver_failure(resolver));
    if (!p->is_lax)
        give_up_without_dtd(doctype);
    p->may_lack_entities |= !p->is_standalone;
    return NULL;
}

static void read_doctype(Parser *p, void *state) {
    Doctype *doctype = state;
    Dtd *dtd = p->dtd;
    p->may_be_xml &= span_is(look_ahead(p, strlen("DOCTYPE")), "DOCTYPE");
    expect_keyword(p, KEYWORDS(KEYWORD_DOCTYPE));
    skip_separators(p);
    if (p->declaration->edition != EDITION_WEB || p->is_strict_xml ||
        take_reserved_name(p, KEYWORDS(KEYWORD_IMPLIED)) == NO_KEYWORD)
        dtd->name = pool_add(p->job, &dtd->texts,
                             expect_name(p, NAME_GENERAL, "the name of the document element"));
    skip_separators(p);
    if (at_name(p)) {
        Keyword keyword = expect_keyword(p, KEYWORDS(KEYWORD_PUBLIC, KEYWORD_SYSTEM));
        dtd->id = read_identifiers(p, keyword, false);
        doctype->has_external_subset = dtd->names_subset = true;
    }
    if (take_delimiter(p, DELIMITER_DSO)) {
        doctype->has_internal_subset = true;
        read_subset(&doctype->reader, SUBSET_INTERNAL);
        if (at_delimiter_before(p, DELIMITER_STAGO, CLASS_NAME_START) && p->is_explained)
            return;
        skip_space(p);
        if (p->is_strict_xml && !at_delimiter(p, DELIMITER_MDC))
            expected_delimiter(p, DELIMITER_MDC, "to end the DOCTYPE");
    }
    end_declaration(p);
}

bool forgo_validity(Parser *p) {
    uint32_t *features = p->features;
    if (features[FEATURE_OMITTAG] || !features[FEATURE_EMPTYNRM] ||
        p->options->warnings.on[WARN_VALID])
        return features[FEATURE_IMPLY_ELEMENT];
    require_well_formed(p);
    features[FEATURE_TYPE_VALID] = false;
    features[FEATURE_IMPLY_ELEMENT] = features[FEATURE_IMPLY_ATTLIST] = true;
    return true;
}

/* Tables that were compiled under the implied declaration have not met basic SGML's limits. */
static void check_tables_are_basic(Parser *p) {
    Source *text =
        source_from_memory(p->job, "<tables>", flatten_dtd(p->job, p->options->tables->dtd));
    text->encoding = "UTF-8";
    sgml_load_dtd(p->job, text,
                  &(SgmlOptions){p->options->resolver, .declaration = p->declaration});
}

static void use_tables(Doctype *doctype) {
    Parser *p = doctype->reader.p;
    Request request = request_for_dtd(p, doctype->origin);
    bool checks_name = doctype->has_external_subset && !has_dtd_path(p);
    Source *subset =
        checks_name ? splice_open_subset(p->options->resolver, p->options->tables, &request) : NULL;
    Splice splice = {&doctype->reader, p->options->tables, dtd_place(p->dtd, doctype->origin),
                     checks_name, .subset = subset};
    if (!splice_has_same_dtd(&splice, subset ? source_read_all(subset) : NO_SPAN) ||
        !splice_overlay(&splice)) {
        job_error(p->job, splice.fault_place, "%s", splice.fault);
        job_note(p->job, NO_PLACE, "dtdcomp %s makes tables that fit it", splice.place.file);
        job_abandon(p->job);
    }
    if (subset)
        source_close(subset);
    if (p->options->is_basic && splice.tables->dtd->declaration->is_implied)
        check_tables_are_basic(p);
}

static bool use_cache(Doctype *doctype, Source *subset) {
    Parser *p = doctype->reader.p;
    Splice splice = {&doctype->reader, dtd_cache_find(p->options->cache, p, subset), NO_PLACE, true,
                     .subset = subset};
    if (!splice.tables || !splice_overlay(&splice))
        return false;
    source_close(subset);
    return true;
}

/* Does all that comes after the internal subset. */
static void complete_dtd(Doctype *doctype, bool reads_subset) {
    Parser *p = doctype->reader.p;
    if (has_tables(p)) {
        use_tables(doctype);
        return;
    }
    Source *subset = reads_subset ? open_external_subset(doctype) : NULL;
    if (doctype->compilation)
        compilation_end_internal_subset(doctype->compilation, &doctype->reader, subset);
    else if (subset && p->options->cache && use_cache(doctype, subset))
        return;
    if (subset)
        read_external_subset(&doctype->reader, subset);
    finish_dtd(&doctype->reader);
}

static void read_declared_dtd(Doctype *doctype) {
    Parser *p = doctype->reader.p;
    Place place = dtd_place(p->dtd, doctype->origin);
    take_delimiter(p, DELIMITER_MDO);
    read_declaration(p, read_doctype, doctype, DELIMITER_MDC);
    if (doctype->has_external_subset && p->features[FEATURE_REFERENCES])
        complain(p, place, "no external entity may be used here, and the DTD is one");
    bool reads_subset = doctype->has_external_subset || has_dtd_path(p);
    if (!reads_subset && !doctype->has_internal_subset && !has_tables(p) && !forgo_validity(p)) {
        job_error(p->job, place, "this DOCTYPE neither names a DTD nor holds one%s",
                  advice_on_xml(p));
        give_up_without_dtd(doctype);
    }
    complete_dtd(doctype, reads_subset);
}

/* Under IMPLYDEF DOCTYPE YES, a catalog may know the DTD by the first tag's name. */
static bool has_implied_doctype(Parser *p) {
    size_t length = past_delimiter(p, DELIMITER_STAGO, 0);
    if (!p->features[FEATURE_IMPLY_DOCTYPE] || !length)
        return false;
    peek_keyword(p, length);
    p->dtd->name = pool_add(p->job, &p->dtd->texts, buffer_span(&p->name));
    Request request = request_for_dtd(p, (Origin){0});
    Location location;
    return resolver_locate(p->options->resolver, &request, &location);
}

/* A declaration that lacks its "!" is none. */
static bool at_start_tag(Parser *p) {
    if (!at_delimiter_before(p, DELIMITER_STAGO, CLASS_NAME_START))
        return false;
    Keyword keyword = peek_keyword(p, past_delimiter(p, DELIMITER_STAGO, 0));
    return keyword != KEYWORD_ELEMENT && keyword != KEYWORD_ATTLIST && keyword != KEYWORD_ENTITY;
}

static void read_undeclared_dtd(Doctype *doctype) {
    Parser *p = doctype->reader.p;
    if (doctype->compilation && !at_start_tag(p)) {
        doctype->reader.in_external_subset = true;
        read_subset(&doctype->reader, SUBSET_EXTERNAL);
        finish_dtd(&doctype->reader);
    } else if (has_dtd_path(p) || has_tables(p) || has_implied_doctype(p)) {
        read_subset(&doctype->reader, SUBSET_LEADING);
        complete_dtd(doctype, true);
    } else if (!doctype->compilation && forgo_validity(p)) {
        finish_dtd(&doctype->reader);
    } else {
        if (at_entity_end(p))
            job_error(p->job, here(p), "there is no document here, and no DOCTYPE");
        else
            job_error(p->job, here(p), "this document has no DOCTYPE, so its DTD is not known%s",
                      doctype->compilation ? "" : advice_on_xml(p));
        give_up_without_dtd(doctype);
    }
}

static bool declares_nothing(const Dtd *dtd) {
    return dtd->elements.count == FIRST_ELEMENT && !dtd->parameter.list.count &&
           !dtd->notations.count &&
           dtd->general.list.count == dtd->declaration->syntax->entities.count;
}

/* Where no instance is read, nothing else would report these. */
static void check_doctype_alone(Parser *p, const Doctype *doctype) {
    const Dtd *dtd = p->dtd;
    Span name = dtd_text(dtd, dtd->name);
    uint32_t root = name.text ? names_find(&dtd->element_names, name) : NONE;
    if (name.text && !p->features[FEATURE_IMPLY_ELEMENT] &&
        (root == NONE || dtd->elements.items[root].content == CONTENT_UNDECLARED))
        invalid(p, dtd_place(dtd, doctype->origin),
                "the DOCTYPE is %s, but the DTD declares no such element", name.text);
    if (doctype->compilation && !name.text && declares_nothing(dtd) && !p->job->error_count)
        complain(p, dtd_place(dtd, doctype->origin), "there is no declaration in this DTD");
    if (doctype->compilation && at_delimiter_before(p, DELIMITER_MDO, CLASS_NAME_START) &&
        !at_declaration(p, KEYWORD_LINKTYPE) && !at_declaration(p, KEYWORD_DOCTYPE))
        complain(p, here(p), "this declaration comes after the end of the DOCTYPE");
}

void read_dtd_alone(Parser *p, Compilation *compilation) {
    begin_dtd(p);
    read_other_prolog(p);
    Doctype doctype = {{.p = p}, compilation, .origin = dtd_origin(p->job, p->dtd, here(p))};
    if (at_declaration(p, KEYWORD_DOCTYPE))
        read_declared_dtd(&doctype);
    else
        read_undeclared_dtd(&doctype);
    if (compilation)
        compilation_end_dtd(compilation);
    check_dtd(p);
    read_other_prolog(p);
    if (compilation || p->options->only_prolog)
        check_doctype_alone(p, &doctype);
}

void read_prolog(Parser *p) {
    read_dtd_alone(p, NULL);
}
