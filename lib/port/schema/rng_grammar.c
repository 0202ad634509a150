/* The frame of a RELAX NG schema, and its attributes. Defaults are annotations, as "RELAX NG DTD
 * Compatibility" has them. */
#include "port/schema/rng.h"

#include "event/xml/names.h"
#include "port/render/text.h"

void rng_line(Rng *out, const char *format, ...) {
    va_list args;
    va_start(args, format);
    buffer_printf(&out->text, "%*s", 2 * out->depth, "");
    buffer_vprintf(&out->text, format, args);
    buffer_add_byte(&out->text, '\n');
    va_end(args);
}

void rng_open(Rng *out, const char *name) {
    rng_line(out, "<%s>", name);
    out->depth++;
}

void rng_close(Rng *out, const char *name) {
    out->depth--;
    rng_line(out, "</%s>", name);
}

void rng_define(Rng *out, Span name) {
    buffer_add_byte(&out->text, '\n');
    rng_line(out, "<define name=\"%s\">", name.text);
    out->depth++;
}

void rng_refer(Rng *out, Span name) {
    rng_line(out, "<ref name=\"%s\"/>", name.text);
}

Span rng_claim(RngWriter *w, Span wanted) {
    Job *job = w->schema->job;
    Span name = wanted = job_copy(job, wanted);
    for (char *colon; (colon = strchr(wanted.text, ':'));)
        *colon = '.';
    while (names_find(&w->defined, name) != NONE)
        name = span_of(job_format(job, "%s-%u", name.text, names_count(&w->defined)));
    names_intern(job, &w->defined, name);
    return name;
}

/* A colon may be a name character, but XML Schema's IDs have none. ENTITY would need the document
 * to have a DOCTYPE. */
static const char *datatype_of(const Schema *s, Keyword declared) {
    const Declaration *declaration = s->dtd->declaration;
    bool has_colons =
        declaration->syntax->classes[':'] & CLASS_NAME && declaration->syntax->folds_general;
    switch (declared) {
    case KEYWORD_ID:
    case KEYWORD_IDREF:
    case KEYWORD_IDREFS: return has_colons ? "Name" : keyword_names[declared];
    case KEYWORD_NAME:
    case KEYWORD_NAMES:
    case KEYWORD_ENTITY:
    case KEYWORD_ENTITIES: return "Name";
    default: return "NMTOKEN";
    }
}

static void write_datatype(Schema *s, Rng *out, const XmlAttribute *attribute) {
    Keyword declared = attribute->declared_value;
    const char *type = datatype_of(s, declared);
    bool is_list = (keyword_names[declared][strlen(keyword_names[declared]) - 1] == 'S') &&
                   strcmp(type, "IDREFS") != 0;
    const char *pattern = declared == KEYWORD_NUMBER || declared == KEYWORD_NUMBERS     ? "[0-9]+"
                          : declared == KEYWORD_NUTOKEN || declared == KEYWORD_NUTOKENS ? "[0-9].*"
                                                                                        : NULL;
    if (strcmp(type, "Name") == 0 && declared != KEYWORD_NAME && declared != KEYWORD_NAMES)
        schema_note(s, "%.*s was declared %s", SPAN_ARG(attribute->name), keyword_names[declared]);
    if (is_list) {
        rng_open(out, "list");
        rng_open(out, "oneOrMore");
    }
    if (pattern)
        rng_line(out, "<data type=\"%s\"><param name=\"pattern\">%s</param></data>", type, pattern);
    else
        rng_line(out, "<data type=\"%s\"/>", type);
    if (is_list) {
        rng_close(out, "oneOrMore");
        rng_close(out, "list");
    }
}

static const char *escaped(Job *job, Span text) {
    Buffer value = {.job = job};
    xml_add_value(&value, text);
    return buffer_string(&value);
}

static void write_values(Schema *s, Rng *out, const XmlAttribute *attribute) {
    if (attribute->default_kind == KEYWORD_FIXED) {
        rng_line(out, "<value%s>%s</value>",
                 attribute->declared_value == KEYWORD_CDATA ? " type=\"string\"" : "",
                 escaped(s->job, attribute->default_value));
    } else if (attribute->tokens.count) {
        rng_open(out, "choice");
        vector_for_each (token, &attribute->tokens) {
            rng_line(out, "<value>%.*s</value>", SPAN_ARG(*token));
        }
        rng_close(out, "choice");
    } else {
        write_datatype(s, out, attribute);
    }
}

