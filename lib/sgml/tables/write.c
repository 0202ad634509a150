/* Makes a table file: a header, a directory, and the sections in its order. */
#include "sgml/tables/flatten.h"
#include "sgml/tables/format.h"

#include <endian.h>

static void write_text_fact(Buffer *out, RecordKind kind, Span text) {
    if (text.text)
        record_write(out, (Record){kind, .text = text});
}

static Span facts_of(Job *job, const Tables *tables) {
    const Dtd *dtd = tables->dtd;
    Buffer out = {.job = job};
    write_text_fact(&out, RECORD_NAME, dtd_text(dtd, dtd->name));
    write_text_fact(&out, RECORD_PUBLIC_ID, dtd_text(dtd, dtd->id.public_id));
    write_text_fact(&out, RECORD_SYSTEM_ID, dtd_text(dtd, dtd->id.system_id));
    for (uint32_t i = 0; i < names_count(&tables->public_ids); i++)
        write_text_fact(&out, RECORD_CATALOG_ID, names_get(&tables->public_ids, i));
    for (uint32_t i = 0; i < names_count(&dtd->files); i++)
        write_text_fact(&out, RECORD_FILE, names_get(&dtd->files, i));
    record_write(&out, (Record){RECORD_MAIN_FILE, .number = tables->main_file});
    record_write(&out, (Record){RECORD_MAIN_DIGEST, .number = tables->main_digest});
    record_write(&out, (Record){RECORD_SUBSET_DIGEST, .number = tables->subset_digest});
    for (int i = 0; i < CAPACITY_COUNT; i++)
        record_write(&out, (Record){RECORD_POINTS, tables->points.of[i],
                                    .text = span_of(capacity_names[i])});
    if (dtd->declaration->is_implied)
        record_write(&out, (Record){.kind = RECORD_IMPLIED_DECLARATION});
    return buffer_span(&out);
}

static void write_entity_origins(Buffer *out, RecordKind kind, const Entities *entities) {
    for (uint32_t i = 0; i < entities->list.count; i++) {
        const EntityDeclaration *entity = &entities->list.items[i];
        if (entity->flags || entity->text.offset == NONE)
            record_write(
                out, (Record){kind, entity->flags, entity->origin, names_get(&entities->names, i)});
    }
}

/* What the flattened text cannot say. */
static Span origins_of(Job *job, const Dtd *dtd) {
    Buffer out = {.job = job};
    write_entity_origins(&out, RECORD_ENTITY, &dtd->general);
    write_entity_origins(&out, RECORD_PARAMETER_ENTITY, &dtd->parameter);
    for (uint32_t i = 0; i < dtd->notations.count; i++)
        record_write(&out, (Record){RECORD_NOTATION, 0, dtd->notations.items[i].origin,
                                    names_get(&dtd->notation_names, i)});
    return buffer_span(&out);
}

static Span join_sections(Job *job, const Span *sections, uint32_t count) {
    size_t start = sizeof(Header) + count * sizeof(Extent), size = start;
    Extent *directory = job_new_array(job, Extent, count);
    for (uint32_t i = 0; i < count; i++) {
        directory[i] = (Extent){htole32((uint32_t)size), htole32((uint32_t)sections[i].length)};
        size += (sections[i].length + SECTION_ALIGNMENT - 1) & -(size_t)SECTION_ALIGNMENT;
    }
    if (size > UINT32_MAX)
        job_fail(job, NO_PLACE, "this DTD is too large for tables, which hold 4 GB at most");
    char *bytes = job_allocate(job, size, 1);
    memcpy(bytes + sizeof(Header), directory, start - sizeof(Header));
    for (uint32_t i = 0; i < count; i++)
        if (sections[i].length)
            memcpy(bytes + le32toh(directory[i].offset), sections[i].text, sections[i].length);
    Header *header = (Header *)bytes;
    *header = (Header){.version = htole32(TABLES_VERSION),
                       .section_count = htole32(count),
                       .size = htole64(size),
                       .layout = htole64(tables_layout(job))};
    memcpy(header->magic, TABLES_MAGIC.text, sizeof header->magic);
    header->checksum = htole64(tables_checksum((Span){bytes, size}));
    return (Span){bytes, size};
}

Span tables_bytes(Job *job, const Tables *tables) {
    const Dtd *dtd = tables->dtd;
    Scalars scalars = {dtd->name, dtd->id, dtd->current_count, dtd->definition_count};
#define AS_BYTES(array)                                                                            \
    {(const char *)dtd->array.items, dtd->array.count * sizeof *dtd->array.items},
    Span sections[] = {[SECTION_FACTS] = facts_of(job, tables),
                       [SECTION_DECLARATION] = declaration_text(job, dtd->declaration),
                       [SECTION_DTD_TEXT] = flatten_dtd(job, dtd),
                       [SECTION_ASIDES] = tables->asides,
                       [SECTION_ORIGINS] = origins_of(job, dtd),
                       [SECTION_SCALARS] = {(const char *)&scalars, sizeof scalars},
                       DTD_ARRAYS(AS_BYTES)};
#undef AS_BYTES
    return join_sections(job, sections, COUNT_OF(sections));
}
