/* What references to characters and entities mean in content. */
#include "sgml/instance/instance.h"

#include "base/utf8.h"

#include <stdio.h>

static void emit_non_sgml(Instance *in, uint32_t number) {
    Parser *p = &in->parser;
    char digits[16];
    snprintf(digits, sizeof digits, "%u", number);
    if (!p->options->keeps_non_sgml && !p->is_strict_xml)
        caution(p, markup_place(p),
                "the SGML declaration leaves character %s unused, so it is "
                "dropped; -ononsgml keeps it",
                digits);
    accept_text(in);
    note_data(in);
    sink_text_event(p->sink, AMSTEL_NON_SGML, NO_SPAN, span_of(digits));
}

/* emit_text would take it for a record start. */
static void emit_carriage_return(Instance *in) {
    emit_text(in, SPAN(""));
    in->parser.sink->data(in->parser.sink, SPAN("\r"));
}

/* A character that is named acts as if it were typed, where a numbered one is always data. */
void read_character_in_content(Instance *in) {
    Character character = read_character_reference(&in->parser);
    char text[UTF8_LONGEST];
    if (character.kind == CHARACTER_NON_SGML)
        emit_non_sgml(in, character.code);
    else if (character.kind == CHARACTER_DATA && in->parser.has_xml_line_ends &&
             character.code == RECORD_END)
        emit_carriage_return(in);
    else if (character.kind == CHARACTER_DATA)
        emit_text(in, (Span){text, utf8_encode(character.code, text)});
    else if (character.kind == CHARACTER_FUNCTION)
        read_function_character(in, character.code);
}

static void use_external_data(Instance *in, uint32_t number) {
    Parser *p = &in->parser;
    const Entity *entity = entity_event(p, number);
    warn(p, WARN_DATA_REFERENCE);
    note_data(in);
    if (entity->kind == AMSTEL_ENTITY_SUBDOC)
        parse_subdocument(p, number);
    else
        p->sink->event(p->sink, &(Event){AMSTEL_ENTITY_REFERENCE, .entity = entity});
}

static void observe_start(Parser *p, uint32_t number) {
    const Observer *observer = &p->options->observer;
    if (observer->entity_start)
        observer->entity_start(observer->state, entity_event(p, number));
}

static void observe_end(Parser *p) {
    const Observer *observer = &p->options->observer;
    if (observer->entity_end)
        observer->entity_end(observer->state);
}

void use_entity(Instance *in, uint32_t number) {
    Parser *p = &in->parser;
    Entities *general = &p->dtd->general;
    AmstelEntityKind kind = general->list.items[number].kind;
    Span name = names_get(&general->names, number);
    Span text = dtd_text(p->dtd, general->list.items[number].text);
    note_reference(p, general, number);
    if (kind == AMSTEL_ENTITY_TEXT && text.text && !text.length)
        return; /* as LinuxDoc's maps have it for the blanks that start a line */
    if (kind == AMSTEL_ENTITY_TEXT) {
        uint32_t depth = p->inputs.count;
        if (!text.text)
            foresee_files(in);
        open_entity(p, general, number);
        if (p->inputs.count > depth)
            observe_start(p, number);
        return;
    }
    count_entity_text(p, name.length + text.length);
    if (in->mode->kind > MODE_MIXED && (!text.text || kind == AMSTEL_ENTITY_PI)) {
        complain(p, markup_place(p), "only text may stand here, and the entity %.*s is none",
                 SPAN_ARG(name));
    } else if (!text.text) {
        use_external_data(in, number);
    } else if (kind == AMSTEL_ENTITY_PI) {
        note_markup(in);
        sink_text_event(p->sink, AMSTEL_INSTRUCTION, name, for_sink(p, text));
    } else if (kind == AMSTEL_ENTITY_SDATA) {
        note_data(in);
        sink_text_event(p->sink, AMSTEL_SDATA, name, for_sink(p, text));
    } else if (text.length) {
        note_data(in);
        observe_start(p, number);
        p->sink->data(p->sink, for_sink(p, text));
        observe_end(p);
    }
}

/* As in OpenSP, data that a short reference gives is not checked against the model. */
void read_entity_in_content(Instance *in) {
    Parser *p = &in->parser;
    in->as_typed.length = 0;
    uint32_t number = read_entity_reference(p, &in->as_typed);
    if (number != NONE) {
        AmstelEntityKind kind = p->dtd->general.list.items[number].kind;
        if (kind != AMSTEL_ENTITY_TEXT && kind != AMSTEL_ENTITY_PI)
            accept_text(in);
        use_entity(in, number);
        return;
    }
    if (!in->as_typed.length)
        return;
    in->top->is_troubled = in->top->is_excused = true;
    emit_text(in, buffer_span(&in->as_typed));
}

void end_entity(Instance *in) {
    Parser *p = &in->parser;
    const Input *input = &vector_last(&p->inputs);
    OpenElement *top = in->top;
    if (in->section_mode && in->section_input_depth == p->inputs.count) {
        report_open_sections(p, p->sections.count - 1);
        in->section_mode = NULL;
        update_mode(in);
    } else if (top->input_depth == p->inputs.count &&
               (top->mode->kind > MODE_MIXED || p->features[FEATURE_INTEGRAL])) {
        complain(p, here(p), "%.*s must end in the entity where it began",
                 SPAN_ARG(top->type->folded_name));
        note_start_of(in, top);
    } else if (p->features[FEATURE_INTEGRAL]) {
        report_open_sections(p, input->section_depth);
    }
    pop_input(p);
    observe_end(p);
    for (; top > in->open.items && top->input_depth > p->inputs.count; top--)
        top->input_depth = p->inputs.count;
}
