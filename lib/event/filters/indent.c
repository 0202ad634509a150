/* The filter behind --indent for XML. It never looks ahead, and nothing is added anywhere inside
 * an element once that has shown text. */
#include "event/filters.h"

#include "base/vector.h"

typedef struct {
    bool allows_breaks, has_text, has_lines;
} Level;

typedef struct {
    Sink sink;
    Job *job;
    Sink *next;
    bool is_loose;
    VECTOR(Level) levels; /* the first is for what is outside the document element */
} Indenter;

Span indentation(size_t level) {
    static const char longest[] = "\n                                                            "
                                  "                                                            ";
    size_t length = 1 + 2 * level;
    return (Span){longest, length < sizeof longest ? length : sizeof longest - 1};
}

static void begin_child(Indenter *f) {
    Level *parent = &vector_last(&f->levels);
    if (parent->allows_breaks && !parent->has_text) {
        parent->has_lines = true;
        f->next->data(f->next, indentation(f->levels.count - 1));
    }
}

static void on_start(Sink *sink, const Element *element) {
    Indenter *f = (Indenter *)sink;
    begin_child(f);
    Level level = {.allows_breaks = f->is_loose || !(element->flags & AMSTEL_ELEMENT_MIXED),
                   .has_text = vector_last(&f->levels).has_text};
    vector_add(f->job, &f->levels, level);
    f->next->start(f->next, element);
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    Indenter *f = (Indenter *)sink;
    Level level = vector_pop(&f->levels);
    if (level.has_lines && !level.has_text)
        f->next->data(f->next, indentation(f->levels.count - 1));
    f->next->end(f->next, name, flags);
}

static void on_data(Sink *sink, Span text) {
    Indenter *f = (Indenter *)sink;
    vector_last(&f->levels).has_text |= text.length > 0;
    f->next->data(f->next, text);
}

static void on_event(Sink *sink, const Event *event) {
    Indenter *f = (Indenter *)sink;
    if (event_is_text(event))
        vector_last(&f->levels).has_text = true;
    else if ((event->kind == AMSTEL_INSTRUCTION || event->kind == AMSTEL_COMMENT) &&
             vector_last(&f->levels).has_lines)
        begin_child(f);
    f->next->event(f->next, event);
}

Sink *indent_filter(Job *job, Sink *next, bool is_loose) {
    Indenter *f = job_new(job, Indenter);
    *f = (Indenter){
        {on_start, on_end, on_data, on_event, next->wants}, job, next, .is_loose = is_loose};
    vector_add(job, &f->levels, (Level){0});
    return &f->sink;
}
