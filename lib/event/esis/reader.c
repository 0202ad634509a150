/* Reads ESIS: see esis(5). This file takes the commands in turn and keeps them balanced.
 *
 * Data lines are streamed, and any other line is read whole. After a fault nothing more is
 * read, since nothing in a stream says where it would be safe to go on. */
#include "event/esis/reader.h"

enum { IS_SUBDOCUMENT = 1 << 30 }; /* among the flags of an open element */

static Place stream_place(EsisReader *r) {
    return source_place_of_offset(r->source, r->line_offset);
}

static Place locate(void *state) {
    EsisReader *r = state;
    return r->origin.file ? r->origin : stream_place(r);
}

void esis_reject(EsisReader *r, const char *format, ...) {
    if (r->stopped)
        return;
    r->stopped = true;
    va_list args;
    va_start(args, format);
    job_report(r->job, AMSTEL_ERROR, stream_place(r), format, args);
    va_end(args);
}

bool esis_check_name(EsisReader *r, Span name) {
    if (!name.length)
        esis_reject(r, "this ESIS command lacks a name");
    for (size_t i = 0; i < name.length && !r->stopped; i++)
        if ((uint8_t)name.text[i] <= ' ')
            esis_reject(r, "'%.*s' is not a name: it holds a space or a control character",
                        SPAN_ARG(name));
    return !r->stopped;
}

static bool is_inside_element(EsisReader *r, const char *what) {
    if (!stack_depth(&r->open))
        esis_reject(r, "%s stands outside the document element", what);
    return !r->stopped;
}

static void push(EsisReader *r, Span name, unsigned flags) {
    job_check_limit(r->job, AMSTEL_LIMIT_ELEMENT_DEPTH, stack_depth(&r->open) + 1);
    stack_push(&r->open, name, flags);
}

void esis_open_element(EsisReader *r, const Element *element) {
    if (r->had_root && !stack_depth(&r->open))
        esis_reject(r, "%.*s starts after the end of the document element",
                    SPAN_ARG(element->name));
    if (r->stopped)
        return;
    r->had_root = true;
    r->after_record_end = false;
    r->flags = 0;
    push(r, element->name, element->flags & ~(unsigned)AMSTEL_TAG_OMITTED);
    r->sink->start(r->sink, element);
}

static void send_entity(EsisReader *r, AmstelEventKind kind, const Entity *entity) {
    r->sink->event(r->sink, &(Event){.kind = kind, .entity = entity});
}

static void refer_to_entity(EsisReader *r, Span name) {
    const Entity *entity = esis_entity(r, name);
    if (is_inside_element(r, "an entity reference"))
        send_entity(r, AMSTEL_ENTITY_REFERENCE, entity);
}

static void open_subdocument(EsisReader *r, Span name) {
    const Entity *entity = esis_entity(r, name);
    if (!is_inside_element(r, "a subdocument"))
        return;
    push(r, name, IS_SUBDOCUMENT);
    vector_add(r->job, &r->outer_scopes, r->scope);
    r->scope = (Scope){.subdocument = entity};
    send_entity(r, AMSTEL_SUBDOCUMENT_START, entity);
}

static void close_innermost(EsisReader *r) {
    unsigned flags = stack_flags(&r->open) | (r->flags & (AMSTEL_TAG_OMITTED | ESIS_TAG_MISSING));
    Span name = stack_pop(&r->open);
    r->flags = 0;
    r->after_record_end = false;
    if (flags & IS_SUBDOCUMENT) {
        send_entity(r, AMSTEL_SUBDOCUMENT_END, r->scope.subdocument);
        r->scope = vector_pop(&r->outer_scopes);
    } else {
        r->sink->end(r->sink, name, flags);
    }
}

static void take_stray_end(EsisReader *r, Span name) {
    r->after_record_end = false;
    r->sink->start(r->sink, &(Element){name, .flags = ESIS_TAG_MISSING | esis_name_flags(name)});
    r->sink->end(r->sink, name, 0);
}

static void close_named(EsisReader *r, Span name, unsigned kind) {
    bool matches = stack_depth(&r->open) && span_equal(name, stack_top(&r->open)) &&
                   (stack_flags(&r->open) & IS_SUBDOCUMENT) == kind;
    if (r->is_loose)
        r->attribute_lines.length = r->attribute_line_count = 0;
    if (!matches && r->is_loose && !kind)
        take_stray_end(r, name);
    else if (!stack_depth(&r->open))
        esis_reject(r, "%.*s ends here, but no element is open", SPAN_ARG(name));
    else if (!matches)
        esis_reject(r, "%.*s ends here, but the open %s is %.*s", SPAN_ARG(name),
                    stack_flags(&r->open) & IS_SUBDOCUMENT ? "subdocument" : "element",
                    SPAN_ARG(stack_top(&r->open)));
    else if (r->attribute_line_count)
        esis_reject(r, "%.*s ends here, but the attributes above need an element to start",
                    SPAN_ARG(name));
    else
        close_innermost(r);
}

static Span decode(EsisReader *r, Span text) {
    r->text.length = 0;
    return esis_decode(r, text, &r->text);
}

static void send_text(EsisReader *r, AmstelEventKind kind, Span text) {
    text = decode(r, text);
    if (!r->stopped && (kind != AMSTEL_COMMENT || r->sink->wants & AMSTEL_WANTS_COMMENTS))
        sink_text_event(r->sink, kind, NO_SPAN, text);
}

