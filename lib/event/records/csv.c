/* Turns each record into the cells of a row: see amstel-records(5). A column is named by the path
 * of keys to its value, and gathers all the values that a record has at that path. */
#include "event/json.h"
#include "event/records/record.h"
#include "event/records/table.h"

#define TEXT_KEY SPAN("#text")

typedef struct {
    const RecordNode *node;
    uint32_t next; /* in the same cell, or 0 */
} Value;

typedef struct {
    uint64_t row; /* the last that had a value here */
    uint32_t first, last;
    bool is_list;
} Column;

typedef struct {
    Record record;
    Buffer *out; /* a table's input */
    NameTable names;
    VECTOR(Column) columns;
    bool has_fields; /* so no column is added */

    uint64_t row;
    Buffer path;
    VECTOR(Value) values;
    IndexVector filled; /* the columns that this row has */

    ByteSet special, escaped;
    bool is_begun, is_formula, needs_quotes; /* of a cell */
    Buffer array;
} Writer;

/* Gathering */

static void add_value(Writer *w, uint32_t number, const RecordNode *node, bool is_list) {
    Job *job = w->record.job;
    vector_extend(job, &w->columns, number + 1);
    Column *column = &w->columns.items[number];
    uint32_t index = w->values.count;
    vector_add(job, &w->values, (Value){node, 0});
    if (column->row == w->row) {
        w->values.items[column->last].next = index;
        *column = (Column){w->row, column->first, index, true};
    } else {
        *column = (Column){w->row, index, index, is_list};
        vector_add(job, &w->filled, number);
    }
}

static void extend_path(Writer *w, Span key) {
    if (w->path.length)
        buffer_add_byte(&w->path, '.');
    buffer_add(&w->path, key);
}

/* A field that names an element gets its whole text, with "#text" or without. Returns whether any
 * field lies below the node. */
static bool add_to_fields(Writer *w, const RecordNode *node, bool is_list) {
    Span path = buffer_span(&w->path);
    bool leads_to_field = false;
    for (uint32_t i = 0; i < names_count(&w->names); i++) {
        Span rest = names_get(&w->names, i);
        if (rest.length < path.length ||
            (path.length && rest.text[path.length] != '.' && rest.length > path.length) ||
            !span_starts_with_folded(rest, path))
            continue;
        rest = span_after(rest, path.length + (path.length && rest.length > path.length));
        if (!rest.length || span_equal_folded(rest, TEXT_KEY))
            add_value(w, i, node, is_list);
        else
            leads_to_field = true;
    }
    return leads_to_field;
}

static void add_to_path(Writer *w, const RecordNode *node, bool is_list) {
    if (node->first_child || !w->path.length)
        extend_path(w, TEXT_KEY);
    Span path = buffer_span(&w->path);
    uint32_t next = w->filled.count ? vector_last(&w->filled) + 1 : 0;
    bool is_next = next < names_count(&w->names) && span_equal(path, names_get(&w->names, next));
    add_value(w, is_next ? next : names_intern(w->record.job, &w->names, path), node, is_list);
}

static void gather(Writer *w, const RecordNode *node, bool is_list) {
    const Record *r = &w->record;
    size_t length = w->path.length;
    if (w->has_fields && !add_to_fields(w, node, is_list))
        return;
    for (const RecordNode *group = record_node(r, node->first_child); group;
         group = record_node(r, group->next_key)) {
        extend_path(w, record_key(r, group));
        for (const RecordNode *child = group; child; child = record_node(r, child->next_same))
            gather(w, child, is_list || r->keys.items[group->key].is_list);
        w->path.length = length;
    }
    if (!w->has_fields && (node->has_text || (length && !node->first_child)))
        add_to_path(w, node, is_list);
    w->path.length = length;
}

/* Writing */

