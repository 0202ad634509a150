/* Declares entities and notations in XML, and writes the converted DTD. */
#include "port/render/conversion.h"

void add_word(Conversion *c, Words *words, Span word) {
    vector_add(c->job, words, word);
}

static Span quoted(Conversion *c, Span text) {
    Buffer literal = {.job = c->job};
    char quote = span_find(text, SPAN("\"")) ? '\'' : '"';
    buffer_add_byte(&literal, quote);
    xml_add_characters(&literal, text);
    buffer_add_byte(&literal, quote);
    return buffer_span(&literal);
}

void add_identifiers(Conversion *c, Words *words, Span public_id, Span system_id) {
    add_word(c, words, public_id.text ? SPAN("PUBLIC") : SPAN("SYSTEM"));
    if (public_id.text)
        add_word(c, words, quoted(c, public_id));
    if (system_id.text || !public_id.text)
        add_word(c, words, quoted(c, system_id.text ? system_id : SPAN("")));
}

static Span internal_value(Conversion *c, bool is_parameter, uint32_t number) {
    const Entities *entities = is_parameter ? &c->dtd->parameter : &c->dtd->general;
    const EntityDeclaration *entity = &entities->list.items[number];
    Span text = is_parameter ? dtd_text(c->dtd, entity->text) : c->entities[number].text;
    int predefined = is_parameter ? 0 : predefined_character(entity_name(c, false, number));
    Buffer literal = {.job = c->job};
    if (!text.text || (is_parameter && entity->kind == AMSTEL_ENTITY_PI))
        return NO_SPAN;
    xml_add_entity_value(&literal,
                         predefined ? span_of(job_format(c->job, "&#%d;", predefined)) : text,
                         entity->kind != AMSTEL_ENTITY_TEXT || !(entity->flags & ENTITY_IS_OWN));
    return buffer_span(&literal);
}

/* A file that is missing may be one that a build makes, and will make in XML. */
static void add_location(Conversion *c, Words *words, bool is_parameter, uint32_t number) {
    const Entities *entities = is_parameter ? &c->dtd->parameter : &c->dtd->general;
    const EntityDeclaration *entity = &entities->list.items[number];
    const char *twin = is_parameter ? c->parameter_twins[number] : c->entities[number].twin;
    Span system_id = dtd_text(c->dtd, entity->id.system_id);
    if (twin) {
        add_identifiers(c, words, NO_SPAN, span_of(relative_path(c->job, c->file, twin)));
        return;
    }
    if (!is_parameter && c->entities[number].is_missing && system_id.length)
        system_id = span_of(with_suffix(c->job, system_id.text, ".xml"));
    add_identifiers(c, words, dtd_text(c->dtd, entity->id.public_id),
                    system_id.text ? system_id : SPAN(""));
}

Words entity_words(Conversion *c, bool is_parameter, uint32_t number) {
    const Entities *entities = is_parameter ? &c->dtd->parameter : &c->dtd->general;
    const EntityDeclaration *entity = &entities->list.items[number];
    bool is_internal = entity->text.offset != NONE;
    Span value = is_internal ? internal_value(c, is_parameter, number) : NO_SPAN;
    Words words = {0};
    if ((is_internal && !value.text) || entity->kind == AMSTEL_ENTITY_SUBDOC ||
        span_equal(names_get(&entities->names, number), DEFAULT_ENTITY_NAME))
        return words;
    add_word(c, &words, SPAN("<!ENTITY"));
    if (is_parameter)
        add_word(c, &words, SPAN("%"));
    add_word(c, &words, entity_name(c, is_parameter, number));
    if (is_internal)
        add_word(c, &words, value);
    else
        add_location(c, &words, is_parameter, number);
    if (entity->notation != NONE) {
        add_word(c, &words, SPAN("NDATA"));
        add_word(c, &words, notation_name(c, entity->notation));
    }
    return words;
}

Words notation_words(Conversion *c, uint32_t number) {
    Identifiers id = c->dtd->notations.items[number].id;
    Words words = {0};
    add_word(c, &words, SPAN("<!NOTATION"));
    add_word(c, &words, notation_name(c, number));
    add_identifiers(c, &words, dtd_text(c->dtd, id.public_id), dtd_text(c->dtd, id.system_id));
    return words;
}

static Span data_value(const Dtd *dtd, const EntityDeclaration *entity, Range definitions,
                       uint32_t at) {
    range_for_each(given, entity->data_values) {
        if (dtd->data_values.items[given].index == at - definitions.first)
            return dtd_text(dtd, dtd->data_values.items[given].value);
    }
    return dtd_text(dtd, dtd->attributes.items[at].default_value);
}

