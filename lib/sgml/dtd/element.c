/* Reads element declarations (ISO 8879, 11.2). */
#include "sgml/dtd/reader.h"
#include "sgml/dtd/slips.h"

uint32_t enter_element(Parser *p, Span name) {
    Dtd *dtd = p->dtd;
    uint32_t symbol = dtd_element(p->job, dtd, name);
    ElementType *type = &dtd->elements.items[symbol];
    if (type->spelling.offset == NONE) {
        type->spelling = pool_add(p->job, &dtd->texts, p->typed);
        type->origin = dtd_origin(p->job, dtd, here(p));
    }
    return symbol;
}

/* The declaration's spelling is the one that counts. */
static uint32_t enter_declared_element(Parser *p, Span name) {
    uint32_t symbol = enter_element(p, name);
    ElementType *type = &p->dtd->elements.items[symbol];
    if (type->content == CONTENT_UNDECLARED &&
        !span_equal(dtd_text(p->dtd, type->spelling), p->typed))
        type->spelling = pool_add(p->job, &p->dtd->texts, p->typed);
    return symbol;
}

static Range read_names(Parser *p, NameEnterer *enter) {
    skip_separators(p);
    if (at_delimiter(p, DELIMITER_GRPO))
        return read_name_group(p, CLASS_NAME_START, enter);
    uint32_t number =
        enter(p, expect_name(p, NAME_GENERAL, "an element's name or a group of them"));
    vector_add(p->job, &p->dtd->members, number);
    return (Range){p->dtd->members.count - 1, 1};
}

Range read_element_types(DtdReader *r) {
    return read_names(r->p, enter_element);
}

/* Content */

static Range read_exceptions(Parser *p, DelimiterRole sign, Warning warning) {
    skip_separators(p);
    if (!past_delimiters(p, sign, DELIMITER_GRPO))
        return (Range){0};
    warn(p, warning);
    take_delimiter(p, sign);
    return read_name_group(p, CLASS_NAME_START, enter_element);
}

/* Or a name that is close enough to be a misspelling of it. */
static bool at_declared_content(Parser *p) {
    if (!at_name(p))
        return false;
    Keyword keyword = peek_keyword(p, 0);
    if (keyword != NO_KEYWORD)
        return keyword != KEYWORD_PCDATA;
    Suggestion suggestion = suggestion_for(buffer_span(&p->name));
    for (const Keyword *known = KEYWORDS(KEYWORD_EMPTY, KEYWORD_CDATA, KEYWORD_RCDATA, KEYWORD_ANY);
         *known != NO_KEYWORD; known++)
        suggestion_offer(&suggestion, p->syntax->reserved_names[*known]);
    return suggestion.best.text;
}

static void read_content(DtdReader *r, ElementType *type) {
    Parser *p = r->p;
    if (at_delimiter(p, DELIMITER_GRPO)) {
        read_model(r, type);
    } else if (!at_declared_content(p)) {
        expected_or_slip(p, WANTED_CONTENT,
                         p->is_strict_xml
                             ? "a content model in parentheses, or EMPTY or ANY"
                             : "a content model in parentheses, or EMPTY, CDATA, RCDATA or ANY");
    } else {
        Keyword keyword =
            expect_keyword(p, KEYWORDS(KEYWORD_EMPTY, KEYWORD_CDATA, KEYWORD_RCDATA, KEYWORD_ANY));
        type->content = keyword == KEYWORD_EMPTY    ? CONTENT_EMPTY
                        : keyword == KEYWORD_CDATA  ? CONTENT_CDATA
                        : keyword == KEYWORD_RCDATA ? CONTENT_RCDATA
                                                    : CONTENT_ANY;
        if (keyword == KEYWORD_CDATA || keyword == KEYWORD_RCDATA)
            warn(p, keyword == KEYWORD_CDATA ? WARN_CDATA_CONTENT : WARN_RCDATA_CONTENT);
        if (keyword != KEYWORD_ANY)
            return;
    }
    type->exclusions = read_exceptions(p, DELIMITER_MINUS, WARN_EXCLUSION);
    type->inclusions = read_exceptions(p, DELIMITER_PLUS, WARN_INCLUSION);
}

/* Minimization and rank */

