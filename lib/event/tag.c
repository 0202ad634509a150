/* Prepares start tags for the writers.
 *
 * A DocBook element has a dozen attributes, nearly all implied. So the defaults that have a value
 * are listed once for each type, and merged with the attributes that a tag changes. Its names are
 * also put in the right case, and checked, only once. */
#include "event/tag.h"

#include "event/sdata.h"
#include "event/xml/names.h"

enum { MOST_WARNINGS = 200, MOST_CLAIMS_KEPT = 4096 };

void tag_init(Tag *tag, Job *job, bool keep_case) {
    *tag = (Tag){.job = job,
                 .keep_case = keep_case,
                 .name.job = job,
                 .value.job = job,
                 .field_name.job = job};
}

static inline void list_attribute(Tag *tag, const Attribute *attribute) {
    if (attribute->kind != AMSTEL_ATTRIBUTE_IMPLIED)
        vector_add(tag->job, &tag->attributes, attribute);
}

static Span lower_case(Buffer *scratch, Span text) {
    scratch->length = 0;
    char *lowered = buffer_reserve(scratch, text.length);
    for (size_t i = 0; i < text.length; i++)
        lowered[i] = ascii_lower(text.text[i]);
    return (Span){lowered, text.length};
}

Span tag_name(Tag *tag, Span name) {
    return tag->lowers ? lower_case(&tag->name, name) : name;
}

/* Forgets the names of earlier tags, when those are many. */
static void begin_claims(Tag *tag) {
    tag->serial++;
    if (tag->claims.count > MOST_CLAIMS_KEPT) {
        NameTable *claimed = &tag->claimed;
        tag->claims.count = claimed->entries.count = claimed->slots.count = claimed->pool.count = 0;
    }
}

/* Returns how many times the current tag has used this key, this time included. */
static uint32_t claim(Tag *tag, Span key) {
    uint32_t number = names_intern(tag->job, &tag->claimed, key);
    vector_extend(tag->job, &tag->claims, number + 1);
    Claim *last = &tag->claims.items[number];
    *last = (Claim){tag->serial, last->tag == tag->serial ? last->count + 1 : 1};
    return last->count;
}

COLD static void describe_type(Tag *tag, TagType *type, const Element *element) {
    *type = (TagType){.defaults = element->defaults,
                      .name = job_copy(tag->job, tag_name(tag, element->name)),
                      .attribute_names = job_new_array(tag->job, Span, element->attribute_count)};
    type->is_plain = xml_is_name(type->name);
    begin_claims(tag);
    for (uint32_t i = 0; i < element->attribute_count; i++) {
        Span name = job_copy(tag->job, tag_name(tag, element->defaults[i].name));
        type->attribute_names[i] = name;
        type->is_plain &= xml_is_name(name) && !xml_is_declaration(name) && claim(tag, name) == 1;
        if (element->defaults[i].kind != AMSTEL_ATTRIBUTE_IMPLIED)
            vector_add(tag->job, &type->valued, i);
    }
}

static void list_by_type(Tag *tag, const Element *element) {
    vector_extend(tag->job, &tag->types, element->type + 1);
    TagType *type = &tag->types.items[element->type];
    if (!type->name.text || type->defaults != element->defaults)
        describe_type(tag, type, element);
    tag->plain = type->is_plain ? type : NULL;
    const IndexVector *valued = &type->valued;
    for (size_t v = 0, c = 0; v < valued->count || c < element->changed_count;) {
        uint32_t next_valued = v < valued->count ? valued->items[v] : NONE;
        uint32_t next_changed = c < element->changed_count ? element->changed[c] : NONE;
        uint32_t index = next_valued < next_changed ? next_valued : next_changed;
        list_attribute(tag, &element->attributes[index]);
        v += index == next_valued;
        c += index == next_changed;
    }
}

void tag_begin(Tag *tag, const Element *element) {
    tag_settle_case(tag, element->flags);
    tag->attributes.count = 0;
    tag->plain = NULL;
    if (element->type)
        list_by_type(tag, element);
    else
        for (size_t i = 0; i < element->attribute_count; i++)
            list_attribute(tag, &element->attributes[i]);
    if (!tag->plain)
        begin_claims(tag);
}

