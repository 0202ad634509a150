/* Stands before the caller's sink. It passes over null callbacks, stops when a callback asks, turns
 * SDATA into text on request, and remembers what is open, to end it after a failure. */
#include "api/parser.h"

#include "event/stack.h"
#include "event/tag.h"

enum { IS_SUBDOCUMENT = 1 << 30 }; /* among the flags of the stack */

struct Guard {
    Sink sink;
    Sink *next;
    AmstelParser *parser;
    TextStack open;
    Tag tag;
    VECTOR(Attribute) attributes;
    Buffer values;
};

static Guard *guard_of(Sink *sink) {
    parser_heed_stop(((Guard *)sink)->parser);
    return (Guard *)sink;
}

static bool holds_sdata(const Attribute *attribute) {
    Span value = attribute->value;
    return value.length && memchr(value.text, AMSTEL_SDATA_MARK, value.length);
}

static Element without_sdata(Guard *guard, const Element *element) {
    guard->attributes.count = 0;
    guard->values.length = 0;
    for (size_t i = 0; i < element->attribute_count; i++) {
        Attribute attribute = element->attributes[i];
        if (holds_sdata(&attribute)) {
            attribute.value = tag_value(&guard->tag, &attribute);
            buffer_add(&guard->values, attribute.value);
        }
        vector_add(guard->tag.job, &guard->attributes, attribute);
    }
    const char *next = buffer_span(&guard->values).text; /* which has stopped moving */
    for (size_t i = 0; i < element->attribute_count; i++) {
        if (holds_sdata(&element->attributes[i])) {
            guard->attributes.items[i].value.text = next;
            next += guard->attributes.items[i].value.length;
        }
    }
    return (Element){element->name, element->flags, guard->attributes.items,
                     .attribute_count = element->attribute_count};
}

/* Room is made first, so that a lack of memory leaves no half of an entry. */
static void remember(Guard *guard, Span name, unsigned flags) {
    buffer_reserve(&guard->open.texts, name.length);
    stack_push(&guard->open, name, flags);
}

static void on_start(Sink *sink, const Element *element) {
    Guard *guard = guard_of(sink);
    Element plain =
        sink->wants & AMSTEL_WANTS_SDATA_AS_TEXT ? without_sdata(guard, element) : *element;
    parser_heed_stop(guard->parser);
    remember(guard, element->name, element->flags);
    if (guard->next->start)
        guard->next->start(guard->next, &plain);
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    Guard *guard = guard_of(sink);
    stack_pop(&guard->open);
    if (guard->next->end)
        guard->next->end(guard->next, name, flags);
}

static void on_data(Sink *sink, Span text) {
    Sink *next = guard_of(sink)->next;
    if (next->data)
        next->data(next, text);
}

static void on_event(Sink *sink, const Event *event) {
    Guard *guard = guard_of(sink);
    if (event->kind == AMSTEL_SDATA && sink->wants & AMSTEL_WANTS_SDATA_AS_TEXT) {
        on_data(sink, tag_character(&guard->tag, event));
        return;
    }
    if (event->kind == AMSTEL_SUBDOCUMENT_START)
        remember(guard, event->entity->name, IS_SUBDOCUMENT);
    else if (event->kind == AMSTEL_SUBDOCUMENT_END)
        stack_pop(&guard->open);
    if (guard->next->event)
        guard->next->event(guard->next, event);
}

Guard *guard_new(AmstelParser *parser, Sink *next) {
    Job *job = parser->running;
    Guard *guard = job_new(job, Guard);
    *guard = (Guard){{on_start, on_end, on_data, on_event, next->wants},
                     next,
                     parser,
                     .open.texts.job = job,
                     .values.job = job};
    tag_init(&guard->tag, job, true);
    return guard;
}

Sink *guard_sink(Guard *guard) {
    return &guard->sink;
}

void guard_close(Guard *guard) {
    while (stack_depth(&guard->open) && !guard->parser->is_stopped) {
        Span name = stack_top(&guard->open);
        unsigned flags = stack_flags(&guard->open);
        Entity entity = {name, .kind = AMSTEL_ENTITY_SUBDOC};
        if (flags & IS_SUBDOCUMENT)
            on_event(&guard->sink, &(Event){AMSTEL_SUBDOCUMENT_END, .entity = &entity});
        else
            on_end(&guard->sink, name, flags | AMSTEL_TAG_OMITTED | AMSTEL_ELEMENT_CUT_OFF);
    }
}
