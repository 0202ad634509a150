/* Reports what is wrong with markup. */
#include "sgml/markup/tokens.h"

#include "base/utf8.h"

#include <stdio.h>

enum { MOST_ENTITIES_SHOWN = 20, MOST_SUGGESTIONS = 500 };

static void describe_entities(Parser *p) {
    uint32_t shown = 0;
    for (uint32_t i = p->inputs.count; i-- > 1 && shown++ < MOST_ENTITIES_SHOWN;) {
        const Input *input = &p->inputs.items[i];
        Place place = input->source ? input->reference : NO_PLACE;
        if (input->entities)
            job_note(p->job, place, "in the entity %s%.*s",
                     input->entities == &p->dtd->parameter ? "%" : "",
                     SPAN_ARG(names_get(&input->entities->names, input->entity)));
        else if (input->source)
            job_note(p->job, place, "in %s, which is read from here", input->source->name);
    }
}

/* A DTD that says which tags may be left out is not XML's. */
const char *advice_on_xml(Parser *p) {
    bool may_be_xml = p->may_be_xml;
    p->may_be_xml = false;
    for (uint32_t i = 0; may_be_xml && p->dtd && i < p->dtd->elements.count; i++)
        may_be_xml = !(p->dtd->elements.items[i].omission & OMISSION_STATED);
    return may_be_xml ? "; if this is XML, --xml reads it" : "";
}

static void report(Parser *p, AmstelSeverity severity, Place place, const char *format,
                   va_list args) {
    char text[MESSAGE_SIZE];
    vsnprintf(text, sizeof text, format, args);
    bool is_error = severity == AMSTEL_ERROR;
    const char *cause = p->cause, *advice = is_error ? advice_on_xml(p) : "";
    p->cause = NULL;
    p->has_fault |= is_error;
    p->side_effect_count++;
    (is_error ? job_error : job_warning)(p->job, place, "%s%s%s%s", text, cause ? "; " : "",
                                         cause ? cause : "", advice);
    if (p->options->show_open_entities)
        describe_entities(p);
    if (p->options->show_open_elements && p->describe_elements.call)
        p->describe_elements.call(p->describe_elements.state);
}

static AmstelSeverity severity_of_errors(Parser *p) {
    p->has_recovered |= p->options->recover;
    return p->options->recover ? AMSTEL_WARNING : AMSTEL_ERROR;
}

void complain(Parser *p, Place place, const char *format, ...) {
    va_list args;
    va_start(args, format);
    report(p, severity_of_errors(p), place, format, args);
    va_end(args);
}

void caution(Parser *p, Place place, const char *format, ...) {
    va_list args;
    va_start(args, format);
    report(p, AMSTEL_WARNING, place, format, args);
    va_end(args);
}

void caution_as(Parser *p, Warning warning, Place place, const char *format, ...) {
    char named[512];
    snprintf(named, sizeof named, "%s [-w%s]", format, warning_names[warning]);
    va_list args;
    va_start(args, format);
    report(p, warning_severity(&p->options->warnings, warning), place, named, args);
    va_end(args);
}

void cut_off(Parser *p, Place place, const char *format, ...) {
    va_list args;
    va_start(args, format);
    report(p, AMSTEL_ERROR, place, format, args);
    va_end(args);
}

bool invalid(Parser *p, Place place, const char *format, ...) {
    if (!p->features[FEATURE_TYPE_VALID])
        return false;
    va_list args;
    va_start(args, format);
    report(p, severity_of_errors(p), place, format, args);
    va_end(args);
    return true;
}

void report_unclosed(Parser *p, Place start, const char *what, DelimiterRole closer) {
    const char *text = delimiter_of(p, closer)->text;
    const char *then = closer == DELIMITER_MSC ? delimiter_of(p, DELIMITER_MDC)->text : "";
    if (p->inputs.count == 1) {
        cut_off(p, last_place(p), "the file ends inside %s; expected %s%s", what, text, then);
        p->is_cut_off = true;
    } else {
        complain(p, last_place(p), "the entity ends inside %s; expected %s%s", what, text, then);
    }
    job_note(p->job, start, "it began here");
}

void syntax_error(Parser *p, const char *format, ...) {
    va_list args;
    va_start(args, format);
    if (!p->is_cut_off && !p->is_explained)
        report(p, severity_of_errors(p), here(p), format, args);
    va_end(args);
    p->cause = NULL;
    longjmp(*p->recovery, 1);
}

const char *describe_next(Parser *p) {
    enum { LONGEST_SHOWN = 40 };
    if (at_entity_end(p))
        return p->inputs.count == 1 ? "the end of the file" : "the end of the entity";
    if (class_at(p, 0) & CLASS_SEPARATOR)
        return "white space";
    Span ahead = look_ahead(p, LONGEST_SHOWN + UTF8_LONGEST);
    const char *to = ahead.text;
    uint32_t code = utf8_next(&to, span_end(ahead));
    while (syntax_class_of(p->syntax, code) & CLASS_NAME && to < ahead.text + LONGEST_SHOWN &&
           to < span_end(ahead) && p->syntax->classes[(uint8_t)*to] & CLASS_NAME)
        to++;
    p->text.length = 0;
    if (code < ' ')
        buffer_printf(&p->text, "the character U+%04X", code);
    else
        buffer_printf(&p->text, "'%.*s'", SPAN_ARG(span_between(ahead.text, to)));
    return buffer_string(&p->text);
}

void expected(Parser *p, const char *what) {
    syntax_error(p, "expected %s, not %s", what, describe_next(p));
}

void expected_delimiter(Parser *p, DelimiterRole role, const char *purpose) {
    syntax_error(p, "expected %s %s, not %s", delimiter_of(p, role)->text, purpose,
                 describe_next(p));
}

void require_well_formed(Parser *p) {
    const uint32_t *features = p->features;
    p->is_strict_xml = features[FEATURE_NETENABL] == NET_IMMEDIATE && !features[FEATURE_OMITTAG];
    p->has_xml_line_ends = p->is_strict_xml && features[FEATURE_KEEPRSRE] &&
                           !(p->sink->wants & AMSTEL_WANTS_RECORD_STARTS);
    for (int warning = 0; warning < XML_WARNING_COUNT && p->is_strict_xml; warning++)
        p->warns[warning] = !p->options->warnings.off[warning];
}

void report_warning(Parser *p, Warning warning) {
    bool is_about_xml = warning < (int)XML_WARNING_COUNT;
    if (is_about_xml && p->is_strict_xml)
        complain(p, markup_place(p), "XML does not allow %s", warning_texts[warning]);
    else
        caution_as(p, warning, markup_place(p), "%s%s", is_about_xml ? "XML does not allow " : "",
                   warning_texts[warning]);
}

void report_quantity(Parser *p, Quantity quantity, size_t value, const char *what) {
    complain(p, markup_place(p), "%s is %zu, but the SGML declaration's %s allows only %u", what,
             value, quantity_names[quantity], p->syntax->quantities[quantity]);
}

void check_length(Parser *p, Quantity quantity, Span text, size_t extra, const char *what) {
    if (text.length + extra > p->syntax->quantities[quantity])
        check_quantity(p, quantity, utf8_count(text) + extra, what);
}

Suggestion parser_suggestion(Parser *p, Span typed) {
    if (p->suggestion_count == MOST_SUGGESTIONS)
        return (Suggestion){.typed = typed};
    p->suggestion_count++;
    return suggestion_for(typed);
}
