/* Runs the parser, and takes its events. Data that points into the current entity was typed there.
 */
#include "port/record/recorder.h"

enum { FRAGMENT_DEPTH = 2 };

static Facts *facts_of(Recorder *r) {
    begin_instance(r);
    return &r->recording->facts;
}

static void warn_of_sdata(Recorder *r, Span name, Span text) {
    Buffer *scratch = &r->recording->facts.scratch;
    scratch->length = 0;
    if (r->options->warned_sdata && !sdata_add(scratch, r->options->sdata, name, text))
        sdata_warn(r->job, r->options->warned_sdata, job_place(r->job), name, text);
}

static void on_start(Sink *sink, const Element *element) {
    Recorder *r = (Recorder *)sink;
    Facts *facts = facts_of(r);
    for (size_t i = 0; i < element->changed_count; i++) {
        Span value = element->attributes[element->changed[i]].value;
        for (ValuePiece piece; value_next_piece(&value, &piece);)
            if (piece.is_sdata)
                warn_of_sdata(r, piece.name, piece.text);
    }
    facts->sink.start(&facts->sink, element);
    add_start_tag(r, element->flags & AMSTEL_TAG_OMITTED);
}

/* A fragment has a DTD of its own, to which the parser adds what is not declared. */
static bool uses_undeclared(const Recorder *r, const Piece *piece) {
    const Recording *recording = r->recording;
    const Dtd *dtd = recording->dtd;
    if (piece->kind == PIECE_START)
        return names_find(&dtd->element_names, recording->facts.list.items[piece->index].text) ==
               NONE;
    uint32_t entity = piece->kind == PIECE_ENTITY_START
                          ? recording->expansions.items[piece->index].entity
                      : piece->kind == PIECE_REFERENCE ? piece->index
                                                       : NONE;
    return entity != NONE && entity >= dtd->general.list.count;
}

static void end_fragment(Recorder *r) {
    Recording *recording = r->recording;
    bool is_faulty = r->job->error_count > r->earlier_errors, is_inside = false;
    for (uint32_t at = r->sound_pieces; at < recording->pieces.count; at++) {
        is_inside |= recording->pieces.items[at].kind == PIECE_ENTITY_START;
        is_faulty |= is_inside && uses_undeclared(r, &recording->pieces.items[at]);
    }
    for (uint32_t i = r->sound_expansions; i < recording->expansions.count; i++)
        recording->expansions.items[i].is_faulty = is_faulty;
    r->earlier_errors = r->job->error_count;
    if (r->frames.count == 1) {
        r->sound_pieces = recording->pieces.count;
        r->sound_expansions = recording->expansions.count;
    }
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    Recorder *r = (Recorder *)sink;
    Facts *facts = facts_of(r);
    uint32_t start = vector_last(&facts->open);
    bool is_fragment = r->recording->is_of_fragments && facts->open.count == FRAGMENT_DEPTH;
    facts->sink.end(&facts->sink, name, flags);
    add_end_tag(r, start, flags & AMSTEL_TAG_OMITTED);
    if (is_fragment)
        end_fragment(r);
}

static void on_data(Sink *sink, Span text) {
    Recorder *r = (Recorder *)sink;
    Facts *facts = facts_of(r);
    const Frame *frame = &vector_last(&r->frames);
    if (!text.length)
        return;
    if (!r->entity && (uintptr_t)text.text >= (uintptr_t)frame->from &&
        (uintptr_t)span_end(text) <= (uintptr_t)frame->end) {
        add_space(r, take_typed(r, text.text));
        text = take_typed(r, span_end(text));
        add_piece(r, PIECE_TEXT, text, NONE);
        facts_add_text(facts, text);
        r->has_text = true;
        note_text(r, text, true);
    } else {
        r->character = facts->list.count;
        facts->sink.data(&facts->sink, text);
        note_text(r, text, false);
    }
}

static void on_event(Sink *sink, const Event *event) {
    Recorder *r = (Recorder *)sink;
    Facts *facts = &r->recording->facts;
    uint32_t count = facts->list.count;
    if (event->kind == AMSTEL_SUBDOCUMENT_START) {
        job_error(r->job, job_place(r->job),
                  "XML has no subdocuments, and %.*s is one; convert it as a document of its own, "
                  "and take this reference out",
                  SPAN_ARG(event->entity->name));
        job_abandon(r->job);
    }
    if (event->kind == AMSTEL_ENTITY_DEFINED && !r->entity) {
        r->referred = *event->entity;
        r->entity = &r->referred;
    }
    if (event->kind == AMSTEL_SDATA)
        warn_of_sdata(r, event->name, event->text);
    facts->sink.event(&facts->sink, event);
    if (facts->list.count > count)
        note_text(r, facts->list.items[r->character = count].text, false);
    if (event->kind == AMSTEL_FINISH)
        end_instance(r);
}

static void on_section_start(void *recorder, Keyword status) {
    ((Recorder *)recorder)->status = status;
}

static void on_section_end(void *recorder, Span ignored) {
    (void)recorder, (void)ignored;
}

/* The parser keeps the options, so they last as long as the job. */
static Recorder *begin(Job *job, Recording *recording, const RecordOptions *given) {
    Recorder *r = job_new(job, Recorder);
    RecordOptions *options = job_new(job, RecordOptions);
    *options = *given;
    options->sgml.observer = (Observer){r, on_section_start, on_section_end, .step = take_step};
    options->sgml.keeps_non_sgml = true;
    *r = (Recorder){{on_start, on_end, on_data, on_event, AMSTEL_WANTS_ALL_ENTITIES},
                    job,
                    recording,
                    options,
                    .tag = NONE,
                    .gap.is_at_edge = true};
    recording->job = job;
    recording->remarks = job_new(job, Remarks);
    facts_init(&recording->facts, job, options->sdata);
    return r;
}

void record_document(Job *job, Recording *recording, Source *source, const RecordOptions *options) {
    Recorder *r = begin(job, recording, options);
    push_document(r, source);
    sgml_parse(job, source, NULL, &r->options->sgml, &r->sink);
}

Recording *record_fragments(Job *job, const Dtd *dtd, IndexVector entities,
                            const RecordOptions *options) {
    Recording *recording = job_new(job, Recording);
    Recorder *r = begin(job, recording, options);
    Fragments fragments = fragments_new(job, dtd, entities);
    recording->is_of_fragments = true;
    recording->dtd = dtd;
    push_document(r, fragments.source);
    r->earlier_errors = job->error_count;
    r->sound_expansions = 1;
    if (entities.count)
        fragments_parse(job, fragments, &r->options->sgml, &r->sink);
    else
        source_close(fragments.source);
    recording->pieces.count = r->sound_pieces;
    recording->expansions.count = r->sound_expansions;
    return recording;
}
