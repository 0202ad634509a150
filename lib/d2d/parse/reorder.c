/* Records events and plays them back. A run is a linked list of records, so closing an inner
 * group only joins lists, and no event is copied twice however deep the groups nest. */
#include "d2d/parse/reorder.h"

#include <stdlib.h>

typedef enum { RECORDED_START, RECORDED_END, RECORDED_DATA } RecordKind;

typedef struct Record {
    RecordKind kind;
    unsigned flags;
    uint32_t next;
    uint32_t first_attribute, attribute_count, first_entity;
    Span name;
    size_t offset, length; /* in `texts`: the data, or the values of the attributes */
} Record;

typedef struct Run {
    uint32_t rank, first, last;
} Run;

static void append(Reorder *r, Run *run, uint32_t first, uint32_t last) {
    if (first == NONE)
        return;
    *(run->first == NONE ? &run->first : &r->records.items[run->last].next) = first;
    run->last = last;
}

static void add_record(Reorder *r, Record record) {
    record.next = NONE;
    vector_add(r->job, &r->records, record);
    append(r, &vector_last(&r->runs), r->records.count - 1, r->records.count - 1);
}

static void on_start(Sink *sink, const Element *element) {
    Reorder *r = (Reorder *)sink;
    add_record(r, (Record){.kind = RECORDED_START,
                           .flags = element->flags,
                           .first_attribute = r->attributes.count,
                           .attribute_count = (uint32_t)element->attribute_count,
                           .first_entity = r->entities.count,
                           .name = element->name,
                           .offset = r->texts.length});
    for (size_t i = 0; i < element->attribute_count; i++) {
        const Attribute *attribute = &element->attributes[i];
        vector_add(r->job, &r->attributes, *attribute);
        buffer_add(&r->texts, attribute->value);
        for (size_t j = 0; j < attribute->entity_count; j++)
            vector_add(r->job, &r->entities, attribute->entities[j]);
    }
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    add_record((Reorder *)sink, (Record){.kind = RECORDED_END, .flags = flags, .name = name});
}

static void on_data(Sink *sink, Span text) {
    Reorder *r = (Reorder *)sink;
    add_record(r,
               (Record){.kind = RECORDED_DATA, .offset = r->texts.length, .length = text.length});
    buffer_add(&r->texts, text);
}

static void play_start(Reorder *r, const Record *record, const char *text) {
    Element element = {record->name, record->flags, .attribute_count = record->attribute_count};
    for (uint32_t i = 0, entity = record->first_entity; i < record->attribute_count; i++) {
        Attribute *attribute = &r->attributes.items[record->first_attribute + i];
        if (i == 0)
            element.attributes = attribute;
        if (attribute->value.text)
            attribute->value.text = text;
        if (attribute->entity_count)
            attribute->entities = &r->entities.items[entity];
        text += attribute->value.length;
        entity += (uint32_t)attribute->entity_count;
    }
    r->next->start(r->next, &element);
}

static void play(Reorder *r, uint32_t first) {
    for (uint32_t at = first; at != NONE; at = r->records.items[at].next) {
        const Record *record = &r->records.items[at];
        const char *text = buffer_span(&r->texts).text + record->offset;
        if (record->kind == RECORDED_START)
            play_start(r, record, text);
        else if (record->kind == RECORDED_END)
            r->next->end(r->next, record->name, record->flags);
        else
            r->next->data(r->next, (Span){text, record->length});
    }
    r->texts.length = r->records.count = r->attributes.count = r->entities.count = 0;
}

void reorder_init(Reorder *r, Job *job, Sink *next) {
    *r = (Reorder){.recorder = {on_start, on_end, on_data, sink_ignoring.event, 0},
                   .in = next,
                   .next = next,
                   .job = job,
                   .texts.job = job};
}

void reorder_open(Reorder *r, uint32_t rank) {
    vector_add(r->job, &r->groups, r->runs.count);
    vector_add(r->job, &r->runs, (Run){rank, NONE, NONE});
    r->in = &r->recorder;
}

void reorder_select(Reorder *r, uint32_t rank) {
    if (vector_last(&r->runs).rank != rank)
        vector_add(r->job, &r->runs, (Run){rank, NONE, NONE});
}

static int compare_ranks(const void *a, const void *b) {
    const Run *first = a, *second = b;
    return (first->rank > second->rank) - (first->rank < second->rank);
}

void reorder_close(Reorder *r) {
    uint32_t first = vector_pop(&r->groups);
    qsort(r->runs.items + first, r->runs.count - first, sizeof(Run), compare_ranks);
    Run whole = {0, NONE, NONE};
    for (uint32_t i = first; i < r->runs.count; i++)
        append(r, &whole, r->runs.items[i].first, r->runs.items[i].last);
    r->runs.count = first;
    if (r->groups.count) {
        append(r, &vector_last(&r->runs), whole.first, whole.last);
    } else {
        r->in = r->next;
        play(r, whole.first);
    }
}
