/* The checks that must wait until the whole DTD has been read. */
#include "sgml/dtd/reader.h"

static void report_undeclared_notation(Parser *p, Origin origin, Span name) {
    if (p->features[FEATURE_IMPLY_NOTATION])
        return;
    Suggestion suggestion = parser_suggestion(p, name);
    for (uint32_t i = 0; i < p->dtd->notations.count && suggestion_is_open(&suggestion); i++)
        if (p->dtd->notations.items[i].is_declared)
            suggestion_offer(&suggestion, names_get(&p->dtd->notation_names, i));
    invalid(p, dtd_place(p->dtd, origin), "the notation %.*s is not declared%s", SPAN_ARG(name),
            suggestion_phrase(&suggestion));
}

static void check_attributes_of(Parser *p, uint32_t symbol) {
    const Dtd *dtd = p->dtd;
    const ElementType *type = &dtd->elements.items[symbol];
    uint32_t ids = 0, notations = 0;
    range_for_each(at, type->attributes) {
        const AttributeDefinition *definition = &dtd->attributes.items[at];
        bool is_id = definition->declared_value == KEYWORD_ID;
        bool is_notation = definition->declared_value == KEYWORD_NOTATION;
        const char *fault = NULL;
        if (is_id && ids++)
            fault = "is its second ID";
        else if (is_notation && notations++)
            fault = "is its second NOTATION";
        else if (type->content == CONTENT_EMPTY && is_notation)
            fault = "is a NOTATION, though it is EMPTY";
        else if (type->content == CONTENT_EMPTY && definition->default_kind == KEYWORD_CONREF)
            fault = "is #CONREF, though it is EMPTY";
        if (fault)
            invalid(p, dtd_place(dtd, definition->origin), "the attribute %.*s of %.*s %s",
                    SPAN_ARG(names_get(&dtd->words, definition->name)),
                    SPAN_ARG(dtd_element_name(dtd, symbol)), fault);
    }
}

static void check_notations(Parser *p) {
    const Dtd *dtd = p->dtd;
    vector_for_each (entity, &dtd->general.list) {
        if (entity->notation != NONE && !dtd->notations.items[entity->notation].is_declared)
            report_undeclared_notation(p, entity->origin,
                                       names_get(&dtd->notation_names, entity->notation));
    }
}

static void check_notation_lists(DtdReader *r) {
    const Dtd *dtd = r->p->dtd;
    vector_for_each (part, &r->list_parts) {
        if (part->is_notation && part->owner < OWNER_IMPLICIT && part->definitions.count &&
            !dtd->notations.items[part->owner].is_declared)
            report_undeclared_notation(r->p, dtd->attributes.items[part->definitions.first].origin,
                                       names_get(&dtd->notation_names, part->owner));
    }
}

static void check_map(Parser *p, uint32_t number) {
    const Dtd *dtd = p->dtd;
    const ShortReferenceMap *map = &dtd->maps.items[number];
    Span name = names_get(&dtd->map_names, number);
    if (!(map->flags & MAP_IS_DECLARED))
        complain(p, dtd_place(dtd, map->origin), "the map %.*s is not declared", SPAN_ARG(name));
    range_for_each(at, map->mappings) {
        Span entity = dtd_text(dtd, dtd->mappings.items[at].entity);
        if (find_entity(p, entity) == NONE)
            complain(p, dtd_place(dtd, map->origin),
                     "the map %.*s names the entity %.*s, which is not declared", SPAN_ARG(name),
                     SPAN_ARG(entity));
    }
}

/* A list that comes after an entity's declaration may require what that did not give. */
static void check_data_attributes(Parser *p, const EntityDeclaration *entity) {
    const Dtd *dtd = p->dtd;
    Range definitions = dtd->notations.items[entity->notation].attributes;
    range_for_each(at, definitions) {
        const AttributeDefinition *definition = &dtd->attributes.items[at];
        if (definition->default_kind == KEYWORD_REQUIRED && !entity->data_values.count &&
            !p->job->error_count)
            invalid(p, dtd_place(dtd, entity->origin), "this entity needs the data attribute %.*s",
                    SPAN_ARG(names_get(&dtd->words, definition->name)));
    }
}

static void check_rank_stem(Parser *p, Span stem) {
    const ElementType *type = &p->dtd->elements.items[names_find(&p->dtd->element_names, stem)];
    if (type->content != CONTENT_UNDECLARED)
        complain(p, dtd_place(p->dtd, type->origin), "%.*s is both an element and a rank stem",
                 SPAN_ARG(stem));
}

void check_names_in_dtd(Parser *p) {
    check_notations(p);
    vector_for_each (entity, &p->dtd->general.list) {
        if (entity->notation != NONE)
            check_data_attributes(p, entity);
    }
    for (uint32_t map = EMPTY_MAP + 1; map < p->dtd->maps.count; map++)
        check_map(p, map);
}

void finish_dtd(DtdReader *r) {
    Parser *p = r->p;
    p->dtd->definition_count = p->dtd->attributes.count;
    check_notation_lists(r);
    join_attribute_lists(r);
    for (uint32_t stem = 0; stem < names_count(&p->dtd->stem_names); stem++)
        check_rank_stem(p, names_get(&p->dtd->stem_names, stem));
    for (uint32_t symbol = FIRST_ELEMENT; symbol < p->dtd->elements.count; symbol++)
        check_attributes_of(p, symbol);
    check_names_in_dtd(p);
}
