/* Writes a DTD's declarations, kind by kind. Entities keep their order. Element types that were
 * declared together, or that share an attribute list, are written as a group again. */
#include "sgml/tables/flatten.h"

#include "sgml/tables/markup.h"

static void put_notations(MarkupWriter *w) {
    const Dtd *dtd = w->dtd;
    for (uint32_t i = 0; i < dtd->notations.count; i++) {
        if (!dtd->notations.items[i].is_declared)
            continue;
        begin_declaration(w, KEYWORD_NOTATION);
        put_name(w, names_get(&dtd->notation_names, i));
        put_identifiers(w, dtd->notations.items[i].id);
        close_declaration(w);
    }
}

/* Ends the declaration too. */
static void put_definitions(MarkupWriter *w, Range definitions) {
    range_for_each(at, definitions) {
        const AttributeDefinition *definition = &w->dtd->attributes.items[at];
        buffer_add(&w->out, SPAN("\n "));
        put_name(w, word_spelling(w->dtd, definition->name));
        put_declared_value(w, definition);
        put_default(w, definition);
    }
    close_declaration(w);
}

static void put_notation_lists(MarkupWriter *w) {
    const Dtd *dtd = w->dtd;
    for (uint32_t i = 0; i < dtd->notations.count; i++) {
        if (!dtd->notations.items[i].attributes.count)
            continue;
        begin_declaration(w, KEYWORD_ATTLIST);
        put_reserved_name(w, KEYWORD_NOTATION);
        put_name(w, names_get(&dtd->notation_names, i));
        put_definitions(w, dtd->notations.items[i].attributes);
    }
}

/* Entities */

static void put_data_values(MarkupWriter *w, const EntityDeclaration *entity) {
    const Dtd *dtd = w->dtd;
    Range definitions = dtd->notations.items[entity->notation].attributes;
    put_name(w, delimiter_span(&w->syntax->delimiters[DELIMITER_DSO]));
    range_for_each(at, entity->data_values) {
        const DataValue *given = &dtd->data_values.items[at];
        if (given->index >= definitions.count)
            continue;
        put_name(w,
                 word_spelling(dtd, dtd->attributes.items[definitions.first + given->index].name));
        put_delimiter(w, DELIMITER_VI);
        put_value_literal(w, dtd_text(dtd, given->value));
    }
    put_delimiter(w, DELIMITER_DSC);
}

static void put_entity(MarkupWriter *w, const Entities *entities, uint32_t number) {
    static const Keyword kinds[] = {NO_KEYWORD,    KEYWORD_CDATA, KEYWORD_SDATA,
                                    KEYWORD_NDATA, KEYWORD_PI,    KEYWORD_SUBDOC};
    const EntityDeclaration *entity = &entities->list.items[number];
    Span name = names_get(&entities->names, number), text = dtd_text(w->dtd, entity->text);
    begin_declaration(w, KEYWORD_ENTITY);
    if (entities == &w->dtd->parameter)
        put_name(w, delimiter_span(&w->syntax->delimiters[DELIMITER_PERO]));
    if (span_equal(name, DEFAULT_ENTITY_NAME))
        put_reserved_name(w, KEYWORD_DEFAULT);
    else
        put_name(w, name);
    if (!text.text)
        put_identifiers(w, entity->id);
    if (entity->kind != AMSTEL_ENTITY_TEXT)
        put_keyword(w, kinds[entity->kind]);
    if (text.text)
        put_parameter_literal(w, text);
    if (entity->notation != NONE)
        put_name(w, names_get(&w->dtd->notation_names, entity->notation));
    if (entity->data_values.count)
        put_data_values(w, entity);
    close_declaration(w);
}

/* The notations' attributes come as late as they can, since a default may use an entity. */
static void put_entities(MarkupWriter *w) {
    const Dtd *dtd = w->dtd;
    bool has_lists = false;
    for (uint32_t i = 0; i < dtd->parameter.list.count; i++)
        put_entity(w, &dtd->parameter, i);
    for (uint32_t i = 0; i < dtd->general.list.count; i++) {
        const EntityDeclaration *entity = &dtd->general.list.items[i];
        if (entity->data_values.count && !has_lists)
            put_notation_lists(w);
        has_lists |= entity->data_values.count != 0;
        if (!(entity->flags & ENTITY_IS_IMPLIED))
            put_entity(w, &dtd->general, i);
    }
    if (!has_lists)
        put_notation_lists(w);
}

/* Element types */

typedef struct {
    NameTable keys;
    VECTOR(IndexVector) groups;
} Grouping;

static void add_to_group(Job *job, Grouping *grouping, const void *key, size_t size,
                         uint32_t symbol) {
    uint32_t number = names_intern(job, &grouping->keys, (Span){key, size});
    vector_extend(job, &grouping->groups, number + 1);
    vector_add(job, &grouping->groups.items[number], symbol);
}

static void put_types(MarkupWriter *w, const IndexVector *symbols) {
    if (symbols->count == 1)
        put_name(w, element_spelling(w->dtd, symbols->items[0]));
    else
        put_group(w, DELIMITER_COUNT, symbols->items, symbols->count, element_spelling);
}

static Span stem_spelling(const Dtd *dtd, uint32_t stem) {
    return names_get(&dtd->stem_names, stem);
}

static void put_omission(MarkupWriter *w, bool may_be_omitted) {
    put_name(w, may_be_omitted ? w->syntax->reserved_names[KEYWORD_O]
                               : delimiter_span(&w->syntax->delimiters[DELIMITER_MINUS]));
}

