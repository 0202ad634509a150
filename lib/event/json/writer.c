/* Writes events as JSON: see amstel-output(5). A string stays open until the next tag, so
 * adjacent text is one child and none of it is held. */
#include "event/writers.h"

#include "event/filters.h"
#include "event/json.h"
#include "event/tag.h"

typedef struct {
    Sink sink;
    Buffer *out;
    bool indent;
    bool in_string;
    bool is_first; /* the innermost array or object is still empty */
    size_t nesting;
    ByteSet escaped;
    Tag tag;
    Buffer key;
} Writer;

static inline void break_line(Writer *w) {
    if (w->indent)
        buffer_add(w->out, indentation(w->nesting));
}

static inline void end_string(Writer *w) {
    if (w->in_string)
        buffer_add_byte(w->out, '"');
    w->in_string = false;
}

static inline void begin_item(Writer *w) {
    end_string(w);
    if (!w->is_first)
        buffer_add_byte(w->out, ',');
    w->is_first = false;
    break_line(w);
}

static inline void open_bracket(Writer *w, char bracket) {
    buffer_add_byte(w->out, bracket);
    w->nesting++;
    w->is_first = true;
}

static inline void close_bracket(Writer *w, char bracket) {
    w->nesting--;
    if (!w->is_first)
        break_line(w);
    w->is_first = false;
    buffer_add_byte(w->out, bracket);
}

static inline void write_colon(Writer *w) {
    buffer_add_byte(w->out, ':');
    if (w->indent)
        buffer_add_byte(w->out, ' ');
}

static inline void write_key(Writer *w, Span quoted) {
    begin_item(w);
    buffer_add(w->out, quoted);
    write_colon(w);
}

static void write_member(Writer *w, Span name, Span value) {
    begin_item(w);
    json_add_string(w->out, &w->escaped, name);
    write_colon(w);
    json_add_string(w->out, &w->escaped, value);
}

static Span key_of(Writer *w, const Element *element, const Attribute *attribute) {
    if (w->tag.plain)
        return tag_plain_name(&w->tag, element, attribute);
    Span name = tag_name(&w->tag, attribute->name);
    w->key.length = 0;
    buffer_add(&w->key, name);
    tag_claim(&w->tag, &w->key, name);
    return buffer_span(&w->key);
}

static void write_entity(Writer *w, const Entity *entity) {
    tag_describe_entity(&w->tag, entity);
    begin_item(w);
    open_bracket(w, '{');
    vector_for_each (field, &w->tag.fields)
        write_member(w, field->name, field->value);
    close_bracket(w, '}');
}

static void write_named_entities(Writer *w) {
    write_key(w, SPAN("\"entities\""));
    open_bracket(w, '[');
    vector_for_each (attribute, &w->tag.attributes) {
        for (size_t i = 0; i < (*attribute)->entity_count; i++)
            write_entity(w, &(*attribute)->entities[i]);
    }
    close_bracket(w, ']');
}

static void on_start(Sink *sink, const Element *element) {
    Writer *w = (Writer *)sink;
    tag_begin(&w->tag, element);
    if (w->nesting)
        begin_item(w);
    open_bracket(w, '{');
    write_key(w, SPAN("\"name\""));
    json_add_string(w->out, &w->escaped,
                    w->tag.plain ? w->tag.plain->name : tag_name(&w->tag, element->name));
    write_key(w, SPAN("\"attributes\""));
    open_bracket(w, '{');
    size_t entity_count = 0;
    vector_for_each (attribute, &w->tag.attributes) {
        write_member(w, key_of(w, element, *attribute), tag_value(&w->tag, *attribute));
        entity_count += (*attribute)->entity_count;
    }
    close_bracket(w, '}');
    if (entity_count)
        write_named_entities(w);
    write_key(w, SPAN("\"children\""));
    open_bracket(w, '[');
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    Writer *w = (Writer *)sink;
    (void)name, (void)flags;
    end_string(w);
    close_bracket(w, ']');
    close_bracket(w, '}');
    if (!w->nesting)
        buffer_add_byte(w->out, '\n');
}

static void on_data(Sink *sink, Span text) {
    Writer *w = (Writer *)sink;
    if (!text.length || !w->nesting)
        return;
    if (!w->in_string) {
        begin_item(w);
        buffer_add_byte(w->out, '"');
        w->in_string = true;
    }
    json_add_text(w->out, &w->escaped, text);
}

static void on_event(Sink *sink, const Event *event) {
    Writer *w = (Writer *)sink;
    if (event->kind == AMSTEL_SDATA || event->kind == AMSTEL_NON_SGML) {
        on_data(sink, tag_character(&w->tag, event));
    } else if (event->kind == AMSTEL_ENTITY_REFERENCE) {
        tag_describe_entity(&w->tag, event->entity);
        Element reference = {SPAN("#entity"), w->tag.lowers ? AMSTEL_NAMES_FOLDED : 0,
                             w->tag.fields.items, .attribute_count = w->tag.fields.count};
        on_start(sink, &reference);
        on_end(sink, reference.name, 0);
    }
}

Sink *json_writer(Job *job, Buffer *out, WriterOptions options) {
    Writer *w = job_new(job, Writer);
    w->sink = (Sink){on_start, on_end, on_data, on_event, 0};
    w->out = out;
    w->indent = options.indent;
    w->key.job = job;
    json_init_escaped(&w->escaped);
    tag_init(&w->tag, job, options.keep_case);
    return &w->sink;
}
