/* Reads link type declarations (ISO 8879, 12.1) and their link sets (12.2).
 *
 * A link type's subset is read into a copy of the DTD that has no attribute lists. If the type is
 * active that copy becomes the DTD, with the element types' own lists put back, so that its
 * entities take precedence. */
#include "sgml/link/link.h"

#include "sgml/dtd/reader.h"
#include "sgml/prolog.h"

typedef struct {
    DtdReader reader;
    LinkType *type;
    Dtd *source, *result; /* `result` is NULL unless the link is explicit */
    bool has_lists;       /* the attribute lists are complete */
} LinkReader;

Span link_rule_key(Buffer *key, uint32_t set, uint32_t symbol, Span id) {
    uint32_t numbers[] = {set, symbol};
    key->length = 0;
    buffer_add(key, (Span){(const char *)numbers, sizeof numbers});
    buffer_add(key, id);
    return buffer_span(key);
}

Span read_link_set_name(Parser *p, const Keyword *reserved) {
    skip_separators(p);
    switch (take_reserved_name(p, reserved)) {
    case KEYWORD_INITIAL: return SPAN("#INITIAL");
    case KEYWORD_EMPTY: return SPAN("#EMPTY");
    case KEYWORD_RESTORE: return SPAN("#RESTORE");
    default: return expect_name(p, NAME_GENERAL, "the name of a link set");
    }
}

static uint32_t enter_set(LinkReader *l, Span name) {
    Parser *p = l->reader.p;
    uint32_t set = names_intern(p->job, &l->type->set_names, name);
    if (set == l->type->sets.count)
        vector_add(p->job, &l->type->sets,
                   (LinkSet){here(p), set == SET_EMPTY || set == SET_RESTORE});
    return set;
}

static bool take_reserved(Parser *p, Keyword keyword) {
    skip_separators(p);
    size_t length = past_delimiter(p, DELIMITER_RNI, 0);
    return length && peek_keyword(p, length) == keyword &&
           take_reserved_name(p, KEYWORDS(keyword)) == keyword;
}

static void read_attributes_of(Parser *p, uint32_t symbol, AttributeList *list) {
    Span name = dtd_element_name(p->dtd, symbol);
    Range definitions = p->dtd->elements.items[symbol].attributes;
    skip_separators(p);
    attributes_restore(p, list, name, definitions, read_data_attributes(p, name, definitions));
}

static void read_result_attributes(Parser *p, void *symbol) {
    read_attributes_of(p, *(const uint32_t *)symbol, &(AttributeList){0});
}

static void read_result(LinkReader *l) {
    Parser *p = l->reader.p;
    Dtd *own = p->dtd;
    Span name = expect_name(p, NAME_GENERAL, "a result element or #IMPLIED");
    uint32_t symbol = names_find(&l->result->element_names, name);
    if (symbol == NONE)
        syntax_error(p, "the result document type has no element %.*s", SPAN_ARG(name));
    p->dtd = l->result;
    finish_declaration(p, read_result_attributes, &symbol, DELIMITER_DSC);
    p->dtd = own;
}

/* Of several rules for one element, the first is used. */
static void add_rule(LinkReader *l, uint32_t set, uint32_t symbol, Span id, LinkRule *rule) {
    Parser *p = l->reader.p;
    Span key = link_rule_key(&p->folded, set, symbol, id);
    uint32_t number = names_intern(p->job, &l->type->rule_keys, key);
    if (number == l->type->rules.count)
        vector_add(p->job, &l->type->rules, rule);
    else if (!rule->attributes.changed.count ||
             !l->type->rules.items[number]->attributes.changed.count)
        complain(p, here(p), "%.*s has several link rules here, so each needs attributes",
                 SPAN_ARG(dtd_element_name(p->dtd, symbol)));
}

static void read_rule(LinkReader *l, uint32_t set, Span id) {
    Parser *p = l->reader.p;
    if (l->result && !id.text && take_reserved(p, KEYWORD_IMPLIED)) {
        read_result(l);
        return;
    }
    Range types = read_element_types(&l->reader);
    LinkRule *rule = job_new(p->job, LinkRule);
    rule->inner_set = rule->following_set = NONE;
    if (take_reserved(p, KEYWORD_USELINK))
        rule->inner_set =
            enter_set(l, read_link_set_name(p, KEYWORDS(KEYWORD_INITIAL, KEYWORD_EMPTY)));
    if (take_reserved(p, KEYWORD_POSTLINK))
        rule->following_set = enter_set(
            l, read_link_set_name(p, KEYWORDS(KEYWORD_INITIAL, KEYWORD_EMPTY, KEYWORD_RESTORE)));
    read_attributes_of(p, p->dtd->members.items[types.first], &rule->attributes);
    range_for_each(at, types) {
        add_rule(l, set, p->dtd->members.items[at], id, rule);
    }
    if (l->result && !take_reserved(p, KEYWORD_IMPLIED))
        read_result(l);
}

