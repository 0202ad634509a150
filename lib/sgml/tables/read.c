/* Opens a table file. If this release wrote it, the DTD's arrays are used where they lie; if
 * another did, they are made again from the flattened DTD. Nothing in the file is trusted. */
#include "sgml/tables/format.h"

#include <endian.h>

typedef struct {
    Job *job;
    const char *name;
    Span bytes;
    Header header;
    Tables *tables;
} Loader;

static _Noreturn void refuse(const Loader *l, const char *why) {
    job_fail(l->job, (Place){l->name, 0, 0}, "%s; dtdcomp makes tables from a DTD", why);
}

static _Noreturn void refuse_as_malformed(const Loader *l) {
    refuse(l, "these tables are not well-formed");
}

static void read_header(Loader *l) {
    Header *header = &l->header;
    if (!span_starts_with(l->bytes, TABLES_MAGIC))
        refuse(l, l->bytes.length ? "this is not a table file" : "this table file is empty");
    if (l->bytes.length < sizeof *header)
        refuse(l, "this table file is cut short");
    memcpy(header, l->bytes.text, sizeof *header);
    if (le32toh(header->version) != TABLES_VERSION)
        refuse(l, job_format(l->job, "this table file has version %u, and only %d can be read",
                             le32toh(header->version), TABLES_VERSION));
    if (le64toh(header->size) > l->bytes.length)
        refuse(l, "this table file is cut short");
    if (le64toh(header->size) < l->bytes.length ||
        le64toh(header->checksum) != tables_checksum(l->bytes))
        refuse(l, "this table file is damaged: its checksum does not match");
    if (le32toh(header->section_count) > (l->bytes.length - sizeof *header) / sizeof(Extent))
        refuse_as_malformed(l);
}

static Span section(const Loader *l, uint32_t index) {
    if (index >= le32toh(l->header.section_count))
        refuse_as_malformed(l);
    const Extent *extent = (const Extent *)(l->bytes.text + sizeof(Header)) + index;
    size_t offset = le32toh(extent->offset), length = le32toh(extent->length);
    if (offset % SECTION_ALIGNMENT || offset > l->bytes.length || length > l->bytes.length - offset)
        refuse_as_malformed(l);
    return (Span){l->bytes.text + offset, length};
}

/* Returns whether the declaration was an implied one. Unknown records are for later releases. */
static bool read_facts(const Loader *l) {
    Tables *tables = l->tables;
    bool is_implied = false;
    Span rest = section(l, SECTION_FACTS);
    for (Record record; record_take(&rest, &record);) {
        switch (record.kind) {
        case RECORD_CATALOG_ID: names_intern(l->job, &tables->public_ids, record.text); break;
        case RECORD_MAIN_FILE: tables->main_file = (uint32_t)record.number; break;
        case RECORD_MAIN_DIGEST: tables->main_digest = record.number; break;
        case RECORD_SUBSET_DIGEST: tables->subset_digest = record.number; break;
        case RECORD_IMPLIED_DECLARATION: is_implied = true; break;
        case RECORD_POINTS:
            for (int i = 0; i < CAPACITY_COUNT; i++)
                if (span_is(record.text, capacity_names[i]))
                    tables->points.of[i] = record.number;
        }
    }
    return is_implied;
}

static void *array_in(const Loader *l, uint32_t index, size_t item_size, uint32_t *count) {
    Span bytes = section(l, index);
    if (bytes.length % item_size || bytes.length / item_size > NONE / 2)
        refuse_as_malformed(l);
    *count = (uint32_t)(bytes.length / item_size);
    return (void *)bytes.text;
}

