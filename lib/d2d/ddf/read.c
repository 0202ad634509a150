/* Makes definitions of a .ddf file: reads it and the files that it imports, fills the slots, and
 * builds each element's model or pattern. All modules share one set of names. */
#include "d2d/ddf/ddf.h"

#include "base/suggest.h"

#include <errno.h>

static void import_module(Ddf *ddf, Mention import) {
    Job *job = ddf->job;
    const char *importer = import.place.file, *slash = strrchr(importer, '/');
    const char *path = job_format(job, "%.*s%.*s.ddf", slash ? (int)(slash + 1 - importer) : 0,
                                  importer, (int)import.name.length, import.name.text);
    Source *source = source_open(job, path);
    if (!source) {
        const char *reason = strerror(errno);
        Suggestion suggestion = suggestion_for(import.name);
        suggestion_offer_all(&suggestion, &ddf->modules);
        job_error(job, import.place, "cannot import %.*s from %s: %s%s", SPAN_ARG(import.name),
                  path, reason, suggestion_phrase(&suggestion));
        job_abandon(job);
    }
    source->is_script = true;
    ddf_parse(ddf, source);
    if (names_find(&ddf->modules, import.name) == NONE) {
        job_error(job, import.place, "%s has no module %.*s", path, SPAN_ARG(import.name));
        job_abandon(job);
    }
}

static Meaning *look_up(Ddf *ddf, Span name, Place place) {
    uint32_t number = names_find(&ddf->names, name);
    if (number != NONE)
        return &ddf->meanings.items[number];
    Suggestion suggestion = suggestion_for(name);
    suggestion_offer_all(&suggestion, &ddf->names);
    job_error(ddf->job, place, "%.*s is not defined%s", SPAN_ARG(name),
              suggestion_phrase(&suggestion));
    return NULL;
}

/* From the last, so that each slot's fillings end up in their order. */
static void fill_slots(Ddf *ddf) {
    while (ddf->fillings.count) {
        Mention mention = vector_pop(&ddf->fillings);
        Meaning *slot = look_up(ddf, mention.name, mention.place);
        if (slot && slot->kind != MEANS_SLOT) {
            job_error(ddf->job, mention.place, "%.*s is not #generic, so it cannot be filled",
                      SPAN_ARG(mention.name));
        } else if (slot) {
            mention.filling->next = slot->body->members;
            slot->body->members = mention.filling;
        }
    }
}

Meaning *ddf_visit(Ddf *ddf, const Expression *expression, uint32_t depth) {
    Job *job = ddf->job;
    if (depth > job->limits[AMSTEL_LIMIT_GROUP_DEPTH])
        job_exceed(job, AMSTEL_LIMIT_GROUP_DEPTH, ddf->place);
    if (expression->kind != EXPRESSION_GROUP && ++ddf->size > job->limits[AMSTEL_LIMIT_MODEL_SIZE])
        job_exceed(job, AMSTEL_LIMIT_MODEL_SIZE, ddf->place);
    if (expression->kind != EXPRESSION_NAME)
        return NULL;
    Meaning *meaning = look_up(ddf, expression->text, expression->place);
    if (meaning && meaning->is_expanding) {
        job_error(job, expression->place, "%.*s holds itself, which only tags may do",
                  SPAN_ARG(expression->text));
        job_abandon(job);
    }
    return meaning;
}

static bool holds_text(const Models *models, uint32_t root) {
    for (uint32_t node = root; node < models->items[root].end; node++)
        if (models->items[node].flags & MODEL_TEXT)
            return true;
    return false;
}

static Definition define(Ddf *ddf, Span name, Meaning *meaning, AmbiguityScratch *scratch) {
    Definition definition = {name, .model = ddf->definitions->empty_model};
    ddf->place = meaning->place;
    ddf->size = 0;
    if (meaning->kind == MEANS_CHARS)
        definition.pattern = ddf_build_pattern(ddf, meaning);
    else
        definition.model = ddf_build_model(ddf, name, meaning, scratch);
    if (meaning->kind == MEANS_CHARS || holds_text(&ddf->definitions->models, definition.model))
        definition.flags = AMSTEL_ELEMENT_MIXED;
    return definition;
}

/* The names of one statement share what is built for the first of them. */
static void define_all(Ddf *ddf) {
    AmbiguityScratch scratch = {0};
    Definition definition = {0};
    for (uint32_t number = 0; number < ddf->meanings.count; number++) {
        Meaning *meaning = &ddf->meanings.items[number];
        Span name = names_get(&ddf->names, number);
        if (meaning->kind == MEANS_SLOT)
            continue;
        if (number == 0 || meaning->body != meaning[-1].body)
            definition = define(ddf, name, meaning, &scratch);
        definition.name = name;
        uint32_t tag = d2d_add_tag(ddf->job, ddf->definitions, name);
        ddf->definitions->list.items[tag] = definition;
    }
}

/* A module that nothing imports is the document's own, wherever it stands. */
static uint32_t first_element(Ddf *ddf) {
    bool *is_imported = job_new_array(ddf->job, bool, names_count(&ddf->modules) + 1);
    vector_for_each (import, &ddf->imports)
        is_imported[names_find(&ddf->modules, import->name)] = true;
    uint32_t first = NONE;
    for (uint32_t number = 0; number < ddf->meanings.count; number++) {
        uint32_t module = ddf->meanings.items[number].module;
        uint32_t tag = names_find(&ddf->definitions->tags, names_get(&ddf->names, number));
        if (tag != NONE && (module == NONE || !is_imported[module]))
            return tag;
        first = first == NONE ? tag : first;
    }
    return first;
}

Definitions *ddf_read(Job *job, Source *source) {
    uint64_t earlier_errors = job->error_count;
    Ddf ddf = {job, .definitions = d2d_new_definitions(job, (Models){0})};
    ddf_parse(&ddf, source);
    for (uint32_t i = 0; i < ddf.imports.count; i++)
        if (names_find(&ddf.modules, ddf.imports.items[i].name) == NONE)
            import_module(&ddf, ddf.imports.items[i]);
    fill_slots(&ddf);
    define_all(&ddf);
    if (job->error_count > earlier_errors)
        job_abandon(job);
    ddf.definitions->first = first_element(&ddf);
    return ddf.definitions;
}
