/* Puts cells under their columns, and writes them as RFC 4180 has it.
 *
 * Unless the columns are given, they are known only after the last row. So the rows wait in a
 * spool, and are read twice: for their names, and for their cells. */
#include "event/records/table.h"

#include "base/spool.h"

/* As many as a spreadsheet has. Each costs a byte in every row. */
enum { MOST_COLUMNS = 16384 };

typedef struct {
    uint64_t from, to; /* in the row's spool */
    bool was_seen;
} Cell;

typedef struct {
    Buffer input;
    Buffer *out;
    NameTable columns;
    VECTOR(Cell) cells;
    Spool rows, row;
    bool knows_columns, has_header, has_rows;
    Hook idle; /* the job's own */

    bool in_name;
    Buffer name;
    uint32_t column; /* of the current cell, or NONE between rows */
} Table;

void table_name_fields(Job *job, const RowOptions *options, NameTable *fields) {
    vector_for_each (list, &options->fields) {
        for (Span rest = span_of(*list); rest.text;) {
            Span field = span_trim(span_split(&rest, ','));
            if (field.length)
                names_intern(job, fields, field);
        }
    }
}

void table_add_quoted(void *out, Span text) {
    buffer_add(out, span_split(&text, '"'));
    while (text.text) {
        buffer_add(out, SPAN("\"\""));
        buffer_add(out, span_split(&text, '"'));
    }
}

static void write_header(Table *t) {
    for (uint32_t i = 0; i < t->cells.count; i++) {
        Span name = names_get(&t->columns, i);
        Span quote = strpbrk(name.text, ",\"\r\n") ? SPAN("\"") : SPAN("");
        buffer_add(t->out, quote);
        table_add_quoted(t->out, name);
        buffer_add(t->out, quote);
        buffer_add(t->out, i + 1 < t->cells.count ? SPAN(",") : SPAN("\r\n"));
    }
    t->has_header = true;
}

/* An empty line would be no row at all. */
static void write_row(Table *t) {
    if (!t->has_header)
        write_header(t);
    if (t->cells.count == 1 && !spool_length(&t->row))
        buffer_add(t->out, SPAN("\"\""));
    vector_for_each (cell, &t->cells) {
        if (cell > t->cells.items)
            buffer_add_byte(t->out, ',');
        spool_send(&t->row, cell->from, cell->to, buffer_outlet(t->out));
        cell->to = 0;
    }
    buffer_add(t->out, SPAN("\r\n"));
    spool_clear(&t->row);
}

/* Most rows have their cells in the same order. */
static uint32_t column_named(Table *t, Span name) {
    uint32_t column = t->column + 1;
    if (column < t->cells.count && span_equal(names_get(&t->columns, column), name))
        return column;
    column = names_intern(t->input.job, &t->columns, name);
    if (column == MOST_COLUMNS)
        job_fail(t->input.job, NO_PLACE,
                 "the table would have more than %d columns; --fields picks some", MOST_COLUMNS);
    vector_extend(t->input.job, &t->cells, column + 1);
    return column;
}

static void take_name(Table *t, Span name) {
    if (name.length) {
        t->column = column_named(t, name);
        t->cells.items[t->column] = (Cell){spool_length(&t->row), .was_seen = true};
        return;
    }
    t->column = NONE;
    t->has_rows = true;
    if (t->knows_columns)
        write_row(t);
}

/* The text may begin and end anywhere. */
static void read_cells(void *state, Span text) {
    Table *t = state;
    while (text.text) {
        Span part = span_split(&text, TABLE_MARK);
        if (t->in_name && text.text && !t->name.length) {
            take_name(t, part);
        } else if (t->in_name) {
            buffer_add(&t->name, part);
            if (text.text) {
                take_name(t, buffer_span(&t->name));
                t->name.length = 0;
            }
        } else if (t->knows_columns && part.length) {
            spool_add(&t->row, part);
            t->cells.items[t->column].to = spool_length(&t->row);
        }
        t->in_name ^= text.text != NULL;
    }
}

static void take_input(void *state, Span text) {
    Table *t = state;
    read_cells(t, text);
    if (!t->knows_columns)
        spool_add(&t->rows, text);
}

static void flush_when_idle(void *state) {
    Table *t = state;
    buffer_flush(&t->input);
    if (t->idle.call)
        t->idle.call(t->idle.state);
}

Buffer *csv_table(Job *job, Buffer *out, const RowOptions *options) {
    Table *t = job_new(job, Table);
    *t = (Table){{.job = job, .drain = take_input, .drain_state = t}, out, .column = NONE};
    t->rows.tail.job = t->row.tail.job = t->name.job = job;
    table_name_fields(job, options, &t->columns);
    vector_extend(job, &t->cells, names_count(&t->columns));
    t->knows_columns = t->cells.count > 0;
    t->idle = job->idle;
    job->idle = (Hook){flush_when_idle, t};
    return &t->input;
}

static void write_waiting_rows(Table *t) {
    if (t->has_rows && !t->cells.count)
        column_named(t, SPAN("#text"));
    t->knows_columns = true;
    t->in_name = false;
    t->name.length = 0;
    spool_send(&t->rows, 0, spool_length(&t->rows), (Outlet){read_cells, t});
}

static void report_unseen(const Table *t) {
    for (uint32_t i = 0; t->has_rows && i < t->cells.count; i++)
        if (!t->cells.items[i].was_seen)
            job_warning(t->input.job, NO_PLACE,
                        "no record has the field %s; without --fields, the header names them all",
                        names_get(&t->columns, i).text);
}

void csv_table_finish(Buffer *table) {
    Table *t = (Table *)table;
    buffer_flush(table);
    if (t->knows_columns)
        report_unseen(t);
    else
        write_waiting_rows(t);
    if (!t->has_header)
        write_header(t);
}
