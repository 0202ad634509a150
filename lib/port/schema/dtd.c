/* Writes the ELEMENT and ATTLIST declarations of an XML DTD. */
#include "port/schema/schema.h"

#include "port/render/text.h"

enum { LINE_WIDTH = 80, WIDEST_COLUMN = 28 };

/* Adds text, with a line end in place of a space wherever the line would grow too long. */
static void add_wrapped(Buffer *out, Span text, size_t column) {
    for (bool is_first = true; text.text; is_first = false) {
        Span word = span_split(&text, ' ');
        if (span_is(word, "|"))
            word.length += 1 + span_split(&text, ' ').length;
        if (!is_first && column + 1 + word.length > LINE_WIDTH) {
            buffer_add(out, SPAN("\n       "));
            column = strlen("       ");
        }
        buffer_add_string(out, is_first ? "" : " ");
        buffer_add(out, word);
        column += !is_first + word.length;
    }
}

/* Elements */

static void add_alternatives(Schema *s, Buffer *out, IndexVector symbols, uint32_t first_class) {
    const char *joint = "";
    IndexVector classes = schema_take_classes(s, &symbols, first_class);
    vector_for_each (class, &classes) {
        buffer_printf(out, "%s%%%s;", joint, s->classes.items[*class].name.text);
        joint = " | ";
    }
    vector_for_each (symbol, &symbols) {
        buffer_add_string(out, joint);
        buffer_add(out, schema_element(s, *symbol));
        joint = " | ";
    }
}

static void add_model(Schema *s, Buffer *out, const ModelNode *nodes, uint32_t part) {
    static const char *const indicators[] = {"", "?", "+", "*"};
    const ModelNode *node = &nodes[part];
    IndexVector symbols = {0};
    if (node->kind == MODEL_TOKEN) {
        buffer_add(out, schema_element(s, node->symbol));
    } else if (model_is_atom(nodes, part)) {
        model_for_each_member (member, nodes, part)
            vector_add(s->job, &symbols, nodes[member].symbol);
        buffer_add_byte(out, '(');
        add_alternatives(s, out, symbols, 0);
    } else {
        model_for_each_member (member, nodes, part) {
            buffer_add_string(out, member == part + 1       ? "("
                                   : node->kind == MODEL_OR ? " | "
                                                            : ", ");
            add_model(s, out, nodes, member);
        }
    }
    buffer_add_string(out, node->kind == MODEL_TOKEN ? "" : ")");
    buffer_add_string(out, indicators[node->flags & (MODEL_OPTIONAL | MODEL_REPEATED)]);
}

static void add_mixed_content(Schema *s, Buffer *out, uint32_t symbol) {
    Models model = schema_model(s, symbol);
    IndexVector children = schema_children(s, symbol, model.items);
    if (!model_is_free(model.items))
        schema_note(s, "text and children may come in any order and number");
    buffer_add_string(out, children.count ? "(#PCDATA | " : "(#PCDATA");
    add_alternatives(s, out, children, 0);
    buffer_add_string(out, children.count ? ")*" : ")");
}

static void add_content(Schema *s, Buffer *out, uint32_t symbol) {
    Content content = s->dtd->elements.items[symbol].content;
    Models model =
        content == CONTENT_ELEMENTS ? schema_deterministic_model(s, symbol) : (Models){0};
    if (model.count)
        add_model(s, out, model.items, 0);
    else if (content == CONTENT_MIXED)
        add_mixed_content(s, out, symbol);
    else if (content == CONTENT_CDATA || content == CONTENT_RCDATA)
        buffer_add(out, SPAN("(#PCDATA)"));
    else
        buffer_add_string(out, content == CONTENT_EMPTY ? "EMPTY" : "ANY");
}

void schema_write_element(Schema *s, uint32_t symbol, Buffer *out) {
    Buffer text = {.job = s->job};
    buffer_printf(&text, "<!ELEMENT %.*s ", SPAN_ARG(schema_element(s, symbol)));
    add_content(s, &text, symbol);
    buffer_add_byte(&text, '>');
    schema_write_notes(s, out, "");
    add_wrapped(out, buffer_span(&text), 0);
    buffer_add_byte(out, '\n');
    buffer_release(&text);
}

/* Attributes */

static Keyword xml_declared_value(const Schema *s, Keyword declared) {
    switch (declared) {
    case KEYWORD_ENTITY: return s->options.loosens_entities ? KEYWORD_NMTOKEN : declared;
    case KEYWORD_ENTITIES: return s->options.loosens_entities ? KEYWORD_NMTOKENS : declared;
    case KEYWORD_NAME:
    case KEYWORD_NUMBER:
    case KEYWORD_NUTOKEN: return KEYWORD_NMTOKEN;
    case KEYWORD_NAMES:
    case KEYWORD_NUMBERS:
    case KEYWORD_NUTOKENS: return KEYWORD_NMTOKENS;
    default: return declared;
    }
}

/* XML allows no NOTATION attribute on an EMPTY element. */
static Span type_of(Schema *s, const XmlAttribute *attribute, bool is_empty) {
    Keyword declared = xml_declared_value(s, attribute->declared_value);
    if (!attribute->tokens.count)
        return span_of(keyword_names[declared]);
    Buffer type = {.job = s->job};
    buffer_add_string(&type, declared == KEYWORD_NOTATION && !is_empty ? "NOTATION " : "");
    vector_for_each (token, &attribute->tokens) {
        buffer_add_string(&type, token == attribute->tokens.items ? "(" : " | ");
        buffer_add(&type, *token);
    }
    buffer_add_byte(&type, ')');
    return buffer_span(&type);
}

