/* The ESIS commands that define notations and entities. A definition lasts as long as the job. */
#include "event/esis/reader.h"

const Entity *esis_entity(EsisReader *r, Span name) {
    uint32_t number = names_find(&r->scope.entity_names, name);
    if (number != NONE)
        return r->scope.entities.items[number];
    esis_reject(r, "no earlier line of the ESIS stream defines the entity %.*s", SPAN_ARG(name));
    return NULL;
}

/* onsgmls leaves a notation undefined when the DTD does, so that is no fault of the stream. */
const Notation *esis_notation(EsisReader *r, Span name) {
    uint32_t number = names_find(&r->scope.notation_names, name);
    return number == NONE ? NULL : r->scope.notations.items[number];
}

static Span keep_text(EsisReader *r, Span text) {
    r->text.length = 0;
    return job_copy(r->job, esis_decode(r, text, &r->text));
}

static ExternalId take_id(EsisReader *r) {
    ExternalId id = r->id;
    r->id = (ExternalId){0};
    return id;
}

static const Notation *define_notation(EsisReader *r, Span name) {
    Scope *scope = &r->scope;
    uint32_t number = names_intern(r->job, &scope->notation_names, name);
    Notation *notation = job_new(r->job, Notation);
    *notation = (Notation){names_get(&scope->notation_names, number), take_id(r)};
    vector_extend(r->job, &scope->notations, number + 1);
    return scope->notations.items[number] = notation;
}

static Entity *define_entity(EsisReader *r, Span name, AmstelEntityKind kind) {
    Scope *scope = &r->scope;
    esis_check_name(r, name);
    uint32_t number = names_intern(r->job, &scope->entity_names, name);
    Entity *entity = job_new(r->job, Entity);
    *entity = (Entity){names_get(&scope->entity_names, number), kind, .id = take_id(r)};
    vector_extend(r->job, &scope->entities, number + 1);
    return r->incomplete = scope->entities.items[number] = entity;
}

static void define_typed_entity(EsisReader *r, bool is_external, Span arguments) {
    static const char *const kinds[] = {"TEXT", "CDATA", "SDATA", "NDATA", "PI"};
    Span name = span_split(&arguments, ' ');
    Span keyword = arguments.text ? span_split(&arguments, ' ') : NO_SPAN;
    size_t kind = 0;
    while (kind < COUNT_OF(kinds) && !span_is(keyword, kinds[kind]))
        kind++;
    if (kind == COUNT_OF(kinds)) {
        esis_reject(r, "the entity %.*s needs a type: CDATA, SDATA, NDATA, PI or TEXT",
                    SPAN_ARG(name));
        return;
    }
    Entity *entity = define_entity(r, name, (AmstelEntityKind)kind);
    if (!is_external) {
        entity->text = keep_text(r, arguments);
    } else if (esis_check_name(r, arguments)) {
        const Notation *notation = esis_notation(r, arguments);
        entity->notation = notation ? notation : define_notation(r, arguments);
    }
}

/* The D lines after an A line of type DATA belong to that attribute. Events have no room for
 * them, as they have none for its notation. */
static void add_data_attribute(EsisReader *r, Span arguments) {
    Span owner = span_split(&arguments, ' ');
    bool is_omitted = r->flags & AMSTEL_TAG_OMITTED;
    r->flags &= ~(unsigned)AMSTEL_TAG_OMITTED;
    if (!r->incomplete || !span_equal(owner, r->incomplete->name)) {
        if (!r->attribute_line_count)
            esis_reject(r, "this data attribute does not follow the definition of %.*s",
                        SPAN_ARG(owner));
        return;
    }
    esis_expect_values(r, arguments.length);
    Attribute parsed = esis_parse_attribute(r, arguments);
    vector_add(r->job, &r->data_attributes,
               (Attribute){.name = job_copy(r->job, parsed.name),
                           .value = parsed.value.text ? job_copy(r->job, parsed.value) : NO_SPAN,
                           .kind = parsed.kind,
                           .specified = parsed.specified && !is_omitted});
}

void esis_complete_entity(EsisReader *r) {
    Entity *entity = r->incomplete;
    r->incomplete = NULL;
    entity->attributes = r->data_attributes.items;
    entity->attribute_count = r->data_attributes.count;
    memset(&r->data_attributes, 0, sizeof r->data_attributes);
    if (r->sink->wants & AMSTEL_WANTS_ALL_ENTITIES)
        r->sink->event(r->sink, &(Event){.kind = AMSTEL_ENTITY_DEFINED, .entity = entity});
}

void esis_define(EsisReader *r, char command, Span arguments) {
    if (command == 'E' && r->flags & AMSTEL_TAG_OMITTED) {
        r->flags &= ~(unsigned)AMSTEL_TAG_OMITTED;
        r->awaits_omitted = true;
    }
    switch (command) {
    case 'p': r->id.public_id = keep_text(r, arguments); break;
    case 's': r->id.system_id = keep_text(r, arguments); break;
    case 'f': r->id.file = keep_text(r, arguments); break;
    case 'S': define_entity(r, arguments, AMSTEL_ENTITY_SUBDOC); break;
    case 'T': define_entity(r, arguments, AMSTEL_ENTITY_TEXT); break;
    case 'D': add_data_attribute(r, arguments); break;
    case 'E':
    case 'I': define_typed_entity(r, command == 'E', arguments); break;
    default:
        if (esis_check_name(r, arguments))
            define_notation(r, arguments);
    }
}
