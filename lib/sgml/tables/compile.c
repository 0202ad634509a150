/* Parses a DTD into tables. The parser's sink keeps the comments, instructions and entity
 * references of the external subset, since a document that uses the tables must still get those
 * events. */
#include "sgml/preview.h"
#include "sgml/prolog.h"
#include "sgml/tables/flatten.h"
#include "sgml/tables/format.h"
#include "sgml/tables/splice.h"

struct Compilation {
    Sink sink;
    Parser parser;
    Tables *tables;
    Buffer asides;
    Buffer references; /* since the last aside */
    bool is_over;
};

static void keep_reference(Compilation *c, Span name) {
    const NameTable *parameters = &c->parser.dtd->parameter.names;
    uint32_t number = names_find(parameters, name);
    bool is_parameter = number != NONE && names_get(parameters, number).text == name.text;
    buffer_printf(&c->references, "%c%s\n", is_parameter ? '%' : '&', name.text);
}

static void flush_references(Compilation *c) {
    if (c->references.length)
        record_write(&c->asides, (Record){RECORD_REFERENCES, .text = buffer_span(&c->references)});
    c->references.length = 0;
}

static void keep_aside(Sink *sink, const Event *event) {
    Compilation *c = (Compilation *)sink;
    Parser *p = &c->parser;
    if (!c->is_over && event->kind == AMSTEL_ENTITY_DEFINED)
        keep_reference(c, event->entity->name);
    if (c->is_over || (event->kind != AMSTEL_COMMENT && event->kind != AMSTEL_INSTRUCTION))
        return;
    flush_references(c);
    RecordKind kind = event->kind == AMSTEL_COMMENT ? RECORD_COMMENT : RECORD_INSTRUCTION;
    record_write(&c->asides,
                 (Record){kind, 0, dtd_origin(p->job, p->dtd, job_place(p->job)), event->text});
}

static void describe_main_file(Compilation *c, Source *file) {
    c->tables->main_digest = digest_of(source_read_all(file));
    for (CatalogGroup group = CATALOGS_GIVEN; group < CATALOGS_XML && file->identity[1]; group++)
        resolver_find_public_ids(c->parser.options->resolver, group, file, &c->tables->public_ids);
}

uint64_t subset_digest_of(const DtdReader *reader) {
    Span structure = flatten_structure(reader);
    return structure.length ? digest_of(structure) : 0;
}

static void note_uses_by_subset(Entities *entities) {
    vector_for_each (entity, &entities->list) {
        if (entity->flags & ENTITY_IS_USED)
            entity->flags ^= ENTITY_IS_USED | ENTITY_IS_USED_BY_SUBSET;
    }
}

void compilation_end_internal_subset(Compilation *c, const DtdReader *reader, Source *external) {
    Dtd *dtd = c->parser.dtd;
    c->asides.length = c->references.length = 0;
    c->tables->main_digest = 0;
    c->tables->subset_digest = subset_digest_of(reader);
    if (!external)
        return;
    note_uses_by_subset(&dtd->general);
    note_uses_by_subset(&dtd->parameter);
    describe_main_file(c, external);
    c->tables->main_file = names_intern(c->parser.job, &dtd->files, span_of(external->name));
}

void compilation_end_dtd(Compilation *c) {
    flush_references(c);
    c->is_over = true;
}

const Tables *tables_compile(Job *job, Source *source, const SgmlOptions *options) {
    Locator outer_locator = job->locator;
    Compilation *c = job_new(job, Compilation);
    Parser *p = &c->parser;
    Tables *tables = c->tables = job_new(job, Tables);
    Span name = span_of(source->name);
    c->asides.job = c->references.job = job;
    c->sink = sink_ignoring;
    c->sink.event = keep_aside;
    c->sink.wants = AMSTEL_WANTS_COMMENTS | AMSTEL_WANTS_ALL_ENTITIES | AMSTEL_WANTS_RECORD_STARTS;
    parser_init(p, job, options, &c->sink);
    const Declaration *declaration = NULL;
    if (starts_bare_dtd(source)) {
        declaration = declaration_of_bare_dtd(p, source);
        describe_main_file(c, source);
    }
    tables->main_file = NONE;
    open_document(p, source, declaration);
    read_dtd_alone(p, c);
    if (tables->main_file == NONE)
        tables->main_file = names_intern(job, &p->dtd->files, name);
    tables->dtd = p->dtd;
    tables->asides = buffer_span(&c->asides);
    tables->points = dtd_points(job, p->dtd);
    parser_release(p);
    job->locator = outer_locator;
    return tables;
}

/* The DTD passed its checks when it was compiled. Quantities are lifted, since flattening joins
 * attribute lists, and so are XML's rules, since it writes SGML. */
void recompile(Job *job, Dtd *dtd, const char *name, Span text) {
    Locator outer_locator = job->locator;
    Syntax *syntax = job_new(job, Syntax);
    *syntax = *dtd->declaration->prolog_syntax;
    for (int i = 0; i < QUANTITY_COUNT; i++)
        syntax->quantities[i] = i == QUANTITY_NORMSEP ? 0 : UNLIMITED;
    SgmlOptions options = {.resolver = &(Resolver){.job = job, .restricted = true},
                           .warnings.off[WARN_TYPE_VALID] = true};
    Sink sink = sink_ignoring;
    Parser *p = job_new(job, Parser);
    parser_init(p, job, &options, &sink);
    Source *source = source_from_memory(job, name, text);
    source->encoding = "UTF-8";
    open_document(p, source, dtd->declaration);
    use_syntax(p, syntax);
    p->is_strict_xml = false;
    memset(p->warns, false, sizeof p->warns);
    p->dtd = dtd;
    DtdReader reader = {.p = p, .in_external_subset = true};
    read_subset(&reader, SUBSET_EXTERNAL);
    finish_dtd(&reader);
    parser_release(p);
    job->locator = outer_locator;
}
