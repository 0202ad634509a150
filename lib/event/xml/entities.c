/* The entities of an XML document, where Expat alone would lose text or overflow the stack.
 *
 * Expat tells of an undeclared entity in content, but drops one in an attribute value without a
 * word. So a value that holds a reference is expanded again here, from the tag as typed. Expat
 * also recurses through nested entities, so their depth is checked as they are declared. */
#include "event/xml/reader.h"

#include "event/characters.h"

#include <stdlib.h>

/* Finds the next "&name;" or "%name;" and returns it without the semicolon. */
static Span next_reference(Span *text) {
    const char *start = NULL;
    for (const char *at = text->text, *end = span_end(*text); at < end; at++) {
        if (*at == '&' || *at == '%') {
            start = at;
        } else if (*at == ';' && start) {
            *text = span_between(at + 1, end);
            return span_between(start, at);
        }
    }
    return NO_SPAN;
}

static XmlEntity *entity_of(XmlReader *r, Span reference) {
    uint32_t number = names_intern(r->job, &r->entity_names, reference);
    vector_extend(r->job, &r->entities, number + 1);
    return &r->entities.items[number];
}

/* Notes that an entity can be open at this depth, and those that it names one deeper. */
static void deepen(XmlReader *r, XmlEntity *entity, uint64_t depth) {
    entity->depth = depth;
    if (!entity->text.text)
        return;
    job_check_limit(r->job, AMSTEL_LIMIT_ENTITY_DEPTH, depth + 1);
    for (Span rest = entity->text, reference; (reference = next_reference(&rest)).text;) {
        XmlEntity *inner = entity_of(r, reference);
        if (inner->depth <= depth)
            deepen(r, inner, depth + 1);
    }
}

static void on_declaration(void *state, const char *name, int is_parameter, const char *text,
                           int length, const char *base, const char *system_id,
                           const char *public_id, const char *notation) {
    XmlReader *r = state;
    (void)base, (void)system_id, (void)public_id, (void)notation;
    RETURN_WHEN_STOPPED(r, );
    if (!text)
        return;
    r->text.length = 0;
    buffer_printf(&r->text, "%c%s", is_parameter ? '%' : '&', name);
    XmlEntity *entity = entity_of(r, buffer_span(&r->text));
    entity->text = job_copy(r->job, span_between(text, text + length));
    deepen(r, entity, entity->depth);
}

/* Reports the name unless it is a character's. */
static bool accept_undeclared(XmlReader *r, Span name) {
    if (character_named(name) != NONE)
        return true;
    job_error(r->job, job_place(r->job),
              "the entity %.*s is not declared here; if an external DTD declares it, read the "
              "document with sgmlnorm first",
              SPAN_ARG(name));
    return false;
}

static void on_skipped(void *state, const char *name, int is_parameter) {
    XmlReader *r = state;
    RETURN_WHEN_STOPPED(r, );
    if (is_parameter || !accept_undeclared(r, span_of(name)))
        return;
    r->text.length = 0;
    buffer_printf(&r->text, "[%-6s]", name);
    sink_text_event(r->sink, AMSTEL_SDATA, span_of(name), buffer_span(&r->text));
}

static int on_external(XML_Parser parser, const char *context, const char *base,
                       const char *system_id, const char *public_id) {
    XmlReader *r = XML_GetUserData(parser);
    (void)context, (void)base, (void)public_id;
    RETURN_WHEN_STOPPED(r, XML_STATUS_OK);
    job_error(r->job, job_place(r->job),
              "the external entity \"%s\" is not read; read the document with sgmlnorm first",
              system_id);
    return XML_STATUS_OK;
}

/* Not before the document element, or Expat would offer the external DTD as well. */
void xml_refuse_external_entities(XmlReader *r) {
    XML_SetExternalEntityRefHandler(r->parser, on_external);
}

