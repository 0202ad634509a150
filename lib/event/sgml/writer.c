/* Writes events as a completed SGML document: see amstel-output(5).
 *
 * The prolog is copied as it was typed, and the instance is written in the document's own
 * concrete syntax, so that the whole parses back to the same events. */
#include "event/sgml/writer.h"

#include "event/filters.h"
#include "event/writers.h"
#include "input/encoding.h"

/* The output is UTF-8, but its first lines may still declare the input's encoding. So they are
 * held until that is known, and a byte-order mark then overrules them. */
static void release_head(SgmlWriter *w, bool is_final) {
    Span head = buffer_span(&w->head);
    if (w->out != &w->head || (!is_final && (!w->started || sniff_wants_more(head))))
        return;
    Span declared = sniff_declared_encoding(head);
    w->out = w->destination;
    if (declared.text && !span_equal_folded(declared, SPAN("UTF-8")))
        buffer_add(w->out, SPAN("\xef\xbb\xbf"));
    buffer_add(w->out, head);
    buffer_release(&w->head);
}

static bool is_outside(const SgmlWriter *w) {
    return w->levels.count == 1;
}

/* Returns whether the text has still to be written. */
static bool begin_text(SgmlWriter *w, Span entity, Span data) {
    Level *level = &vector_last(&w->levels);
    level->has_text = level->ends_in_text = true;
    return level->flags & AMSTEL_ELEMENT_MIXED || w->syntax == &plain_syntax || is_outside(w) ||
           !sgml_write_stray_text(w, entity, data);
}

static void begin_child(SgmlWriter *w, Sequel sequel) {
    sgml_settle_record_end(w, sequel);
    Level *parent = &vector_last(&w->levels);
    parent->has_content |= sequel == BEFORE_CONTENT;
    parent->ends_in_text &= sequel != BEFORE_CONTENT;
    if (w->indent && !is_outside(w) && !parent->has_text &&
        !(parent->flags & (AMSTEL_ELEMENT_MIXED | AMSTEL_ELEMENT_CDATA))) {
        parent->has_lines = true;
        sgml_break_line(w, w->levels.count - 1);
    }
}

static void end_child(SgmlWriter *w) {
    if (is_outside(w))
        buffer_add_byte(w->out, '\n');
    release_head(w, false);
}

/* A record start is no data, but it takes the parent's model past #PCDATA as the author's line end
 * did. After it and the inclusion, a record end would be ignored. */
COLD static void restore_ignored_text(SgmlWriter *w) {
    Level *parent = &vector_last(&w->levels);
    if (parent->ends_in_text || w->syntax->keeps_record_boundaries)
        return;
    sgml_add_reference(w, w->out, DELIMITER_CRO, w->syntax->record_start);
    parent->ends_in_text = true;
    parent->has_content = false;
}

static void on_start(Sink *sink, const Element *element) {
    SgmlWriter *w = (SgmlWriter *)sink;
    if (w->subdocument_depth)
        return;
    begin_child(w, element->flags & AMSTEL_ELEMENT_INCLUDED ? BEFORE_MARKUP : BEFORE_CONTENT);
    if (element->flags & AMSTEL_ELEMENT_DISPLACED)
        restore_ignored_text(w);
    sgml_write_start_tag(w, element);
    const Level *parent = &vector_last(&w->levels);
    uint32_t map = w->syntax->map_of(w->syntax, element);
    Level level = {.guard = map != NONE     ? guard_for_content(w, map)
                            : parent->guard ? parent->guard
                                            : guard_for_content(w, 0),
                   .flags = element->flags,
                   .has_text = parent->has_text && !w->has_prolog};
    vector_add(w->job, &w->levels, level);
    w->started = true;
    release_head(w, false);
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    SgmlWriter *w = (SgmlWriter *)sink;
    if (w->subdocument_depth)
        return;
    sgml_settle_record_end(w, BEFORE_END_TAG);
    Level level = vector_last(&w->levels);
    if (level.has_lines && !level.has_text)
        sgml_break_line(w, w->levels.count - 2);
    w->levels.count--;
    sgml_write_end_tag(w, name, flags | level.flags);
    end_child(w);
}