/* A namespace declaration is no attribute here. */
static void write_attribute(Schema *s, Rng *out, uint32_t index) {
    XmlAttribute attribute = schema_attribute(s, &s->dtd->attributes.items[index]);
    if (xml_is_declaration(attribute.name))
        return;
    bool is_optional = attribute.default_kind != KEYWORD_REQUIRED;
    bool is_text =
        attribute.declared_value == KEYWORD_CDATA && attribute.default_kind != KEYWORD_FIXED;
    const char *annotation = "";
    if (attribute.default_value.text)
        annotation =
            job_format(s->job, " a:defaultValue=\"%s\"", escaped(s->job, attribute.default_value));
    if (is_optional)
        rng_open(out, "optional");
    rng_line(out, "<attribute name=\"%.*s\"%s%s>", SPAN_ARG(attribute.name), annotation,
             is_text ? "/" : "");
    if (!is_text) {
        out->depth++;
        write_values(s, out, &attribute);
        rng_close(out, "attribute");
    }
    if (is_optional)
        rng_close(out, "optional");
}

void rng_write_attributes(RngWriter *w, Rng *out, uint32_t symbol) {
    Range attributes = w->schema->dtd->elements.items[symbol].attributes;
    range_for_each(at, attributes) {
        if (w->groups.group_of[at] == NONE)
            write_attribute(w->schema, out, at);
        else if (begins_group(&w->groups, attributes, at))
            rng_refer(out, w->group_names[w->groups.group_of[at]]);
    }
}

static void define_group(RngWriter *w, uint32_t number) {
    Schema *s = w->schema;
    const AttributeGroup *group = &w->groups.list.items[number];
    Rng body = {.text.job = s->job, .depth = 2};
    vector_for_each (member, &group->members) {
        write_attribute(s, &body, *member);
    }
    if (!body.text.length)
        rng_line(&body, "<empty/>");
    rng_define(&w->shared, w->group_names[number] = rng_claim(w, group->name));
    schema_write_notes(s, &w->shared.text, "    ");
    buffer_add(&w->shared.text, buffer_span(&body.text));
    rng_close(&w->shared, "define");
}

RngWriter *rng_writer_new(Schema *s) {
    Job *job = s->job;
    RngWriter *w = job_new(job, RngWriter);
    *w = (RngWriter){s, .element_names = job_new_array(job, Span, s->dtd->elements.count),
                     .class_names = job_new_array(job, Span, s->classes.count + 1),
                     .groups = schema_attribute_groups(s), .shared = {.text.job = job, .depth = 1}};
    w->group_names = job_new_array(job, Span, w->groups.list.count + 1);
    vector_for_each (symbol, &s->order) {
        w->element_names[*symbol] = rng_claim(w, schema_element(s, *symbol));
    }
    for (uint32_t i = 0; i < s->classes.count; i++)
        w->class_names[i] = rng_claim(w, s->classes.items[i].name);
    for (uint32_t i = 0; i < w->groups.list.count; i++)
        define_group(w, i);
    return w;
}

/* Each prefix has the first default that the DTD gives it. One with no default needs some URI. */
static void write_namespaces(Schema *s, Buffer *out) {
    NameTable seen = {0};
    names_intern(s->job, &seen, SPAN("xmlns:a"));
    for (int pass = 0; pass < 2; pass++) {
        vector_for_each (definition, &s->dtd->attributes) {
            if (!span_starts_with_folded(names_get(&s->dtd->words, definition->name),
                                         SPAN("xmlns")))
                continue;
            XmlAttribute attribute = schema_attribute(s, definition);
            Span name = attribute.name, uri = attribute.default_value;
            bool is_default = span_is(name, "xmlns");
            uint32_t count = names_count(&seen);
            if (!xml_is_declaration(name) || (!uri.length && !pass) ||
                names_intern(s->job, &seen, name) < count)
                continue;
            if (uri.length || !is_default)
                buffer_printf(out, "\n    %.*s=\"%s\"", SPAN_ARG(is_default ? SPAN("ns") : name),
                              uri.length ? escaped(s->job, uri) : "urn:x-unknown");
            if (!uri.length)
                job_warning(s->job, dtd_place(s->dtd, definition->origin),
                            "%.*s has no default, so put its URI into the schema yourself",
                            SPAN_ARG(name));
        }
    }
}

void rng_write_grammar(RngWriter *w, Span definitions, Buffer *out) {
    const Remarks *remarks = w->schema->options.remarks;
    buffer_add(out, SPAN("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"));
    buffer_add(out, remarks ? remarks->heading : NO_SPAN);
    buffer_add(out, SPAN("<grammar xmlns=\"http://relaxng.org/ns/structure/1.0\"\n"
                         "    xmlns:a=\"http://relaxng.org/ns/compatibility/annotations/1.0\"\n"
                         "    datatypeLibrary=\"http://www.w3.org/2001/XMLSchema-datatypes\""));
    write_namespaces(w->schema, out);
    buffer_add(out, SPAN(">\n\n"));
    buffer_add(out, definitions);
    buffer_add(out, buffer_span(&w->shared.text));
    buffer_add(out, SPAN("</grammar>\n"));
}
