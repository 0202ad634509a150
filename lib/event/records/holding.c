/* Stands between a writer and its output, so that no part of a record that is cut off is seen. */
#include "event/writers.h"

#include "base/spool.h"

typedef struct {
    Sink sink;
    Sink *writer;
    Buffer *out;
    Buffer held; /* the end of the record, whose beginning may be in the spool */
    Spool spool;
    uint32_t depth;
} Holder;

static void overflow(void *state, Span text) {
    spool_add(&((Holder *)state)->spool, text);
}

static void settle(Holder *h, bool is_whole) {
    if (is_whole) {
        spool_send(&h->spool, 0, spool_length(&h->spool), buffer_outlet(h->out));
        buffer_add(h->out, buffer_span(&h->held));
    }
    spool_clear(&h->spool);
    h->held.length = 0;
}

static void on_start(Sink *sink, const Element *element) {
    Holder *h = (Holder *)sink;
    h->depth++;
    h->writer->start(h->writer, element);
}

static void on_end(Sink *sink, Span name, unsigned flags) {
    Holder *h = (Holder *)sink;
    h->writer->end(h->writer, name, flags);
    if (--h->depth == 0)
        settle(h, !(flags & AMSTEL_ELEMENT_CUT_OFF));
}

static void on_data(Sink *sink, Span text) {
    Holder *h = (Holder *)sink;
    h->writer->data(h->writer, text);
}

static void on_event(Sink *sink, const Event *event) {
    Holder *h = (Holder *)sink;
    h->writer->event(h->writer, event);
    if (!h->depth)
        settle(h, true);
}

Sink *holding_writer(WriterFunction *writer, Job *job, Buffer *out, WriterOptions options) {
    Holder *h = job_new(job, Holder);
    h->out = out;
    h->held = (Buffer){.job = job, .drain = overflow, .drain_state = h};
    h->spool.tail.job = job;
    h->writer = writer(job, &h->held, options);
    h->sink = (Sink){on_start, on_end, on_data, on_event, h->writer->wants};
    return &h->sink;
}
