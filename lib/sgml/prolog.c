/* Reads the document type declaration (ISO 8879, 11.1), or finds a DTD where there is none. */
#include "sgml/prolog.h"

#include "sgml/dtd/reader.h"

void read_other_prolog(Parser *p) {
    for (;;) {
        skip_space(p);
        begin_markup(p);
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
static _Noreturn void give_up_without_dtd(Parser *p) {
    job_note(p->job, NO_PLACE,
             "name a DTD with --dtd FILE, or take the structure from the tags with --no-dtd");
    job_abandon(p->job);
}

static Source *open_external_subset(Parser *p, Origin origin) {
    Resolver *resolver = p->options->resolver;
    Dtd *dtd = p->dtd;
    if (p->options->dtd_path && !p->outer_depth) {
        names_intern(p->job, &resolver->files_read, span_of(p->options->dtd_path));
        return source_open_operand(p->job, p->options->dtd_path);
    }
    Request request = request_for(p, ENTRY_DOCTYPE, dtd_text(dtd, dtd->name), dtd->id, origin);
    Source *source = resolver_open(resolver, &request);
    if (source)
        return source;
    Span id = request.public_id.text   ? request.public_id
              : request.system_id.text ? request.system_id
                                       : request.name;
    job_error(p->job, dtd_place(dtd, origin), "cannot find the DTD \"%.*s\": %s", SPAN_ARG(id),
              resolver_failure(resolver));
    give_up_without_dtd(p);
}

typedef struct {
    DtdReader reader;
    bool has_external_subset, has_internal_subset;
} Doctype;

static void read_doctype(Parser *p, void *state) {
    Doctype *doctype = state;
    Dtd *dtd = p->dtd;
    read_keyword(p);
    skip_separators(p);
    if (p->declaration->edition != EDITION_WEB ||
        take_reserved_name(p, KEYWORDS(KEYWORD_IMPLIED)) == NO_KEYWORD)
        dtd->name = pool_add(p->job, &dtd->texts,
                             expect_name(p, NAME_GENERAL, "the name of the document element"));
    skip_separators(p);
    if (at_name(p)) {
        Keyword keyword = expect_keyword(p, KEYWORDS(KEYWORD_PUBLIC, KEYWORD_SYSTEM));
        dtd->id = read_identifiers(p, keyword, false);
        doctype->has_external_subset = true;
    }
    if (take_delimiter(p, DELIMITER_DSO)) {
        doctype->has_internal_subset = true;
        read_subset(&doctype->reader, SUBSET_INTERNAL);
        if (at_delimiter_before(p, DELIMITER_STAGO, CLASS_NAME_START) && p->is_explained)
            return;
    }
    end_declaration(p);
}

/* An XML document with no DTD need only be well-formed. */
static bool forgo_validity(Parser *p) {
    uint32_t *features = p->features;
    if (features[FEATURE_OMITTAG] || !features[FEATURE_EMPTYNRM] ||
        p->options->warnings.on[WARN_VALID])
        return features[FEATURE_IMPLY_ELEMENT];
    require_well_formed(p);
    features[FEATURE_TYPE_VALID] = false;
    features[FEATURE_IMPLY_ELEMENT] = features[FEATURE_IMPLY_ATTLIST] = true;
    return true;
}

static void read_declared_dtd(Parser *p) {
    Doctype doctype = {.reader.p = p};
    Origin origin = dtd_origin(p->job, p->dtd, here(p));
    take_delimiter(p, DELIMITER_MDO);
    read_declaration(p, read_doctype, &doctype, DELIMITER_MDC);
    if (doctype.has_external_subset && p->features[FEATURE_REFERENCES])
        complain(p, dtd_place(p->dtd, origin),
                 "no external entity may be used here, and the DTD is one");
    if (doctype.has_external_subset || (p->options->dtd_path && !p->outer_depth)) {
        read_external_subset(&doctype.reader, open_external_subset(p, origin));
    } else if (!doctype.has_internal_subset && !forgo_validity(p)) {
        job_error(p->job, dtd_place(p->dtd, origin),
                  "this DOCTYPE neither names a DTD nor holds one");
        give_up_without_dtd(p);
    }
    finish_dtd(&doctype.reader);
}

/* Under IMPLYDEF DOCTYPE YES, a catalog may know the DTD by the first tag's name. */
static bool has_implied_doctype(Parser *p) {
    size_t length = past_delimiter(p, DELIMITER_STAGO, 0);
    if (!p->features[FEATURE_IMPLY_DOCTYPE] || !length)
        return false;
    peek_keyword(p, length);
    p->dtd->name = pool_add(p->job, &p->dtd->texts, buffer_span(&p->name));
    Request request = request_for(p, ENTRY_DOCTYPE, buffer_span(&p->name), p->dtd->id, (Origin){0});
    Location location;
    return resolver_locate(p->options->resolver, &request, &location);
}

static void read_undeclared_dtd(Parser *p, bool may_be_bare_dtd) {
    DtdReader reader = {.p = p};
    bool is_bare_dtd =
        may_be_bare_dtd && !at_delimiter_before(p, DELIMITER_STAGO, CLASS_NAME_START);
    reader.in_external_subset = is_bare_dtd;
    if (is_bare_dtd) {
        read_subset(&reader, SUBSET_EXTERNAL);
    } else if ((p->options->dtd_path && !p->outer_depth) || has_implied_doctype(p)) {
        read_subset(&reader, SUBSET_LEADING);
        read_external_subset(&reader, open_external_subset(p, dtd_origin(p->job, p->dtd, here(p))));
    } else if (may_be_bare_dtd || !forgo_validity(p)) {
        job_error(p->job, here(p),
                  at_entity_end(p) ? "there is no document here, and no DOCTYPE"
                                   : "this document has no DOCTYPE, so its DTD is not known");
        give_up_without_dtd(p);
    }
    finish_dtd(&reader);
}

void read_prolog(Parser *p, bool may_be_bare_dtd) {
    begin_dtd(p);
    read_other_prolog(p);
    if (at_declaration(p, KEYWORD_DOCTYPE))
        read_declared_dtd(p);
    else
        read_undeclared_dtd(p, may_be_bare_dtd);
    read_other_prolog(p);
}