static Dtd *map_arrays(const Loader *l, const Declaration *declaration) {
    uint32_t index = SECTION_SCALARS, count;
    const Scalars *scalars = array_in(l, index, sizeof *scalars, &count);
    if (count != 1)
        refuse_as_malformed(l);
    Dtd *dtd = job_new(l->job, Dtd);
    *dtd = (Dtd){declaration, scalars->name, scalars->id, scalars->current_count,
                 .definition_count = scalars->definition_count};
#define MAP_ARRAY(array)                                                                           \
    dtd->array.items = array_in(l, ++index, sizeof *dtd->array.items, &dtd->array.count);
    DTD_ARRAYS(MAP_ARRAY)
#undef MAP_ARRAY
    return dtd;
}

static void restore_entity(Entities *entities, const Record *record) {
    uint32_t number = names_find(&entities->names, record->text);
    if (number != NONE) {
        entities->list.items[number].flags = (uint16_t)record->number;
        entities->list.items[number].origin = record->origin;
    }
}

static void restore(Job *job, Dtd *dtd, Span records) {
    for (Record record; record_take(&records, &record);) {
        uint32_t notation = names_find(&dtd->notation_names, record.text);
        switch (record.kind) {
        case RECORD_NAME: dtd->name = pool_add(job, &dtd->texts, record.text); break;
        case RECORD_PUBLIC_ID: dtd->id.public_id = pool_add(job, &dtd->texts, record.text); break;
        case RECORD_SYSTEM_ID: dtd->id.system_id = pool_add(job, &dtd->texts, record.text); break;
        case RECORD_FILE: names_intern(job, &dtd->files, record.text); break;
        case RECORD_ENTITY: restore_entity(&dtd->general, &record); break;
        case RECORD_PARAMETER_ENTITY: restore_entity(&dtd->parameter, &record); break;
        case RECORD_NOTATION:
            if (notation != NONE)
                dtd->notations.items[notation].origin = record.origin;
        }
    }
}

/* The files come first, so that they keep their numbers. */
static Dtd *make_arrays(const Loader *l, const Declaration *declaration) {
    Dtd *dtd = dtd_new(l->job, declaration);
    restore(l->job, dtd, section(l, SECTION_FACTS));
    recompile(l->job, dtd, l->name, section(l, SECTION_DTD_TEXT));
    restore(l->job, dtd, section(l, SECTION_ORIGINS));
    return dtd;
}

static void read_dtd(void *state) {
    Loader *l = state;
    bool is_implied = read_facts(l);
    const Declaration *declaration =
        declaration_from_text(l->job, l->name, section(l, SECTION_DECLARATION), is_implied);
    l->tables->asides = section(l, SECTION_ASIDES);
    l->tables->dtd = le64toh(l->header.layout) == tables_layout(l->job)
                         ? map_arrays(l, declaration)
                         : make_arrays(l, declaration);
}

const Tables *tables_from_bytes(Job *job, const char *name, Span bytes) {
    if ((uintptr_t)bytes.text % SECTION_ALIGNMENT)
        bytes = job_copy(job, bytes);
    Loader l = {job, name, bytes, .tables = job_new(job, Tables)};
    read_header(&l);
    uint64_t earlier_errors = job->error_count;
    job_run(job, read_dtd, &l);
    if (!l.tables->dtd && job->status == AMSTEL_FAILED && job->error_count == earlier_errors)
        job_abandon(job);
    if (job->error_count > earlier_errors || !l.tables->dtd || !tables_are_sound(job, l.tables))
        refuse_as_malformed(&l);
    return l.tables;
}

const Tables *tables_read(Job *job, Source *source) {
    const char *name = source->name;
    bool is_file = source->identity[1] && !source->may_block && !source->is_standard_input;
    Span bytes = source_starts_with_bytes(source, TABLES_MAGIC)
                     ? source_take_bytes(source)
                     : job_copy(job, buffer_span(&source->raw));
    source_close(source);
    Tables *tables = (Tables *)tables_from_bytes(job, name, bytes);
    tables->path = is_file ? name : NULL;
    return tables;
}

const Tables *tables_load(Job *job, Source *source, const SgmlOptions *options) {
    if (!source->started && source_starts_with_bytes(source, TABLES_MAGIC))
        return tables_read(job, source);
    return tables_compile(job, source, options);
}
