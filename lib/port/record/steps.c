/* Makes a piece of what the parser has read since its last step. The events have shown what was
 * text and what was a tag; the rest is known by its first delimiters. */
#include "port/record/recorder.h"

#include "port/render/text.h"

Span take_typed(Recorder *r, const char *to) {
    Frame *frame = &vector_last(&r->frames);
    Span typed = {frame->copy,
                  to > frame->from && to <= frame->end ? (size_t)(to - frame->from) : 0};
    frame->from += typed.length;
    frame->copy += typed.length;
    return typed;
}

static bool starts_with(const Recorder *r, Span typed, DelimiterRole first, DelimiterRole second) {
    Scan scan = {r->parser->syntax, typed};
    return scan_delimiter(&scan, first) &&
           (second == DELIMITER_COUNT || scan_delimiter(&scan, second));
}

static bool is_blank(const Recorder *r, Span typed) {
    Scan scan = {r->parser->syntax, typed};
    return scan_space(&scan).length == typed.length;
}

/* Takes off the line end that closes a reference. */
static Span split_line_end(Span *typed) {
    bool has_one = typed->length && span_end(*typed)[-1] == RECORD_END;
    typed->length -= has_one;
    return (Span){span_end(*typed), has_one};
}

static bool is_short_reference(const Recorder *r, Span typed) {
    Scan scan = {r->parser->syntax, typed};
    return r->in_instance && !(scan_delimiter(&scan, DELIMITER_ERO) &&
                               (scan_name(&scan).length || scan_delimiter(&scan, DELIMITER_GRPO)));
}

/* Entities */

static void push_frame(Recorder *r, Frame frame, Expansion expansion) {
    Recording *recording = r->recording;
    if (expansion.file.path)
        frame.copy =
            (expansion.file.text = job_copy(r->job, span_between(frame.from, frame.end))).text;
    frame.is_file = expansion.file.path;
    frame.expansion = recording->expansions.count;
    expansion.parent = r->frames.count ? vector_last(&r->frames).expansion : NONE;
    vector_add(r->job, &recording->expansions, expansion);
    vector_add(r->job, &r->entity_serials, ++r->serial);
    if (r->frames.count)
        add_piece(r, PIECE_ENTITY_START, expansion.reference, frame.expansion);
    vector_add(r->job, &r->frames, frame);
}

void push_document(Recorder *r, Source *source) {
    Span text = source_read_all(source);
    push_frame(r, (Frame){text.text, .end = span_end(text)},
               (Expansion){NONE, .file.path = source->name});
}

/* The text of a short reference's entity takes its place. But white space stays as it is typed. */
static void open_short_reference(Recorder *r, Frame frame, Span typed) {
    bool is_space = typed.length && is_blank(r, typed);
    if (is_space)
        add_space(r, typed);
    frame.is_short = true;
    frame.is_mute |= is_space && span_is(span_between(frame.from, frame.end), " ");
    frame.expansion = vector_last(&r->frames).expansion;
    vector_add(r->job, &r->frames, frame);
}

static void open_frame(Recorder *r, Span typed) {
    Parser *p = r->parser;
    const Input *input = &vector_last(&p->inputs);
    while (refill(p))
        continue;
    Frame frame = {p->at, p->end, p->at, .is_mute = vector_last(&r->frames).is_mute};
    if (!input->entities || frame.is_mute) {
        r->recording->dtd_path =
            frame.is_mute || !input->source ? r->recording->dtd_path : input->source->name;
        frame.is_mute = true;
        vector_add(r->job, &r->frames, frame);
    } else if (is_short_reference(r, typed) && !input->source) {
        open_short_reference(r, frame, typed);
    } else {
        frame.line_end = split_line_end(&typed);
        push_frame(r, frame,
                   (Expansion){input->entity, input->entities == &p->dtd->parameter,
                               .file.path = input->source ? input->source->name : NULL,
                               .reference = typed});
    }
}