static void complete_lists(LinkReader *l) {
    if (!l->has_lists)
        join_attribute_lists(&l->reader);
    l->has_lists = true;
}

static void read_link_set(LinkReader *l, bool is_by_id) {
    Parser *p = l->reader.p;
    complete_lists(l);
    if (l->type->is_simple)
        syntax_error(p, "a simple link has no link sets");
    uint32_t set = is_by_id ? NONE : enter_set(l, read_link_set_name(p, KEYWORDS(KEYWORD_INITIAL)));
    if (set != NONE && l->type->sets.items[set].is_declared)
        complain(p, here(p), "the link set %.*s is declared twice",
                 SPAN_ARG(names_get(&l->type->set_names, set)));
    if (set != NONE)
        l->type->sets.items[set].is_declared = true;
    do {
        read_rule(l, set,
                  is_by_id ? job_copy(p->job, expect_name(p, NAME_GENERAL, "an ID")) : NO_SPAN);
        skip_separators(p);
    } while (!at_delimiter(p, DELIMITER_MDC));
    end_declaration(p);
}

static void read_subset_declaration(Parser *p, void *reader) {
    LinkReader *l = reader;
    Keyword keyword =
        expect_keyword(p, KEYWORDS(KEYWORD_ENTITY, KEYWORD_ATTLIST, KEYWORD_LINK, KEYWORD_IDLINK));
    if (keyword == KEYWORD_ATTLIST && l->has_lists)
        syntax_error(p, "link attributes must be declared before the link sets");
    if (keyword == KEYWORD_ENTITY)
        read_entity_declaration(&l->reader);
    else if (keyword == KEYWORD_ATTLIST)
        read_attribute_list_declaration(&l->reader);
    else
        read_link_set(l, keyword == KEYWORD_IDLINK);
}

static Dtd *read_doctype_name(Parser *p) {
    Span name = expect_name(p, NAME_GENERAL, "the name of a document type");
    uint32_t number = names_find(&p->links->doctype_names, name);
    if (number == NONE)
        syntax_error(p, "there is no document type %.*s", SPAN_ARG(name));
    return p->links->doctypes.items[number];
}

static void read_link_specification(LinkReader *l) {
    Parser *p = l->reader.p;
    l->type->is_simple = take_reserved(p, KEYWORD_SIMPLE);
    l->source = l->type->is_simple ? p->dtd : read_doctype_name(p);
    if (!take_reserved(p, KEYWORD_IMPLIED) && !l->type->is_simple)
        l->result = dtd_copy(p->job, read_doctype_name(p));
    Feature feature = l->type->is_simple ? FEATURE_SIMPLE_LINK
                      : l->result        ? FEATURE_EXPLICIT_LINK
                                         : FEATURE_IMPLICIT_LINK;
    if (!p->features[feature])
        complain(p, here(p), "the SGML declaration says %s NO", feature_forms[feature].lead);
}

static void activate(LinkReader *l) {
    Parser *p = l->reader.p;
    LinkType *type = l->type;
    vector_for_each (name, &p->options->active_links) {
        type->is_active |=
            (p->syntax->folds_general ? span_equal_folded : span_equal)(span_of(*name), type->name);
    }
    bool has_rival = l->source != p->links->doctypes.items[0];
    for (uint32_t i = 0; type->is_active && i + 1 < p->links->types.count; i++)
        has_rival |= p->links->types.items[i]->is_active && !p->links->types.items[i]->is_simple;
    if (type->is_active && !type->is_simple && has_rival) {
        caution(p, here(p),
                "%.*s is not made active: only one link type with rules can be, and its source "
                "must be the first document type",
                SPAN_ARG(type->name));
        type->is_active = false;
    }
}

static void read_external_part(LinkReader *l, Identifiers id) {
    Parser *p = l->reader.p;
    Request request =
        request_for(p, ENTRY_LINKTYPE, l->type->name, id, dtd_origin(p->job, p->dtd, here(p)));
    Source *source = resolver_open(p->options->resolver, &request);
    if (source)
        read_external_subset(&l->reader, source);
    else
        complain(p, here(p), "cannot find the link type %.*s: %s", SPAN_ARG(l->type->name),
                 resolver_failure(p->options->resolver));
}