static void send_link_attribute(EsisReader *r, Span arguments) {
    Span type = span_split(&arguments, ' ');
    esis_expect_values(r, arguments.length);
    Attribute attribute = esis_parse_attribute(r, arguments);
    attribute.specified &= !(r->flags & AMSTEL_TAG_OMITTED);
    r->flags &= ~(unsigned)AMSTEL_TAG_OMITTED;
    if (esis_check_name(r, type))
        r->sink->event(r->sink, &(Event){AMSTEL_LINK_ATTRIBUTE, type, .attribute = &attribute});
}

static void set_origin(EsisReader *r, Span arguments) {
    if (!span_to_number(span_split(&arguments, ' '), &r->origin.line))
        esis_reject(r, "the ESIS command L needs a line number");
    else if (arguments.text)
        r->origin.file =
            names_get(&r->files, names_intern(r->job, &r->files, decode(r, arguments))).text;
}

static void reject_line(EsisReader *r, Span line) {
    if (line.length)
        esis_reject(r, "'%.*s' is not an ESIS command", SPAN_ARG(line));
    else
        esis_reject(r, "an empty line is not an ESIS command");
}

static void take_flag_line(EsisReader *r, Span line) {
    switch (line.length == 1 ? line.text[0] : 0) {
    case 'o': r->flags |= AMSTEL_TAG_OMITTED; break;
    case 'i': r->flags |= AMSTEL_ELEMENT_INCLUDED; break;
    case 'e': r->flags |= AMSTEL_ELEMENT_EMPTY; break;
    case 'C': r->conforming = true; break;
    default: reject_line(r, line);
    }
}

static void take_line(EsisReader *r, char command, Span line) {
    Span arguments = span_after(line, line.length > 0);
    switch (command) {
    case ')': close_named(r, arguments, 0); break;
    case '(': esis_start_element(r, arguments); break;
    case 'A': esis_hold_attribute(r, arguments); break;
    case '?': send_text(r, AMSTEL_INSTRUCTION, arguments); break;
    case '_': send_text(r, AMSTEL_COMMENT, arguments); break;
    case '#': send_text(r, AMSTEL_APPINFO, arguments); break;
    case '&': refer_to_entity(r, arguments); break;
    case '{': open_subdocument(r, arguments); break;
    case '}': close_named(r, arguments, IS_SUBDOCUMENT); break;
    case 'a': send_link_attribute(r, arguments); break;
    case 'L': set_origin(r, arguments); break;
    default:
        if (command && strchr("psfNEISTD", command))
            esis_define(r, command, arguments);
        else
            take_flag_line(r, line);
    }
}

/* Nearly every end line is the one that is due. */
static bool take_due_end(EsisReader *r) {
    Span rest = span_after(source_window(r->source), 1);
    if (!stack_depth(&r->open) || stack_flags(&r->open) & IS_SUBDOCUMENT || r->attribute_line_count)
        return false;
    Span name = stack_top(&r->open);
    if (rest.length <= name.length || rest.text[name.length] != '\n' ||
        !span_equal_short(name, (Span){rest.text, name.length}))
        return false;
    r->source->cursor = rest.text + name.length + 1;
    close_innermost(r);
    return true;
}

static void read_command(EsisReader *r) {
    char command = *r->source->cursor;
    if (r->incomplete && command != 'D' && command != 'o')
        esis_complete_entity(r);
    if (r->awaits_omitted && (command == 'A' || command == 'a')) {
        r->flags |= AMSTEL_TAG_OMITTED;
        r->awaits_omitted = false;
    }
    r->conforming = false;
    if (command == '-') {
        if (is_inside_element(r, "data"))
            esis_read_data(r);
        return;
    }
    if (command == ')' ? take_due_end(r)
                       : (command == 'A' || command == '(') && esis_start_from_template(r))
        return;
    Span line;
    source_read_line(r->source, &line);
    /* With no line end, only the last line of a whole stream is known to be complete. */
    bool is_last = command == 'C' || (command == ')' && stack_depth(&r->open) == 1 &&
                                      span_equal(span_after(line, 1), stack_top(&r->open)));
    if (span_end(line) == r->source->end && !is_last)
        esis_reject(r, "the ESIS stream is cut short in the middle of a line");
    else
        take_line(r, command, line);
}

static void finish(EsisReader *r) {
    if (stack_depth(&r->open) && !(r->is_loose && r->conforming))
        esis_reject(r, "the ESIS stream is cut short: %.*s is still open",
                    SPAN_ARG(stack_top(&r->open)));
    else if (r->attribute_line_count)
        esis_reject(r, "the ESIS stream is cut short: no element follows these attributes");
    else if (!r->had_root)
        esis_reject(r, r->line_offset ? "the ESIS stream ends before any element"
                                      : "the input is empty");
    while (stack_depth(&r->open)) {
        r->flags = r->is_loose ? ESIS_TAG_MISSING : 0;
        close_innermost(r);
    }
    sink_finish(r->sink, r->conforming && !r->stopped);
}

static void read_stream(Job *job, Source *source, Sink *sink, bool is_loose) {
    EsisReader *r = job_new(job, EsisReader);
    r->is_loose = is_loose;
    r->job = r->open.texts.job = r->text.job = r->attribute_lines.job = r->values.job = job;
    r->source = source;
    r->sink = sink;
    byte_set_init(&r->text_stops, "\\\n");
    Locator outer = job->locator;
    job->locator = (Locator){locate, r};
    while (!r->stopped) {
        r->line_offset = source_offset(source, source->cursor);
        if (!source_need(source, 1))
            break;
        read_command(r);
    }
    finish(r);
    job->locator = outer;
}

void esis_read(Job *job, Source *source, Sink *sink) {
    read_stream(job, source, sink, false);
}

void esis_read_loosely(Job *job, Source *source, Sink *sink) {
    read_stream(job, source, sink, true);
}
