/* Builds a record's tree. Its text may be as long as a filing, and so is kept in a spool. */
#include "event/records/record.h"

#include "event/filters.h"
#include "event/records/context.h"

#include <inttypes.h>

COLD static void describe_key(Record *r, Span name) {
    RecordKey key = {.is_list = find_name(&r->options.lists, name) != NONE,
                     .is_break = span_equal_folded(name, SPAN("br"))};
    vector_for_each (typed, &r->options.with) {
        key.is_with |= span_equal_folded(with_parse(*typed).key, name);
    }
    vector_add(r->job, &r->keys, key);
}

/* Most records have their keys in the same order. */
static inline uint32_t key_named(Record *r, Span name) {
    uint32_t key = r->keys.count ? r->keys.items[r->last_key].successor : 0;
    if (r->keys.count && span_equal(name, names_get(&r->key_names, key)))
        return r->last_key = key;
    key = names_intern(r->job, &r->key_names, name);
    if (key == r->keys.count)
        describe_key(r, name);
    r->keys.items[r->last_key].successor = key;
    return r->last_key = key;
}

COLD static uint32_t make_room_for_with(Record *r, uint32_t key) {
    Span name = names_get(&r->key_names, key);
    r->key.length = 0;
    buffer_printf(&r->key, "%s_2", name.text);
    if (tag_should_warn(&r->tag, buffer_span(&r->key)))
        job_warning(r->job, job_place(r->job),
                    "the record's own %s gets the key %s, since one from outside has its name; "
                    "--with KEY=%s renames that one",
                    name.text, buffer_string(&r->key), name.text);
    return key_named(r, buffer_span(&r->key));
}

/* Until their parent ends, all siblings are linked by next_key. */
static inline RecordNode *add_child(Record *r, uint32_t key) {
    RecordLevel *level = &vector_last(&r->levels);
    uint32_t index = r->nodes.count;
    vector_add(r->job, &r->nodes, (RecordNode){.key = key});
    if (level->last_child)
        r->nodes.items[level->last_child].next_key = index;
    else
        r->nodes.items[level->node].first_child = index;
    level->last_child = index;
    return &r->nodes.items[index];
}

static void add_attribute(Record *r, Span key, const Attribute *attribute) {
    RecordNode *node = add_child(r, key_named(r, key));
    node->is_attribute = attribute->kind != AMSTEL_ATTRIBUTE_IMPLIED;
    node->from = r->values.length;
    buffer_add(&r->values, tag_value(&r->tag, attribute));
    node->to = r->values.length;
}

static void add_attributes(Record *r, const Element *element, size_t with_count) {
    for (size_t i = 0; i < with_count; i++)
        add_attribute(r, element->attributes[i].name, &element->attributes[i]);
    vector_for_each (attribute, &r->tag.attributes) {
        if (*attribute < element->attributes + with_count)
            continue;
        r->key.length = 0;
        buffer_add_byte(&r->key, '@');
        buffer_add(&r->key, tag_name(&r->tag, (*attribute)->name));
        add_attribute(r, buffer_span(&r->key), *attribute);
    }
}

static void begin_record(Record *r) {
    spool_clear(&r->text);
    r->nodes.count = r->wordless_count = 0;
    r->values.length = r->words_end = 0;
    r->is_too_deep = false;
    vector_add(r->job, &r->nodes, (RecordNode){0});
}

/* A DTD drops the white space between the children of an element that holds no text. */
static void begin_child(Record *r, Span name) {
    uint32_t key = key_named(r, name);
    if (r->keys.items[key].is_break || vector_last(&r->levels).parts_children)
        spool_add(&r->text, SPAN("\n"));
    if (r->keys.items[key].is_with && r->levels.count == 1)
        key = make_room_for_with(r, key);
    add_child(r, key);
}

