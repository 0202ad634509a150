/* Reads XML that is not to be validated. */
#include "pipeline/pipeline.h"
#include "sgml/xml/reader.h"

enum { MOST_LEADING_SPACE = 1024 };

bool has_xml_declaration(Source *source) {
    size_t start = 0;
    while (start < MOST_LEADING_SPACE && source_need(source, start + 1) &&
           ascii_is_space(source->cursor[start]))
        start++;
    Span mark = SPAN("<?xml");
    for (size_t i = 0; i < mark.length; i++)
        if (!source_need(source, start + i + 1) || source->cursor[start + i] != mark.text[i])
            return false;
    return true;
}

/* SGML starts with a declaration, perhaps after instructions and comments. Markup that starts
 * with a tag has no DTD, and must be XML. */
static bool has_prolog(Source *source) {
    for (size_t at = 0; source_need(source, at + 4); at++) {
        Span rest = span_after(source_window(source), at);
        job_check_limit(source->job, AMSTEL_LIMIT_TOKEN_SIZE, at);
        if (ascii_is_space(rest.text[0]))
            continue;
        bool is_comment = span_starts_with(rest, SPAN("<!--"));
        if (!is_comment && !span_starts_with(rest, SPAN("<?")))
            return span_starts_with(rest, SPAN("<!"));
        Span close = is_comment ? SPAN("-->") : SPAN(">");
        while (source_need(source, at + close.length) &&
               !span_starts_with(span_after(source_window(source), at), close))
            job_check_limit(source->job, AMSTEL_LIMIT_TOKEN_SIZE, ++at);
        at += close.length - 1;
    }
    return false;
}

static bool claims(const Reading *reading, Source *source) {
    return reading->skips_validation && (reading->options.is_xml || reading->loads_no_dtd ||
                                         has_xml_declaration(source) || !has_prolog(source));
}

static void read_xml(const Run *run, Sink *sink) {
    run->document.options->records = run->writing->split;
    xml_read(run->job, run->document.first, run->document.options, sink);
}

const Reader xml_reader = {claims, read_xml};
