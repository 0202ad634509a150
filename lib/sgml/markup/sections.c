/* Reads what may stand in the prolog and in content alike: comments (ISO 8879, 10.3), processing
 * instructions (8) and the two ends of marked sections (10.4). */
#include "sgml/xml/rules.h"

/* Adds text to `out`, if there is one, up to a delimiter, which it takes. */
static bool read_until(Parser *p, Stops stops, DelimiterRole closer, Buffer *out) {
    while (pass_text(p, stops, out)) {
        if (take_delimiter(p, closer))
            return true;
        warn_of_hidden_record(p, closer == DELIMITER_COM ? "comment" : "instruction", &p->markup);
        pass_character(p, out);
    }
    return false;
}

static bool read_comment_text(Parser *p, Buffer *out) {
    p->literal.at = file_position(p);
    take_delimiter(p, DELIMITER_COM);
    if (read_until(p, STOPS_COMMENT, DELIMITER_COM, out))
        return true;
    report_unclosed(p, mark_place(p, &p->literal), "a comment", DELIMITER_COM);
    return false;
}

void read_comment(Parser *p) {
    read_comment_text(p, NULL);
}

bool at_comment_declaration(Parser *p) {
    return past_delimiters(p, DELIMITER_MDO, DELIMITER_COM) ||
           past_delimiters(p, DELIMITER_MDO, DELIMITER_MDC);
}

static void emit_comment(Parser *p, const Buffer *text) {
    if (text)
        sink_text_event(p->sink, AMSTEL_COMMENT, NO_SPAN, for_sink(p, buffer_span(text)));
}

/* Skips to "-->", as a browser would. Returns the number of "--" before it, or NONE at the end. */
static uint32_t read_loose_comment(Parser *p, Buffer *out) {
    for (uint32_t count = 0; read_until(p, STOPS_COMMENT, DELIMITER_COM, out); count++) {
        for (; peek(p) == '-'; count = 1)
            p->at++;
        skip_space(p);
        if (take_delimiter(p, DELIMITER_MDC))
            return count;
        if (out)
            buffer_add(out, SPAN("-- "));
    }
    return NONE;
}

static void recover_comment_declaration(Parser *p, Buffer *out) {
    take_delimiter(p, DELIMITER_COM);
    uint32_t count = read_loose_comment(p, out);
    if (count == NONE)
        report_unclosed(p, mark_place(p, &p->markup), "a comment", DELIMITER_COM);
    else if (count)
        caution(p, mark_place(p, &p->markup), "this comment holds --; it is read up to -->");
    emit_comment(p, out);
}

/* Returns false if the declaration is over, through an error. */
static bool read_one_comment(Parser *p, Buffer *out) {
    p->text.length = 0;
    if (!read_comment_text(p, out))
        return false;
    emit_comment(p, out);
    if (skip_space(p) && (!p->is_strict_xml || at_delimiter(p, DELIMITER_MDC)))
        warn(p, WARN_COMMENT_SPACE);
    if (at_delimiter(p, DELIMITER_COM))
        warn(p, WARN_SECOND_COMMENT);
    if (at_delimiter(p, DELIMITER_COM) || at_delimiter(p, DELIMITER_MDC))
        return true;
    if (at_entity_end(p)) {
        report_unclosed(p, mark_place(p, &p->markup), "a comment", DELIMITER_MDC);
        return false;
    }
    const char *next = describe_next(p);
    complain(p, here(p), "%s ends a comment, so %s was expected, not %s",
             delimiter_of(p, DELIMITER_COM)->text, delimiter_of(p, DELIMITER_MDC)->text, next);
    job_note(p->job, mark_place(p, &p->markup), "the comment began here");
    while (peek(p) == '-')
        p->at++;
    if (!take_delimiter(p, DELIMITER_MDC))
        read_loose_comment(p, NULL);
    return false;
}

void read_comment_declaration(Parser *p) {
    Buffer *out = p->in_instance && p->sink->wants & AMSTEL_WANTS_COMMENTS ? &p->text : NULL;
    p->text.length = 0;
    take_delimiter(p, DELIMITER_MDO);
    if (take_delimiter(p, DELIMITER_MDC))
        warn(p, WARN_EMPTY_COMMENT);
    else if (p->options->recover && p->in_instance)
        recover_comment_declaration(p, out);
    else
        while (read_one_comment(p, out) && !take_delimiter(p, DELIMITER_MDC))
            continue;
}

/* XML's declarations are no instructions, but OpenSP's ESIS has them, and a prolog keeps its own.
 */
static bool shows_xml_declarations(const Parser *p) {
    unsigned wants = p->sink->wants & (AMSTEL_WANTS_RECORD_STARTS | AMSTEL_WANTS_PROLOG);
    return p->in_instance ? wants == AMSTEL_WANTS_RECORD_STARTS : !p->is_lax;
}

