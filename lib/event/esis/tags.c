/* Makes an element of a start line and the A lines before it.
 *
 * Most of a DocBook stream says that attributes are implied. So the first element of each name
 * leaves a template: its A lines as they would be with no values. A later element's lines are
 * compared with that in the window, and only those that differ are parsed. Where anything is
 * unusual, the lines are held one by one until the start line comes. */
#include "event/esis/reader.h"

/* Templates stop being made at this size in all, so that endless new names cost no memory. */
enum { TEMPLATE_BUDGET = 2 << 20 };

void esis_expect_values(EsisReader *r, size_t length) {
    r->values.length = r->named_entities.count = 0;
    buffer_reserve(&r->values, 2 * length);
}

static void add_named_entities(EsisReader *r, Attribute *attribute) {
    for (Span rest = attribute->value; rest.text; attribute->entity_count++) {
        const Entity *entity = esis_entity(r, span_split(&rest, ' '));
        if (!entity)
            return;
        vector_add(r->job, &r->named_entities, *entity);
    }
    attribute->entities =
        r->named_entities.items + r->named_entities.count - attribute->entity_count;
}

static void parse_value(EsisReader *r, Attribute *attribute, Span text) {
    static const struct {
        Span keyword;
        AmstelAttributeKind kind;
    } kinds[] = {
        {{"CDATA", 5}, AMSTEL_ATTRIBUTE_CDATA},       {{"TOKEN", 5}, AMSTEL_ATTRIBUTE_TOKEN},
        {{"IMPLIED", 7}, AMSTEL_ATTRIBUTE_IMPLIED},   {{"ID", 2}, AMSTEL_ATTRIBUTE_ID},
        {{"NOTATION", 8}, AMSTEL_ATTRIBUTE_NOTATION}, {{"ENTITY", 6}, AMSTEL_ATTRIBUTE_ENTITY},
        {{"DATA", 4}, AMSTEL_ATTRIBUTE_CDATA}};
    Span keyword = text.text ? span_split(&text, ' ') : NO_SPAN;
    size_t i = 0;
    while (i < COUNT_OF(kinds) && !span_equal(keyword, kinds[i].keyword))
        i++;
    if (i == COUNT_OF(kinds) || (kinds[i].kind == AMSTEL_ATTRIBUTE_IMPLIED && text.text)) {
        esis_reject(r,
                    "the attribute %.*s needs IMPLIED, or CDATA, TOKEN, ID, NOTATION, ENTITY or "
                    "DATA and a value",
                    SPAN_ARG(attribute->name));
        return;
    }
    attribute->kind = kinds[i].kind;
    if (attribute->kind == AMSTEL_ATTRIBUTE_IMPLIED)
        return;
    if (text.text && span_equal(keyword, SPAN("DATA")))
        span_split(&text, ' '); /* the notation's name */
    attribute->specified = true;
    attribute->value = esis_decode_value(r, text, &r->values);
    if (attribute->kind == AMSTEL_ATTRIBUTE_NOTATION)
        attribute->notation = esis_notation(r, attribute->value);
    else if (attribute->kind == AMSTEL_ATTRIBUTE_ENTITY)
        add_named_entities(r, attribute);
}

Attribute esis_parse_attribute(EsisReader *r, Span line) {
    Attribute attribute = {.name = line.text ? span_split(&line, ' ') : NO_SPAN};
    if (esis_check_name(r, attribute.name))
        parse_value(r, &attribute, line);
    return attribute;
}

/* The line is parsed here too, so that a fault is reported where it stands. */
void esis_hold_attribute(EsisReader *r, Span line) {
    esis_expect_values(r, line.length);
    esis_parse_attribute(r, line);
    buffer_add_byte(&r->attribute_lines, r->flags & AMSTEL_TAG_OMITTED ? 'o' : ' ');
    buffer_add(&r->attribute_lines, line);
    buffer_add_byte(&r->attribute_lines, '\n');
    r->attribute_line_count++;
    r->flags &= ~(unsigned)AMSTEL_TAG_OMITTED;
    job_check_limit(r->job, AMSTEL_LIMIT_TOKEN_SIZE, r->attribute_lines.length);
}

/* The vector of entities may have moved since an attribute pointed into it. */
static void point_to_entities(EsisReader *r, Attribute *attributes, size_t count) {
    const Entity *next = r->named_entities.items;
    for (size_t i = 0; r->named_entities.count && i < count; i++) {
        if (attributes[i].entity_count)
            attributes[i].entities = next;
        next += attributes[i].entity_count;
    }
}