void xml_handle_entities(XmlReader *r) {
    XML_SetEntityDeclHandler(r->parser, on_declaration);
    XML_SetSkippedEntityHandler(r->parser, on_skipped);
    XML_SetParamEntityParsing(r->parser, XML_PARAM_ENTITY_PARSING_ALWAYS);
    XML_UseForeignDTD(r->parser, XML_TRUE); /* so that an undeclared entity is only skipped */
    uint64_t ratio = r->job->limits[AMSTEL_LIMIT_AMPLIFICATION];
    XML_SetBillionLaughsAttackProtectionMaximumAmplification(r->parser, ratio ? (float)ratio : 1);
    XML_SetBillionLaughsAttackProtectionActivationThreshold(r->parser, AMPLIFICATION_THRESHOLD);
}

static bool is_predefined(Span name) {
    return span_is(name, "amp") || span_is(name, "lt") || span_is(name, "gt") ||
           span_is(name, "quot") || span_is(name, "apos");
}

static void add_undeclared(XmlReader *r, Span name) {
    if (accept_undeclared(r, name))
        buffer_printf(&r->values, "%c%.*s%c[%-6.*s]%c", AMSTEL_SDATA_MARK, SPAN_ARG(name),
                      AMSTEL_SDATA_MARK, SPAN_ARG(name), AMSTEL_SDATA_MARK);
}

/* Adds a value that Expat has found well-formed. Returns whether any entity was undeclared. */
static bool expand(XmlReader *r, Span text) {
    bool undeclared = false;
    while (text.length) {
        if (*text.text != '&') {
            buffer_add_byte(&r->values, (char)(ascii_is_space(*text.text) ? ' ' : *text.text));
            text = span_after(text, 1);
            continue;
        }
        Span reference = span_split(&text, ';'), name = span_after(reference, 1);
        uint32_t number = names_find(&r->entity_names, reference);
        if (name.text[0] == '#') {
            bool is_hex = name.text[1] == 'x';
            buffer_add_character(&r->values,
                                 (uint32_t)strtoul(name.text + 1 + is_hex, NULL, is_hex ? 16 : 10));
        } else if (is_predefined(name)) {
            buffer_add_character(&r->values, character_named(name));
        } else if (number != NONE && r->entities.items[number].text.text) {
            undeclared |= expand(r, r->entities.items[number].text);
        } else {
            add_undeclared(r, name);
            undeclared = true;
        }
    }
    return undeclared;
}

static void on_typed_text(void *state, const char *text, int length) {
    buffer_add(&((XmlReader *)state)->text, (Span){text, (size_t)length});
}

/* Inside an entity, the input holds the reference to it, which also has an ampersand. */
static bool may_hold_reference(XML_Parser parser) {
    int offset, size;
    const char *input = XML_GetInputContext(parser, &offset, &size);
    size_t length = (size_t)XML_GetCurrentByteCount(parser);
    return !input || !length || memchr(input + offset, '&', length);
}

static Span next_literal(Span *tag) {
    const char *quote = strpbrk(tag->text, "\"'");
    *tag = span_between(quote + 1, span_end(*tag));
    return span_split(tag, *quote);
}

void xml_restore_entities(XmlReader *r) {
    if (!may_hold_reference(r->parser))
        return;
    r->text.length = r->values.length = 0;
    XML_SetDefaultHandlerExpand(r->parser, on_typed_text);
    XML_DefaultCurrent(r->parser);
    XML_SetDefaultHandlerExpand(r->parser, NULL);
    Span tag = span_of(buffer_string(&r->text));
    vector_for_each (attribute, &r->attributes) {
        size_t start = r->values.length;
        if (attribute->specified && expand(r, next_literal(&tag)))
            attribute->value = (Span){NULL, r->values.length - start};
        else
            r->values.length = start;
    }
    /* Only now has the buffer stopped moving. */
    Span values = buffer_span(&r->values);
    vector_for_each (attribute, &r->attributes) {
        if (!attribute->value.text) {
            attribute->value.text = values.text;
            values = span_after(values, attribute->value.length);
        }
    }
}