static void add_sdata(Tag *tag, Span name, Span text, bool is_typed) {
    if (!sdata_add(&tag->value, NULL, name, text) && is_typed)
        sdata_warn(tag->job, &tag->unmapped, job_place(tag->job), name, text);
}

Span tag_value(Tag *tag, const Attribute *attribute) {
    Span value = attribute->value;
    if (!value.length)
        return SPAN("");
    if (!memchr(value.text, AMSTEL_SDATA_MARK, value.length)) {
        bool is_folded =
            attribute->kind != AMSTEL_ATTRIBUTE_CDATA && attribute->kind != AMSTEL_ATTRIBUTE_ENTITY;
        return is_folded && tag->lowers ? lower_case(&tag->value, value) : value;
    }
    tag->value.length = 0;
    for (ValuePiece piece; value_next_piece(&value, &piece);) {
        if (piece.is_sdata)
            add_sdata(tag, piece.name, piece.text, attribute->specified);
        else
            buffer_add(&tag->value, piece.text);
    }
    return buffer_span(&tag->value);
}

bool tag_should_warn(Tag *tag, Span subject) {
    uint32_t count = names_count(&tag->warned);
    return count < MOST_WARNINGS && names_intern(tag->job, &tag->warned, subject) == count;
}

Span tag_claim(Tag *tag, Buffer *key, Span name) {
    size_t length = key->length;
    for (uint32_t count; tag->attributes.count > 1 && (count = claim(tag, buffer_span(key))) > 1;)
        buffer_printf(key, "_%u", count);
    Span suffix = span_after(buffer_span(key), length);
    if (suffix.length && tag_should_warn(tag, buffer_span(key)))
        job_warning(tag->job, job_place(tag->job),
                    "the attribute %.*s would appear twice; %.*s is added to its name",
                    SPAN_ARG(name), SPAN_ARG(suffix));
    return suffix;
}

Span tag_sdata(Tag *tag, Span name, Span text) {
    tag->value.length = 0;
    add_sdata(tag, name, text, true);
    return buffer_span(&tag->value);
}

Span tag_character(Tag *tag, const Event *event) {
    if (event->kind == AMSTEL_SDATA)
        return tag_sdata(tag, event->name, event->text);
    tag->value.length = 0;
    buffer_printf(&tag->value, "[#%.*s]", SPAN_ARG(event->text));
    if (tag_should_warn(tag, buffer_span(&tag->value)))
        job_warning(tag->job, job_place(tag->job),
                    "the document's character set has no character %.*s; it is written as %s",
                    SPAN_ARG(event->text), buffer_string(&tag->value));
    return buffer_span(&tag->value);
}

static void add_field(Tag *tag, Span name, Span value) {
    Span kept_name = pool_get(&tag->field_texts, pool_add(tag->job, &tag->field_texts, name));
    value = pool_get(&tag->field_texts, pool_add(tag->job, &tag->field_texts, value));
    vector_add(tag->job, &tag->fields,
               (Attribute){kept_name, value, .kind = AMSTEL_ATTRIBUTE_CDATA});
}

/* A data attribute that is named like one of the entity's own fields gets "_2". */
void tag_describe_entity(Tag *tag, const Entity *entity) {
    const Span own[][2] = {{SPAN("name"), entity->name},
                           {SPAN("notation"), entity->notation ? entity->notation->name : NO_SPAN},
                           {SPAN("public"), entity->id.public_id},
                           {SPAN("system"), entity->id.system_id},
                           {SPAN("text"), entity->text}};
    tag->fields.count = tag->field_texts.count = 0;
    for (size_t i = 0; i < COUNT_OF(own); i++)
        if (own[i][1].text)
            add_field(tag, own[i][0], own[i][1]);
    for (size_t i = 0; i < entity->attribute_count; i++) {
        const Attribute *attribute = &entity->attributes[i];
        if (attribute->kind == AMSTEL_ATTRIBUTE_IMPLIED)
            continue;
        tag->field_name.length = 0;
        xml_add_name(&tag->field_name, tag_name(tag, attribute->name));
        for (size_t k = 0; k < COUNT_OF(own); k++)
            if (span_equal(own[k][0], buffer_span(&tag->field_name)))
                buffer_add(&tag->field_name, SPAN("_2"));
        add_field(tag, buffer_span(&tag->field_name), tag_value(tag, attribute));
    }
}
