/* Small services for producers and sinks. */
#include "event/event.h"

static void ignore_start(Sink *sink, const Element *element) {
    (void)sink, (void)element;
}

static void ignore_end(Sink *sink, Span name, unsigned flags) {
    (void)sink, (void)name, (void)flags;
}

static void ignore_data(Sink *sink, Span text) {
    (void)sink, (void)text;
}

static void ignore_event(Sink *sink, const Event *event) {
    (void)sink, (void)event;
}

const Sink sink_ignoring = {ignore_start, ignore_end, ignore_data, ignore_event, 0};

Span fold_record_starts(Span text, Buffer *scratch) {
    if (!text.length || !memchr(text.text, RECORD_START, text.length))
        return text;
    scratch->length = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (text.text[i] != RECORD_START)
            buffer_add_byte(scratch, text.text[i]);
        else if (i == 0 || text.text[i - 1] != RECORD_END)
            buffer_add_byte(scratch, '\n');
    }
    return buffer_span(scratch);
}

bool value_next_piece(Span *value, ValuePiece *piece) {
    if (!value->length)
        return false;
    const char *mark = memchr(value->text, AMSTEL_SDATA_MARK, value->length);
    *piece = (ValuePiece){.is_sdata = mark == value->text};
    if (piece->is_sdata) {
        *value = span_after(*value, 1);
        piece->name = span_split(value, AMSTEL_SDATA_MARK);
        piece->text = span_split(value, AMSTEL_SDATA_MARK);
    } else {
        piece->text = mark ? span_between(value->text, mark) : *value;
        *value = span_after(*value, piece->text.length);
    }
    return true;
}

void value_add_sdata(Buffer *value, Span name, Span text) {
    buffer_add_byte(value, AMSTEL_SDATA_MARK);
    buffer_add(value, name);
    buffer_add_byte(value, AMSTEL_SDATA_MARK);
    buffer_add(value, text);
    buffer_add_byte(value, AMSTEL_SDATA_MARK);
}
