/* Turns the DTD's entities and notations into what a sink gets, once each. */
#include "sgml/markup/attributes.h"

static ExternalId describe(Parser *p, const Request *request) {
    ExternalId id = {.public_id = request->public_id, .system_id = request->system_id};
    Location location;
    if (resolver_locate(p->options->resolver, request, &location))
        resolver_describe(p->options->resolver, location, &id.file, &id.formal_id);
    return id;
}

/* A writer may spell all this out at each use. */
static size_t weight_of_notation(const Notation *notation) {
    return notation->name.length + notation->id.public_id.length + notation->id.system_id.length;
}

static size_t weight_of_entity(const Entity *entity) {
    size_t weight = entity->name.length + entity->text.length + entity->id.public_id.length +
                    entity->id.system_id.length;
    for (size_t i = 0; i < entity->attribute_count; i++)
        weight += entity->attributes[i].name.length + entity->attributes[i].value.length;
    return weight + (entity->notation ? weight_of_notation(entity->notation) : 0);
}

const Notation *notation_event(Parser *p, uint32_t number) {
    vector_extend(p->job, &p->notation_events, number + 1);
    if (!p->notation_events.items[number]) {
        const NotationDeclaration *declared = &p->dtd->notations.items[number];
        Span name = names_get(&p->dtd->notation_names, number);
        Request request = request_for(p, ENTRY_NOTATION, name, declared->id, declared->origin);
        Notation *notation = job_new(p->job, Notation);
        *notation = (Notation){name, describe(p, &request)};
        p->notation_events.items[number] = notation;
    }
    count_entity_text(p, weight_of_notation(p->notation_events.items[number]));
    return p->notation_events.items[number];
}

void attributes_restore(Parser *p, AttributeList *list, Span owner, Range definitions,
                        Range values) {
    attributes_init(p, list, owner, definitions);
    range_for_each(at, values) {
        const DataValue *given = &p->dtd->data_values.items[at];
        if (given->index >= list->values.count)
            continue;
        Attribute *attribute = &list->values.items[given->index];
        attribute->value = dtd_text(p->dtd, given->value);
        attribute->kind = kind_of_value(definition_at(p, list, given->index));
        attribute->specified = true;
        vector_add(p->job, &list->changed, given->index);
    }
}

static void add_data_attributes(Parser *p, Entity *entity, const EntityDeclaration *declared) {
    AttributeList list;
    attributes_restore(p, &list, entity->name,
                       p->dtd->notations.items[declared->notation].attributes,
                       declared->data_values);
    entity->attributes = list.values.items;
    entity->attribute_count = list.values.count;
}

static const Entity *make_entity(Parser *p, const Entities *entities, uint32_t number) {
    const EntityDeclaration *declared = &entities->list.items[number];
    Entity *entity = job_new(p->job, Entity);
    entity->name = names_get(&entities->names, number);
    entity->kind = declared->kind;
    if (declared->text.offset != NONE) {
        entity->text = job_copy(p->job, for_sink(p, dtd_text(p->dtd, declared->text)));
        return entity;
    }
    EntryKind kind = entities == &p->dtd->general ? ENTRY_ENTITY : ENTRY_PARAMETER_ENTITY;
    Request request = request_for(p, kind, entity->name, declared->id, declared->origin);
    entity->id = describe(p, &request);
    if (declared->notation != NONE) {
        entity->notation = notation_event(p, declared->notation);
        add_data_attributes(p, entity, declared);
    }
    return entity;
}

const Entity *entity_event(Parser *p, uint32_t number) {
    vector_extend(p->job, &p->entity_events, number + 1);
    if (!p->entity_events.items[number])
        p->entity_events.items[number] = make_entity(p, &p->dtd->general, number);
    count_entity_text(p, weight_of_entity(p->entity_events.items[number]));
    return p->entity_events.items[number];
}

void announce_entity(Parser *p, const Entities *entities, uint32_t number) {
    bool is_kept = p->in_instance && entities == &p->dtd->general;
    const Entity *entity = is_kept ? entity_event(p, number) : make_entity(p, entities, number);
    p->sink->event(p->sink, &(Event){AMSTEL_ENTITY_DEFINED, .entity = entity});
}
