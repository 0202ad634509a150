/* The event stream of amstel.h under short names, with what producers and sinks share. */
#ifndef AMSTEL_EVENT_EVENT_H
#define AMSTEL_EVENT_EVENT_H

#include "base/buffer.h"

typedef AmstelSink Sink;
typedef AmstelElement Element;
typedef AmstelAttribute Attribute;
typedef AmstelEvent Event;
typedef AmstelEntity Entity;
typedef AmstelNotation Notation;
typedef AmstelExternalId ExternalId;

/* SGML's record boundaries, as they stand in text. */
enum { RECORD_END = '\n', RECORD_START = '\r' };

/* A sink that ignores everything. Copy it, and set the callbacks that you need. */
extern const Sink sink_ignoring;

static inline void sink_text_event(Sink *sink, AmstelEventKind kind, Span name, Span text) {
    sink->event(sink, &(Event){.kind = kind, .name = name, .text = text});
}

static inline void sink_finish(Sink *sink, bool conforming) {
    sink->event(sink, &(Event){.kind = AMSTEL_FINISH, .conforming = conforming});
}

static inline Attribute text_attribute(Span name, Span value) {
    return (Attribute){name, value, AMSTEL_ATTRIBUTE_CDATA, .specified = true};
}

/* Text for a sink that does not want record starts: one that follows a record end is dropped,
 * and any other is a line end. The result is `text` itself, or stands in `scratch`. */
Span fold_record_starts(Span text, Buffer *scratch);

/* One run of an attribute value: plain text, or an SDATA entity. */
typedef struct {
    bool is_sdata;
    Span name;
    Span text;
} ValuePiece;

/* Takes the next piece off the front of `value`. Returns false when it is used up. */
bool value_next_piece(Span *value, ValuePiece *piece);
void value_add_sdata(Buffer *value, Span name, Span text);

#endif