static void close_frame(Recorder *r) {
    Frame frame = vector_pop(&r->frames);
    if (frame.is_short || frame.is_mute)
        return;
    add_piece(r, PIECE_ENTITY_END, NO_SPAN, frame.expansion);
    add_space(r, frame.line_end);
}

/* Markup */

static void add_entity_reference(Recorder *r, Span typed) {
    const Entity *entity = r->entity;
    bool is_short = is_short_reference(r, typed);
    Span line_end = is_short ? NO_SPAN : split_line_end(&typed);
    if (is_short && entity->kind == AMSTEL_ENTITY_TEXT && is_blank(r, typed)) {
        add_space(r, typed);
        return;
    }
    add_piece(r, PIECE_REFERENCE, typed, names_find(&r->parser->dtd->general.names, entity->name));
    if (is_short && !vector_last(&r->frames).is_mute)
        vector_last(&r->recording->pieces).flags |= PIECE_IS_SHORT;
    add_space(r, line_end);
}

/* A record end that is named acts as a typed one, and a record start gives nothing. */
static void add_character(Recorder *r, Span typed) {
    Scan scan = {r->parser->syntax, typed};
    Span line_end = split_line_end(&typed);
    scan_delimiter(&scan, DELIMITER_CRO);
    Span name = scan_name(&scan);
    if (span_equal_folded(name, scan.syntax->reserved_names[KEYWORD_RE]))
        add_space(r, SPAN("\n"));
    else if (r->character != NONE)
        add_piece(r, PIECE_CHARACTER, typed, r->character);
    add_space(r, line_end);
}

static void add_section_mark(Recorder *r, Span typed) {
    const Parser *p = r->parser;
    uint32_t entity = r->entity ? names_find(&p->dtd->parameter.names, r->entity->name) : NONE;
    Piece mark = {.index = ++r->serial};
    if (p->sections.count > r->section_count) {
        mark.flags = r->status == KEYWORD_CDATA    ? PIECE_IS_CDATA
                     : r->status == KEYWORD_RCDATA ? PIECE_IS_RCDATA
                                                   : 0;
        vector_add(r->job, &r->sections, mark);
        add_piece(r, PIECE_SECTION_START, typed, entity);
    } else if (p->sections.count < r->section_count && r->sections.count) {
        mark = vector_pop(&r->sections);
        add_piece(r, PIECE_SECTION_END, typed, mark.index);
    } else {
        add_piece(r, PIECE_IGNORED, typed, entity);
    }
    vector_last(&r->recording->pieces).flags |= mark.flags;
}

static void add_declaration(Recorder *r, Span typed) {
    const Parser *p = r->parser;
    bool is_parameter = p->dtd->parameter.list.count > r->parameter_count;
    bool is_general = p->dtd->general.list.count > r->general_count;
    if (r->in_subset) {
        add_piece(r, PIECE_DECLARATION, typed,
                  is_parameter ? r->parameter_count
                  : is_general ? r->general_count
                               : NONE);
        vector_last(&r->recording->pieces).flags |= is_parameter ? PIECE_IS_PARAMETER : 0;
    } else if (!r->has_doctype && !r->in_instance && r->has_stepped) {
        add_piece(r, PIECE_DOCTYPE, typed, NONE);
        r->has_doctype = true;
        r->in_subset = p->in_internal_subset;
    } else {
        add_piece(r, PIECE_ASIDE, typed, NONE);
    }
}