static void on_start(Sink *sink, const Element *element) {
    Record *r = (Record *)sink;
    bool is_record = !r->levels.count;
    if (element->attribute_count)
        tag_begin(&r->tag, element);
    tag_settle_case(&r->tag, element->flags);
    if (is_record)
        begin_record(r);
    else
        begin_child(r, r->tag.lowers ? tag_name(&r->tag, element->name) : element->name);
    vector_last(&r->nodes).from = spool_length(&r->text);
    bool allows_text = element->flags & AMSTEL_ELEMENT_MIXED;
    bool is_amid_text = !is_record && vector_last(&r->levels).is_amid_text;
    vector_add(r->job, &r->levels,
               (RecordLevel){r->nodes.count - 1,
                             .is_verbatim = element->flags & AMSTEL_ELEMENT_CDATA,
                             .is_amid_text = is_amid_text || allows_text,
                             .parts_children = is_amid_text && !allows_text});
    r->wordless_count++;
    r->is_too_deep |= r->levels.count > r->job->limits[AMSTEL_LIMIT_GROUP_DEPTH];
    if (element->attribute_count)
        add_attributes(r, element, is_record ? r->options.with.count : 0);
}

static void on_data(Sink *sink, Span text) {
    Record *r = (Record *)sink;
    if (!r->levels.count)
        return;
    RecordLevel *level = &vector_last(&r->levels);
    Span words = level->is_verbatim ? text : span_trim(text);
    if (words.length) {
        uint64_t from = spool_length(&r->text) + (uint64_t)(words.text - text.text);
        for (; r->wordless_count; r->wordless_count--)
            r->nodes.items[r->levels.items[r->levels.count - r->wordless_count].node].from = from;
        r->words_end = from + words.length;
        r->nodes.items[level->node].has_text = true;
    }
    spool_add(&r->text, text);
}

/* Moves each child whose key has occurred before to the group of the first. */
static void group_children(Record *r, const RecordNode *parent) {
    RecordNode *nodes = r->nodes.items;
    r->group++;
    for (uint32_t index = parent->first_child, head = 0; index; index = nodes[head].next_key) {
        RecordKey *key = &r->keys.items[nodes[index].key];
        if (key->group == r->group) {
            nodes[key->last].next_same = index;
            nodes[head].next_key = nodes[index].next_key;
        } else {
            head = index;
        }
        key->group = r->group;
        key->last = index;
    }
}

/* Mixed content repeats the text of what it holds, so depth multiplies the output. */
static void end_record(Record *r, Span name) {
    if (r->is_too_deep)
        job_error(r->job, job_place(r->job),
                  "the %.*s that ends here is more than %" PRIu64
                  " elements deep, so it is withheld; --max-group-depth raises the limit",
                  SPAN_ARG(name), r->job->limits[AMSTEL_LIMIT_GROUP_DEPTH]);
    else
        r->write(r);
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    Record *r = (Record *)sink;
    RecordNode *node = &r->nodes.items[vector_pop(&r->levels).node];
    node->to = r->wordless_count ? node->from : r->words_end;
    r->wordless_count -= r->wordless_count > 0;
    group_children(r, node);
    if (!r->levels.count && !(flags & AMSTEL_ELEMENT_CUT_OFF))
        end_record(r, name);
}

static void on_event(Sink *sink, const Event *event) {
    Record *r = (Record *)sink;
    if (event->kind == AMSTEL_SDATA || event->kind == AMSTEL_NON_SGML) {
        on_data(sink, tag_character(&r->tag, event));
    } else if (event->kind == AMSTEL_ENTITY_REFERENCE && r->levels.count) {
        tag_describe_entity(&r->tag, event->entity);
        Element reference = {SPAN("#entity"), r->tag.lowers ? AMSTEL_NAMES_FOLDED : 0,
                             r->tag.fields.items, .attribute_count = r->tag.fields.count};
        on_start(sink, &reference);
        on_end(sink, reference.name, 0);
    } else if (event->kind == AMSTEL_FINISH && r->finish) {
        r->finish(r);
    }
}

void record_init(Record *record, Job *job, WriterOptions options, void (*write)(Record *record)) {
    *record = (Record){
        {on_start, on_end, on_data, on_event, 0}, write, .job = job, .options = options.rows};
    record->text.tail.job = record->values.job = record->key.job = job;
    tag_init(&record->tag, job, options.keep_case);
}