static void put_element_declaration(MarkupWriter *w, const IndexVector *symbols) {
    static const Keyword contents[] = {[CONTENT_ANY] = KEYWORD_ANY,
                                       [CONTENT_CDATA] = KEYWORD_CDATA,
                                       [CONTENT_RCDATA] = KEYWORD_RCDATA,
                                       [CONTENT_EMPTY] = KEYWORD_EMPTY};
    const ElementType *type = &w->dtd->elements.items[symbols->items[0]];
    begin_declaration(w, KEYWORD_ELEMENT);
    if (type->rank_stems.count) {
        put_members(w, DELIMITER_COUNT, type->rank_stems, stem_spelling);
        put_name(w, dtd_text(w->dtd, type->rank));
    } else {
        put_types(w, symbols);
    }
    if (type->omission & OMISSION_STATED) {
        put_omission(w, type->omission & OMIT_START);
        put_omission(w, type->omission & OMIT_END);
    }
    if (type->model != NONE)
        put_model(w, type->model);
    else
        put_keyword(w, contents[type->content]);
    put_members(w, DELIMITER_MINUS, type->exclusions, element_spelling);
    put_members(w, DELIMITER_PLUS, type->inclusions, element_spelling);
    close_declaration(w);
}

static void put_elements(MarkupWriter *w) {
    Grouping grouping = {0};
    for (uint32_t symbol = FIRST_ELEMENT; symbol < w->dtd->elements.count; symbol++) {
        const ElementType *type = &w->dtd->elements.items[symbol];
        bool is_alone = type->model == NONE && !type->rank_stems.count;
        uint32_t key[] = {is_alone ? symbol : NONE, type->model, type->rank_stems.first};
        if (type->content != CONTENT_UNDECLARED)
            add_to_group(w->out.job, &grouping, key, sizeof key, symbol);
    }
    vector_for_each (symbols, &grouping.groups) {
        put_element_declaration(w, symbols);
    }
}

/* Symbol 0 has the list for types that the DTD never names. */
static void put_attribute_lists(MarkupWriter *w) {
    const ElementType *types = w->dtd->elements.items;
    Grouping grouping = {0};
    for (uint32_t symbol = FIRST_ELEMENT; symbol < w->dtd->elements.count; symbol++)
        if (types[symbol].attributes.count)
            add_to_group(w->out.job, &grouping, &types[symbol].attributes, sizeof(Range), symbol);
    vector_for_each (symbols, &grouping.groups) {
        begin_declaration(w, KEYWORD_ATTLIST);
        put_types(w, symbols);
        put_definitions(w, types[symbols->items[0]].attributes);
    }
    if (types[PCDATA].attributes.count) {
        begin_declaration(w, KEYWORD_ATTLIST);
        put_reserved_name(w, KEYWORD_IMPLICIT);
        put_definitions(w, types[PCDATA].attributes);
    }
}

/* Short reference maps */

static void put_map(MarkupWriter *w, uint32_t number) {
    const Dtd *dtd = w->dtd;
    const Delimiter *references = dtd->declaration->syntax->short_references.items;
    begin_declaration(w, KEYWORD_SHORTREF);
    put_name(w, names_get(&dtd->map_names, number));
    range_for_each(at, dtd->maps.items[number].mappings) {
        const Mapping *mapping = &dtd->mappings.items[at];
        put_parameter_literal(w, delimiter_span(&references[mapping->short_reference]));
        put_name(w, dtd_text(dtd, mapping->entity));
    }
    close_declaration(w);
}

static void put_maps(MarkupWriter *w) {
    const Dtd *dtd = w->dtd;
    for (uint32_t number = EMPTY_MAP + 1; number < dtd->maps.count; number++)
        if (dtd->maps.items[number].flags & MAP_IS_DECLARED)
            put_map(w, number);
    for (uint32_t symbol = FIRST_ELEMENT; symbol < dtd->elements.count; symbol++) {
        uint32_t number = dtd->elements.items[symbol].map;
        if (number == NONE)
            continue;
        begin_declaration(w, KEYWORD_USEMAP);
        if (number == EMPTY_MAP)
            put_reserved_name(w, KEYWORD_EMPTY);
        else
            put_name(w, names_get(&dtd->map_names, number));
        put_name(w, element_spelling(dtd, symbol));
        close_declaration(w);
    }
}

Span flatten_dtd(Job *job, const Dtd *dtd) {
    MarkupWriter w = markup_writer(job, dtd);
    put_notations(&w);
    put_entities(&w);
    put_elements(&w);
    put_attribute_lists(&w);
    put_maps(&w);
    return buffer_span(&w.out);
}

/* The attribute lists have not been given to their owners yet. */
Span flatten_structure(const DtdReader *reader) {
    const Dtd *dtd = reader->p->dtd;
    MarkupWriter w = markup_writer(reader->p->job, dtd);
    put_notations(&w);
    put_elements(&w);
    vector_for_each (part, &reader->list_parts) {
        const NameTable *owners = part->is_notation ? &dtd->notation_names : &dtd->element_names;
        begin_declaration(&w, KEYWORD_ATTLIST);
        if (part->is_notation)
            put_reserved_name(&w, KEYWORD_NOTATION);
        if (part->owner < OWNER_IMPLICIT)
            put_name(&w, names_get(owners, part->owner));
        else
            put_reserved_name(&w, part->owner == OWNER_ALL ? KEYWORD_ALL : KEYWORD_IMPLICIT);
        put_definitions(&w, part->definitions);
    }
    put_maps(&w);
    return buffer_span(&w.out);
}
