/* Answers the SGML writer's questions from a DTD and its declaration. */
#include "sgml/dtd/document_syntax.h"

#include "base/utf8.h"

typedef struct {
    DocumentSyntax public;
    const Dtd *dtd;
    Buffer *folded;
    uint8_t *verdicts; /* by attribute definition, of those below */
    uint32_t verdict_count;
} Described;

enum { UNJUDGED, HAS_DATA_ENTITY, HAS_NO_DATA_ENTITY };

const Dtd *document_syntax_dtd(const DocumentSyntax *syntax) {
    return ((const Described *)syntax)->dtd;
}

/* Events may have a name as it was declared, and tables have it folded. */
static uint32_t find_name(const DocumentSyntax *syntax, const NameTable *table, Span name) {
    const Syntax *concrete = document_syntax_dtd(syntax)->declaration->syntax;
    uint32_t number = names_find(table, name);
    if (number != NONE || !concrete->folds_general)
        return number;
    Buffer *folded = ((const Described *)syntax)->folded;
    folded->length = 0;
    for (const char *at = name.text, *end = span_end(name); at < end;)
        buffer_add_character(folded, syntax_upper(concrete, utf8_next(&at, end)));
    return names_find(table, buffer_span(folded));
}

static const ElementType *type_of(const DocumentSyntax *syntax, const AmstelElement *element) {
    const Dtd *dtd = document_syntax_dtd(syntax);
    uint32_t symbol = find_name(syntax, &dtd->element_names, element->name);
    return symbol == NONE ? NULL : &dtd->elements.items[symbol];
}

static uint32_t map_of(const DocumentSyntax *syntax, const AmstelElement *element) {
    const ElementType *type =
        document_syntax_dtd(syntax)->maps.count > 1 ? type_of(syntax, element) : NULL;
    return !type ? NONE : type->content == CONTENT_RCDATA ? EMPTY_MAP : type->map;
}

/* An event lists attributes in the order of their definitions, but may leave one out. */
uint32_t document_syntax_definition(const DocumentSyntax *syntax, const AmstelElement *element,
                                    const AmstelAttribute *attribute) {
    const Dtd *dtd = document_syntax_dtd(syntax);
    const ElementType *type = type_of(syntax, element);
    uint32_t name = find_name(syntax, &dtd->words, attribute->name);
    for (uint32_t i = (uint32_t)(attribute - element->attributes);
         type && i < type->attributes.count; i++)
        if (dtd->attributes.items[type->attributes.first + i].name == name)
            return type->attributes.first + i;
    return NONE;
}

/* A CDATA entity leaves no mark in a value, so it is known by its text. */
static bool may_hold_data_entity(const Dtd *dtd, Span value) {
    vector_for_each (entity, &dtd->general.list) {
        Span text = dtd_text(dtd, entity->text);
        if (entity->kind == AMSTEL_ENTITY_CDATA && text.text &&
            (!text.length || span_find(value, text)))
            return true;
    }
    return memchr(value.text, AMSTEL_SDATA_MARK, value.length);
}

/* OpenSP holds that nothing equals a fixed value with a data entity in it. */
static bool may_specify(const DocumentSyntax *syntax, const AmstelElement *element,
                        const AmstelAttribute *attribute) {
    const Described *described = (const Described *)syntax;
    uint32_t index = attribute->kind == AMSTEL_ATTRIBUTE_CDATA
                         ? document_syntax_definition(syntax, element, attribute)
                         : NONE;
    if (index >= described->verdict_count ||
        described->dtd->attributes.items[index].default_kind != KEYWORD_FIXED)
        return true;
    if (described->verdicts[index] == UNJUDGED)
        described->verdicts[index] = may_hold_data_entity(described->dtd, attribute->value)
                                         ? HAS_DATA_ENTITY
                                         : HAS_NO_DATA_ENTITY;
    return described->verdicts[index] == HAS_NO_DATA_ENTITY;
}

