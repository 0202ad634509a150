/* Reads XML through Expat, which is fed each window of the source as it comes. */
#include "event/xml/reader.h"

static Place locate(void *state) {
    XmlReader *r = state;
    return (Place){r->source->name, XML_GetCurrentLineNumber(r->parser),
                   XML_GetCurrentColumnNumber(r->parser) + 1};
}

static void collect_attributes(XmlReader *r, const char **pairs) {
    int specified = XML_GetSpecifiedAttributeCount(r->parser);
    int id = XML_GetIdAttributeIndex(r->parser);
    for (int i = 0; pairs[i]; i += 2)
        vector_add(r->job, &r->attributes,
                   (Attribute){.name = span_of(pairs[i]),
                               .value = span_of(pairs[i + 1]),
                               .kind = i == id ? AMSTEL_ATTRIBUTE_ID : AMSTEL_ATTRIBUTE_CDATA,
                               .specified = i < specified});
    xml_restore_entities(r);
}

static void on_start(void *state, const char *name, const char **pairs) {
    XmlReader *r = state;
    RETURN_WHEN_STOPPED(r, );
    if (!stack_depth(&r->open))
        xml_refuse_external_entities(r);
    job_check_limit(r->job, AMSTEL_LIMIT_ELEMENT_DEPTH, stack_depth(&r->open) + 1);
    r->attributes.count = 0;
    if (*pairs)
        collect_attributes(r, pairs);
    Element element = {.name = span_of(name),
                       .attributes = r->attributes.items,
                       .attribute_count = r->attributes.count};
    stack_push(&r->open, element.name, 0);
    r->sink->start(r->sink, &element);
}

static void end_element(XmlReader *r) {
    r->sink->end(r->sink, stack_pop(&r->open), 0);
}

static void on_end(void *state, const char *name) {
    XmlReader *r = state;
    (void)name;
    RETURN_WHEN_STOPPED(r, );
    end_element(r);
}

static void on_data(void *state, const char *text, int length) {
    XmlReader *r = state;
    RETURN_WHEN_STOPPED(r, );
    r->sink->data(r->sink, span_between(text, text + length));
}

static void emit_aside(XmlReader *r, AmstelEventKind kind, Span text) {
    sink_text_event(r->sink, kind, NO_SPAN, text);
}

static void on_instruction(void *state, const char *target, const char *text) {
    XmlReader *r = state;
    RETURN_WHEN_STOPPED(r, );
    r->text.length = 0;
    buffer_printf(&r->text, "%s%s%s", target, *text ? " " : "", text);
    emit_aside(r, AMSTEL_INSTRUCTION, buffer_span(&r->text));
}

static void on_comment(void *state, const char *text) {
    XmlReader *r = state;
    RETURN_WHEN_STOPPED(r, );
    emit_aside(r, AMSTEL_COMMENT, span_of(text));
}

static void free_parser(void *state) {
    XmlReader *r = state;
    XML_ParserFree(r->parser);
    r->parser = NULL;
}

static void create_parser(XmlReader *r) {
    job_defer(r->job, free_parser, r);
    XML_Parser parser = r->parser = XML_ParserCreate("UTF-8");
    if (!parser)
        job_out_of_memory(r->job);
    XML_SetUserData(parser, r);
    XML_SetElementHandler(parser, on_start, on_end);
    XML_SetCharacterDataHandler(parser, on_data);
    XML_SetProcessingInstructionHandler(parser, on_instruction);
    if (r->sink->wants & AMSTEL_WANTS_COMMENTS)
        XML_SetCommentHandler(parser, on_comment);
    xml_handle_entities(r);
}

static void report_fault(XmlReader *r) {
    enum XML_Error fault = XML_GetErrorCode(r->parser);
    Span open = stack_depth(&r->open) ? stack_top(&r->open) : NO_SPAN;
    if (fault == XML_ERROR_NO_MEMORY)
        job_out_of_memory(r->job);
    else if (fault == XML_ERROR_AMPLIFICATION_LIMIT_BREACH)
        job_exceed(r->job, AMSTEL_LIMIT_AMPLIFICATION, locate(r));
    else if (fault == XML_ERROR_TAG_MISMATCH)
        job_error(r->job, locate(r), "this end tag does not match; expected </%.*s>",
                  SPAN_ARG(open));
    else if (fault == XML_ERROR_NO_ELEMENTS && open.text)
        job_error(r->job, locate(r), "the XML is cut short: %.*s is still open", SPAN_ARG(open));
    else if (fault == XML_ERROR_INVALID_TOKEN)
        job_error(r->job, locate(r),
                  "XML does not allow this character here; in text write & as &amp; and < as "
                  "&lt;, and put attribute values in quotes");
    else
        job_error(r->job, locate(r), "this is not well-formed XML: %s", XML_ErrorString(fault));
}

static bool feed(XmlReader *r, const char *text, int length, bool is_last) {
    jmp_buf *outer_exit = r->job->exit;
    r->job->exit = &r->exit;
    bool is_parsed = XML_Parse(r->parser, text, length, is_last);
    r->job->exit = outer_exit;
    if (r->is_stopped)
        job_abandon(r->job);
    return is_parsed;
}

static bool parse(XmlReader *r) {
    enum { LARGEST_PIECE = 1 << 16 };
    Source *source = r->source;
    uint64_t fed = 0, parsed = 0;
    while (source_need(source, 1)) {
        Span piece = source_window(source);
        int length = piece.length < LARGEST_PIECE ? (int)piece.length : LARGEST_PIECE;
        source->cursor += length;
        if (!feed(r, piece.text, length, false))
            return false;
        XML_Index index = XML_GetCurrentByteIndex(r->parser);
        parsed = index < 0 ? parsed : (uint64_t)index;
        fed += (uint64_t)length;
        job_check_limit(r->job, AMSTEL_LIMIT_TOKEN_SIZE, fed - parsed);
    }
    return feed(r, "", 0, true);
}

void xml_read(Job *job, Source *source, Sink *sink) {
    XmlReader *r = job_new(job, XmlReader);
    r->job = r->open.texts.job = r->text.job = r->values.job = job;
    r->source = source;
    r->sink = sink;
    create_parser(r);
    uint64_t earlier_errors = job->error_count;
    Locator outer = job->locator;
    job->locator = (Locator){locate, r};
    if (!parse(r))
        report_fault(r);
    while (stack_depth(&r->open))
        end_element(r);
    sink_finish(sink, job->error_count == earlier_errors);
    job->locator = outer;
    free_parser(r);
}
