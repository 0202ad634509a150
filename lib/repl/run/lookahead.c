/* Holds an element back until it is known whether it is the last in its parent. By then the same
 * is known of all the elements in it, so nothing is held twice. */
#include "repl/run/replacer.h"

typedef enum { HELD_START, HELD_END, HELD_DATA, HELD_EVENT } HeldKind;

/* Its texts are the next pieces of the recording. */
typedef struct {
    HeldKind kind;
    unsigned flags; /* of a tag, or the kind of an event */
    bool is_last;
    size_t attribute_count;
    Place place;
} Held;

struct Lookahead {
    VECTOR(Held) events;
    Buffer texts;
    IndexVector latest; /* for each depth, the latest start there, or NONE */
    Place place;        /* of the event being played */
    VECTOR(Attribute) attributes;
    VECTOR(Entity) entities;
};

static void hold_text(Lookahead *l, Span text) {
    recording_add(&l->texts, PIECE_TEXT, text);
}

static Span take_text(Span *texts) {
    Piece piece = {0};
    recording_next(texts, &piece);
    return piece.payload;
}

static void hold(Replacer *r, Held held) {
    Lookahead *l = r->lookahead;
    held.place = job_place(r->job);
    vector_add(r->job, &l->events, held);
    job_check_limit(r->job, AMSTEL_LIMIT_TOKEN_SIZE, l->texts.length + l->events.count);
}

/* The kind of the piece tells whether the attribute has a value. */
static void hold_attribute(Lookahead *l, const Attribute *attribute) {
    hold_text(l, attribute->name);
    recording_add(&l->texts, attribute->kind == AMSTEL_ATTRIBUTE_IMPLIED ? PIECE_LINE : PIECE_TEXT,
                  attribute->value);
    hold_text(l, attribute->entity_count ? entity_file(&attribute->entities[0]) : SPAN(""));
}

static void play_start(Replacer *r, const Held *held, Span *texts) {
    Lookahead *l = r->lookahead;
    Element element = {take_text(texts), held->flags, .attribute_count = held->attribute_count};
    vector_extend(r->job, &l->attributes, held->attribute_count);
    vector_extend(r->job, &l->entities, held->attribute_count);
    for (size_t i = 0; i < held->attribute_count; i++) {
        Span name = take_text(texts);
        bool has_value = texts->text[0] == PIECE_TEXT;
        Span value = take_text(texts);
        Entity *entity = &l->entities.items[i];
        entity->id.file = take_text(texts);
        l->attributes.items[i] =
            (Attribute){name, value, has_value ? AMSTEL_ATTRIBUTE_CDATA : AMSTEL_ATTRIBUTE_IMPLIED,
                        .entities = entity, .entity_count = entity->id.file.length > 0};
    }
    element.attributes = l->attributes.items;
    element_start(r, &element, true, held->is_last);
}

static void play_event(Replacer *r, const Held *held, Span *texts) {
    Notation notation = {0};
    Entity entity = {.notation = &notation};
    Event event = {(AmstelEventKind)held->flags, .text = take_text(texts), .entity = &entity};
    event.name = take_text(texts);
    if (event.kind == AMSTEL_ENTITY_REFERENCE) {
        entity.name = take_text(texts);
        entity.id.file = take_text(texts);
        notation.name = take_text(texts);
    }
    replacer_event(r, &event);
}

static Place locate(void *state) {
    return ((const Lookahead *)state)->place;
}

static void play(Replacer *r) {
    Lookahead *l = r->lookahead;
    Locator outer = r->job->locator;
    r->job->locator = (Locator){locate, l};
    r->looks_ahead = false;
    Span texts = buffer_span(&l->texts);
    vector_for_each (held, &l->events) {
        l->place = held->place;
        switch (held->kind) {
        case HELD_START: play_start(r, held, &texts); break;
        case HELD_END: element_end(r, held->flags); break;
        case HELD_DATA: replacer_data(r, take_text(&texts)); break;
        case HELD_EVENT: play_event(r, held, &texts); break;
        }
    }
    r->job->locator = outer;
}

static void begin(Replacer *r) {
    if (!r->lookahead) {
        r->lookahead = job_new(r->job, Lookahead);
        r->lookahead->texts.job = r->job;
    }
    Lookahead *l = r->lookahead;
    l->events.count = l->latest.count = 0;
    l->texts.length = 0;
    vector_add(r->job, &l->latest, NONE);
    r->looks_ahead = true;
}

bool lookahead_start(Replacer *r, const Element *element) {
    if (!r->looks_ahead)
        begin(r);
    Lookahead *l = r->lookahead;
    if (vector_last(&l->latest) != NONE) {
        l->events.items[vector_last(&l->latest)].is_last = false;
        if (l->latest.count == 1) {
            play(r);
            return false;
        }
    }
    vector_last(&l->latest) = l->events.count;
    vector_add(r->job, &l->latest, NONE);
    hold_text(l, element->name);
    for (size_t i = 0; i < element->attribute_count; i++)
        hold_attribute(l, &element->attributes[i]);
    hold(r, (Held){HELD_START, element->flags, true, .attribute_count = element->attribute_count});
    return true;
}

bool lookahead_end(Replacer *r, unsigned flags) {
    if (--r->lookahead->latest.count)
        hold(r, (Held){HELD_END, .flags = flags});
    else
        play(r);
    return r->looks_ahead;
}

void lookahead_data(Replacer *r, Span text) {
    hold_text(r->lookahead, text);
    hold(r, (Held){.kind = HELD_DATA});
}

bool lookahead_event(Replacer *r, const Event *event) {
    Lookahead *l = r->lookahead;
    if (event->kind == AMSTEL_FINISH) {
        play(r);
        return false;
    }
    hold_text(l, event->text);
    hold_text(l, event->name);
    if (event->kind == AMSTEL_ENTITY_REFERENCE) {
        hold_text(l, event->entity->name);
        hold_text(l, entity_file(event->entity));
        hold_text(l, event->entity->notation ? event->entity->notation->name : SPAN(""));
    }
    hold(r, (Held){HELD_EVENT, .flags = event->kind});
    return true;
}
