/* Makes a DTD take what a document holds.
 *
 * An XML twin has no inclusions, so it may refuse an element that SGML allowed anywhere. Where the
 * twin lets a document replace a declaration, that is done, and nothing in the text has to move. */
#include "port/render/conversion.h"

typedef struct {
    uint32_t symbol;
    ModelState state;
} Open;

typedef void ChildVisitor(Conversion *c, Open *parent, uint32_t child, void *state);

/* Calls `visit` for each element but the outermost, with the current piece at its start. */
static void visit_children(Conversion *c, const Recording *recording, ChildVisitor *visit,
                           void *state) {
    VECTOR(Open) open = {0};
    c->recording = recording;
    vector_for_each (piece, &recording->pieces) {
        if (piece->kind == PIECE_END || piece->kind == PIECE_WRAPPER_END)
            open.count--;
        if (piece->kind != PIECE_START && piece->kind != PIECE_WRAPPER_START)
            continue;
        uint32_t symbol = piece->kind == PIECE_WRAPPER_START
                              ? wrapper_symbol(c->port, c->dtd)
                              : names_find(&c->dtd->element_names,
                                           recording->facts.list.items[piece->index].text);
        c->piece = piece;
        if (open.count && symbol != NONE && vector_last(&open).symbol != NONE)
            visit(c, &vector_last(&open), symbol, state);
        vector_add(c->job, &open, (Open){symbol, NONE});
    }
}

static void visit_all(Conversion *c, ChildVisitor *visit, void *state) {
    const Recording *recording = c->recording;
    const Piece *piece = c->piece;
    visit_children(c, c->original->recording, visit, state);
    visit_children(c, c->original->unused, visit, state);
    c->recording = recording;
    c->piece = piece;
}

static void include(Schema *schema, uint32_t parent, uint32_t child) {
    vector_for_each (included, &schema->included[parent]) {
        if (*included == child)
            return;
    }
    vector_add(schema->job, &schema->included[parent], child);
}

static void admit_if_wrapper(Conversion *c, Open *parent, uint32_t child, void *state) {
    uint32_t wrapper = *(const uint32_t *)state;
    if ((child == wrapper || parent->symbol == wrapper) &&
        c->dtd->elements.items[parent->symbol].content == CONTENT_MIXED)
        include(c->schema, parent->symbol, child);
}

void admit_wrapper(Conversion *c) {
    uint32_t wrapper = wrapper_symbol(c->port, c->dtd);
    if (c->dtd != c->original->recording->dtd && wrapper != NONE)
        visit_all(c, admit_if_wrapper, &wrapper);
}

/* Twins */

typedef struct {
    Schema *schema;
    Automaton *automaton;
    uint32_t *symbols; /* the twin's, for each of the original's */
} Fitting;

static const char *switch_of(const Conversion *c, uint32_t twin) {
    const char *name = job_format(c->job, "%s%.*s", dtd_element_name(c->target.dtd, twin).text,
                                  SPAN_ARG(c->target.switch_suffix));
    return c->target.switch_suffix.length &&
                   names_find(&c->target.dtd->parameter.names, span_of(name)) != NONE
               ? name
               : NULL;
}

static void fit_child(Conversion *c, Open *parent, uint32_t child, void *state) {
    Fitting *f = state;
    const Dtd *dtd = c->target.dtd;
    uint32_t outer = f->symbols[parent->symbol], inner = f->symbols[child];
    if (outer == NONE || inner == NONE || dtd->elements.items[outer].model == NONE)
        return;
    if (parent->state == NONE)
        parent->state = model_start(dtd->models.items, dtd->elements.items[outer].model);
    ModelState next = automaton_step(f->automaton, parent->state, NULL, inner);
    parent->state = next == NONE ? parent->state : next;
    if (next != NONE || !switch_of(c, outer))
        return;
    const char *outer_name = dtd_element_name(dtd, outer).text,
               *inner_name = dtd_element_name(dtd, inner).text;
    include(f->schema, outer, inner);
    decide(c, job_format(c->job, "%s>%s", outer_name, inner_name),
           "the XML DTD does not allow %s at this place in %s, so the DOCTYPE declares %s anew",
           inner_name, outer_name, outer_name);
}

static void widen_models(Conversion *c, Buffer *out) {
    const Dtd *dtd = c->target.dtd;
    Fitting f = {schema_new(c->job, dtd, (SchemaOptions){0}),
                 automaton_new(c->job, dtd->models.items),
                 job_new_array(c->job, uint32_t, c->dtd->elements.count)};
    for (uint32_t symbol = 0; symbol < c->dtd->elements.count; symbol++)
        f.symbols[symbol] = target_symbol(c, symbol);
    schema_survey(f.schema);
    visit_all(c, fit_child, &f);
    vector_for_each (symbol, &f.schema->order) {
        const IndexVector *included = &f.schema->included[*symbol];
        if (!included->count)
            continue;
        buffer_printf(out, "%s<!ENTITY %% %s \"IGNORE\">\n", out->length ? "\n" : "",
                      switch_of(c, *symbol));
        schema_note(f.schema, "allows %s anywhere",
                    schema_list(f.schema, included->items, included->count));
        schema_write_element(f.schema, *symbol, out);
    }
}

/* The twin's entity of the same name may be another character, or be missing. */
static bool needs_declaring(Conversion *c, uint32_t number) {
    const Dtd *twin = c->target.dtd;
    Span name = entity_name(c, false, number), text = c->entities[number].text;
    if (!c->entities[number].is_used || c->dtd->general.list.items[number].flags & ENTITY_IS_OWN ||
        predefined_character(name))
        return false;
    uint32_t same = names_find(&twin->general.names, name);
    return same == NONE || !text.text ||
           !span_equal(dtd_text(twin, twin->general.list.items[same].text), text);
}

Span twin_supplement(Conversion *c) {
    Buffer out = {.job = c->job};
    if (!c->target.dtd)
        return NO_SPAN;
    widen_models(c, &out);
    for (uint32_t i = 0; i < c->dtd->general.list.count; i++)
        if (needs_declaring(c, i))
            write_entity(c, &out, i);
    return buffer_span(&out);
}
