/* Lays a document's own declarations over compiled tables.
 *
 * The first declaration of an entity holds, so the internal subset's come first and hide those of
 * the tables. That is sound unless the compiled DTD used one of those. Tables that were compiled
 * with an internal subset fit a document that names their DTD only if it has that subset too, but
 * for entities that made no difference. */
#include "sgml/tables/format.h"
#include "sgml/tables/splice.h"

#include <unistd.h>

typedef struct {
    Splice *splice;
    Job *job;
    const Dtd *own, *compiled;
    bool is_complete;    /* the document says what its whole DTD is */
    bool adds_notations; /* its own are not those of the tables */
    Dtd *joined;
} Overlay;

static const Entities *entities_of(const Dtd *dtd, bool are_parameters) {
    return are_parameters ? &dtd->parameter : &dtd->general;
}

/* Whether it fits */

static bool have_same_text(const Overlay *o, Text own, Text compiled) {
    return (own.offset == NONE) == (compiled.offset == NONE) &&
           span_equal(dtd_text(o->own, own), dtd_text(o->compiled, compiled));
}

/* A system identifier means the same only in the same file. */
static bool are_same(const Overlay *o, const EntityDeclaration *own,
                     const EntityDeclaration *compiled) {
    return own->kind == compiled->kind && have_same_text(o, own->text, compiled->text) &&
           have_same_text(o, own->id.public_id, compiled->id.public_id) &&
           have_same_text(o, own->id.system_id, compiled->id.system_id) &&
           (compiled->flags & ENTITY_IS_OWN || own->id.system_id.offset == NONE);
}

static bool is_from_compiled_subset(const EntityDeclaration *entity) {
    return (entity->flags & (ENTITY_IS_OWN | ENTITY_IS_IMPLIED)) == ENTITY_IS_OWN;
}

static bool entities_fit(const Overlay *o, bool are_parameters) {
    const Entities *own = entities_of(o->own, are_parameters);
    const Entities *compiled = entities_of(o->compiled, are_parameters);
    const char *sign = are_parameters ? "%" : "";
    for (uint32_t i = 0; i < own->list.count; i++) {
        Span name = names_get(&own->names, i);
        uint32_t number = names_find(&compiled->names, name);
        const EntityDeclaration *entity = &own->list.items[i];
        if (number == NONE || !(entity->flags & ENTITY_IS_OWN))
            continue;
        const EntityDeclaration *hidden = &compiled->list.items[number];
        if ((hidden->flags & ENTITY_IS_USED || span_equal(name, DEFAULT_ENTITY_NAME)) &&
            !are_same(o, entity, hidden))
            return splice_refuse(
                o->splice,
                entity->origin.line ? dtd_place(o->own, entity->origin) : o->splice->place,
                job_format(o->job, "the entity %s%s would change the DTD of the tables", sign,
                           name.text));
    }
    for (uint32_t i = 0; i < compiled->list.count && o->is_complete; i++) {
        const EntityDeclaration *entity = &compiled->list.items[i];
        if (is_from_compiled_subset(entity) &&
            entity->flags & (ENTITY_IS_USED | ENTITY_HIDES_ANOTHER) &&
            names_find(&own->names, names_get(&compiled->names, i)) == NONE)
            return splice_refuse(o->splice, o->splice->place,
                                 job_format(o->job,
                                            "the tables were compiled with an entity %s%s that "
                                            "changes the DTD, and this document lacks it",
                                            sign, names_get(&compiled->names, i).text));
    }
    return true;
}

static bool notations_fit(const Overlay *o) {
    for (uint32_t i = 0; i < o->own->notations.count; i++) {
        const NotationDeclaration *notation = &o->own->notations.items[i];
        Span name = names_get(&o->own->notation_names, i);
        uint32_t number = names_find(&o->compiled->notation_names, name);
        if (notation->is_declared && number != NONE &&
            o->compiled->notations.items[number].is_declared)
            return splice_refuse(
                o->splice, dtd_place(o->own, notation->origin),
                job_format(o->job, "the DTD of the tables has a notation %s already", name.text));
    }
    return true;
}