static void add_markup(Recorder *r, Span typed) {
    if (starts_with(r, typed, DELIMITER_MDO, DELIMITER_DSO) ||
        r->parser->sections.count < r->section_count) {
        add_section_mark(r, typed);
    } else if (r->entity && r->in_instance) {
        add_entity_reference(r, typed);
    } else if (is_blank(r, typed) || r->has_text) {
        add_space(r, typed);
    } else if (r->in_instance && (starts_with(r, typed, DELIMITER_CRO, DELIMITER_COUNT) ||
                                  starts_with(r, typed, DELIMITER_HCRO, DELIMITER_COUNT))) {
        add_character(r, typed);
    } else if (starts_with(r, typed, DELIMITER_MDO, DELIMITER_COM) ||
               starts_with(r, typed, DELIMITER_MDO, DELIMITER_MDC)) {
        add_piece(r, PIECE_COMMENT, typed, NONE);
    } else if (starts_with(r, typed, DELIMITER_PIO, DELIMITER_COUNT)) {
        add_piece(r, PIECE_INSTRUCTION, typed, NONE);
    } else if (starts_with(r, typed, DELIMITER_MDO, DELIMITER_COUNT)) {
        add_declaration(r, typed);
    } else if (r->in_subset && starts_with(r, typed, DELIMITER_DSC, DELIMITER_COUNT)) {
        add_piece(r, PIECE_DOCTYPE_END, typed, NONE);
        r->in_subset = false;
    } else {
        add_piece(r, PIECE_ASIDE, typed, NONE);
    }
}

/* The instance */

/* Sets each forced entity to INCLUDE, or back. */
static void swap_forced(Recorder *r) {
    Parser *p = r->parser;
    const Strings *names = &r->options->forced;
    Buffer folded = {.job = r->job};
    for (uint32_t i = 0; i < names->count; i++) {
        folded.length = 0;
        add_folded(p, &folded, span_of(names->items[i]), NAME_ENTITY);
        uint32_t number = names_find(&p->dtd->parameter.names, buffer_span(&folded));
        if (i == r->forced_texts.count)
            vector_add(
                r->job, &r->forced_texts,
                pool_add(r->job, &p->dtd->texts, p->syntax->reserved_names[KEYWORD_INCLUDE]));
        if (number == NONE)
            continue;
        Text *text = &p->dtd->parameter.list.items[number].text, old = *text;
        *text = r->forced_texts.items[i];
        r->forced_texts.items[i] = old;
    }
}

void begin_instance(Recorder *r) {
    if (r->in_instance)
        return;
    if (r->parser->links) {
        job_error(r->job, job_place(r->job), "XML has no link types, and this document has one");
        job_abandon(r->job);
    }
    r->in_instance = true;
    r->entity = NULL;
    r->recording->prolog_count = r->recording->pieces.count;
    facts_use_dtd(&r->recording->facts, r->parser->dtd);
    swap_forced(r);
}

void end_instance(Recorder *r) {
    r->recording->dtd = r->parser->dtd;
    if (r->in_instance)
        swap_forced(r);
}

static void finish_step(Recorder *r) {
    Parser *p = r->parser;
    bool has_opened = p->inputs.count > r->frames.count;
    Span typed = take_typed(r, has_opened ? p->inputs.items[r->frames.count - 1].at : p->at);
    bool is_reference = has_opened && vector_last(&p->inputs).entities;
    if (r->tag != NONE)
        r->recording->pieces.items[r->tag].typed = typed;
    else if (!is_reference && !vector_last(&r->frames).is_mute &&
             (typed.length || (r->entity && r->in_instance)))
        add_markup(r, typed);
    while (p->inputs.count > r->frames.count)
        open_frame(r, typed);
}

void take_step(void *recorder, Parser *p) {
    Recorder *r = recorder;
    Facts *facts = &r->recording->facts;
    r->parser = p;
    if (p->in_instance)
        begin_instance(r);
    while (r->frames.count > p->inputs.count)
        close_frame(r);
    finish_step(r);
    const Frame *frame = &vector_last(&r->frames);
    if (frame->is_mute && !r->in_instance)
        remarks_step(r->recording->remarks, p);
    facts->at = frame->is_file ? frame->copy : facts->at;
    r->has_stepped = true;
    r->entity = NULL;
    r->tag = r->character = NONE;
    r->has_text = false;
    r->status = KEYWORD_INCLUDE;
    r->section_count = p->sections.count;
    r->general_count = p->dtd->general.list.count;
    r->parameter_count = p->dtd->parameter.list.count;
}
