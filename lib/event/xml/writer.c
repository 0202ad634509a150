/* Writes events as XML: see amstel-output(5).
 *
 * Whatever the events hold, the result is well-formed, with namespaces or without. What XML
 * forbids is replaced by something visible, with a warning. */
#include "event/writers.h"

#include "base/scan.h"
#include "base/utf8.h"
#include "event/filters.h"
#include "event/stack.h"
#include "event/tag.h"
#include "event/xml/comments.h"
#include "event/xml/names.h"

enum { CONTROL_PICTURES = 0x2400 };

/* The start tag of a type's elements that change no attribute, but for its end. */
typedef struct {
    const Attribute *defaults;
    bool is_known;
    Span name, text; /* absent if the type is not plain */
} BareTag;

typedef struct {
    Sink sink;
    Job *job;
    Buffer *out;
    bool one_line;
    bool started;
    bool in_tag; /* a start tag still lacks its ">" or "/>" */
    ByteSet in_text, in_value, in_instruction;
    Tag tag;
    VECTOR(BareTag) bare_tags;
    TextStack open;
    Namespaces namespaces;
    Buffer name, key;
} Writer;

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

static void write_text(Writer *w, const ByteSet *escaped, Span text) {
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
    *buffer_reserve(w->out, 1) = '>';
    w->out->length += w->in_tag;
    w->in_tag = false;
    w->started = true;
}

static void end_markup(Writer *w) {
    if (!stack_depth(&w->open))
        buffer_add_byte(w->out, '\n');
}

static void warn_of_name(Writer *w, Span name, Span written) {
    if (tag_should_warn(&w->tag, name))
        job_warning(w->job, job_place(w->job), "%s %.*s; it is written as %.*s",
                    span_find(name, SPAN(":")) ? "XML namespaces do not allow the name"
                                               : "XML does not allow the name",
                    SPAN_ARG(name), SPAN_ARG(written));
}

/* Adds a name that XML allows. Returns the URI of its prefix, if it has one. */
static Span add_qualified_name(Writer *w, Buffer *to, Span name) {
    if (xml_is_name(name)) {
        buffer_add(to, name);
        return NO_SPAN;
    }
    size_t start = to->length;
    Span local = name, prefix = span_split(&local, ':');
    Span uri = local.length ? namespaces_find(&w->namespaces, prefix) : NO_SPAN;
    if (uri.text)
        buffer_add(to, (Span){prefix.text, prefix.length + 1});
    xml_add_name(to, uri.text ? local : name);
    if (!span_equal(name, span_after(buffer_span(to), start)))
        warn_of_name(w, name, span_after(buffer_span(to), start));
    return uri;
}

/* Two prefixes may stand for one URI, so it is the URI and the local name that must be new. */
static void write_attribute_name(Writer *w, Span name, Span value) {
    Span uri = NO_SPAN;
    w->name.length = w->key.length = 0;
    if (!xml_is_declaration(name)) {
        uri = add_qualified_name(w, &w->name, name);
    } else if (xml_may_declare(name, value)) {
        buffer_add(&w->name, name);
    } else {
        buffer_add(&w->name, SPAN("_x0078_"));
        xml_add_name(&w->name, span_after(name, 1));
        warn_of_name(w, name, buffer_span(&w->name));
    }
    Span local = buffer_span(&w->name);
    buffer_add(w->out, local);
    if (uri.text) {
        span_split(&local, ':');
        buffer_add(&w->key, uri);
        buffer_add_byte(&w->key, ' ');
    }
    buffer_add(&w->key, local);
    buffer_add(w->out, tag_claim(&w->tag, &w->key, name));
}

static void write_value(Writer *w, Span value) {
    buffer_add(w->out, SPAN("=\""));
    write_text(w, &w->in_value, value);
    buffer_add_byte(w->out, '"');
}

static void write_entity(Writer *w, Span target, const Entity *entity) {
    tag_describe_entity(&w->tag, entity);
    buffer_add(w->out, SPAN("<?"));
    buffer_add(w->out, target);
    vector_for_each (field, &w->tag.fields) {
        buffer_add_byte(w->out, ' ');
        buffer_add(w->out, field->name);
        write_value(w, field->value);
    }
    buffer_add(w->out, SPAN("?>"));
}

