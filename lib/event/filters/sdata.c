/* The filter behind --sdata. */
#include "event/sdata.h"

typedef struct {
    Sink sink;
    Job *job;
    Sink *next;
    const SdataMap *map;
    VECTOR(Attribute) attributes;
    Buffer value;
    Pool values;
} Mapper;

static bool holds_sdata(Span value) {
    return value.length && memchr(value.text, AMSTEL_SDATA_MARK, value.length);
}

static Span map_value(Mapper *f, Span value) {
    f->value.length = 0;
    for (ValuePiece piece; value_next_piece(&value, &piece);) {
        Span text = piece.is_sdata ? sdata_map_find(f->map, piece.name, piece.text) : piece.text;
        if (text.text)
            buffer_add(&f->value, text);
        else
            value_add_sdata(&f->value, piece.name, piece.text);
    }
    return pool_get(&f->values, pool_add(f->job, &f->values, buffer_span(&f->value)));
}

/* A default may change too, so the element loses its type. */
static void on_start(Sink *sink, const Element *element) {
    Mapper *f = (Mapper *)sink;
    Element mapped = *element;
    f->attributes.count = f->values.count = 0;
    vector_reserve(f->job, &f->attributes, element->attribute_count);
    for (size_t i = 0; i < element->attribute_count; i++) {
        Attribute *attribute = &f->attributes.items[i];
        *attribute = element->attributes[i];
        if (!holds_sdata(attribute->value))
            continue;
        attribute->value = map_value(f, attribute->value);
        mapped = (Element){element->name, element->flags, f->attributes.items,
                           .attribute_count = element->attribute_count};
    }
    f->next->start(f->next, &mapped);
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    Sink *next = ((Mapper *)sink)->next;
    next->end(next, name, flags);
}

static void on_data(Sink *sink, Span text) {
    Sink *next = ((Mapper *)sink)->next;
    next->data(next, text);
}

static void on_event(Sink *sink, const Event *event) {
    Mapper *f = (Mapper *)sink;
    Span text =
        event->kind == AMSTEL_SDATA ? sdata_map_find(f->map, event->name, event->text) : NO_SPAN;
    if (!text.text)
        f->next->event(f->next, event);
    else if (text.length)
        f->next->data(f->next, text);
}

Sink *sdata_filter(Job *job, Sink *next, const SdataMap *map) {
    Mapper *f = job_new(job, Mapper);
    *f = (Mapper){
        {on_start, on_end, on_data, on_event, next->wants}, job, next, map, .value.job = job};
    return &f->sink;
}