/* In a parameter entity, the text is read twice. */
static void add_default(Buffer *out, const XmlAttribute *attribute, bool is_in_entity) {
    if (attribute->default_kind != NO_KEYWORD)
        buffer_printf(out, " #%s", keyword_names[attribute->default_kind]);
    if (!attribute->default_value.text)
        return;
    Buffer value = {.job = out->job};
    xml_add_value(&value, attribute->default_value);
    buffer_add(out, SPAN(" \""));
    for (const char *at = buffer_string(&value); *at; at++) {
        if (is_in_entity && (*at == '%' || *at == '\'' || (*at == '&' && at[1] == '#')))
            buffer_printf(out, "&#%d;", *at);
        else
            buffer_add_byte(out, *at);
    }
    buffer_add_byte(out, '"');
    buffer_release(&value);
}

typedef struct {
    Span group; /* if it is set, the line is just a reference to that */
    XmlAttribute attribute;
    Span type;
} Line;

typedef VECTOR(Line) Lines;

static void add_line(Schema *s, Lines *lines, uint32_t index, bool is_empty) {
    XmlAttribute attribute = schema_attribute(s, &s->dtd->attributes.items[index]);
    Keyword declared = attribute.declared_value;
    if (xml_declared_value(s, declared) != declared)
        schema_note(s, "%.*s was declared %s", SPAN_ARG(attribute.name), keyword_names[declared]);
    Span type = type_of(s, &attribute, is_empty);
    vector_add(s->job, lines, (Line){NO_SPAN, attribute, type});
}

static void widen(int *width, Span text) {
    if (text.length <= WIDEST_COLUMN && (int)text.length > *width)
        *width = (int)text.length;
}

static void write_lines(Buffer *out, const Lines *lines, bool is_in_entity) {
    int name_width = 0, type_width = 0;
    vector_for_each (line, lines) {
        widen(&name_width, line->attribute.name);
        widen(&type_width, line->type);
    }
    vector_for_each (line, lines) {
        size_t start = out->length;
        if (line->group.text) {
            buffer_printf(out, "\n    %%%s;", line->group.text);
            continue;
        }
        buffer_printf(out, "\n    %-*.*s  ", name_width, SPAN_ARG(line->attribute.name));
        add_wrapped(out, line->type, out->length - start);
        buffer_printf(
            out, "%*s",
            line->type.length > WIDEST_COLUMN ? 1 : 1 + type_width - (int)line->type.length, "");
        add_default(out, &line->attribute, is_in_entity);
    }
}

static void write_attribute_list(Schema *s, const AttributeGroups *groups, uint32_t symbol,
                                 Buffer *out) {
    const ElementType *type = &s->dtd->elements.items[symbol];
    Lines lines = {0};
    range_for_each(at, type->attributes) {
        if (groups->group_of[at] == NONE)
            add_line(s, &lines, at, type->content == CONTENT_EMPTY);
        else if (begins_group(groups, type->attributes, at))
            vector_add(s->job, &lines,
                       (Line){.group = groups->list.items[groups->group_of[at]].name});
    }
    if (!lines.count)
        return;
    schema_note_attributes(s, symbol);
    schema_write_notes(s, out, "");
    buffer_printf(out, "<!ATTLIST %.*s", SPAN_ARG(schema_element(s, symbol)));
    write_lines(out, &lines, false);
    buffer_add(out, SPAN(">\n"));
}

/* Parameter entities */

static void write_group(Schema *s, const AttributeGroup *group, Buffer *out) {
    Lines lines = {0};
    vector_for_each (member, &group->members) {
        add_line(s, &lines, *member, false);
    }
    buffer_add_byte(out, '\n');
    schema_write_notes(s, out, "");
    buffer_printf(out, "<!ENTITY %% %s '", group->name.text);
    write_lines(out, &lines, true);
    buffer_add(out, SPAN("'>\n"));
}

/* A class may use shorter ones, which must be declared before it. */
static void write_classes(Schema *s, Buffer *out) {
    Buffer *texts = job_new_array(s->job, Buffer, s->classes.count + 1);
    for (uint32_t i = 0; i < s->classes.count; i++) {
        if (!s->classes.items[i].is_used)
            continue;
        texts[i].job = s->job;
        buffer_printf(&texts[i], "<!ENTITY %% %s \"", s->classes.items[i].name.text);
        add_alternatives(s, &texts[i], s->classes.items[i].symbols, i + 1);
        buffer_add(&texts[i], SPAN("\">\n"));
    }
    for (uint32_t i = s->classes.count; i-- > 0;) {
        if (texts[i].length) {
            buffer_add_byte(out, '\n');
            add_wrapped(out, buffer_span(&texts[i]), 0);
        }
    }
}

void schema_write_elements(Schema *s, Buffer *out) {
    Buffer body = {.job = s->job};
    schema_find_classes(s);
    AttributeGroups groups = schema_attribute_groups(s);
    vector_for_each (symbol, &s->order) {
        buffer_add_byte(&body, '\n');
        buffer_add(&body, remarks_on(s->options.remarks, dtd_element_name(s->dtd, *symbol)));
        schema_note_exceptions(s, *symbol);
        schema_write_element(s, *symbol, &body);
        write_attribute_list(s, &groups, *symbol, &body);
    }
    write_classes(s, out);
    vector_for_each (group, &groups.list) {
        write_group(s, group, out);
    }
    buffer_add(out, buffer_span(&body));
    buffer_release(&body);
}
