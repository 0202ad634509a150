/* Writes the declarations that -x asks for. As in osx, there is a DOCTYPE only if there is at least
 * one of them. */
#include "writer.h"

static void write_literal(OsxWriter *w, Span text) {
    char quote = text.length && span_find(text, SPAN("\"")) ? '\'' : '"';
    buffer_printf(w->out, " %c%.*s%c", quote, (int)text.length, text.text ? text.text : "", quote);
}

static void write_identifiers(OsxWriter *w, Span public_id, Span system_id, bool needs_system_id) {
    buffer_add(w->out, public_id.text ? SPAN(" PUBLIC") : SPAN(" SYSTEM"));
    if (public_id.text)
        write_literal(w, public_id);
    if (!public_id.text || system_id.text || needs_system_id)
        write_literal(w, system_id);
}

static void write_notations(OsxWriter *w) {
    const Dtd *dtd = w->dtd;
    for (uint32_t i = 0; i < dtd->notations.count; i++) {
        Identifiers id = dtd->notations.items[i].id;
        buffer_add(w->out, SPAN("<!NOTATION "));
        osx_write_name(w, names_get(&dtd->notation_names, i));
        write_identifiers(w, dtd_text(dtd, id.public_id), dtd_text(dtd, id.system_id), false);
        buffer_add(w->out, SPAN(">\n"));
    }
}

static void write_data_entity(OsxWriter *w, const Entity *entity) {
    if (entity->kind != AMSTEL_ENTITY_NDATA)
        job_warning(w->job, NO_PLACE,
                    "the entity %.*s is declared as NDATA, which alone XML allows",
                    SPAN_ARG(entity->name));
    buffer_add(w->out, SPAN("<!ENTITY "));
    buffer_add(w->out, entity->name);
    write_identifiers(w, entity->id.public_id, entity->id.file, true);
    buffer_add(w->out, SPAN(" NDATA "));
    osx_write_name(w, entity->notation->name);
    buffer_add(w->out, SPAN(">\n"));
}

static void write_word(OsxWriter *w, uint32_t word) {
    const Dtd *dtd = w->dtd;
    osx_write_name(w, w->on[OSX_PRESERVE_CASE] ? dtd_text(dtd, dtd->word_spellings.items[word])
                                               : names_get(&dtd->words, word));
}

static const char *xml_type_of(Keyword declared_value) {
    switch (declared_value) {
    case NO_KEYWORD: return "";
    case KEYWORD_NOTATION: return "NOTATION ";
    case KEYWORD_NAME:
    case KEYWORD_NUMBER:
    case KEYWORD_NUTOKEN: return "NMTOKEN";
    case KEYWORD_NAMES:
    case KEYWORD_NUMBERS:
    case KEYWORD_NUTOKENS: return "NMTOKENS";
    case KEYWORD_DATA: return "CDATA";
    default: return keyword_names[declared_value];
    }
}

static void write_definition(OsxWriter *w, const AttributeDefinition *definition) {
    buffer_add_byte(w->out, w->on[OSX_ATTLIST] ? '\n' : ' ');
    write_word(w, definition->name);
    buffer_printf(w->out, " %s", xml_type_of(definition->declared_value));
    range_for_each(i, definition->tokens) {
        buffer_add_byte(w->out, i == definition->tokens.first ? '(' : '|');
        write_word(w, w->dtd->members.items[i]);
    }
    buffer_add(w->out, definition->tokens.count ? SPAN(") #IMPLIED") : SPAN(" #IMPLIED"));
}

static void write_attribute_list(OsxWriter *w, uint32_t symbol) {
    const Dtd *dtd = w->dtd;
    const ElementType *type = &dtd->elements.items[symbol];
    bool is_open = false;
    range_for_each(i, type->attributes) {
        const AttributeDefinition *definition = &dtd->attributes.items[i];
        if (!w->on[OSX_ATTLIST] && definition->declared_value != KEYWORD_ID)
            continue;
        if (!is_open) {
            bool is_spelt = w->on[OSX_PRESERVE_CASE] && type->spelling.length;
            buffer_add(w->out, SPAN("<!ATTLIST "));
            osx_write_name(w, is_spelt ? dtd_text(dtd, type->spelling)
                                       : dtd_element_name(dtd, symbol));
        }
        is_open = true;
        write_definition(w, definition);
    }
    if (is_open)
        buffer_add(w->out, SPAN(">\n"));
}

static void include_driver(OsxWriter *w, const char *name, const EntityDriver *driver) {
    if (driver->path)
        buffer_printf(w->out, "<!ENTITY %% %s SYSTEM \"%s\">\n%%%s;\n", name, driver->path, name);
}

static void write_subset(OsxWriter *w) {
    if (w->on[OSX_NOTATION])
        write_notations(w);
    vector_for_each (entity, &w->data_entities)
        write_data_entity(w, *entity);
    if (w->on[OSX_ID] || w->on[OSX_ATTLIST])
        for (uint32_t symbol = FIRST_ELEMENT; symbol < w->dtd->elements.count; symbol++)
            write_attribute_list(w, symbol);
    if (w->on[OSX_EXTERNAL_DECL])
        include_driver(w, "external-entities", &w->external);
    if (w->on[OSX_INTERNAL_DECL])
        include_driver(w, "internal-entities", &w->internal);
}

void osx_write_doctype(OsxWriter *w, Span root) {
    Buffer *out = w->out, subset = {.job = w->job};
    w->out = &subset;
    write_subset(w);
    w->out = out;
    if (!subset.length)
        return;
    buffer_add(out, SPAN("<!DOCTYPE "));
    osx_write_name(w, root);
    if (w->options->dtd)
        write_identifiers(w, NO_SPAN, span_of(w->options->dtd), true);
    buffer_add(out, SPAN(" [\n"));
    buffer_add(out, buffer_span(&subset));
    buffer_add(out, SPAN("]>\n"));
}
