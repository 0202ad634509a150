/* Records each document, and then converts each: under its XML twin if that will do, and else under
 * its own DTD, converted. */
#include "port/render/conversion.h"

#include "base/utf8.h"
#include "port/record/fragments.h"
#include "sgml/preview.h"

#include <inttypes.h>

Port *port_new(Job *job, const PortOptions *options) {
    Port *port = job_new(job, Port);
    *port = (Port){job, *options, .tree = {job, .folder = options->folder}};
    return port;
}

/* Recording */

typedef struct {
    Job *job;
    Recording *recording;
    Source *source;
    const RecordOptions *options;
} SecondReading;

static void read_again(void *state) {
    SecondReading *reading = state;
    record_document(reading->job, reading->recording, reading->source, reading->options);
}

/* A reference to an ID that is missing is no fault here: it may be for another document. */
static Recording *record_with_conditions(Port *port, const Recording *first,
                                         const RecordOptions *options) {
    Job *job = port->job;
    SourceFile file = first->expansions.items[0].file;
    SecondReading reading = {job, job_new(job, Recording),
                             source_from_memory(job, file.path, file.text), options};
    Trial trial = {.is_excused = &reading.recording->facts.is_complete};
    reading.source->encoding = "UTF-8";
    trial_run(job, &trial, read_again, &reading);
    if (!trial.error)
        return reading.recording;
    job_error(job, trial.place, "with the sections of every condition included, %s", trial.error);
    return NULL;
}

static IndexVector list_unused_files(Job *job, const Recording *recording) {
    const Entities *general = &recording->dtd->general;
    bool *is_used = job_new_array(job, bool, general->list.count + 1);
    IndexVector unused = {0};
    vector_for_each (expansion, &recording->expansions) {
        if (expansion->entity != NONE && !expansion->is_parameter)
            is_used[expansion->entity] = true;
    }
    for (uint32_t i = 0; i < general->list.count; i++) {
        const EntityDeclaration *entity = &general->list.items[i];
        if (!is_used[i] && entity->flags & ENTITY_IS_OWN && entity->kind == AMSTEL_ENTITY_TEXT &&
            entity->text.offset == NONE &&
            !span_equal(names_get(&general->names, i), DEFAULT_ENTITY_NAME))
            vector_add(job, &unused, i);
    }
    return unused;
}

/* Those with errors are left out of a second recording, so that its facts can be compared. */
static void record_unused_files(Port *port, Original *original, const RecordOptions *options) {
    Job *job = port->job;
    const Dtd *dtd = original->recording->dtd;
    IndexVector unused = list_unused_files(job, original->recording);
    original->unused = record_fragments(job, dtd, unused, options);
    vector_for_each (expansion, &original->unused->expansions) {
        if (expansion->parent == 0)
            vector_add(
                job, expansion->is_faulty ? &original->unfit_entities : &original->unused_entities,
                expansion->entity);
        if (expansion->parent == 0 && expansion->is_faulty)
            job_warning(job, (Place){expansion->file.path, 0, 0},
                        "%s declares this file but does not use it, and it has errors, so it is "
                        "not converted",
                        original->path);
    }
    if (original->unused_entities.count < unused.count)
        original->unused = record_fragments(job, dtd, original->unused_entities, options);
}

/* The tree keeps the layout of the files that are named by relative paths. */
static void cover_files(Port *port, const Recording *recording) {
    vector_for_each (expansion, &recording->expansions) {
        if (!expansion->file.path || expansion->entity == NONE)
            continue;
        const Dtd *dtd = recording->dtd;
        const EntityDeclaration *entity =
            &(expansion->is_parameter ? &dtd->parameter : &dtd->general)
                 ->list.items[expansion->entity];
        Span id = dtd_text(dtd, entity->id.system_id);
        if (id.length && id.text[0] != '/' && entity->flags & ENTITY_IS_OWN &&
            strcmp(location_path(port->job, (Location){id, dtd_place(dtd, entity->origin).file}),
                   expansion->file.path) == 0)
            tree_cover(&port->tree, expansion->file.path);
    }
}

static void prepare(Port *port, Recording *recording) {
    apply_conditions(port, recording);
    recording_mend(recording);
    collect_ids(recording, &port->ids);
    cover_files(port, recording);
}

