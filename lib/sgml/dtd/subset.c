/* Reads a declaration subset: what stands between the declarations, and their keywords. */
#include "sgml/dtd/reader.h"
#include "sgml/dtd/slips.h"

static void read_markup_declaration(Parser *p, void *reader) {
    DtdReader *r = reader;
    switch (expect_keyword(
        p, KEYWORDS(KEYWORD_ENTITY, KEYWORD_ELEMENT, KEYWORD_ATTLIST, KEYWORD_NOTATION,
                    p->is_strict_xml ? NO_KEYWORD : KEYWORD_SHORTREF, KEYWORD_USEMAP))) {
    case KEYWORD_ENTITY: read_entity_declaration(r); break;
    case KEYWORD_ELEMENT: read_element_declaration(r); break;
    case KEYWORD_ATTLIST: read_attribute_list_declaration(r); break;
    case KEYWORD_NOTATION: read_notation_declaration(r); break;
    case KEYWORD_SHORTREF: read_map_declaration(r); break;
    default: read_map_use(r);
    }
}

static void read_section(Parser *p) {
    Keyword status = read_section_start(p);
    if (status == KEYWORD_CDATA || status == KEYWORD_RCDATA)
        complain(p, markup_place(p), "a marked section in a DTD must be INCLUDE or IGNORE");
}

/* Returns false if no markup of a subset is next. */
static bool read_subset_markup(DtdReader *r) {
    Parser *p = r->p;
    if (at_delimiter_before(p, DELIMITER_MDO, CLASS_NAME_START)) {
        take_delimiter(p, DELIMITER_MDO);
        r->origin = dtd_origin(p->job, p->dtd, mark_place(p, &p->markup));
        read_declaration(p, r->read_other ? r->read_other : read_markup_declaration, r,
                         DELIMITER_MDC);
    } else if (at_comment_declaration(p)) {
        read_comment_declaration(p);
    } else if (past_delimiters(p, DELIMITER_MDO, DELIMITER_DSO)) {
        read_section(p);
    } else if (past_delimiters(p, DELIMITER_MSC, DELIMITER_MDC)) {
        read_section_end(p);
    } else if (at_delimiter_before(p, DELIMITER_PERO, CLASS_NAME_START)) {
        take_parameter_reference(p, true);
    } else if (at_delimiter(p, DELIMITER_PIO)) {
        read_instruction(p);
    } else {
        return false;
    }
    return true;
}

static void skip_stray_text(Parser *p, bool in_internal_subset) {
    suspect_slip(p, WANTED_DECLARATION);
    const char *next = describe_next(p);
    complain(p, here(p), "expected a declaration such as %sELEMENT or %sENTITY, not %s",
             delimiter_of(p, DELIMITER_MDO)->text, delimiter_of(p, DELIMITER_MDO)->text, next);
    do
        pass_character(p, NULL);
    while (!at_entity_end(p) && !at_delimiter(p, DELIMITER_MDO) &&
           !past_delimiters(p, DELIMITER_MSC, DELIMITER_MDC) &&
           !(in_internal_subset && at_delimiter(p, DELIMITER_DSC)));
}

/* A start tag in the internal subset means that its closing bracket was forgotten. */
static bool ends_early(Parser *p, Place start) {
    if (at_entity_end(p) && !p->is_cut_off)
        report_unclosed(p, start, "the DOCTYPE's declarations", DELIMITER_DSC);
    if (!at_delimiter_before(p, DELIMITER_STAGO, CLASS_NAME_START))
        return at_entity_end(p);
    complain(p, here(p), "expected %s%s to end the DOCTYPE before the first tag",
             delimiter_of(p, DELIMITER_DSC)->text, delimiter_of(p, DELIMITER_MDC)->text);
    p->is_explained = true;
    return true;
}

static bool take_subset_end(Parser *p, SubsetKind kind, Place start) {
    if (kind == SUBSET_INTERNAL)
        return take_delimiter(p, DELIMITER_DSC) || ends_early(p, start);
    return kind == SUBSET_LEADING || at_entity_end(p);
}

void read_subset(DtdReader *r, SubsetKind kind) {
    Parser *p = r->p;
    Place start = here(p);
    uint32_t depth = p->inputs.count, sections = p->sections.count;
    p->in_internal_subset = kind != SUBSET_EXTERNAL;
    for (;;) {
        skip_to_markup(p);
        bool is_outermost = p->inputs.count == depth;
        if (read_subset_markup(r))
            continue;
        if (!is_outermost && at_entity_end(p))
            pop_input(p);
        else if (is_outermost && take_subset_end(p, kind, start))
            break;
        else
            skip_stray_text(p, is_outermost && kind == SUBSET_INTERNAL);
    }
    report_open_sections(p, sections);
    p->in_internal_subset = false;
}

void read_external_subset(DtdReader *r, Source *source) {
    r->in_external_subset = true;
    push_file(r->p, source);
    read_subset(r, SUBSET_EXTERNAL);
    pop_input(r->p);
}
