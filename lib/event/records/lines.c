/* Writes each record as a line of JSON, keyed as by Python's xmltodict: see amstel-records(5). */
#include "event/json.h"
#include "event/records/record.h"

typedef struct {
    Record record;
    Buffer *out;
    ByteSet escaped;
    VECTOR(Span) keys; /* each in quotes, with its colon */
} Writer;

static void write_text(void *state, Span text) {
    Writer *w = state;
    json_add_text(w->out, &w->escaped, text);
}

static void write_string(Writer *w, const RecordNode *node) {
    buffer_add_byte(w->out, '"');
    record_send_text(&w->record, node, (Outlet){write_text, w});
    buffer_add_byte(w->out, '"');
}

static void write_key(Writer *w, uint32_t key) {
    Job *job = w->record.job;
    while (w->keys.count <= key) {
        Buffer quoted = {.job = job};
        json_add_string(&quoted, &w->escaped, names_get(&w->record.key_names, w->keys.count));
        buffer_add_byte(&quoted, ':');
        vector_add(job, &w->keys, buffer_span(&quoted));
    }
    buffer_add(w->out, w->keys.items[key]);
}

static void write_object(Writer *w, const RecordNode *node);

static void write_value(Writer *w, const RecordNode *node) {
    if (node->first_child)
        write_object(w, node);
    else if (record_is_null(node))
        buffer_add(w->out, SPAN("null"));
    else
        write_string(w, node);
}

static void write_group(Writer *w, const RecordNode *node) {
    if (!record_is_list(&w->record, node)) {
        write_value(w, node);
        return;
    }
    for (char lead = '['; node; node = record_node(&w->record, node->next_same), lead = ',') {
        buffer_add_byte(w->out, lead);
        write_value(w, node);
    }
    buffer_add_byte(w->out, ']');
}

static void write_object(Writer *w, const RecordNode *node) {
    const Record *r = &w->record;
    buffer_add_byte(w->out, '{');
    for (const RecordNode *child = record_node(r, node->first_child); child;
         child = record_node(r, child->next_key)) {
        write_key(w, child->key);
        write_group(w, child);
        if (child->next_key || node->has_text)
            buffer_add_byte(w->out, ',');
    }
    if (node->has_text) {
        buffer_add(w->out, SPAN("\"#text\":"));
        write_string(w, node);
    }
    buffer_add_byte(w->out, '}');
}

static void write_line(Record *record) {
    Writer *w = (Writer *)record;
    write_object(w, record->nodes.items);
    buffer_add_byte(w->out, '\n');
}

Sink *records_writer(Job *job, Buffer *out, WriterOptions options) {
    Writer *w = job_new(job, Writer);
    record_init(&w->record, job, options, write_line);
    w->out = out;
    json_init_escaped(&w->escaped);
    return &w->record.sink;
}
