/* Renders a recording an entity at a time, and settles what becomes of each.
 *
 * Entities are taken from the last that was opened to the first. So one is ready before the entity
 * that refers to it, and before the one that declares it. A reference stays if the entity has the
 * same text each time; else the text takes its place. */
#include "port/render/conversion.h"

Conversion *conversion_new(Job *job, const Dtd *dtd, SchemaOptions options) {
    Conversion *c = job_new(job, Conversion);
    *c = (Conversion){job,
                      .dtd = dtd,
                      .syntax = dtd->declaration->syntax,
                      .schema = schema_new(job, dtd, options),
                      .element_names = job_new_array(job, Span, dtd->elements.count),
                      .entities = job_new_array(job, EntityState, dtd->general.list.count + 1),
                      .parameter_twins =
                          job_new_array(job, const char *, dtd->parameter.list.count + 1),
                      .out.job = job,
                      .scratch.job = job,
                      .changes = &c->total};
    return c;
}

typedef struct {
    Span xml;
    bool keeps_reference;
    Changes *changes; /* if its text takes its reference's place */
} Rendering;

void add_changes(Changes *sum, const Changes *more) {
    for (int i = 0; i < CHANGE_COUNT; i++)
        sum->of[i] += more->of[i];
}

static void render_child(Conversion *c, const Expansion *child, const Rendering *rendering) {
    if (rendering->keeps_reference) {
        keep_reference(c, child->is_parameter, child->entity);
        return;
    }
    const char *name = entity_name(c, child->is_parameter, child->entity).text;
    buffer_add(&c->out, rendering->xml);
    add_changes(c->changes, rendering->changes);
    count_change(c, CHANGE_REFERENCE, 1);
    decide(c, job_format(c->job, "&%s", name),
           "the entity %s %s, so its text takes the place of this reference", name,
           child->stray.at ? "is not well-formed alone" : "would mean something else here in XML");
}

static void render_pieces(Conversion *c, const Rendering *renderings, uint32_t first,
                          uint32_t end) {
    const Recording *recording = c->recording;
    bool in_cdata = false;
    for (uint32_t at = first; at < end; at++) {
        const Piece *piece = c->piece = &recording->pieces.items[at];
        render_piece(c, in_cdata);
        if (piece->flags & PIECE_IS_CDATA)
            in_cdata = piece->kind == PIECE_SECTION_START;
        if (piece->kind != PIECE_ENTITY_START)
            continue;
        render_child(c, &recording->expansions.items[piece->index], &renderings[piece->index]);
        at = recording->expansions.items[piece->index].end;
    }
}

static Span take_output(Conversion *c) {
    Span xml = job_copy(c->job, buffer_span(&c->out));
    c->out.length = 0;
    return xml;
}

/* Files */

static const char *wanted_name(Conversion *c, const Expansion *expansion) {
    const char *suffix = suffix_of(expansion->file.path);
    bool keeps_suffix =
        expansion->is_parameter && !span_starts_with_folded(span_of(suffix), SPAN(".sgm"));
    return tree_name_for(&c->port->tree, expansion->file.path, keeps_suffix ? suffix : ".xml");
}

const char *place_file(Conversion *c, const char *wanted, TreeFile file) {
    Tree *tree = &c->port->tree;
    uint32_t count = tree->placed.count;
    const char *name = tree_place(tree, wanted, file);
    const TreeFile *other = tree_find(tree, wanted);
    if (tree->placed.count == count)
        return name;
    if (file.source)
        add_changes(&c->total, c->changes);
    if (name == wanted)
        return name;
    if (other && other->source && file.source &&
        strcmp(absolute_path(c->job, other->source), absolute_path(c->job, file.source)) == 0)
        decide(c, NULL,
               "%s reads otherwise in this document than in an earlier one, so it gets a second "
               "twin, %s",
               file.source, name);
    else
        decide(c, NULL, "the name %s is taken, so %s is used", wanted, name);
    return name;
}

static void tell_of_mending(Conversion *c, const Expansion *expansion) {
    const Piece *stray = &expansion->stray;
    bool is_start = stray->kind == PIECE_START || stray->kind == PIECE_WRAPPER_START;
    Span name = stray->kind == PIECE_START || stray->kind == PIECE_END
                    ? c->recording->facts.list.items[stray->index].text
                    : SPAN("a marked section");
    count_change(c, CHANGE_MEND, 1);
    decide_at(c, stray->at, NULL,
              "%.*s %s in this file and %s in another, so this tag and what cannot stay "
              "without it move to the file that refers to this one",
              SPAN_ARG(name), is_start ? "begins" : "ends", is_start ? "ends" : "begins");
}

