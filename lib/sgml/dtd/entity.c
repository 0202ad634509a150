/* Reads entity declarations (ISO 8879, 10.5) and notation declarations (11.4). */
#include "sgml/dtd/reader.h"
#include "sgml/dtd/slips.h"

static void add_delimiter(Parser *p, Buffer *out, DelimiterRole role) {
    buffer_add(out, delimiter_span(&p->declaration->syntax->delimiters[role]));
}

/* STARTTAG, ENDTAG, MS and MD put delimiters around the text. */
static Span bracket(Parser *p, Keyword keyword, Span text) {
    Buffer *out = &p->folded;
    bool is_tag = keyword == KEYWORD_STARTTAG || keyword == KEYWORD_ENDTAG;
    out->length = 0;
    add_delimiter(p, out,
                  !is_tag                     ? DELIMITER_MDO
                  : keyword == KEYWORD_ENDTAG ? DELIMITER_ETAGO
                                              : DELIMITER_STAGO);
    if (keyword == KEYWORD_MS)
        add_delimiter(p, out, DELIMITER_DSO);
    buffer_add(out, text);
    if (keyword == KEYWORD_MS)
        add_delimiter(p, out, DELIMITER_MSC);
    add_delimiter(p, out, is_tag ? DELIMITER_TAGC : DELIMITER_MDC);
    check_length(p, QUANTITY_LITLEN, buffer_span(out), 0,
                 "the length of this text with its delimiters");
    return buffer_span(out);
}

static EntityDeclaration read_typed_text(Parser *p, Keyword keyword) {
    skip_separators(p);
    if (!at_literal(p))
        expected(p, "the entity's text in quotes");
    Span text = read_parameter_literal(p);
    switch (keyword) {
    case KEYWORD_CDATA:
        warn(p, WARN_INTERNAL_CDATA);
        return dtd_internal_entity(p->job, p->dtd, AMSTEL_ENTITY_CDATA, text);
    case KEYWORD_SDATA:
        warn(p, WARN_INTERNAL_SDATA);
        return dtd_internal_entity(p->job, p->dtd, AMSTEL_ENTITY_SDATA, text);
    case KEYWORD_PI:
        warn(p, WARN_PI_ENTITY);
        check_length(p, QUANTITY_PILEN, text, 0, "the length of this processing instruction");
        return dtd_internal_entity(p->job, p->dtd, AMSTEL_ENTITY_PI, text);
    default:
        warn(p, WARN_BRACKET_ENTITY);
        return dtd_internal_entity(p->job, p->dtd, AMSTEL_ENTITY_TEXT, bracket(p, keyword, text));
    }
}

Range read_data_attributes(Parser *p, Span owner, Range definitions) {
    Dtd *dtd = p->dtd;
    AttributeList list;
    attributes_init(p, &list, owner, definitions);
    if (take_delimiter(p, DELIMITER_DSO)) {
        attributes_read(p, &list);
        if (!list.changed.count)
            expected(p, "a data attribute");
        if (!take_delimiter(p, DELIMITER_DSC))
            expected_delimiter(p, DELIMITER_DSC, "after the data attributes");
    }
    attributes_finish(p, &list);
    uint32_t first = dtd->data_values.count;
    vector_for_each (index, &list.changed) {
        if (*index < list.definitions.count) {
            Text value = pool_add(p->job, &dtd->texts, list.values.items[*index].value);
            vector_add(p->job, &dtd->data_values, (DataValue){*index, value});
        }
    }
    return (Range){first, dtd->data_values.count - first};
}

static EntityDeclaration read_external(Parser *p, Keyword keyword) {
    EntityDeclaration entity = {
        .text = NO_TEXT, .id = read_identifiers(p, keyword, false), .notation = NONE};
    if (!at_name(p))
        return entity;
    keyword =
        expect_keyword(p, KEYWORDS(KEYWORD_NDATA, KEYWORD_CDATA, KEYWORD_SDATA, KEYWORD_SUBDOC));
    if (keyword == KEYWORD_SUBDOC) {
        if (!p->features[FEATURE_SUBDOC])
            complain(p, here(p), "the SGML declaration says SUBDOC NO");
        entity.kind = AMSTEL_ENTITY_SUBDOC;
        return entity;
    }
    if (keyword != KEYWORD_NDATA)
        warn(p, keyword == KEYWORD_CDATA ? WARN_EXTERNAL_CDATA : WARN_EXTERNAL_SDATA);
    entity.kind = keyword == KEYWORD_NDATA   ? AMSTEL_ENTITY_NDATA
                  : keyword == KEYWORD_CDATA ? AMSTEL_ENTITY_CDATA
                                             : AMSTEL_ENTITY_SDATA;
    entity.notation =
        dtd_notation(p->job, p->dtd, expect_name(p, NAME_GENERAL, "a notation's name"));
    skip_separators(p);
    Range definitions = p->dtd->notations.items[entity.notation].attributes;
    if (definitions.count || at_delimiter(p, DELIMITER_DSO))
        entity.data_values = read_data_attributes(
            p, names_get(&p->dtd->notation_names, entity.notation), definitions);
    return entity;
}