static void on_data(Sink *sink, Span text) {
    SgmlWriter *w = (SgmlWriter *)sink;
    if (w->subdocument_depth || is_outside(w) || !text.length)
        return;
    if (begin_text(w, NO_SPAN, text))
        sgml_write_data(w, text);
    release_head(w, false);
}

static void write_reference(SgmlWriter *w, DelimiterRole opener, Span name) {
    if (!begin_text(w, name, NO_SPAN))
        return;
    sgml_settle_record_end(w, BEFORE_CONTENT);
    vector_last(&w->levels).has_content = true;
    sgml_add_reference(w, w->out, opener, name);
}

/* Only an entity can hold an instruction with PIC or a lone record boundary in it. */
static void write_instruction(SgmlWriter *w, const Event *event) {
    Span close = sgml_delimiter(w, DELIMITER_PIC);
    begin_child(w, BEFORE_MARKUP);
    if (event->name.length && !is_outside(w)) {
        sgml_add_reference(w, w->out, DELIMITER_ERO, event->name);
        return;
    }
    Span text = fold_record_starts(event->text, &w->scratch);
    buffer_add(w->out, sgml_delimiter(w, DELIMITER_PIO));
    for (const char *at; text.length && (at = span_find(text, close));) {
        if (tag_should_warn(&w->tag, close))
            job_warning(w->job, job_place(w->job),
                        "SGML forbids %s in a processing instruction; it is written as U+FFFD",
                        close.text);
        buffer_add(w->out, span_between(text.text, at));
        buffer_add(w->out, SPAN("\xef\xbf\xbd"));
        text = span_between(at + close.length, span_end(text));
    }
    buffer_add(w->out, text);
    buffer_add(w->out, close);
    w->history.length = 0;
    end_child(w);
}

static void write_prolog(SgmlWriter *w, const Event *event) {
    if (w->started)
        return;
    w->has_prolog = true;
    w->syntax = event->syntax;
    w->head.length = 0;
    buffer_add(w->out, event->text);
    if (event->text.length && span_end(event->text)[-1] != '\n')
        buffer_add_byte(w->out, '\n');
}

static void on_event(Sink *sink, const Event *event) {
    SgmlWriter *w = (SgmlWriter *)sink;
    if (event->kind == AMSTEL_SUBDOCUMENT_END)
        w->subdocument_depth--;
    else if (event->kind == AMSTEL_SUBDOCUMENT_START && !w->subdocument_depth++)
        write_reference(w, DELIMITER_ERO, event->entity->name);
    if (w->subdocument_depth)
        return;
    switch (event->kind) {
    case AMSTEL_SDATA:
        if (event->name.length)
            write_reference(w, DELIMITER_ERO, event->name);
        else
            on_data(sink, tag_sdata(&w->tag, event->name, event->text));
        break;
    case AMSTEL_NON_SGML: write_reference(w, DELIMITER_CRO, event->text); break;
    case AMSTEL_ENTITY_REFERENCE: write_reference(w, DELIMITER_ERO, event->entity->name); break;
    case AMSTEL_INSTRUCTION: write_instruction(w, event); break;
    case AMSTEL_PROLOG: write_prolog(w, event); break;
    case AMSTEL_FINISH: release_head(w, true); break;
    default: break;
    }
}

Sink *sgml_writer(Job *job, Buffer *out, WriterOptions options) {
    SgmlWriter *w = job_new(job, SgmlWriter);
    w->sink = (Sink){on_start, on_end, on_data, on_event,
                     AMSTEL_WANTS_RECORD_STARTS | AMSTEL_WANTS_PROLOG};
    w->job = w->head.job = w->scratch.job = job;
    w->out = &w->head;
    w->destination = out;
    w->indent = options.indent;
    w->syntax = &plain_syntax;
    tag_init(&w->tag, job, options.keep_case);
    vector_add(job, &w->levels, (Level){0});
    return &w->sink;
}
