/* The filter behind --trim.
 *
 * White space is held back until what follows shows whether it stands between two words. If it
 * does, it is kept: so the space of "<b>one </b>two" moves out of the element. */
#include "event/filters.h"

#include "base/vector.h"

typedef struct {
    bool is_mixed, has_text, has_content;
} Level;

typedef struct {
    Sink sink;
    Job *job;
    Sink *next;
    bool for_indenting;
    VECTOR(Level) levels; /* the first is for what is outside the document element */
    Buffer space;
    bool space_is_carried; /* it ended an element that is now closed */
    bool after_word;       /* nothing but start tags has been sent since the last word */
} Trimmer;

static void settle_space(Trimmer *f, bool keep) {
    if (keep && f->space.length) {
        f->next->data(f->next, buffer_span(&f->space));
        f->after_word = false;
    }
    f->space.length = 0;
    f->space_is_carried = false;
}

static void begin_word(Trimmer *f) {
    Level *level = &vector_last(&f->levels);
    settle_space(f, level->has_content || f->after_word);
    level->has_text = level->has_content = f->after_word = true;
}

static void on_start(Sink *sink, const Element *element) {
    Trimmer *f = (Trimmer *)sink;
    Level *parent = &vector_last(&f->levels);
    bool may_part_words = parent->is_mixed && !f->for_indenting && !f->space_is_carried;
    settle_space(f, parent->has_content ? parent->has_text || may_part_words : f->after_word);
    parent->has_content = true;
    vector_add(f->job, &f->levels, (Level){.is_mixed = element->flags & AMSTEL_ELEMENT_MIXED});
    f->next->start(f->next, element);
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    Trimmer *f = (Trimmer *)sink;
    f->levels.count--;
    f->space_is_carried = f->space.length > 0;
    f->after_word = false;
    f->next->end(f->next, name, flags);
}

static void hold_space(Trimmer *f, Span space) {
    if (space.length && f->space_is_carried)
        settle_space(f, false);
    buffer_add(&f->space, space);
    job_check_limit(f->job, AMSTEL_LIMIT_TOKEN_SIZE, f->space.length);
}

static void on_data(Sink *sink, Span text) {
    Trimmer *f = (Trimmer *)sink;
    Span words = span_trim(text);
    if (!words.length) {
        hold_space(f, text);
        return;
    }
    hold_space(f, span_between(text.text, words.text));
    begin_word(f);
    f->next->data(f->next, words);
    hold_space(f, span_between(span_end(words), span_end(text)));
}

static void on_event(Sink *sink, const Event *event) {
    Trimmer *f = (Trimmer *)sink;
    if (event_is_text(event))
        begin_word(f);
    else if (event->kind == AMSTEL_INSTRUCTION && vector_last(&f->levels).has_text)
        settle_space(f, true);
    f->next->event(f->next, event);
}

Sink *trim_filter(Job *job, Sink *next, bool for_indenting) {
    Trimmer *f = job_new(job, Trimmer);
    *f = (Trimmer){{on_start, on_end, on_data, on_event, next->wants},
                   job,
                   next,
                   .for_indenting = for_indenting,
                   .space.job = job};
    vector_add(job, &f->levels, (Level){0});
    return &f->sink;
}