static void note_declaration(Writer *w, const Attribute *attribute) {
    Span mark = SPAN("xmlns:");
    if (attribute->name.length <= mark.length || attribute->name.text[mark.length - 1] != ':')
        return;
    Span name = tag_name(&w->tag, attribute->name), uri = tag_value(&w->tag, attribute);
    if (xml_is_declaration(name) && xml_may_declare(name, uri))
        namespaces_declare(w->job, &w->namespaces, span_after(name, mark.length), uri,
                           stack_depth(&w->open));
}

static void write_checked_tag(Writer *w, const Element *element) {
    stack_open(&w->open, 0);
    vector_for_each (attribute, &w->tag.attributes)
        note_declaration(w, *attribute);
    add_qualified_name(w, &w->open.texts, tag_name(&w->tag, element->name));
    buffer_add_byte(w->out, '<');
    buffer_add(w->out, stack_top(&w->open));
    vector_for_each (attribute, &w->tag.attributes) {
        Span value = tag_value(&w->tag, *attribute);
        buffer_add_byte(w->out, ' ');
        write_attribute_name(w, tag_name(&w->tag, (*attribute)->name), value);
        write_value(w, value);
    }
}

static void write_plain_tag(Writer *w, const Element *element) {
    stack_push(&w->open, w->tag.plain->name, 0);
    buffer_add_byte(w->out, '<');
    buffer_add(w->out, w->tag.plain->name);
    vector_for_each (attribute, &w->tag.attributes) {
        buffer_add_byte(w->out, ' ');
        buffer_add(w->out, tag_plain_name(&w->tag, element, *attribute));
        write_value(w, tag_value(&w->tag, *attribute));
    }
}

static void write_tag(Writer *w, const Element *element) {
    tag_begin(&w->tag, element);
    vector_for_each (attribute, &w->tag.attributes) {
        for (size_t i = 0; i < (*attribute)->entity_count; i++)
            write_entity(w, SPAN("entity"), &(*attribute)->entities[i]);
    }
    if (w->tag.plain)
        write_plain_tag(w, element);
    else
        write_checked_tag(w, element);
}

/* Only a plain tag is the same wherever it stands. */
COLD static void write_and_keep_tag(Writer *w, const Element *element, BareTag *bare) {
    Buffer text = {.job = w->job}, *out = w->out;
    w->out = &text;
    write_tag(w, element);
    w->out = out;
    buffer_add(out, buffer_span(&text));
    *bare = (BareTag){element->defaults, .is_known = true};
    if (w->tag.plain) {
        bare->name = w->tag.plain->name;
        bare->text = job_copy(w->job, buffer_span(&text));
    }
    buffer_release(&text);
}

static void write_bare_tag(Writer *w, const Element *element) {
    vector_extend(w->job, &w->bare_tags, element->type + 1);
    BareTag *bare = &w->bare_tags.items[element->type];
    if (!bare->is_known || bare->defaults != element->defaults) {
        write_and_keep_tag(w, element, bare);
    } else if (bare->text.text) {
        stack_push(&w->open, bare->name, 0);
        buffer_add_short(w->out, bare->text);
    } else {
        write_tag(w, element);
    }
}

static void on_start(Sink *sink, const Element *element) {
    Writer *w = (Writer *)sink;
    begin_content(w);
    (element->type && !element->changed_count ? write_bare_tag : write_tag)(w, element);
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
    write_text(w, &w->in_text, text);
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
        write_text(w, &w->in_instruction, span_between(text.text, close));
        buffer_add(w->out, SPAN("? "));
        text = span_between(close + 1, span_end(text));
    }
    write_text(w, &w->in_instruction, text);
    buffer_add(w->out, SPAN("?>"));
    end_markup(w);
}

static void write_comment(Writer *w, Span text) {
    if (w->one_line && !stack_depth(&w->open))
        return;
    begin_content(w);
    w->name.length = 0;
    xml_add_comment(&w->name, text);
    write_text(w, &w->in_instruction, buffer_span(&w->name));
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
        write_entity(w, SPAN("entity-reference"), event->entity);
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