/* Digits may be grouped and parted as any country does. */
static bool is_signed_number(Span text) {
    size_t at = 1, digits = 0;
    for (; at < text.length && text.text[at] && strchr("0123456789.,' ", text.text[at]); at++)
        digits += ascii_is_digit(text.text[at]);
    if (digits && at + 1 < text.length && ascii_lower(text.text[at]) == 'e') {
        at += at + 2 < text.length && strchr("+-", text.text[at + 1]) ? 2 : 1;
        while (at < text.length && ascii_is_digit(text.text[at]))
            at++;
    }
    return digits && at == text.length;
}

static bool is_formula(Span text) {
    while (text.length > 1 && *text.text == ' ')
        text = span_after(text, 1);
    char first = *text.text;
    return first == '+' || first == '-'
               ? !is_signed_number(text)
               : first == '=' || first == '@' || first == '\t' || first == '\r';
}

static void examine(void *state, Span text) {
    Writer *w = state;
    w->is_formula = w->is_begun ? w->is_formula : is_formula(text);
    w->needs_quotes |= scan_to(&w->special, text.text, span_end(text)) < span_end(text);
    w->is_begun = true;
}

static void write_text(Writer *w, const RecordNode *node) {
    w->is_begun = w->is_formula = w->needs_quotes = false;
    record_send_text(&w->record, node, (Outlet){examine, w});
    if (w->needs_quotes)
        buffer_add_byte(w->out, '"');
    if (w->is_formula && !w->record.options.keeps_formulas)
        buffer_add_byte(w->out, '\'');
    record_send_text(&w->record, node,
                     w->needs_quotes ? (Outlet){table_add_quoted, w->out} : buffer_outlet(w->out));
    if (w->needs_quotes)
        buffer_add_byte(w->out, '"');
}

static void add_to_array(void *state, Span text) {
    Writer *w = state;
    json_add_text(&w->array, &w->escaped, text);
}

static void write_array(Writer *w, const Column *column) {
    buffer_add(w->out, SPAN("\"["));
    for (const Value *value = &w->values.items[column->first];;
         value = &w->values.items[value->next]) {
        buffer_add(&w->array, record_is_null(value->node) ? SPAN("null") : SPAN("\""));
        record_send_text(&w->record, value->node, (Outlet){add_to_array, w});
        if (!record_is_null(value->node))
            buffer_add_byte(&w->array, '"');
        if (!value->next)
            break;
        buffer_add_byte(&w->array, ',');
    }
    buffer_flush(&w->array);
    buffer_add(w->out, SPAN("]\""));
}

static void write_name(Writer *w, Span name) {
    buffer_add_byte(w->out, TABLE_MARK);
    buffer_add(w->out, name);
    buffer_add_byte(w->out, TABLE_MARK);
}

static void write_row(Record *record) {
    Writer *w = (Writer *)record;
    w->row++;
    w->values.count = w->filled.count = 0;
    gather(w, record->nodes.items, false);
    vector_for_each (number, &w->filled) {
        const Column *column = &w->columns.items[*number];
        write_name(w, names_get(&w->names, *number));
        if (column->is_list)
            write_array(w, column);
        else
            write_text(w, w->values.items[column->first].node);
    }
    write_name(w, SPAN(""));
}

static void finish_table(Record *record) {
    csv_table_finish(((Writer *)record)->out);
}

Sink *csv_writer(Job *job, Buffer *out, WriterOptions options) {
    Writer *w = job_new(job, Writer);
    record_init(&w->record, job, options, write_row);
    w->out = options.rows.shares_table ? out : csv_table(job, out, &options.rows);
    w->record.finish = options.rows.shares_table ? NULL : finish_table;
    table_name_fields(job, &options.rows, &w->names);
    w->has_fields = names_count(&w->names) > 0;
    w->path.job = job;
    w->array = (Buffer){.job = job, .drain = table_add_quoted, .drain_state = w->out};
    byte_set_init(&w->special, ",\"\r\n");
    json_init_escaped(&w->escaped);
    return &w->record.sink;
}