static EntityDeclaration read_entity_text(Parser *p) {
    skip_separators(p);
    if (at_literal(p))
        return dtd_internal_entity(p->job, p->dtd, AMSTEL_ENTITY_TEXT, read_parameter_literal(p));
    if (!at_name(p))
        expected_or_slip(p, WANTED_ENTITY, "the entity's text in quotes, or SYSTEM or PUBLIC");
    Keyword keyword = expect_keyword(p, KEYWORDS(KEYWORD_SYSTEM, KEYWORD_PUBLIC, KEYWORD_SDATA,
                                                 KEYWORD_CDATA, KEYWORD_PI, KEYWORD_STARTTAG,
                                                 KEYWORD_ENDTAG, KEYWORD_MS, KEYWORD_MD));
    bool is_external = keyword == KEYWORD_SYSTEM || keyword == KEYWORD_PUBLIC;
    return is_external ? read_external(p, keyword) : read_typed_text(p, keyword);
}

static Span read_entity_name(Parser *p, bool is_parameter) {
    if (!is_parameter && take_reserved_name(p, KEYWORDS(KEYWORD_DEFAULT)) != NO_KEYWORD) {
        warn(p, WARN_DEFAULT_ENTITY);
        return DEFAULT_ENTITY_NAME;
    }
    if (peek(p) == '&')
        expected_or_slip(p, WANTED_ENTITY, "an entity's name");
    Span name = expect_name(p, NAME_ENTITY, "an entity's name");
    if (is_parameter && name.length <= p->syntax->quantities[QUANTITY_NAMELEN])
        check_length(p, QUANTITY_NAMELEN, name, delimiter_of(p, DELIMITER_PERO)->length,
                     "the length of this name with its %");
    return job_copy(p->job, name);
}

/* A link type's entities go before the document type's. */
static void override_entity(DtdReader *r, Entities *entities, Span name, EntityDeclaration entity) {
    uint32_t number = names_find(&entities->names, name);
    if (number == NONE || entities->list.items[number].flags & ENTITY_IS_LINKED)
        return;
    if (entities->list.items[number].flags & ENTITY_IS_USED && r->is_active_link)
        complain(
            r->p, markup_place(r->p),
            "the DTD has used the entity %.*s, and changing it in a link type is not supported",
            SPAN_ARG(name));
    entities->list.items[number] = entity;
}

/* The first declaration of a name is the one that holds. */
void read_entity_declaration(DtdReader *r) {
    Parser *p = r->p;
    skip_separators(p);
    bool is_parameter = take_delimiter(p, DELIMITER_PERO);
    Entities *entities = is_parameter ? &p->dtd->parameter : &p->dtd->general;
    Span name = read_entity_name(p, is_parameter);
    p->refers_to_return = false;
    EntityDeclaration entity = read_entity_text(p);
    entity.origin = r->origin;
    entity.flags = r->read_other ? ENTITY_IS_LINKED : r->in_external_subset ? 0 : ENTITY_IS_OWN;
    entity.flags |= p->refers_to_return ? ENTITY_HAS_RETURN : 0;
    if (is_parameter && entity.kind != AMSTEL_ENTITY_TEXT && entity.kind != AMSTEL_ENTITY_PI) {
        complain(p, markup_place(p), "a parameter entity must be text or PI, not data");
        entity.kind = AMSTEL_ENTITY_TEXT;
    }
    if (r->read_other)
        override_entity(r, entities, name, entity);
    bool is_hidden =
        !p->skips_declarations && dtd_add_entity(p->job, entities, name, entity) == NONE;
    if (is_hidden && r->in_external_subset)
        entities->list.items[names_find(&entities->names, name)].flags |= ENTITY_HIDES_ANOTHER;
    if (is_hidden && warns_of(p, WARN_DUPLICATE))
        caution_as(p, WARN_DUPLICATE, markup_place(p), "the entity %s%.*s is declared already",
                   is_parameter ? "%" : "", SPAN_ARG(name));
    end_declaration(p);
}

void read_notation_declaration(DtdReader *r) {
    Parser *p = r->p;
    Dtd *dtd = p->dtd;
    uint32_t number = dtd_notation(p->job, dtd, expect_name(p, NAME_GENERAL, "a notation's name"));
    Identifiers id =
        read_identifiers(p, expect_keyword(p, KEYWORDS(KEYWORD_SYSTEM, KEYWORD_PUBLIC)), true);
    NotationDeclaration *notation = &dtd->notations.items[number];
    Span name = names_get(&dtd->notation_names, number);
    if (!notation->is_declared)
        *notation = (NotationDeclaration){true, id, notation->attributes, r->origin};
    else if (invalid(p, markup_place(p), "the notation %.*s is declared twice", SPAN_ARG(name)))
        job_note(p->job, dtd_place(dtd, notation->origin), "the first declaration is here");
    if (warns_of(p, WARN_NOTATION_SYSID) && !notation_event(p, number)->id.file.text)
        caution_as(p, WARN_NOTATION_SYSID, markup_place(p),
                   "no file is known for the notation %.*s", SPAN_ARG(name));
    end_declaration(p);
}