static bool at_omission(Parser *p) {
    return at_delimiter(p, DELIMITER_MINUS) || (at_name(p) && peek_keyword(p, 0) == KEYWORD_O);
}

static unsigned read_omission(Parser *p, unsigned flag) {
    if (!at_omission(p))
        expected_or_slip(p, WANTED_OMISSION, "- or O for the end tag");
    if (take_delimiter(p, DELIMITER_MINUS))
        flag = 0;
    else
        read_keyword(p);
    skip_separators(p);
    return flag;
}

static void read_minimization(Parser *p, ElementType *type) {
    if (type->omission) {
        warn(p, WARN_MINIMIZATION);
        unsigned start = read_omission(p, OMIT_START);
        type->omission = (uint16_t)(OMISSION_STATED | start | read_omission(p, OMIT_END));
    } else if (p->declaration->features[FEATURE_OMITTAG] && !p->is_explained &&
               (at_delimiter(p, DELIMITER_GRPO) || at_declared_content(p))) {
        complain(p, here(p), "under OMITTAG YES, say which tags may be left out, as in - - or - O");
    }
}

/* The names that were read are stems, and the types are named by stem and suffix. */
static void apply_rank(Parser *p, Range names, ElementType *type) {
    Dtd *dtd = p->dtd;
    warn(p, WARN_RANK);
    type->rank = pool_add(p->job, &dtd->texts, read_name(p, NAME_GENERAL));
    type->rank_stems = (Range){dtd->members.count, names.count};
    range_for_each(at, names) {
        uint32_t stem =
            names_intern(p->job, &dtd->stem_names, dtd_element_name(dtd, dtd->members.items[at]));
        vector_add(p->job, &dtd->members, stem);
        p->name.length = 0;
        buffer_add(&p->name, names_get(&dtd->stem_names, stem));
        buffer_add(&p->name, dtd_text(dtd, type->rank));
        p->typed = buffer_span(&p->name);
        check_length(p, QUANTITY_NAMELEN, p->typed, 0, "the length of this name with its rank");
        dtd->members.items[at] = enter_element(p, p->typed);
    }
}

/* Keeps those of the names that have no declaration yet. */
static Range undeclared_among(DtdReader *r, Range names) {
    Parser *p = r->p;
    Dtd *dtd = p->dtd;
    Range kept = {names.first, 0};
    range_for_each(at, names) {
        uint32_t symbol = dtd->members.items[at];
        const ElementType *type = &dtd->elements.items[symbol];
        if (type->content == CONTENT_UNDECLARED)
            dtd->members.items[kept.first + kept.count++] = symbol;
        else if (invalid(p, dtd_place(dtd, r->origin), "the element %.*s is declared twice",
                         SPAN_ARG(dtd_element_name(dtd, symbol))))
            job_note(p->job, dtd_place(dtd, type->origin), "the first declaration is here");
    }
    return kept;
}

static void declare(Dtd *dtd, Range names, ElementType declared) {
    range_for_each(at, names) {
        ElementType *type = &dtd->elements.items[dtd->members.items[at]];
        declared.map = type->map;
        declared.spelling = type->spelling;
        *type = declared;
    }
}

/* Until its content has been read a type allows anything, so that a syntax error here is not
 * reported again for each of its elements. */
void read_element_declaration(DtdReader *r) {
    Parser *p = r->p;
    Dtd *dtd = p->dtd;
    skip_separators(p);
    if (at_delimiter(p, DELIMITER_GRPO))
        warn(p, WARN_ELEMENT_GROUP);
    Range names = read_names(p, enter_declared_element);
    ElementType type = {
        .content = CONTENT_ANY, .model = NONE, .rank = NO_TEXT, .origin = r->origin};
    skip_separators(p);
    if (class_at(p, 0) & CLASS_DIGIT)
        apply_rank(p, names, &type);
    names = undeclared_among(r, names);
    skip_separators(p);
    type.omission = at_omission(p) ? OMISSION_STATED : 0;
    declare(dtd, names, type);
    read_minimization(p, &type);
    declare(dtd, names, type);
    read_content(r, &type);
    declare(dtd, names, type);
    if (type.model != NONE && names.count && !p->is_lax)
        check_ambiguity(r, type.model, dtd_element_name(dtd, dtd->members.items[names.first]));
    end_declaration(p);
}
