/* Keeps the events of an included document, so that any part of it can be sent again. */
#include "pipeline/xinclude/xinclude.h"

/* What a node counts for as amplification, beside its text. */
enum { COST_OF_NODE = 16 };

static Text keep(Tape *tape, Span text) {
    volume_count(tape->volume, text.length);
    return pool_add(tape->job, &tape->texts, text);
}

static Span copy(Tape *tape, Span text) {
    return pool_get(&tape->texts, keep(tape, text));
}

static void add_node(Tape *tape, Node node) {
    volume_count(tape->volume, sizeof node);
    node.parent = tape->open;
    node.end = tape->nodes.count + 1;
    vector_add(tape->job, &tape->nodes, node);
    tape->nodes.items[0].end = node.end;
}

static void settle_text(Tape *tape) {
    if (tape->pending.length)
        add_node(tape, (Node){NODE_TEXT, .text = keep(tape, buffer_span(&tape->pending)),
                              .place = tape->pending_place});
    tape->pending.length = 0;
}

static ExternalId copy_id(Tape *tape, ExternalId id) {
    return (ExternalId){copy(tape, id.public_id), copy(tape, id.system_id), copy(tape, id.file),
                        copy(tape, id.formal_id)};
}

static const Entity *copy_entities(Tape *tape, const Attribute *attribute) {
    volume_count(tape->volume, attribute->entity_count * (sizeof(Entity) + sizeof(Notation)));
    Entity *copies = job_new_array(tape->job, Entity, attribute->entity_count);
    for (size_t i = 0; i < attribute->entity_count; i++) {
        const Entity *entity = &attribute->entities[i];
        Notation *notation = entity->notation ? job_new(tape->job, Notation) : NULL;
        if (notation)
            *notation =
                (Notation){copy(tape, entity->notation->name), copy_id(tape, entity->notation->id)};
        copies[i] = (Entity){copy(tape, entity->name), entity->kind, copy(tape, entity->text),
                             copy_id(tape, entity->id), .notation = notation};
    }
    return copies;
}

static void add_attribute(Tape *tape, const Attribute *given) {
    Attribute attribute = {copy(tape, given->name), copy(tape, given->value), given->kind,
                           given->specified, .entity_count = given->entity_count};
    attribute.entities = given->entity_count ? copy_entities(tape, given) : NULL;
    volume_count(tape->volume, sizeof attribute);
    vector_add(tape->job, &tape->attributes, attribute);
    if ((attribute.kind == AMSTEL_ATTRIBUTE_ID || span_is(attribute.name, "xml:id")) &&
        names_intern(tape->job, &tape->ids, span_trim(attribute.value)) == tape->id_owners.count)
        vector_add(tape->job, &tape->id_owners, tape->nodes.count);
}

static void on_start(Sink *sink, const Element *element) {
    Tape *tape = (Tape *)sink;
    settle_text(tape);
    Range attributes = {tape->attributes.count, (uint32_t)element->attribute_count};
    for (size_t i = 0; i < element->attribute_count; i++)
        add_attribute(tape, &element->attributes[i]);
    add_node(tape, (Node){NODE_ELEMENT, .name = keep(tape, element->name), .attributes = attributes,
                          .place = job_place(tape->job)});
    tape->open = tape->nodes.count - 1;
    tape->may_include |= may_be_inclusion(element->name);
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    Tape *tape = (Tape *)sink;
    (void)name, (void)flags;
    settle_text(tape);
    tape->nodes.items[tape->open].end = tape->nodes.count;
    tape->open = tape->nodes.items[tape->open].parent;
}

static void on_data(Sink *sink, Span text) {
    Tape *tape = (Tape *)sink;
    if (!tape->pending.length)
        tape->pending_place = job_place(tape->job);
    buffer_add(&tape->pending, text);
}

static void on_event(Sink *sink, const Event *event) {
    Tape *tape = (Tape *)sink;
    settle_text(tape);
    if (event->kind == AMSTEL_FINISH)
        buffer_release(&tape->pending);
    else
        add_node(tape, (Node){NODE_EVENT, (uint16_t)event->kind, .name = keep(tape, event->name),
                              keep(tape, event->text), .place = job_place(tape->job)});
}

Tape *tape_new(Job *job, Volume *volume, unsigned wants) {
    Tape *tape = job_new(job, Tape);
    *tape = (Tape){{on_start, on_end, on_data, on_event, wants}, job, volume, .pending.job = job};
    add_node(tape, (Node){NODE_ELEMENT, .name = NO_TEXT});
    return tape;
}

Element tape_element(const Tape *tape, uint32_t node) {
    Range range = tape->nodes.items[node].attributes;
    Element element = {pool_get(&tape->texts, tape->nodes.items[node].name),
                       .attributes = range.count ? tape->attributes.items + range.first : NULL,
                       .attribute_count = range.count};
    size_t cost = COST_OF_NODE + element.name.length;
    for (size_t i = 0; i < range.count; i++)
        cost += element.attributes[i].name.length + element.attributes[i].value.length;
    volume_count(tape->volume, cost);
    return element;
}

static void play_node(const Tape *tape, uint32_t index, Sink *sink) {
    const Node *node = &tape->nodes.items[index];
    if (node->kind == NODE_ELEMENT) {
        Element element = tape_element(tape, index);
        sink->start(sink, &element);
        return;
    }
    Span text = pool_get(&tape->texts, node->text);
    volume_count(tape->volume, COST_OF_NODE + text.length);
    if (node->kind == NODE_TEXT)
        sink->data(sink, text);
    else
        sink_text_event(sink, node->event_kind, pool_get(&tape->texts, node->name), text);
}

static Place locate(void *current) {
    return (*(const Node **)current)->place;
}

Locator tape_locate(const Tape *tape, const Node **current) {
    Locator outer = tape->job->locator;
    tape->job->locator = (Locator){locate, current};
    return outer;
}

void tape_play(const Tape *tape, uint32_t node, Sink *sink) {
    const Node *nodes = tape->nodes.items, *current = &nodes[node];
    Locator outer_locator = tape_locate(tape, &current);
    uint32_t outside = nodes[node].parent, open = outside;
    for (uint32_t at = node ? node : 1; at < nodes[node].end; at++) {
        current = &nodes[at];
        play_node(tape, at, sink);
        open = current->kind == NODE_ELEMENT ? at : open;
        for (; open != outside && nodes[open].end == at + 1; open = nodes[open].parent) {
            current = &nodes[open];
            sink->end(sink, pool_get(&tape->texts, current->name), 0);
        }
    }
    tape->job->locator = outer_locator;
}
