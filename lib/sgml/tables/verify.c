/* Checks tables that came from a file for all that the parser takes for granted: each index is
 * in bounds, each text is terminated UTF-8, and each model is a tree with the right flags.
 * Anyone can make a checksum, so that proves none of it. */
#include "sgml/tables/format.h"

#include "base/utf8.h"

typedef struct {
    const Dtd *dtd;
    bool has_marks; /* the pool of texts holds an SDATA mark somewhere */
} Verifier;

/* With `has_marks`, SDATA marks are allowed and noted there. */
static bool is_utf8(Span text, bool *has_marks) {
    if (!text.length)
        return true;
    for (const char *at = text.text, *end = span_end(text); at < end;) {
        uint64_t words[4];
        if (end - at >= (ptrdiff_t)sizeof words) {
            memcpy(words, at, sizeof words);
            if (!((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080U)) {
                at += sizeof words;
                continue;
            }
        }
        int length = utf8_is_ascii(*at) ? 1 : utf8_check(at, end);
        if (length <= 0 && (!has_marks || *at != AMSTEL_SDATA_MARK))
            return false;
        if (length <= 0)
            *has_marks = true;
        at += length > 0 ? length : 1;
    }
    return true;
}

static inline bool is_in_pool(const Pool *pool, Text text) {
    return (uint64_t)text.offset + text.length < pool->count &&
           !pool->items[text.offset + text.length];
}

static inline bool is_absent(Text text) {
    return text.offset == NONE && !text.length;
}

/* A text that is there, and has `marks_together` times some number of SDATA marks. */
static inline bool is_marked_text(const Verifier *v, Text text, size_t marks_together) {
    const Pool *pool = &v->dtd->texts;
    if (!is_in_pool(pool, text) || utf8_is_continuation(pool->items[text.offset]))
        return false;
    return !v->has_marks || !(scan_count(pool_get(pool, text), AMSTEL_SDATA_MARK) % marks_together);
}

static inline bool is_text(const Verifier *v, Text text) {
    return is_absent(text) || is_marked_text(v, text, SIZE_MAX);
}

static inline bool is_value(const Verifier *v, Text text) {
    return is_absent(text) || is_marked_text(v, text, 3);
}

static bool are_identifiers(const Verifier *v, Identifiers id) {
    return is_text(v, id.public_id) && is_text(v, id.system_id);
}

static inline bool is_origin(const Verifier *v, Origin origin) {
    return !origin.line || origin.file < names_count(&v->dtd->files);
}

static inline bool is_range(Range range, uint32_t count) {
    return (uint64_t)range.first + range.count <= count;
}

static inline bool are_members(const Verifier *v, Range range, uint32_t lowest, uint32_t count) {
    if (!is_range(range, v->dtd->members.count))
        return false;
    range_for_each(at, range) {
        if (v->dtd->members.items[at] < lowest || v->dtd->members.items[at] >= count)
            return false;
    }
    return true;
}

/* A free slot ends every search. */
static bool is_name_table(const NameTable *table) {
    uint32_t slots = table->slots.count, used = 0, count = names_count(table);
    bool are_in_bounds = true;
    for (uint32_t i = 0; i < slots; i++) {
        used += table->slots.items[i] != NONE;
        are_in_bounds &= table->slots.items[i] + 1 <= count;
    }
    vector_for_each (entry, &table->entries) {
        are_in_bounds &= is_in_pool(&table->pool, entry->text) && entry->text.length;
    }
    return are_in_bounds && !(slots & (slots - 1)) && (!slots || used < slots);
}

static bool are_names(const NameTable *table, uint32_t count) {
    if (names_count(table) != count || !is_name_table(table) ||
        !is_utf8((Span){table->pool.items, table->pool.count}, NULL))
        return false;
    vector_for_each (entry, &table->entries) {
        if (utf8_is_continuation(table->pool.items[entry->text.offset]))
            return false;
    }
    return true;
}

/* Models */

static bool is_token(const Dtd *dtd, const ModelNode *node) {
    unsigned flags = node->flags & ~(unsigned)MODEL_INITIAL;
    if (node->symbol == PCDATA)
        return flags == (MODEL_TEXT | MODEL_OPTIONAL | MODEL_REPEATED | MODEL_NULLABLE);
    flags &= ~(unsigned)MODEL_REPEATED;
    return node->symbol < dtd->elements.count &&
           (!flags || flags == (MODEL_OPTIONAL | MODEL_NULLABLE));
}

/* The flags are worked out as model_close_group does. `depth_left` bounds the recursion. */
static bool is_group(const Dtd *dtd, uint32_t group, uint64_t depth_left) {
    const ModelNode *nodes = dtd->models.items;
    unsigned kind = nodes[group].kind, flags = nodes[group].flags;
    unsigned in_all = MODEL_NULLABLE, in_any = kind == MODEL_AND ? MODEL_HAS_AND : 0;
    if (!depth_left || kind == MODEL_TOKEN || kind > MODEL_AND || nodes[group].end <= group + 1)
        return false;
    model_for_each_member (member, nodes, group) {
        const ModelNode *node = &nodes[member];
        if (node->parent != group || node->end > nodes[group].end ||
            !(node->flags & MODEL_INITIAL) != (kind == MODEL_SEQUENCE && !in_all))
            return false;
        if (node->kind == MODEL_TOKEN ? node->end != member + 1 || !is_token(dtd, node)
                                      : !is_group(dtd, member, depth_left - 1))
            return false;
        in_all &= node->flags;
        in_any |= node->flags;
    }
    bool is_nullable =
        flags & MODEL_OPTIONAL || (kind == MODEL_OR ? in_any : in_all) & MODEL_NULLABLE;
    return (flags & ~(unsigned)(MODEL_OPTIONAL | MODEL_REPEATED | MODEL_INITIAL)) ==
           ((is_nullable ? MODEL_NULLABLE : 0) | (in_any & MODEL_HAS_AND));
}

static bool are_models(const Job *job, const Dtd *dtd) {
    const ModelNode *nodes = dtd->models.items;
    uint32_t count = dtd->models.count;
    for (uint32_t root = 0; root < count; root = nodes[root].end)
        if (nodes[root].parent != NONE || nodes[root].end > count ||
            !is_group(dtd, root, job->limits[AMSTEL_LIMIT_GROUP_DEPTH]))
            return false;
    return count < NONE >> (STATE_FLAG_BITS + 2);
}

/* Declarations */

static bool is_element_type(const Verifier *v, const ElementType *type) {
    const Dtd *dtd = v->dtd;
    bool has_model = type->content == CONTENT_ELEMENTS || type->content == CONTENT_MIXED;
    return type->content <= CONTENT_EMPTY &&
           (has_model
                ? type->model < dtd->models.count && dtd->models.items[type->model].parent == NONE
                : type->model == NONE) &&
           are_members(v, type->inclusions, FIRST_ELEMENT, dtd->elements.count) &&
           are_members(v, type->exclusions, FIRST_ELEMENT, dtd->elements.count) &&
           are_members(v, type->rank_stems, 0, names_count(&dtd->stem_names)) &&
           is_range(type->attributes, dtd->attributes.count) &&
           (type->map == NONE || type->map < dtd->maps.count) && is_text(v, type->rank) &&
           is_text(v, type->spelling) && is_origin(v, type->origin);
}

static bool is_attribute(const Verifier *v, const AttributeDefinition *definition) {
    const Dtd *dtd = v->dtd;
    return definition->name < names_count(&dtd->words) &&
           definition->declared_value <= NO_KEYWORD && definition->default_kind <= NO_KEYWORD &&
           are_members(v, definition->tokens, 0, names_count(&dtd->words)) &&
           is_value(v, definition->default_value) && is_origin(v, definition->origin) &&
           (definition->default_kind != KEYWORD_CURRENT ||
            definition->current < dtd->current_count);
}

static bool is_entity(const Verifier *v, const EntityDeclaration *entity) {
    const Dtd *dtd = v->dtd;
    bool is_external = is_absent(entity->text);
    bool is_data = entity->kind >= AMSTEL_ENTITY_CDATA && entity->kind <= AMSTEL_ENTITY_NDATA;
    bool has_kind =
        is_external ? entity->kind != AMSTEL_ENTITY_PI
                    : entity->kind != AMSTEL_ENTITY_NDATA && entity->kind != AMSTEL_ENTITY_SUBDOC;
    if (!has_kind || entity->kind > AMSTEL_ENTITY_SUBDOC ||
        !is_range(entity->data_values, dtd->data_values.count))
        return false;
    if (is_external && is_data ? entity->notation >= dtd->notations.count
                               : entity->notation != NONE || entity->data_values.count)
        return false;
    return is_text(v, entity->text) && are_identifiers(v, entity->id) &&
           is_origin(v, entity->origin);
}

static bool is_parameter_entity(const Verifier *v, const EntityDeclaration *entity) {
    return (entity->kind == AMSTEL_ENTITY_TEXT || entity->kind == AMSTEL_ENTITY_PI) &&
           is_entity(v, entity);
}

static bool is_data_value(const Verifier *v, const DataValue *value) {
    return is_value(v, value->value);
}

static bool is_spelling(const Verifier *v, const Text *spelling) {
    return spelling->length && is_text(v, *spelling);
}

static bool is_notation(const Verifier *v, const NotationDeclaration *notation) {
    return are_identifiers(v, notation->id) && is_origin(v, notation->origin) &&
           is_range(notation->attributes, v->dtd->attributes.count);
}

static bool is_map(const Verifier *v, const ShortReferenceMap *map) {
    return is_range(map->mappings, v->dtd->mappings.count) && is_origin(v, map->origin);
}

static bool is_mapping(const Verifier *v, const Mapping *mapping) {
    return mapping->short_reference < v->dtd->declaration->syntax->short_references.count &&
           is_spelling(v, &mapping->entity);
}

static bool are_declarations(const Verifier *v) {
    const Dtd *dtd = v->dtd;
#define CHECK_EACH(array, is_sound)                                                                \
    vector_for_each (item, &dtd->array) {                                                          \
        if (!is_sound(v, item))                                                                    \
            return false;                                                                          \
    }
    CHECK_EACH(elements, is_element_type)
    CHECK_EACH(word_spellings, is_spelling)
    CHECK_EACH(attributes, is_attribute)
    CHECK_EACH(general.list, is_entity)
    CHECK_EACH(parameter.list, is_parameter_entity)
    CHECK_EACH(data_values, is_data_value)
    CHECK_EACH(notations, is_notation)
    CHECK_EACH(maps, is_map)
    CHECK_EACH(mappings, is_mapping)
#undef CHECK_EACH
    return true;
}

static bool are_name_tables(const Dtd *dtd) {
    return is_name_table(&dtd->files) && are_names(&dtd->element_names, dtd->elements.count) &&
           are_names(&dtd->stem_names, names_count(&dtd->stem_names)) &&
           are_names(&dtd->words, dtd->word_spellings.count) &&
           are_names(&dtd->general.names, dtd->general.list.count) &&
           are_names(&dtd->parameter.names, dtd->parameter.list.count) &&
           are_names(&dtd->notation_names, dtd->notations.count) &&
           are_names(&dtd->map_names, dtd->maps.count);
}

static bool are_asides(const Verifier *v, Span rest) {
    for (Record record; record_take(&rest, &record);)
        if (!is_origin(v, record.origin) || !is_utf8(record.text, NULL))
            return false;
    return !rest.length;
}

bool tables_are_sound(const Job *job, const Tables *tables) {
    const Dtd *dtd = tables->dtd;
    Verifier v = {.dtd = dtd};
    return dtd->elements.count > PCDATA &&
           dtd->elements.items[PCDATA].content == CONTENT_UNDECLARED &&
           dtd->maps.count > EMPTY_MAP && dtd->current_count <= dtd->attributes.count &&
           dtd->definition_count <= dtd->attributes.count &&
           tables->main_file < names_count(&dtd->files) &&
           is_utf8((Span){dtd->texts.items, dtd->texts.count}, &v.has_marks) &&
           is_text(&v, dtd->name) && are_identifiers(&v, dtd->id) && are_name_tables(dtd) &&
           are_models(job, dtd) && are_declarations(&v) && are_asides(&v, tables->asides);
}