/* Where the subset first declares more than entities and notations; no place if it never does. */
static Place place_of_structure(const Overlay *o) {
    const Dtd *own = o->own;
    if (own->elements.count > FIRST_ELEMENT)
        return dtd_place(own, own->elements.items[FIRST_ELEMENT].origin);
    if (own->attributes.count)
        return dtd_place(own, own->attributes.items[0].origin);
    return own->maps.count > 1 ? dtd_place(own, own->maps.items[1].origin) : NO_PLACE;
}

static bool fits(Overlay *o) {
    Splice *s = o->splice;
    Place structure = place_of_structure(o);
    o->is_complete = s->tables->main_digest ? s->names_subset : structure.file != NULL;
    o->adds_notations = subset_digest_of(s->reader) != s->tables->subset_digest;
    if (o->adds_notations && structure.file)
        return splice_refuse(s, structure,
                             "the document's declarations would change the DTD of the tables; "
                             "it may add only entities and notations");
    if (o->adds_notations && o->is_complete && s->tables->subset_digest)
        return splice_refuse(s, s->place,
                             "the tables were compiled with an internal subset that changes the "
                             "DTD, and this document does not have the same");
    if (o->own->declaration->syntax->short_references.count !=
        o->compiled->declaration->syntax->short_references.count)
        return splice_refuse(s, s->place, "the tables were compiled with other short references");
    return (!o->adds_notations || notations_fit(o)) && entities_fit(o, true) &&
           entities_fit(o, false);
}

/* Joining */

static Text copy_text(const Overlay *o, Text text) {
    return pool_add(o->job, &o->joined->texts, dtd_text(o->own, text));
}

static Identifiers copy_identifiers(const Overlay *o, Identifiers id) {
    Text public_id = copy_text(o, id.public_id);
    return (Identifiers){public_id, copy_text(o, id.system_id)};
}

static Origin copy_origin(const Overlay *o, Origin origin) {
    return dtd_origin(o->job, o->joined, dtd_place(o->own, origin));
}

static uint32_t copy_notation_name(const Overlay *o, uint32_t number) {
    return dtd_notation(o->job, o->joined, names_get(&o->own->notation_names, number));
}

static void join_notations(const Overlay *o) {
    if (o->own->notations.count)
        vector_reserve(o->job, &o->joined->notations, 1);
    for (uint32_t i = 0; i < o->own->notations.count; i++) {
        const NotationDeclaration *own = &o->own->notations.items[i];
        uint32_t number = copy_notation_name(o, i);
        NotationDeclaration *joined = &o->joined->notations.items[number];
        if (own->is_declared)
            *joined = (NotationDeclaration){true, copy_identifiers(o, own->id), joined->attributes,
                                            copy_origin(o, own->origin)};
    }
}

static EntityDeclaration copy_entity(const Overlay *o, EntityDeclaration entity) {
    uint32_t first_value = o->joined->data_values.count;
    range_for_each(at, entity.data_values) {
        DataValue given = o->own->data_values.items[at];
        given.value = copy_text(o, given.value);
        vector_add(o->job, &o->joined->data_values, given);
    }
    entity.data_values.first = first_value;
    entity.text = copy_text(o, entity.text);
    entity.id = copy_identifiers(o, entity.id);
    entity.origin = copy_origin(o, entity.origin);
    if (entity.notation != NONE)
        entity.notation = copy_notation_name(o, entity.notation);
    return entity;
}

static bool is_dropped(const Overlay *o, const EntityDeclaration *entity) {
    return o->is_complete && is_from_compiled_subset(entity);
}

