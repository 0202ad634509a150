/* Parses the tree as XML, validates it, and compares it with the original. */
#include "port/render/conversion.h"

#include "port/record/fragments.h"
#include "sgml/markup/parser.h"

typedef struct {
    Conversion *conversion;
    SgmlOptions options;
    Resolver resolver;
    Facts facts;
    const Dtd *dtd;
} Proof;

static Source *open_in_tree(const Tree *tree, const char *path) {
    const char *top = tree_path(tree, ".");
    size_t length = strlen(top) - (strcmp(top, "/") == 0);
    const TreeFile *file = strncmp(path, top, length) == 0 && path[length] == '/'
                               ? tree_find(tree, path + length + 1)
                               : NULL;
    if (!file)
        return NULL;
    Source *source = source_from_memory(tree->job, path, file->text);
    source->encoding = "UTF-8";
    source->identity[0] = (uintptr_t)file;
    return source;
}

static Source *open_entity_file(void *state, Job *job, const Request *request) {
    const Conversion *c = ((const Proof *)state)->conversion;
    if (!request->system_id.text || !request->base)
        return NULL;
    if (request->kind == ENTRY_DOCTYPE && c->target.path)
        return source_open(job, c->target.path);
    return open_in_tree(
        &c->port->tree,
        absolute_path(job, location_path(job, (Location){request->system_id, request->base})));
}

static void parse_result(void *state) {
    Proof *proof = state;
    const Tree *tree = &proof->conversion->port->tree;
    sgml_parse(tree->job, open_in_tree(tree, tree_path(tree, proof->conversion->name)), NULL,
               &proof->options, &proof->facts.sink);
}

static void load_result(void *state) {
    Proof *proof = state;
    const Tree *tree = &proof->conversion->port->tree;
    proof->dtd = sgml_load_dtd(
        tree->job, open_in_tree(tree, tree_path(tree, proof->conversion->name)), &proof->options);
}

static Difference compare(Conversion *c, const Recording *original, const Facts *xml,
                          const Recording *as_configured) {
    Facts left = without_conditions(c->port, &original->facts, as_configured);
    Facts right = without_conditions(c->port, xml, as_configured);
    Buffer why = {.job = c->job};
    uint32_t index = facts_compare(&left, &right, c->syntax, &why);
    if (index == NONE)
        return (Difference){0};
    const char *at = index < left.list.count ? left.list.items[index].at : NULL;
    return (Difference){recording_place(original, at),
                        job_format(c->job, "the XML would differ%s: %s",
                                   as_configured ? " once it is profiled" : "",
                                   buffer_string(&why))};
}

/* The place in the original up to which the XML was read. */
static Place place_reached(Conversion *c, const Facts *xml) {
    const Recording *original = c->original->recording;
    Difference end = xml->list.count ? compare(c, original, xml, NULL) : (Difference){0};
    return end.text ? end.place : (Place){c->original->path, 0, 0};
}

/* The files that no document uses are parsed alone, as their originals were. */
static void verify_unused(Conversion *c, Proof *proof) {
    const Original *original = c->original;
    IndexVector entities = {0};
    trial_run(c->job, &(Trial){.goes_on = true}, load_result, proof);
    vector_for_each (entity, &original->unused_entities) {
        uint32_t twin = proof->dtd
                            ? names_find(&proof->dtd->general.names, entity_name(c, false, *entity))
                            : NONE;
        if (twin != NONE)
            vector_add(c->job, &entities, twin);
    }
    if (!entities.count)
        return;
    facts_init(&proof->facts, c->job, NULL);
    Trial trial = fragments_parse(c->job, fragments_new(c->job, proof->dtd, entities),
                                  &proof->options, &proof->facts.sink);
    Difference difference = compare(c, original->unused, &proof->facts, NULL);
    if (trial.error && trial.place.file)
        trial.place.file = relative_path(c->job, absolute_path(c->job, "x"), trial.place.file);
    if (trial.error)
        job_warning(c->job, trial.place,
                    "this file is declared but not used, and it is not valid: %s", trial.error);
    else if (difference.text)
        job_warning(c->job, difference.place, "this file is declared but not used, and %s",
                    difference.text);
}

Difference verify(Conversion *c) {
    const Original *original = c->original;
    bool has_conditions = c->port->options.conditions.count;
    Proof *proof = job_new(c->job, Proof);
    *proof = (Proof){c, {&proof->resolver, .is_xml = true}, .resolver = *original->sgml.resolver};
    proof->resolver.opener = (Opener){open_entity_file, proof};
    proof->resolver.files_read = (NameTable){0};
    proof->resolver.failure = (Buffer){0};
    facts_init(&proof->facts, c->job, NULL);
    Trial trial = {.is_excused = has_conditions ? &proof->facts.is_complete : NULL};
    trial_run(c->job, &trial, parse_result, proof);
    if (trial.error)
        return (Difference){place_reached(c, &proof->facts),
                            job_format(c->job, "the XML would not be valid: %s", trial.error)};
    Difference difference = compare(c, original->recording, &proof->facts, NULL);
    if (!difference.text && has_conditions)
        difference = compare(c, original->as_configured, &proof->facts, original->as_configured);
    if (difference.text)
        return difference;
    if (trial.excused)
        job_warning(c->job, (Place){original->path, 0, 0},
                    "the XML is valid only once it is profiled: %s", trial.excused);
    if (original->unused_entities.count)
        verify_unused(c, proof);
    return difference;
}
