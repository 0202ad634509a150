/* Writes start tags, with names that XML and its namespaces allow. */
#include "event/xml/writer.h"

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
    xml_write_text(w, &w->in_value, value);
    buffer_add_byte(w->out, '"');
}

void xml_write_entity(Writer *w, Span target, const Entity *entity) {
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
            xml_write_entity(w, SPAN("entity"), &(*attribute)->entities[i]);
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

void xml_write_start_tag(Writer *w, const Element *element) {
    if (!element->type || element->changed_count) {
        write_tag(w, element);
        return;
    }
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