void add_data_attributes(Conversion *c, Buffer *out, uint32_t number) {
    const EntityDeclaration *entity = &c->dtd->general.list.items[number];
    Range definitions = entity->notation == NONE
                            ? (Range){0}
                            : c->dtd->notations.items[entity->notation].attributes;
    Buffer fields = {.job = c->job}, text = {.job = c->job};
    range_for_each(at, definitions) {
        Span value = data_value(c->dtd, entity, definitions, at);
        const AttributeDefinition *definition = &c->dtd->attributes.items[at];
        if (!value.text)
            continue;
        text.length = 0;
        schema_add_value(
            c->schema, &text,
            definition->declared_value == KEYWORD_CDATA ? value : schema_token(c->schema, value));
        buffer_printf(&fields, " %.*s=\"",
                      SPAN_ARG(schema_attribute_name(c->schema,
                                                     names_get(&c->dtd->words, definition->name))));
        xml_add_value(&fields, buffer_span(&text));
        buffer_add_byte(&fields, '"');
    }
    if (fields.length)
        xml_add_instruction(
            out, span_of(job_format(c->job, "entity name=\"%s\"%s",
                                    entity_name(c, false, number).text, buffer_string(&fields))));
}

static void write_words(Buffer *out, Words words) {
    vector_for_each (word, &words) {
        buffer_add(out, *word);
        buffer_add_byte(out, word == &vector_last(&words) ? '>' : ' ');
    }
}

static void note_entity(Conversion *c, uint32_t number, bool is_declared) {
    const EntityDeclaration *entity = &c->dtd->general.list.items[number];
    Span name = names_get(&c->dtd->general.names, number), text = dtd_text(c->dtd, entity->text);
    c->scratch.length = 0;
    if (!is_declared)
        schema_note(c->schema, "XML cannot declare the entity %s%s%.*s%s", name.text,
                    text.text ? ", which was \"" : "",
                    SPAN_ARG(fold_record_starts(text, &c->scratch)), text.text ? "\"" : "");
    else if (entity->kind == AMSTEL_ENTITY_SDATA && text.text &&
             !sdata_add(&c->scratch, c->schema->options.sdata, name, text))
        schema_note(c->schema, "%s was SDATA, and no character is known for it", name.text);
}

void write_entity(Conversion *c, Buffer *out, uint32_t number) {
    Words words = entity_words(c, false, number);
    note_entity(c, number, words.count);
    schema_write_notes(c->schema, out, "");
    if (!words.count)
        return;
    write_words(out, words);
    add_data_attributes(c, out, number);
    buffer_add_byte(out, '\n');
}

static bool is_declared_in_source(const Conversion *c, uint32_t notation) {
    return c->port && c->own_notations[notation];
}

void write_dtd(Conversion *c, Buffer *out) {
    const Dtd *dtd = c->dtd;
    const Remarks *remarks = c->schema->options.remarks;
    buffer_add(out, SPAN("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"));
    buffer_add(out, remarks ? remarks->heading : NO_SPAN);
    schema_survey(c->schema);
    if (c->port)
        admit_wrapper(c);
    schema_write_elements(c->schema, out);
    const char *gap = "\n";
    for (uint32_t i = 0; i < dtd->notations.count; i++) {
        if (!dtd->notations.items[i].is_declared || is_declared_in_source(c, i))
            continue;
        buffer_add_string(out, gap);
        write_words(out, notation_words(c, i));
        buffer_add_byte(out, '\n');
        gap = "";
    }
    gap = "\n";
    for (uint32_t i = 0; i < dtd->general.list.count; i++) {
        if (c->port && dtd->general.list.items[i].flags & ENTITY_IS_OWN)
            continue;
        buffer_add_string(out, gap);
        write_entity(c, out, i);
        gap = "";
    }
}

/* An attribute may name any entity of data, but in XML only one with a notation. The XML writer
 * declares no entities, and a bare DTD does not know a document's. */
static bool may_name_other_entities(const Dtd *dtd) {
    vector_for_each (entity, &dtd->general.list) {
        if (entity->kind != AMSTEL_ENTITY_TEXT && entity->kind != AMSTEL_ENTITY_PI &&
            entity->notation == NONE && !(entity->flags & ENTITY_IS_IMPLIED))
            return true;
    }
    if (names_find(&dtd->general.names, DEFAULT_ENTITY_NAME) != NONE)
        return true;
    return dtd->name.offset == NONE && !dtd->declaration->features[FEATURE_EMPTYNRM];
}

void port_write_dtd(Job *job, const Dtd *dtd, const SgmlOptions *sgml, SchemaOptions options,
                    Buffer *out) {
    options.loosens_entities = may_name_other_entities(dtd);
    Conversion *c = conversion_new(job, dtd, options);
    Buffer text = {.job = job};
    render_entity_texts(
        c, record_entity_texts(job, dtd, &(RecordOptions){*sgml, .sdata = options.sdata}));
    write_dtd(c, &text);
    buffer_add(out, buffer_span(&text));
}