static Entities join_entities(const Overlay *o, const Entities *own, const Entities *compiled) {
    bool is_same = !own->list.count;
    vector_for_each (entity, &compiled->list) {
        is_same &= !is_dropped(o, entity);
    }
    if (is_same)
        return *compiled;
    Entities joined = {0};
    vector_reserve(o->job, &joined.list, own->list.count + compiled->list.count);
    for (uint32_t i = 0; i < own->list.count; i++)
        dtd_add_entity(o->job, &joined, names_get(&own->names, i),
                       copy_entity(o, own->list.items[i]));
    for (uint32_t i = 0; i < compiled->list.count; i++) {
        const EntityDeclaration *entity = &compiled->list.items[i];
        Span name = names_get(&compiled->names, i);
        uint32_t hider = names_find(&own->names, name);
        if (hider != NONE)
            joined.list.items[hider].flags |= entity->flags & ENTITY_IS_USED;
        else if (!is_dropped(o, entity))
            dtd_add_entity(o->job, &joined, name, *entity);
    }
    return joined;
}

static Span folder_of(const char *path) {
    return span_between(path, basename(path));
}

/* The DTD's files are taken to be beside the one that the DOCTYPE led to; or else where they were;
 * or else beside the tables. */
static void relocate_files(const Overlay *o) {
    const Splice *s = o->splice;
    const char *main_file = names_get(&o->compiled->files, s->tables->main_file).text;
    const char *found = s->subset                      ? s->subset->name
                        : access(main_file, F_OK) == 0 ? NULL
                                                       : s->tables->path;
    Span from = folder_of(main_file);
    if (!found || strcmp(found, main_file) == 0)
        return;
    NameTable moved = {0};
    for (uint32_t i = 0; i < names_count(&o->compiled->files); i++) {
        Span path = names_get(&o->compiled->files, i);
        if (i == s->tables->main_file && s->subset && s->tables->main_digest)
            path = span_of(found);
        else if (span_starts_with(path, from) && path.text[from.length] != '/')
            path = span_of(location_path(o->job, (Location){span_after(path, from.length), found}));
        if (names_intern(o->job, &moved, path) != i)
            return;
    }
    o->joined->files = moved;
}

static void join(Overlay *o) {
    Dtd *joined = o->joined = dtd_borrow(o->job, o->compiled);
    joined->declaration = o->own->declaration;
    relocate_files(o);
    if (o->own->name.offset != NONE)
        joined->name = copy_text(o, o->own->name);
    join_notations(o);
    joined->general = join_entities(o, &o->own->general, &joined->general);
    joined->parameter = join_entities(o, &o->own->parameter, &joined->parameter);
}

static void announce_references(Parser *p, Span lines) {
    while (lines.length) {
        Span line = span_split(&lines, '\n');
        const Entities *entities = entities_of(p->dtd, span_starts_with(line, SPAN("%")));
        uint32_t number = line.length ? names_find(&entities->names, span_after(line, 1)) : NONE;
        if (number != NONE)
            announce_entity(p, entities, number);
    }
}

static void emit_asides(Parser *p, Span rest) {
    unsigned wants = p->sink->wants;
    for (Record record; record_take(&rest, &record);) {
        if (record.kind == RECORD_REFERENCES && wants & AMSTEL_WANTS_ALL_ENTITIES)
            announce_references(p, record.text);
        bool is_comment = record.kind == RECORD_COMMENT && wants & AMSTEL_WANTS_COMMENTS;
        if (!is_comment && record.kind != RECORD_INSTRUCTION)
            continue;
        p->markup = (Mark){NULL, dtd_place(p->dtd, record.origin)};
        sink_text_event(p->sink, is_comment ? AMSTEL_COMMENT : AMSTEL_INSTRUCTION, NO_SPAN,
                        for_sink(p, record.text));
    }
}

bool splice_overlay(Splice *s) {
    Parser *p = s->reader->p;
    Overlay overlay = {s, p->job, p->dtd, .compiled = s->tables->dtd};
    if (!fits(&overlay))
        return false;
    join(&overlay);
    p->dtd = overlay.joined;
    p->entity_events.count = p->notation_events.count = 0;
    emit_asides(p, s->tables->asides);
    check_names_in_dtd(p);
    return true;
}
