/* Counts capacity points. As in annex E of the standard, each element type of a group counts, but
 * a model or an attribute list that the group shares counts once. */
#include "sgml/checks/capacity.h"

#include "base/utf8.h"
#include "event/event.h"
#include "event/json.h"

#include <inttypes.h>

static const struct {
    const char *what;
    bool counts_characters; /* which are worth 1 point each; anything else is worth NAMELEN */
} categories[CAPACITY_COUNT] = {
    [CAPACITY_TOTALCAP] = {"all categories", false},
    [CAPACITY_ENTCAP] = {"entities", false},
    [CAPACITY_ENTCHCAP] = {"characters of entity text", true},
    [CAPACITY_ELEMCAP] = {"element types", false},
    [CAPACITY_GRPCAP] = {"tokens of content models", false},
    [CAPACITY_EXGRPCAP] = {"groups of exceptions", false},
    [CAPACITY_EXNMCAP] = {"names in exceptions", false},
    [CAPACITY_ATTCAP] = {"attributes", false},
    [CAPACITY_ATTCHCAP] = {"characters of default values", true},
    [CAPACITY_AVGRPCAP] = {"tokens in attributes' groups", false},
    [CAPACITY_NOTCAP] = {"notations", false},
    [CAPACITY_NOTCHCAP] = {"characters of notation identifiers", true},
    [CAPACITY_IDCAP] = {"IDs in the document", false},
    [CAPACITY_IDREFCAP] = {"references to IDs", false},
    [CAPACITY_MAPCAP] = {"maps and their short references", false},
    [CAPACITY_LKSETCAP] = {"link types and link sets", false},
    [CAPACITY_LKNMCAP] = {"names in link declarations", false},
};

static uint64_t length_of(const Dtd *dtd, Text text) {
    return text.length ? utf8_count(dtd_text(dtd, text)) : 0;
}

static void count_entities(Points *points, const Dtd *dtd, const Entities *entities) {
    vector_for_each (entity, &entities->list) {
        if (entity->flags & ENTITY_IS_IMPLIED)
            continue;
        points->of[CAPACITY_ENTCAP]++;
        points->of[CAPACITY_ENTCHCAP] += length_of(dtd, entity->text);
    }
}

void recount_own_points(Points *points, const Dtd *dtd) {
    points->of[CAPACITY_ENTCAP] = points->of[CAPACITY_ENTCHCAP] = 0;
    points->of[CAPACITY_NOTCAP] = points->of[CAPACITY_NOTCHCAP] = 0;
    count_entities(points, dtd, &dtd->general);
    count_entities(points, dtd, &dtd->parameter);
    vector_for_each (notation, &dtd->notations) {
        points->of[CAPACITY_NOTCAP] += notation->is_declared != 0;
        points->of[CAPACITY_NOTCHCAP] +=
            length_of(dtd, notation->id.public_id) + length_of(dtd, notation->id.system_id);
    }
}

/* The types of one declaration share their groups, so a group counts with its first type. */
static void count_exceptions(Points *points, Range group, bool *is_counted) {
    if (!group.count || is_counted[group.first])
        return;
    is_counted[group.first] = true;
    points->of[CAPACITY_EXGRPCAP]++;
    points->of[CAPACITY_EXNMCAP] += group.count;
}

/* A value's normalized length has NORMSEP for the value, and for each token of a list and each
 * data entity (7.9.4.5). */
static uint64_t normalized_length(const Dtd *dtd, const AttributeDefinition *definition) {
    uint64_t separator = dtd->declaration->syntax->quantities[QUANTITY_NORMSEP], length = separator;
    Keyword kind = definition->declared_value;
    Span value = dtd_text(dtd, definition->default_value);
    if (kind == KEYWORD_NAMES || kind == KEYWORD_NMTOKENS || kind == KEYWORD_NUMBERS ||
        kind == KEYWORD_NUTOKENS || kind == KEYWORD_IDREFS || kind == KEYWORD_ENTITIES) {
        size_t spaces = scan_count(value, ' ');
        return length + utf8_count(value) - spaces + (spaces + 1) * separator;
    }
    for (ValuePiece piece; value_next_piece(&value, &piece);)
        length += utf8_count(piece.text) + (piece.is_sdata ? separator : 0);
    return length;
}

