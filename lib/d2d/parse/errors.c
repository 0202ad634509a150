/* Reports each fault three ways: as a message, as a d2d:parsingError element (Lepper and Trancón y
 * Widemann, figure 6), and as a comment in the annotated source.
 *
 * Each error element declares its own namespace, so a document without errors has no trace of it.
 */
#include "d2d/parse/parser.h"

#include "base/utf8.h"

#include <inttypes.h>
#include <stdio.h>

#define NAMESPACE SPAN("urn:amstel:d2d")
#define ERROR_NAME SPAN("d2d:parsingError")
#define SKIPPED_NAME SPAN("d2d:skipped")
#define EXPECTED_NAME SPAN("d2d:expected")

enum { LONGEST_MESSAGE = 1024 };

/* After this much skipped input, an element no longer waits for its attributes. */
enum { MOST_HELD = 4096 };

Place d2d_place(void *parser) {
    Parser *p = parser;
    return p->displaced.file ? p->displaced : source_place(p->tokenizer.source, p->at);
}

const char *d2d_line_phrase(Parser *p, Place place) {
    p->line_phrase.length = 0;
    buffer_printf(&p->line_phrase, "line %" PRIu64, place.line);
    if (strcmp(place.file, p->tokenizer.source->name) != 0)
        buffer_printf(&p->line_phrase, " of %s", place.file);
    return buffer_string(&p->line_phrase);
}

Span d2d_shown(Parser *p, uint32_t tag) {
    Span *shown = &p->tags[tag].shown;
    if (!shown->text)
        *shown = tag == TEXT_TAG ? SPAN("text")
                                 : span_of(job_format(p->job, "%s%s", p->options.lead_in.text,
                                                      names_get(&p->definitions->tags, tag).text));
    return *shown;
}

static Fault at_current_token(Parser *p, Fault fault) {
    static const char *const kinds[] = {[TOKEN_TEXT] = "text",
                                        [TOKEN_VERBATIM] = "text",
                                        [TOKEN_INCLUDE] = "include",
                                        [TOKEN_OPEN] = "open",
                                        [TOKEN_EMPTY] = "open",
                                        [TOKEN_CLOSE] = "close",
                                        [TOKEN_CLOSING_BRACKET] = "close",
                                        [TOKEN_ENDLESS_COMMENT] = "text",
                                        [TOKEN_END] = "end"};
    TokenKind kind = p->displaced.file ? TOKEN_TEXT : p->token.kind;
    fault.kind = kinds[kind];
    fault.tag = kind < TOKEN_OPEN ? SPAN("") : p->token.text;
    fault.place = d2d_place(p);
    return fault;
}

/* One line of UTF-8, even from a file name or from a message that was cut short. */
static void add_printable(Buffer *out, const char *text) {
    for (const char *end = text + strlen(text); text < end;) {
        const char *from = text;
        while (*text >= ' ' && utf8_is_ascii(*text))
            text++;
        buffer_add(out, span_between(from, text));
        if (text < end) {
            uint32_t code = utf8_next(&text, end);
            buffer_add_character(out, code < ' ' ? ' ' : code);
        }
    }
}

static void report(Parser *p, Place place, Span message) {
    if (p->options.annotated)
        tokenizer_annotate(&p->tokenizer, p->at, p->is_forced ? "warning" : "error", message);
    if (p->is_forced) {
        job_warning(p->job, place, "%.*s", (int)message.length, message.text);
        p->has_warned = true;
    } else if (p->reports_left) {
        job_error(p->job, place, "%.*s", (int)message.length, message.text);
        p->reports_left--;
    } else if (!p->is_silenced) {
        job_note(p->job, NO_PLACE, "further errors are only marked in the output; -E0 shows them");
        p->is_silenced = true;
    }
}

static void start_error(Parser *p, Fault fault, const char *text) {
    Buffer *texts = &p->message;
    texts->length = 0;
    add_printable(texts, text);
    if (p->is_forced)
        buffer_add(texts, SPAN(", on purpose"));
    size_t message_length = texts->length;
    add_printable(texts, fault.place.file);
    buffer_printf(texts, ":%" PRIu64 ":%" PRIu64, fault.place.line, fault.place.column);
    Span message = {texts->text, message_length};
    report(p, fault.place, message);

    if (p->head.is_open && !p->head.holds_errors) {
        reorder_open(&p->out, 1);
        p->head.holds_errors = true;
    }
    Attribute attributes[] = {
        text_attribute(SPAN("xmlns:d2d"), NAMESPACE),
        text_attribute(SPAN("kind"), span_of(p->is_forced ? "incomplete" : fault.kind)),
        text_attribute(SPAN("tag"), fault.tag),
        text_attribute(SPAN("location"), span_after(buffer_span(texts), message_length)),
        text_attribute(SPAN("message"), message)};
    p->out.in->start(p->out.in, &(Element){ERROR_NAME, .attributes = attributes,
                                           .attribute_count = COUNT_OF(attributes)});
}

static void start_detail(Parser *p, Span name) {
    p->out.in->start(p->out.in, &(Element){.name = name, .flags = AMSTEL_ELEMENT_MIXED});
}

static void emit_detail(Parser *p, Span name, Span text) {
    if (!text.length)
        return;
    start_detail(p, name);
    emit_data(p, text);
    p->out.in->end(p->out.in, name, AMSTEL_ELEMENT_MIXED);
}

void d2d_fault(Parser *p, Fault fault, const char *format, ...) {
    char text[LONGEST_MESSAGE];
    va_list args;
    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    start_error(p, fault.kind ? fault : at_current_token(p, fault), text);
    emit_detail(p, SKIPPED_NAME, fault.skipped);
    emit_detail(p, EXPECTED_NAME, fault.expected);
    p->out.in->end(p->out.in, ERROR_NAME, 0);
}

/* An error does not go inside an element that can hold nothing, if there is a way out. */
void d2d_begin_skip(Parser *p, const char *message) {
    const Frame *frame = top_frame(p);
    if (frame->state == p->empty_state && !frame->bracket && !p->head.is_open && top_level(p))
        d2d_close_above(p, top_level(p) - 1);
    if (p->head.is_open)
        p->space.length = 0;
    d2d_release_space(p, NONE);
    start_error(p, at_current_token(p, (Fault){0}), message);
    start_detail(p, SKIPPED_NAME);
    p->is_skipping = true;
}

void d2d_add_skipped(Parser *p, Span text) {
    emit_data(p, buffer_span(&p->space));
    emit_data(p, text);
    if (p->head.is_open && (p->head.held_size += p->space.length + text.length) > MOST_HELD)
        d2d_close_head(p);
    p->space.length = 0;
}

void d2d_end_skip(Parser *p) {
    if (!p->is_skipping)
        return;
    p->out.in->end(p->out.in, SKIPPED_NAME, AMSTEL_ELEMENT_MIXED);
    p->out.in->end(p->out.in, ERROR_NAME, 0);
    p->is_skipping = false;
}
