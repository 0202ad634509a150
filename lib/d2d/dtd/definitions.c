/* The models of the DTD are used as they are. Declared content gets a model that means the same,
 * and each attribute a tag of its name. */
#include "d2d/dtd/dtd.h"

#include "sgml/tables/markup.h"

typedef struct {
    Job *job;
    const Dtd *dtd;
    Definitions *definitions;
    bool keeps_spelling;
    uint32_t text_model, any_model;
    uint32_t *word_tags; /* 0 until a word is met as an attribute's name */
    Buffer lowered;
} Converter;

static uint32_t add_tag(Converter *c, Span name) {
    c->lowered.length = 0;
    for (size_t i = 0; i < name.length && c->definitions->ignores_case; i++)
        buffer_add_byte(&c->lowered, ascii_lower(name.text[i]));
    return d2d_add_tag(c->job, c->definitions, c->lowered.length ? buffer_span(&c->lowered) : name);
}

static void add_common_models(Converter *c) {
    Models *models = &c->definitions->models;
    c->text_model = model_add_token(c->job, models, NONE, TEXT_TAG, MODEL_TEXT);
    c->any_model = model_open_group(c->job, models, NONE);
    for (uint32_t symbol = PCDATA; symbol < c->dtd->elements.count; symbol++)
        if (symbol == PCDATA || c->dtd->elements.items[symbol].content != CONTENT_UNDECLARED)
            model_add_token(c->job, models, c->any_model, symbol, 0);
    model_close_group(models, c->any_model, MODEL_OR, MODEL_OPTIONAL | MODEL_REPEATED);
}

static void set_content(Converter *c, Definition *definition, const ElementType *type) {
    if (type->content != CONTENT_ELEMENTS)
        definition->flags |=
            type->content == CONTENT_EMPTY ? AMSTEL_ELEMENT_EMPTY : AMSTEL_ELEMENT_MIXED;
    if (type->content == CONTENT_CDATA)
        definition->flags |= AMSTEL_ELEMENT_CDATA;
    definition->is_leaf = type->content == CONTENT_CDATA || type->content == CONTENT_RCDATA;
    if (definition->is_leaf)
        definition->model = c->text_model;
    else if (type->content == CONTENT_ANY)
        definition->model = c->any_model;
    else if (type->content != CONTENT_EMPTY)
        definition->model = type->model;
}

static TagList tags_in(const Dtd *dtd, Range range) {
    return (TagList){range.count ? dtd->members.items + range.first : NULL, range.count};
}

/* A default that names an entity or a notation must be looked up like a value that was typed. */
static AttributeRule rule_for(Converter *c, const AttributeDefinition *attribute) {
    const Dtd *dtd = c->dtd;
    Keyword value = attribute->declared_value;
    bool names_declaration =
        value == KEYWORD_ENTITY || value == KEYWORD_ENTITIES || value == KEYWORD_NOTATION;
    uint32_t *tag = &c->word_tags[attribute->name];
    if (!*tag)
        *tag = add_tag(c, dtd_text(dtd, dtd->word_spellings.items[attribute->name]));
    return (AttributeRule){*tag, .is_required = attribute->default_kind == KEYWORD_REQUIRED,
                           .is_supplied =
                               attribute->default_kind == KEYWORD_CURRENT ||
                               (names_declaration && attribute->default_value.offset != NONE),
                           .refers_to_ids = value == KEYWORD_IDREF || value == KEYWORD_IDREFS,
                           .is_content_reference = attribute->default_kind == KEYWORD_CONREF};
}

static void define(Converter *c, uint32_t symbol) {
    const Dtd *dtd = c->dtd;
    const ElementType *type = &dtd->elements.items[symbol];
    Definitions *definitions = c->definitions;
    AttributeRule *rules = job_new_array(c->job, AttributeRule, type->attributes.count);
    for (uint32_t i = 0; i < type->attributes.count; i++)
        rules[i] = rule_for(c, &dtd->attributes.items[type->attributes.first + i]);
    d2d_set_attributes(definitions, symbol, rules, dtd_value_defaults(definitions->values, symbol),
                       type->attributes.count);

    Definition *definition = &definitions->list.items[symbol];
    definition->name =
        c->keeps_spelling ? element_spelling(dtd, symbol) : dtd_element_name(dtd, symbol);
    definition->flags = definitions->ignores_case && !c->keeps_spelling ? AMSTEL_NAMES_FOLDED : 0;
    definition->inclusions = tags_in(dtd, type->inclusions);
    definition->exclusions = tags_in(dtd, type->exclusions);
    set_content(c, definition, type);
}

static uint32_t document_element(const Dtd *dtd) {
    Span name = dtd_text(dtd, dtd->name);
    uint32_t symbol = name.text ? names_find(&dtd->element_names, name) : NONE;
    return symbol != NONE && dtd->elements.items[symbol].content != CONTENT_UNDECLARED ? symbol
                                                                                       : NONE;
}

Definitions *definitions_of_dtd(Job *job, const Dtd *dtd, const SgmlOptions *options, Sink *sink) {
    Definitions *definitions = d2d_new_definitions(job, dtd->models);
    Converter c = {job,
                   dtd,
                   definitions,
                   sink->wants & AMSTEL_WANTS_DECLARED_SPELLING,
                   .word_tags = job_new_array(job, uint32_t, names_count(&dtd->words)),
                   .lowered.job = job};
    definitions->ignores_case = dtd->declaration->syntax->folds_general;
    definitions->values = dtd_value_reader(job, dtd, options, sink);
    definitions->first = document_element(dtd);
    for (uint32_t symbol = FIRST_ELEMENT; symbol < dtd->elements.count; symbol++)
        if (add_tag(&c, element_spelling(dtd, symbol)) != symbol)
            job_fail(job, dtd_place(dtd, dtd->elements.items[symbol].origin),
                     "the tag of %s would differ from another only in case",
                     dtd_element_name(dtd, symbol).text);
    add_common_models(&c);
    for (uint32_t symbol = FIRST_ELEMENT; symbol < dtd->elements.count; symbol++) {
        if (dtd->elements.items[symbol].content == CONTENT_UNDECLARED)
            continue;
        define(&c, symbol);
        if (definitions->first == NONE)
            definitions->first = symbol;
    }
    return definitions;
}