void read_instruction(Parser *p) {
    bool starts_file = at_file_start(p);
    take_delimiter(p, DELIMITER_PIO);
    if (!at_name(p))
        warn(p, WARN_PI_NAME);
    p->text.length = 0;
    if (!read_until(p, STOPS_INSTRUCTION, DELIMITER_PIC, &p->text))
        report_unclosed(p, mark_place(p, &p->markup), "a processing instruction", DELIMITER_PIC);
    Span text = buffer_span(&p->text);
    if (p->is_strict_xml && xml_check_instruction(p, text, starts_file) &&
        !shows_xml_declarations(p))
        return;
    check_length(p, QUANTITY_PILEN, text, 0, "the length of this processing instruction");
    sink_text_event(p->sink, AMSTEL_INSTRUCTION, NO_SPAN, for_sink(p, text));
}

/* Marked sections */

static int priority_of(Keyword status) {
    return status == KEYWORD_IGNORE ? 3 : status == KEYWORD_CDATA ? 2 : status == KEYWORD_RCDATA;
}

static void warn_of_status(Parser *p, Keyword keyword) {
    if (keyword == KEYWORD_TEMP)
        warn(p, WARN_TEMP_SECTION);
    else if (keyword == KEYWORD_RCDATA)
        warn(p, WARN_RCDATA_SECTION);
    else if (keyword != KEYWORD_CDATA && p->in_instance)
        warn(p, keyword == KEYWORD_IGNORE ? WARN_INSTANCE_IGNORE : WARN_INSTANCE_INCLUDE);
}

static void read_status_keywords(Parser *p, void *state) {
    Keyword *status = state;
    for (uint32_t count = 0;; count++) {
        if (p->in_instance && class_at(p, 0) & CLASS_SEPARATOR)
            warn(p, WARN_STATUS_SPACE);
        skip_separators(p);
        if (take_delimiter(p, DELIMITER_DSO)) {
            if (count != 1)
                warn(p, count ? WARN_SECOND_STATUS : WARN_MISSING_STATUS);
            break;
        }
        if (!at_name(p))
            expected_delimiter(p, DELIMITER_DSO, "or a keyword such as INCLUDE or IGNORE");
        Keyword keyword = expect_keyword(p, KEYWORDS(KEYWORD_INCLUDE, KEYWORD_IGNORE, KEYWORD_CDATA,
                                                     KEYWORD_RCDATA, KEYWORD_TEMP));
        warn_of_status(p, keyword);
        if (priority_of(keyword) > priority_of(*status))
            *status = keyword;
    }
    if (p->inputs.count > p->declaration_depth && !p->is_lax)
        complain(p, here(p), "a marked section must begin and open in the same entity");
}

static const Observer *observer_of(const Parser *p) {
    return p->in_instance && p->options->observer.section_start ? &p->options->observer : NULL;
}

static void observe_end(Parser *p, Span ignored) {
    if (observer_of(p))
        observer_of(p)->section_end(observer_of(p)->state, for_sink(p, ignored));
}

static void skip_ignored(Parser *p, Place start) {
    Buffer *out = observer_of(p) ? &p->text : NULL;
    for (uint64_t depth = 1; depth;) {
        if (!pass_text(p, STOPS_IGNORED, out)) {
            report_unclosed(p, start, "an ignored marked section", DELIMITER_MSC);
            return;
        }
        warn_of_hidden_record(p, "ignored section", &(Mark){.place = start});
        size_t opener = past_delimiters(p, DELIMITER_MDO, DELIMITER_DSO);
        size_t closer = opener ? 0 : past_delimiters(p, DELIMITER_MSC, DELIMITER_MDC);
        depth = depth + (opener != 0) - (closer != 0);
        if (out && depth)
            buffer_add(out, (Span){p->at, opener + closer});
        p->at += opener + closer;
        if (!opener && !closer)
            pass_character(p, out);
    }
}

Keyword read_section_start(Parser *p) {
    Place start = mark_place(p, &p->markup);
    Keyword status = KEYWORD_INCLUDE;
    if (p->in_internal_subset && vector_last(&p->inputs).file == 0)
        warn(p, WARN_SUBSET_SECTION);
    take_delimiter(p, DELIMITER_MDO);
    take_delimiter(p, DELIMITER_DSO);
    if (!read_declaration(p, read_status_keywords, &status, DELIMITER_DSO)) {
        p->sections_given_up++;
        return KEYWORD_INCLUDE;
    }
    if (observer_of(p))
        observer_of(p)->section_start(observer_of(p)->state, status);
    if (status == KEYWORD_IGNORE) {
        p->text.length = 0;
        skip_ignored(p, start);
        observe_end(p, buffer_span(&p->text));
        return status;
    }
    vector_add(p->job, &p->sections, start);
    job_check_limit(p->job, AMSTEL_LIMIT_ELEMENT_DEPTH, p->sections.count);
    return status;
}

void read_section_end(Parser *p) {
    size_t length = past_delimiters(p, DELIMITER_MSC, DELIMITER_MDC);
    if (p->sections.count)
        observe_end(p, SPAN(""));
    if (p->sections.count)
        p->sections.count--;
    else if (p->sections_given_up)
        p->sections_given_up--;
    else
        complain(p, here(p), "%.*s ends a marked section, but none is open", (int)length, p->at);
    p->at += length;
}

void report_open_sections(Parser *p, uint32_t depth) {
    if (p->sections.count <= depth)
        return;
    if (!p->is_cut_off)
        report_unclosed(p, vector_last(&p->sections), "a marked section", DELIMITER_MSC);
    p->sections.count = depth;
}
