/* Writes the tags of a completed document.
 *
 * A start tag has every attribute that has a value, with its name and in quotes. That may pass
 * the quantity ATTSPLEN or TAGLEN where the author's tag did not. Then it is made again without
 * the defaults, and if need be minimized. */
#include "event/sgml/writer.h"

#include "base/utf8.h"

typedef enum { STYLE_COMPLETE, STYLE_SPECIFIED, STYLE_MINIMIZED } Style;

static bool is_alphanumeric(Span text) {
    for (size_t i = 0; i < text.length; i++)
        if (!ascii_is_letter(text.text[i]) && !ascii_is_digit(text.text[i]) &&
            text.text[i] != '.' && text.text[i] != '-')
            return false;
    return text.length > 0;
}

/* No less than ISO 8879, 7.9.2 counts: NORMSEP for the name, the value, and each token or entity.
 */
static size_t normalized_length(const SgmlWriter *w, const Attribute *attribute) {
    Span value = attribute->value;
    size_t parts = attribute->kind == AMSTEL_ATTRIBUTE_CDATA ? scan_count(value, AMSTEL_SDATA_MARK)
                                                             : scan_count(value, ' ') + 1;
    return attribute->name.length + value.length + (2 + parts) * w->syntax->normsep;
}

static void add_attribute(SgmlWriter *w, const Element *element, const Attribute *attribute,
                          Style style) {
    const DocumentSyntax *syntax = w->syntax;
    Buffer *out = &w->scratch;
    Span value = attribute->kind == AMSTEL_ATTRIBUTE_CDATA ? attribute->value
                                                           : tag_value(&w->tag, attribute);
    bool is_minimized = style == STYLE_MINIMIZED;
    bool omits_name = is_minimized && syntax->may_omit_name(syntax, element, attribute);
    buffer_add_byte(out, ' ');
    if (!omits_name) {
        buffer_add(out, tag_name(&w->tag, attribute->name));
        buffer_add(out, sgml_delimiter(w, DELIMITER_VI));
    }
    if (omits_name || (is_minimized && syntax->may_omit_quotes && is_alphanumeric(value)))
        buffer_add(out, value);
    else
        sgml_add_literal(w, out, value);
}

/* Makes what stands between a start tag's delimiters. Returns whether it is sure to fit. */
static bool make_tag(SgmlWriter *w, const Element *element, Style style) {
    size_t length = 0;
    w->scratch.length = 0;
    buffer_add(&w->scratch, tag_name(&w->tag, element->name));
    vector_for_each (attribute, &w->tag.attributes) {
        if ((*attribute)->specified ||
            (style == STYLE_COMPLETE && w->syntax->may_specify(w->syntax, element, *attribute))) {
            add_attribute(w, element, *attribute, style);
            length += normalized_length(w, *attribute);
        }
    }
    return length <= w->syntax->attsplen && w->scratch.length <= w->syntax->taglen;
}

static bool is_self_closing(const SgmlWriter *w, unsigned flags) {
    return flags & AMSTEL_ELEMENT_EMPTY && w->syntax->has_empty_element_tag;
}

COLD static void make_short_tag(SgmlWriter *w, const Element *element) {
    if (make_tag(w, element, STYLE_SPECIFIED) || make_tag(w, element, STYLE_MINIMIZED))
        return;
    if (utf8_count(buffer_span(&w->scratch)) > w->syntax->taglen &&
        tag_should_warn(&w->tag, element->name))
        job_warning(w->job, job_place(w->job),
                    "with its entities replaced, this start tag of %.*s is longer than the %u "
                    "characters that the SGML declaration's TAGLEN allows",
                    SPAN_ARG(element->name), w->syntax->taglen);
}

void sgml_write_start_tag(SgmlWriter *w, const Element *element) {
    tag_begin(&w->tag, element);
    if (!make_tag(w, element, STYLE_COMPLETE) && w->syntax->may_omit_name)
        make_short_tag(w, element);
    buffer_add(w->out, sgml_delimiter(w, DELIMITER_STAGO));
    buffer_add(w->out, buffer_span(&w->scratch));
    bool closes = is_self_closing(w, element->flags);
    buffer_add(w->out, sgml_delimiter(w, closes ? DELIMITER_NESTC : DELIMITER_TAGC));
    w->history.length = 0;
}

void sgml_write_end_tag(SgmlWriter *w, Span name, unsigned flags) {
    w->history.length = 0;
    if (is_self_closing(w, flags)) {
        buffer_add(w->out, sgml_delimiter(w, DELIMITER_NET));
    } else if (!(flags & AMSTEL_ELEMENT_EMPTY) || w->syntax->empty_has_end_tag || !w->has_prolog) {
        tag_settle_case(&w->tag, flags);
        buffer_add(w->out, sgml_delimiter(w, DELIMITER_ETAGO));
        buffer_add(w->out, tag_name(&w->tag, name));
        buffer_add(w->out, sgml_delimiter(w, DELIMITER_TAGC));
    }
}