static bool settle_file(Conversion *c, const Expansion *expansion, Span xml) {
    const char **twin = expansion->is_parameter ? &c->parameter_twins[expansion->entity]
                                                : &c->entities[expansion->entity].twin;
    c->piece = &c->recording->pieces.items[expansion->start];
    if (expansion->stray.at)
        tell_of_mending(c, expansion);
    if (!*twin)
        *twin = place_file(c, c->file, (TreeFile){xml, expansion->file.path});
    return span_equal(tree_find(&c->port->tree, *twin)->text, xml);
}

static bool settle_text(Conversion *c, const Expansion *expansion, Span xml) {
    if (!expansion->is_parameter)
        return c->entities[expansion->entity].text.text &&
               span_equal(c->entities[expansion->entity].text, xml);
    Span text = dtd_text(c->dtd, c->dtd->parameter.list.items[expansion->entity].text);
    return span_equal(fold_record_starts(text, &c->scratch), xml);
}

/* The file of a parameter entity's declarations is that of the nearest reference from one. */
static const char *file_for(Conversion *c, uint32_t index) {
    const Expansion *expansions = c->recording->expansions.items;
    if (!c->port || (!expansions[index].file.path && !expansions[index].is_parameter))
        return NULL;
    while (!expansions[index].file.path)
        index = expansions[index].parent;
    return wanted_name(c, &expansions[index]);
}

/* Among fragments, only the outermost are defined. What they refer to is defined elsewhere. */
static Rendering render_entity(Conversion *c, const Rendering *renderings, uint32_t index) {
    const Expansion *expansion = &c->recording->expansions.items[index];
    bool is_file = expansion->file.path, is_fragment = c->recording->is_of_fragments;
    bool is_outermost = is_fragment && !expansion->parent;
    Changes changes = {0};
    if (is_fragment && !is_outermost && is_file)
        return (Rendering){.keeps_reference = true};
    c->changes = &changes;
    c->file = file_for(c, index);
    render_pieces(c, renderings, expansion->start + 1, expansion->end);
    Rendering rendering = {.xml = take_output(c)};
    if (is_file)
        rendering.keeps_reference = settle_file(c, expansion, rendering.xml);
    else if (is_outermost && !expansion->stray.at)
        c->entities[expansion->entity].text = rendering.xml;
    else
        rendering.keeps_reference =
            c->defines_texts ? !expansion->stray.at : settle_text(c, expansion, rendering.xml);
    if (!rendering.keeps_reference)
        *(rendering.changes = job_new(c->job, Changes)) = changes;
    c->changes = &c->total;
    return rendering;
}

/* The instance comes first, since the prolog must know what it uses. */
static void render_document(Conversion *c, const Rendering *renderings) {
    const Recording *recording = c->recording;
    Piece untyped = {SPAN(""), recording->expansions.items[0].file.text.text,
                     .kind = PIECE_DOCTYPE};
    Changes changes = {0};
    c->changes = &changes;
    c->file = file_for(c, 0);
    render_pieces(c, renderings, recording->prolog_count, recording->pieces.count);
    Span instance = take_output(c);
    buffer_add(&c->out, SPAN("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"));
    render_pieces(c, renderings, 0, recording->prolog_count);
    if (!c->has_doctype) {
        c->piece = &untyped;
        render_doctype(c);
        buffer_add_byte(&c->out, '\n');
    }
    buffer_add(&c->out, instance);
    c->piece = recording->pieces.items;
    c->name = place_file(c, c->file,
                         (TreeFile){take_output(c), recording->expansions.items[0].file.path});
    c->changes = &c->total;
}

void render_recording(Conversion *c, const Recording *recording) {
    Rendering *renderings = job_new_array(c->job, Rendering, recording->expansions.count);
    c->recording = recording;
    for (uint32_t i = recording->expansions.count; i-- > 1;)
        if (!recording->expansions.items[i].is_faulty)
            renderings[i] = render_entity(c, renderings, i);
    if (!recording->is_of_fragments)
        render_document(c, renderings);
}
