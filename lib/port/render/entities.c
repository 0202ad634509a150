/* The texts of internal entities. One that is markup has the text that it gives when it is parsed
 * by itself. */
#include "port/render/conversion.h"

#include "event/xml/names.h"

enum { FITS_NOT = 1, FITS = 2 };

char predefined_character(Span name) {
    static const char *const names[] = {"<lt", ">gt", "&amp", "\"quot", "'apos"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (span_is(name, names[i] + 1))
            return names[i][0];
    return 0;
}

/* The name of a data entity is in attribute values, which the XML writer leaves folded. */
Span entity_name(Conversion *c, bool is_parameter, uint32_t number) {
    const Entities *entities = is_parameter ? &c->dtd->parameter : &c->dtd->general;
    Span name = names_get(&entities->names, number);
    if (c->syntax->folds_entity && entities->list.items[number].notation == NONE)
        name = schema_token(c->schema, name);
    if (xml_is_name(name))
        return name;
    Buffer escaped = {.job = c->job};
    xml_add_name(&escaped, name);
    return span_of(buffer_string(&escaped));
}

uint32_t find_general_entity(Conversion *c, Span typed) {
    return names_find(&c->dtd->general.names,
                      c->syntax->folds_entity ? fold_name(&c->scratch, c->syntax, typed) : typed);
}

void add_reference(Conversion *c, bool is_parameter, uint32_t number) {
    buffer_add_byte(&c->out, is_parameter ? '%' : '&');
    buffer_add(&c->out, entity_name(c, is_parameter, number));
    buffer_add_byte(&c->out, ';');
    if (!is_parameter)
        c->entities[number].is_used = true;
}

void add_data_entity(Conversion *c, Buffer *out, uint32_t number) {
    const EntityDeclaration *entity = &c->dtd->general.list.items[number];
    Buffer characters = {.job = c->job};
    Span text = fold_record_starts(dtd_text(c->dtd, entity->text), &c->scratch);
    if (entity->kind == AMSTEL_ENTITY_SDATA)
        sdata_add(&characters, c->schema->options.sdata, names_get(&c->dtd->general.names, number),
                  text);
    if (entity->kind == AMSTEL_ENTITY_PI)
        xml_add_instruction(out, text);
    else
        xml_add_text(out, entity->kind == AMSTEL_ENTITY_SDATA ? buffer_span(&characters) : text);
    buffer_release(&characters);
}

/* The parser has been through these references, so the limit on its depth bounds the recursion. */
static bool text_fits_value(Conversion *c, uint32_t number) {
    const EntityDeclaration *entity = &c->dtd->general.list.items[number];
    Span text = c->entities[number].text, typed = dtd_text(c->dtd, entity->text);
    if (!text.text || span_find(text, SPAN("<")))
        return false;
    if (entity->kind != AMSTEL_ENTITY_TEXT)
        return !span_find(text, SPAN("\n")) && !span_find(text, SPAN("\t"));
    for (Scan scan = {c->syntax, typed}; scan.rest.length;) {
        Reference reference = scan_reference(&scan);
        uint32_t inner =
            reference.kind == REFERS_TO_ENTITY ? find_general_entity(c, reference.name) : NONE;
        if (reference.kind == REFERS_TO_FUNCTION || (inner != NONE && !entity_fits_value(c, inner)))
            return false;
        scan.rest = span_after(scan.rest, !reference.kind);
    }
    return !span_find(typed, delimiter_span(&c->syntax->delimiters[DELIMITER_STAGO]));
}

/* While texts are being defined, one that is not ready yet is taken at its word. */
bool entity_fits_value(Conversion *c, uint32_t number) {
    EntityState *state = &c->entities[number];
    const EntityDeclaration *entity = &c->dtd->general.list.items[number];
    if (c->defines_texts && entity->kind == AMSTEL_ENTITY_TEXT)
        return entity->text.offset != NONE && !span_find(dtd_text(c->dtd, entity->text), SPAN("<"));
    if (!state->fits_value) {
        state->fits_value = FITS_NOT;
        state->fits_value = text_fits_value(c, number) ? FITS : FITS_NOT;
    }
    return state->fits_value == FITS;
}

static bool is_default(const Dtd *dtd, uint32_t number) {
    return span_equal(names_get(&dtd->general.names, number), DEFAULT_ENTITY_NAME);
}

Recording *record_entity_texts(Job *job, const Dtd *dtd, const RecordOptions *options) {
    IndexVector numbers = {0};
    for (uint32_t i = 0; i < dtd->general.list.count; i++)
        if (dtd->general.list.items[i].kind == AMSTEL_ENTITY_TEXT &&
            dtd->general.list.items[i].text.length && !is_default(dtd, i))
            vector_add(job, &numbers, i);
    Recording *recording = record_fragments(job, dtd, numbers, options);
    recording_mend(recording);
    return recording;
}

/* XML's own entities cannot be given another meaning. */
static void check_predefined(Conversion *c, uint32_t number) {
    Span name = entity_name(c, false, number), *text = &c->entities[number].text;
    char character = predefined_character(name);
    if (character && !span_equal(*text, (Span){&character, 1}) &&
        !span_is(*text, job_format(c->job, "&#%d;", character)) &&
        !span_is(*text, job_format(c->job, "&%s;", name.text)))
        *text = NO_SPAN;
}

void render_entity_texts(Conversion *c, const Recording *texts) {
    const Entities *general = &c->dtd->general;
    Changes uncounted = c->total;
    for (uint32_t i = 0; i < general->list.count; i++) {
        const EntityDeclaration *entity = &general->list.items[i];
        if (entity->text.offset == NONE ||
            (entity->kind == AMSTEL_ENTITY_TEXT && entity->text.length) || is_default(c->dtd, i))
            continue;
        add_data_entity(c, &c->out, i);
        c->entities[i].text = job_copy(c->job, buffer_span(&c->out));
        c->out.length = 0;
        check_predefined(c, i);
    }
    uint32_t decision_count = c->decisions.count;
    c->defines_texts = true;
    render_recording(c, texts);
    c->defines_texts = false;
    c->decisions.count = decision_count;
    c->total = uncounted;
    for (uint32_t i = 0; i < general->list.count; i++)
        check_predefined(c, i);
}