static void read_link_type_body(Parser *p, void *reader) {
    LinkReader *l = reader;
    read_keyword(p);
    l->type->name = job_copy(p->job, expect_name(p, NAME_GENERAL, "the name of a link type"));
    if (names_intern(p->job, &p->links->type_names, l->type->name) < p->links->types.count ||
        names_find(&p->links->doctype_names, l->type->name) != NONE)
        syntax_error(p, "%.*s already names a link type or a document type",
                     SPAN_ARG(l->type->name));
    vector_add(p->job, &p->links->types, l->type);
    read_link_specification(l);
    activate(l);
    p->dtd = dtd_copy(p->job, l->source);

    l->reader.is_active_link = l->type->is_active;
    vector_for_each (type, &p->dtd->elements) {
        type->attributes = (Range){0};
    }
    skip_separators(p);
    bool is_external = at_name(p);
    Identifiers id =
        is_external ? read_identifiers(
                          p, expect_keyword(p, KEYWORDS(KEYWORD_SYSTEM, KEYWORD_PUBLIC)), false)
                    : (Identifiers){0};
    if (take_delimiter(p, DELIMITER_DSO))
        read_subset(&l->reader, SUBSET_INTERNAL);
    end_declaration(p);
    if (is_external)
        read_external_part(l, id);
}

/* A simple link is one rule, for the document element. */
static void add_simple_rule(LinkReader *l) {
    Parser *p = l->reader.p;
    Dtd *dtd = p->dtd;
    uint32_t symbol = dtd_element(p->job, dtd, dtd_text(dtd, dtd->name));
    LinkRule *rule = job_new(p->job, LinkRule);
    attributes_init(p, &rule->attributes, l->type->name, dtd->elements.items[symbol].attributes);
    vector_add(p->job, &l->type->rules, rule);
    range_for_each(at, rule->attributes.definitions) {
        if (dtd->attributes.items[at].default_kind != KEYWORD_FIXED)
            complain(p, dtd_place(dtd, dtd->attributes.items[at].origin),
                     "the attributes of a simple link must be #FIXED");
    }
}

static void check_sets(LinkReader *l) {
    for (uint32_t set = 0; set < l->type->sets.count; set++)
        if (!l->type->sets.items[set].is_declared)
            complain(l->reader.p, l->type->sets.items[set].place,
                     "the link set %.*s is not declared",
                     SPAN_ARG(names_get(&l->type->set_names, set)));
}

static void read_link_type(Parser *p) {
    Dtd *base = p->dtd;
    LinkReader l = {{p, .read_other = read_subset_declaration}, .type = job_new(p->job, LinkType)};
    enter_set(&l, SPAN("#INITIAL"));
    enter_set(&l, SPAN("#EMPTY"));
    enter_set(&l, SPAN("#RESTORE"));
    take_delimiter(p, DELIMITER_MDO);
    if (read_declaration(p, read_link_type_body, &l, DELIMITER_MDC)) {
        complete_lists(&l);
        (l.type->is_simple ? add_simple_rule : check_sets)(&l);
    } else {
        l.type->is_active = false;
    }
    if (!l.type->is_active) {
        p->dtd = base;
        return;
    }
    for (uint32_t i = 0; i < p->dtd->elements.count; i++)
        p->dtd->elements.items[i].attributes =
            i < base->elements.count ? base->elements.items[i].attributes : (Range){0};
    p->links->doctypes.items[0] = p->dtd;
}

static void add_doctype(Parser *p) {
    Span name = dtd_text(p->dtd, p->dtd->name);
    if (names_intern(p->job, &p->links->doctype_names, name) < p->links->doctypes.count)
        complain(p, here(p), "the document type %.*s is declared twice", SPAN_ARG(name));
    else
        vector_add(p->job, &p->links->doctypes, p->dtd);
}

static void read_further_doctype(Parser *p) {
    const SgmlOptions *options = p->options;
    Dtd *base = p->dtd;
    if (!p->features[FEATURE_EXPLICIT_LINK] && !p->features[FEATURE_CONCUR])
        complain(p, here(p), "the SGML declaration allows only one DOCTYPE");
    p->options = &(SgmlOptions){options->resolver, .warnings = options->warnings,
                                .recover = options->recover};
    read_prolog(p);
    add_doctype(p);
    vector_for_each (name, &options->active_links) {
        if (span_equal_folded(span_of(*name), dtd_text(p->dtd, p->dtd->name)))
            cut_off(p, here(p), "-a names a second document type, and CONCUR is not supported");
    }
    p->options = options;
    p->dtd = base;
}

void read_link_types(Parser *p) {
    for (size_t length; (length = past_delimiter(p, DELIMITER_MDO, 0)); read_other_prolog(p)) {
        Keyword keyword = peek_keyword(p, length);
        if (keyword != KEYWORD_DOCTYPE && keyword != KEYWORD_LINKTYPE)
            return;
        if (!p->links) {
            p->links = job_new(p->job, Links);
            add_doctype(p);
        }
        count_entity_text(p, p->dtd->texts.count + p->dtd->models.count * sizeof(ModelNode));
        (keyword == KEYWORD_DOCTYPE ? read_further_doctype : read_link_type)(p);
    }
}