Points dtd_points(Job *job, const Dtd *dtd) {
    Points points = {0};
    bool *is_counted = job_new_array(job, bool, dtd->members.count);
    recount_own_points(&points, dtd);
    vector_for_each (type, &dtd->elements) {
        points.of[CAPACITY_ELEMCAP] += type->content != CONTENT_UNDECLARED;
        count_exceptions(&points, type->inclusions, is_counted);
        count_exceptions(&points, type->exclusions, is_counted);
    }
    vector_for_each (node, &dtd->models) {
        points.of[CAPACITY_GRPCAP] += node->parent != NONE;
    }
    for (uint32_t i = 0; i < dtd->definition_count; i++) {
        const AttributeDefinition *definition = &dtd->attributes.items[i];
        points.of[CAPACITY_ATTCAP]++;
        points.of[CAPACITY_AVGRPCAP] += definition->tokens.count;
        if (definition->default_value.offset != NONE)
            points.of[CAPACITY_ATTCHCAP] += normalized_length(dtd, definition);
    }
    points.of[CAPACITY_MAPCAP] =
        (uint64_t)(dtd->maps.count - 1) * (1 + dtd->declaration->syntax->short_references.count);
    return points;
}

/* A NAMELEN that would let one name fill a capacity, as HTML's does, is meant as no limit at all. A
 * name is then worth what it is in basic SGML. */
uint64_t points_in(const Points *points, const Declaration *declaration, Capacity capacity) {
    uint64_t name_length = declaration->syntax->quantities[QUANTITY_NAMELEN], sum = 0;
    if (name_length > REFERENCE_CAPACITY)
        name_length = reference_quantities[QUANTITY_NAMELEN];
    for (Capacity each = CAPACITY_TOTALCAP + 1; each < CAPACITY_COUNT; each++)
        if (capacity == each || capacity == CAPACITY_TOTALCAP)
            sum += points->of[each] * (categories[each].counts_characters ? 1 : name_length);
    return sum;
}

void points_write(const Points *points, const Declaration *declaration, Buffer *out) {
    buffer_printf(out, "%-8s %9s %9s  %s\n", "capacity", "points", "limit", "for");
    for (int i = 1; i <= CAPACITY_COUNT; i++) {
        Capacity capacity = (Capacity)(i % CAPACITY_COUNT);
        buffer_printf(out, "%-8s %9" PRIu64, capacity_names[capacity],
                      points_in(points, declaration, capacity));
        if (declaration->capacity_set == CAPACITIES_NONE)
            buffer_printf(out, " %9s", "none");
        else
            buffer_printf(out, " %9u", declaration->capacities[capacity]);
        buffer_printf(out, "  %s\n", categories[capacity].what);
    }
}

void points_write_json(const Points *points, const Declaration *declaration, const char *file,
                       Buffer *out) {
    ByteSet escaped;
    json_init_escaped(&escaped);
    buffer_add_string(out, "{\"file\":");
    json_add_string(out, &escaped, span_of(file));
    for (Capacity capacity = 0; capacity < CAPACITY_COUNT; capacity++) {
        buffer_printf(out, ",\"%s\":{\"points\":%" PRIu64 ",\"limit\":", capacity_names[capacity],
                      points_in(points, declaration, capacity));
        if (declaration->capacity_set == CAPACITIES_NONE)
            buffer_add_string(out, "null}");
        else
            buffer_printf(out, "%u}", declaration->capacities[capacity]);
    }
    buffer_add_string(out, "}\n");
}

void points_report_excess(Job *job, const Points *points, const Declaration *declaration,
                          AmstelSeverity severity, Place place, const char *suffix) {
    for (int i = 1; i <= CAPACITY_COUNT && declaration->capacity_set != CAPACITIES_NONE; i++) {
        Capacity capacity = (Capacity)(i % CAPACITY_COUNT);
        uint64_t used = points_in(points, declaration, capacity);
        if (used > declaration->capacities[capacity])
            (severity == AMSTEL_ERROR ? job_error : job_warning)(
                job, place, "%s take %" PRIu64 " capacity points, but %s allows only %u%s",
                categories[capacity].what, used, capacity_names[capacity],
                declaration->capacities[capacity], suffix);
    }
}
