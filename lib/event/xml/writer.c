/* Writes events as XML: see amstel-output(5).
 *
 * Whatever the events hold, the result is well-formed, with namespaces or without. What XML
 * forbids is replaced by something visible, with a warning. */
#include "event/xml/writer.h"

#include "base/utf8.h"
#include "event/filters.h"
#include "event/xml/comments.h"

enum { CONTROL_PICTURES = 0x2400 };

COLD static void replace_character(Writer *w, uint32_t code) {
    uint32_t replacement = code < ' ' ? CONTROL_PICTURES + code : REPLACEMENT_CHARACTER;
    buffer_add_character(w->out, replacement);
    if (tag_should_warn(&w->tag, (Span){(const char *)&code, sizeof code}))
        job_warning(w->job, job_place(w->job),
                    "XML forbids the character U+%04X; it is written as U+%04X", code, replacement);
}

/* Writes up to the next ASCII character. Only U+FFFE and U+FFFF are forbidden among the rest. */
static const char *write_non_ascii(Writer *w, const char *at, const char *end) {
    const char *from = at;
    for (; at < end && !utf8_is_ascii(*at); at++) {
        if (*at == '\xef' && end - at > 2 && at[1] == '\xbf' && (uint8_t)at[2] >= 0xbe) {
            buffer_add(w->out, span_between(from, at));
            replace_character(w, utf8_next(&at, end));
            return at;
        }
    }
    buffer_add(w->out, span_between(from, at));
    return at;
}

/* An instruction or a comment holds no references, so a line end that may not stand there becomes a
 * space. */
static void write_escape(Writer *w, const ByteSet *escaped, char byte) {
    if (escaped == &w->in_instruction && ascii_is_space(byte)) {
        buffer_add_byte(w->out, ' ');
        return;
    }
    switch (byte) {
    case '<': buffer_add(w->out, SPAN("&lt;")); break;
    case '>': buffer_add(w->out, SPAN("&gt;")); break;
    case '&': buffer_add(w->out, SPAN("&amp;")); break;
    case '"': buffer_add(w->out, SPAN("&quot;")); break;
    case '\t': buffer_add(w->out, SPAN("&#9;")); break;
    case '\n': buffer_add(w->out, SPAN("&#10;")); break;
    case '\r': buffer_add(w->out, SPAN("&#13;")); break;
    default: replace_character(w, (uint8_t)byte);
    }
}

void xml_write_text(Writer *w, const ByteSet *escaped, Span text) {
    for (const char *at = text.text, *end = span_end(text); at < end;) {
        at = scan_into(w->out, escaped, at, end);
        if (at < end && utf8_is_ascii(*at))
            write_escape(w, escaped, *at++);
        else if (at < end)
            at = write_non_ascii(w, at, end);
    }
}

static inline void begin_content(Writer *w) {
    if (!w->started && !w->one_line)
        buffer_add(w->out, SPAN("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"));
    buffer_add_byte_if(w->out, '>', w->in_tag);
    w->in_tag = false;
    w->started = true;
}

static void end_markup(Writer *w) {
    if (!stack_depth(&w->open))
        buffer_add_byte(w->out, '\n');
}

static void on_start(Sink *sink, const Element *element) {
    Writer *w = (Writer *)sink;
    begin_content(w);
    xml_write_start_tag(w, element);
    w->in_tag = true;
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    Writer *w = (Writer *)sink;
    (void)flags;
    if (w->namespaces.bindings.count)
        namespaces_leave(&w->namespaces, stack_depth(&w->open));
    name = stack_pop(&w->open);
    if (w->in_tag) {
        buffer_add(w->out, SPAN("/>"));
    } else {
        buffer_add(w->out, SPAN("</"));
        buffer_add_short(w->out, name);
        buffer_add_byte(w->out, '>');
    }
    w->in_tag = false;
    end_markup(w);
}

static void on_data(Sink *sink, Span text) {
    Writer *w = (Writer *)sink;
    if (!text.length || !stack_depth(&w->open))
        return;
    begin_content(w);
    xml_write_text(w, &w->in_text, text);
}

static Span first_word(Span text) {
    size_t length = 0;
    while (length < text.length && !ascii_is_space(text.text[length]))
        length++;
    return (Span){text.text, length};
}

static void write_instruction(Writer *w, Span text) {
    if (text.length && text.text[text.length - 1] == '?')
        text.length--; /* typed in XML's form, and read as SGML */
    Span target = first_word(text);
    bool is_reserved = span_equal_folded(target, SPAN("xml"));
    if (is_reserved && !stack_depth(&w->open))
        return; /* the document's own XML declaration */
    begin_content(w);
    buffer_add(w->out, xml_is_name(target) && !is_reserved ? SPAN("<?") : SPAN("<?sgml "));
    for (const char *close; text.length && (close = span_find(text, SPAN("?>")));) {
        if (tag_should_warn(&w->tag, SPAN("?>")))
            job_warning(w->job, job_place(w->job),
                        "XML forbids ?> in a processing instruction; it is written as ? >");
        xml_write_text(w, &w->in_instruction, span_between(text.text, close));
        buffer_add(w->out, SPAN("? "));
        text = span_between(close + 1, span_end(text));
    }
    xml_write_text(w, &w->in_instruction, text);
    buffer_add(w->out, SPAN("?>"));
    end_markup(w);
}

static void write_comment(Writer *w, Span text) {
    if (w->one_line && !stack_depth(&w->open))
        return;
    begin_content(w);
    w->name.length = 0;
    xml_add_comment(&w->name, text);
    xml_write_text(w, &w->in_instruction, buffer_span(&w->name));
    end_markup(w);
}

static void on_event(Sink *sink, const Event *event) {
    Writer *w = (Writer *)sink;
    if (event->kind == AMSTEL_SDATA || event->kind == AMSTEL_NON_SGML) {
        on_data(sink, tag_character(&w->tag, event));
    } else if (event->kind == AMSTEL_INSTRUCTION) {
        write_instruction(w, event->text);
    } else if (event->kind == AMSTEL_COMMENT) {
        write_comment(w, event->text);
    } else if (event->kind == AMSTEL_PROLOG) { /* not asked for: whoever sends it knows it is XML */
        begin_content(w);
        buffer_add(w->out, event->text);
        end_markup(w);
    } else if (event->kind == AMSTEL_ENTITY_REFERENCE) {
        begin_content(w);
        xml_write_entity(w, SPAN("entity-reference"), event->entity);
    }
}

/* Every set holds the characters that XML may forbid. */
static void init_escaped(ByteSet *set, const char *members, bool with_line_end) {
    byte_set_init(set, members);
    byte_set_add_range(set, 0, '\t' - 1);
    byte_set_add_range(set, with_line_end ? '\n' : '\n' + 1, ' ' - 1);
    byte_set_add(set, 0x80);
}

Sink *xml_writer(Job *job, Buffer *out, WriterOptions options) {
    Writer *w = job_new(job, Writer);
    w->sink = (Sink){on_start, on_end, on_data, on_event,
                     options.esis & ESIS_COMMENT ? AMSTEL_WANTS_COMMENTS : 0};
    w->job = w->open.texts.job = w->name.job = w->key.job = job;
    w->out = out;
    w->one_line = options.one_line;
    tag_init(&w->tag, job, options.keep_case);
    init_escaped(&w->in_text, "<>&", options.one_line);
    init_escaped(&w->in_value, "<>&\"\t", true);
    init_escaped(&w->in_instruction, "", options.one_line);
    return options.indent ? indent_filter(job, &w->sink, options.trimmed) : &w->sink;
}