void port_add(Port *port, Source *source, const SgmlOptions *sgml) {
    Job *job = port->job;
    uint64_t earlier_errors = job->error_count;
    Original original = {source->name, *sgml, .recording = job_new(job, Recording)};
    RecordOptions options = {*sgml, port->options.schema.sdata,
                             .warned_sdata = &port->warned_sdata};
    if (is_read_as_xml(source, sgml)) {
        job_error(job, (Place){source->name, 1, 1}, "this document is XML already");
        source_close(source);
        return;
    }
    record_document(job, original.as_configured = original.recording, source, &options);
    options.warned_sdata = NULL;
    vector_for_each (condition, &port->options.conditions) {
        vector_add(job, &options.forced, job_copy(job, condition->entity).text);
    }
    if (options.forced.count && job->error_count == earlier_errors)
        original.recording = record_with_conditions(port, original.as_configured, &options);
    if (job->error_count > earlier_errors)
        return;
    record_unused_files(port, &original, &options);
    original.texts = record_entity_texts(job, original.recording->dtd, &options);
    tree_cover(&port->tree, original.path);
    tree_protect(&port->tree, original.path);
    for (uint32_t i = 0; i < names_count(&sgml->resolver->files_read); i++)
        tree_protect(&port->tree, names_get(&sgml->resolver->files_read, i).text);
    prepare(port, original.recording);
    prepare(port, original.unused);
    vector_add(job, &port->originals, original);
}

/* Converting */

static void tell_of_characters(Conversion *c, const Fact *fact, Span text) {
    for (const char *at = text.text, *end = span_end(text); at < end;) {
        if ((uint8_t)*at >= ' ' && *at != '\xef') {
            at++;
            continue;
        }
        uint32_t code = utf8_next(&at, end);
        if (xml_character_for(code) != code)
            decide_at(c, fact->at, job_format(c->job, "U+%X", code),
                      "XML forbids the character U+%04X; it is written as U+%04X", code,
                      xml_character_for(code));
    }
}

static void tell_of_forbidden(Conversion *c) {
    const Facts *facts = &c->recording->facts;
    vector_for_each (fact, &facts->list) {
        if (fact->kind == FACT_TEXT)
            tell_of_characters(c, fact, fact->text);
        range_for_each(at, fact->values) tell_of_characters(c, fact, facts->values.items[at].value);
    }
}

static void note_missing_files(Conversion *c) {
    IndexVector unused = list_unused_files(c->job, c->original->recording);
    vector_for_each (entity, &unused) {
        c->entities[*entity].is_missing = true;
    }
    vector_for_each (entity, &c->original->unfit_entities) {
        c->entities[*entity].is_missing = false;
    }
}

static bool names_internal_entity(const Recording *recording) {
    const Entities *general = &recording->dtd->general;
    vector_for_each (attribute, &recording->facts.values) {
        for (Span rest = attribute->value;
             attribute->kind == AMSTEL_ATTRIBUTE_ENTITY && rest.text;) {
            uint32_t number = names_find(&general->names, span_split(&rest, ' '));
            if (number != NONE && general->list.items[number].notation == NONE)
                return true;
        }
    }
    return false;
}

static Conversion *render(Port *port, const Original *original, Target target) {
    SchemaOptions options = port->options.schema;
    options.loosens_entities = names_internal_entity(original->recording);
    options.remarks = original->recording->remarks;
    Conversion *c = conversion_new(port->job, dtd_with_conditions(port, original), options);
    c->port = port;
    c->original = original;
    c->target = target;
    note_missing_files(c);
    render_entity_texts(c, original->texts);
    render_recording(c, original->unused);
    render_recording(c, original->recording);
    tell_of_forbidden(c);
    return c;
}

static void convert(Port *port, const Original *original) {
    uint32_t file_count = port->tree.placed.count;
    Target target = {0};
    bool has_target = find_target(port, original, &target);
    Conversion *c = render(port, original, has_target ? target : (Target){0});
    Difference difference = verify(c);
    if (difference.text && has_target && !port->options.doctype) {
        job_warning(port->job, difference.place, "the DTD is converted, since under \"%.*s\" %s",
                    SPAN_ARG(target.public_id), difference.text);
        tree_take_back(&port->tree, file_count);
        c = render(port, original, (Target){0});
        difference = verify(c);
    }
    tell_decisions(c);
    if (difference.text)
        job_error(port->job, difference.place, "%s", difference.text);
    add_changes(&port->changes, &c->total);
}

static void check_conditions_are_known(Port *port) {
    vector_for_each (condition, &port->options.conditions) {
        bool is_known = false;
        vector_for_each (original, &port->originals) {
            is_known |= find_condition_entity(original->recording->dtd, condition) != NONE;
        }
        if (!is_known)
            job_fail(port->job, NO_PLACE, "no document declares the parameter entity %.*s",
                     SPAN_ARG(condition->entity));
    }
}

void port_convert(Port *port) {
    check_conditions_are_known(port);
    vector_for_each (original, &port->originals) {
        convert(port, original);
    }
}

void port_write(Port *port) {
    tree_commit(&port->tree);
}

void port_summarize(const Port *port, Buffer *out) {
#define AS_LABEL(name, label) label,
    static const char *const labels[] = {CHANGES(AS_LABEL)};
    for (int i = 0; i < CHANGE_COUNT; i++)
        if (port->changes.of[i])
            buffer_printf(out, "%7" PRIu64 "  %s\n", port->changes.of[i], labels[i]);
    buffer_printf(out, "%7u  files, parsed as XML and found to match\n", port->tree.placed.count);
}