/* Annex K lets a token stand in the groups of several attributes. */
static bool may_omit_name(const DocumentSyntax *syntax, const AmstelElement *element,
                          const AmstelAttribute *attribute) {
    const Dtd *dtd = document_syntax_dtd(syntax);
    const ElementType *type = type_of(syntax, element);
    if (!type || !dtd->declaration->features[FEATURE_ATTRIBUTE_OMITNAME])
        return false;
    uint32_t name = find_name(syntax, &dtd->words, attribute->name);
    uint32_t token = find_name(syntax, &dtd->words, attribute->value);
    bool is_in_own_group = false;
    range_for_each(a, type->attributes) {
        const AttributeDefinition *definition = &dtd->attributes.items[a];
        range_for_each(t, definition->tokens) {
            if (dtd->members.items[t] == token && definition->name != name)
                return false;
            is_in_own_group |= dtd->members.items[t] == token;
        }
    }
    return is_in_own_group;
}

static bool is_plain(const DocumentSyntax *syntax, uint32_t code) {
    const Declaration *declaration = document_syntax_dtd(syntax)->declaration;
    const FunctionCharacter *function = syntax_function_of(declaration->syntax, code);
    if (function)
        return code == '\t' && function->class == FUNCTION_SEPCHAR;
    return code < 0x80 ? !(declaration->syntax->classes[code] & CLASS_NON_SGML)
                       : charset_has(&declaration->charset, code);
}

static uint32_t number_of(const DocumentSyntax *syntax, uint32_t code) {
    return charset_number_of(&document_syntax_dtd(syntax)->declaration->charset, code);
}

static MappedReference describe_mapping(const Dtd *dtd, Mapping mapping) {
    Span name = dtd_text(dtd, mapping.entity);
    uint32_t number = names_find(&dtd->general.names, name);
    const EntityDeclaration *entity = number == NONE ? NULL : &dtd->general.list.items[number];
    return (MappedReference){
        dtd->declaration->syntax->short_references.items[mapping.short_reference], name,
        entity && entity->kind == AMSTEL_ENTITY_CDATA ? dtd_text(dtd, entity->text) : NO_SPAN};
}

static const MappedReferences *list_maps(Job *job, const Dtd *dtd) {
    MappedReferences *maps = job_new_array(job, MappedReferences, dtd->maps.count);
    for (uint32_t i = 0; i < dtd->maps.count; i++) {
        Range mappings = dtd->maps.items[i].mappings;
        MappedReference *items = job_new_array(job, MappedReference, mappings.count);
        range_for_each(m, mappings) items[m - mappings.first] =
            describe_mapping(dtd, dtd->mappings.items[m]);
        maps[i] = (MappedReferences){items, mappings.count};
    }
    return maps;
}

bool dtd_is_displaced(const Dtd *dtd, uint32_t model, ModelState state, const uint64_t *occurred,
                      uint32_t symbol) {
    const ModelNode *nodes = dtd->models.items;
    uint32_t part, text = model_locate(nodes, state, occurred, PCDATA, &part);
    if (text == NONE || model_state_after(nodes, text, state, occurred) != state)
        return false;
    for (uint32_t node = model; node < nodes[model].end; node++)
        if (nodes[node].kind == MODEL_TOKEN && nodes[node].symbol == symbol)
            return true;
    return false;
}

const DocumentSyntax *dtd_document_syntax(Job *job, const Dtd *dtd) {
    const uint32_t *features = dtd->declaration->features;
    const Syntax *concrete = dtd->declaration->syntax;
    Described *described = job_new(job, Described);
    described->dtd = dtd;
    described->folded = job_new(job, Buffer);
    described->folded->job = job;
    described->verdict_count = dtd->attributes.count;
    described->verdicts = job_new_array(job, uint8_t, dtd->attributes.count);
    described->public =
        (DocumentSyntax){.delimiters = concrete->delimiters,
                         .keeps_record_boundaries = features[FEATURE_KEEPRSRE],
                         .empty_has_end_tag = features[FEATURE_EMPTYNRM],
                         .has_empty_element_tag = features[FEATURE_EMPTYNRM] &&
                                                  features[FEATURE_NETENABL] == NET_IMMEDIATE,
                         .may_omit_quotes = features[FEATURE_ATTRIBUTE_VALUE],
                         .record_start = concrete->reserved_names[KEYWORD_RS],
                         .attsplen = concrete->quantities[QUANTITY_ATTSPLEN],
                         .normsep = concrete->quantities[QUANTITY_NORMSEP],
                         .taglen = concrete->quantities[QUANTITY_TAGLEN],
                         .maps = list_maps(job, dtd),
                         .map_of = map_of,
                         .may_specify = may_specify,
                         .may_omit_name = may_omit_name,
                         .is_plain = is_plain,
                         .number_of = number_of};
    return &described->public;
}