static void make_template(EsisReader *r, const Element *element) {
    size_t count = element->attribute_count;
    size_t size = sizeof(Template) + 2 * element->name.length + 2 * r->attribute_lines.length +
                  2 * count * sizeof(Attribute);
    if (r->template_bytes + size > TEMPLATE_BUDGET ||
        names_intern(r->job, &r->type_names, element->name) < r->templates.count)
        return;
    r->template_bytes += size;
    Attribute *defaults = job_new_array(r->job, Attribute, 2 * count);
    Template template = {.starts = job_new_array(r->job, uint32_t, count + 1),
                         .attributes = defaults + count};
    r->text.length = 0;
    for (size_t i = 0; i < count; i++) {
        Span name = job_copy(r->job, element->attributes[i].name);
        defaults[i].name = template.attributes[i].name = name;
        buffer_printf(&r->text, "A%s IMPLIED\n", name.text);
        template.starts[i + 1] = (uint32_t)r->text.length;
    }
    template.lines = job_copy(r->job, buffer_span(&r->text));
    template.element = (Element){.name = names_get(&r->type_names, r->templates.count),
                                 .flags = element->flags & AMSTEL_NAMES_FOLDED,
                                 .attributes = template.attributes,
                                 .attribute_count = count,
                                 .type = r->templates.count + 1,
                                 .defaults = defaults};
    vector_add(r->job, &r->templates, template);
}

unsigned esis_name_flags(Span name) {
    for (size_t i = 0; i < name.length; i++)
        if (ascii_upper(name.text[i]) != name.text[i])
            return 0;
    return AMSTEL_NAMES_FOLDED;
}

void esis_start_element(EsisReader *r, Span name) {
    Span lines = buffer_span(&r->attribute_lines);
    esis_expect_values(r, lines.length);
    for (r->attributes.count = 0; lines.length;) {
        Span line = span_split(&lines, '\n');
        Attribute attribute = esis_parse_attribute(r, span_after(line, 1));
        attribute.specified &= line.text[0] != 'o';
        vector_add(r->job, &r->attributes, attribute);
    }
    if (!esis_check_name(r, name))
        return;
    point_to_entities(r, r->attributes.items, r->attributes.count);
    Element element = {.name = name,
                       .flags = r->flags | esis_name_flags(name),
                       .attributes = r->attributes.items,
                       .attribute_count = r->attributes.count};
    make_template(r, &element);
    esis_open_element(r, &element);
    r->attribute_lines.length = r->attribute_line_count = 0;
}

/* The next start line in the window, or NULL. */
static const char *find_start_line(Span window) {
    const char *at = window.text, *end = span_end(window);
    if (*at == '(')
        return at;
    while ((at = memchr(at + 1, '(', (size_t)(end - at - 1))) && at[-1] != '\n')
        continue;
    return at;
}

/* Parses those of `lines` that differ from the template. Fails if they name other attributes. */
static bool apply_changes(EsisReader *r, Template *template, Span lines) {
    esis_expect_values(r, lines.length);
    for (uint32_t i = 0; i < template->element.attribute_count; i++) {
        Span rest = span_after(template->lines, template->starts[i]);
        Span implied = {rest.text, template->starts[i + 1] - template->starts[i]};
        Span prefix = {implied.text, implied.length - SPAN("IMPLIED\n").length};
        if (span_starts_with(lines, implied)) {
            lines = span_after(lines, implied.length);
            continue;
        }
        if (!span_starts_with(lines, prefix))
            return false;
        r->line_offset = source_offset(r->source, lines.text);
        vector_add(r->job, &r->changed, i);
        parse_value(r, &template->attributes[i],
                    span_after(span_split(&lines, '\n'), prefix.length));
        if (span_equal(lines, span_after(rest, implied.length)))
            return true;
    }
    return !lines.length;
}

bool esis_start_from_template(EsisReader *r) {
    if (r->attribute_line_count || r->flags)
        return false;
    Source *source = r->source;
    const char *start = find_start_line(source_window(source));
    const char *end = start ? memchr(start, '\n', (size_t)(source->end - start)) : NULL;
    uint32_t number = end ? names_find(&r->type_names, span_between(start + 1, end)) : NONE;
    if (number == NONE)
        return false;
    Template *template = &r->templates.items[number];
    Span lines = span_between(source->cursor, start);
    bool fits = span_equal(lines, template->lines) || apply_changes(r, template, lines);
    if (fits) {
        if (r->changed.count)
            point_to_entities(r, template->attributes, template->element.attribute_count);
        template->element.changed = r->changed.items;
        template->element.changed_count = r->changed.count;
        r->line_offset = source_offset(source, start);
        source->cursor = end + 1;
        esis_open_element(r, &template->element);
    } else {
        r->line_offset = source_offset(source, source->cursor);
    }
    while (r->changed.count) {
        uint32_t index = vector_pop(&r->changed);
        template->attributes[index] = template->element.defaults[index];
    }
    return fits;
}
