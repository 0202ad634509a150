/* Starts the styles .grid, .grid-column, .grid-row and .grid-cell as a rule would start them, with
 * a cell for every place. */
#include "repl/grid/grid.h"

/* In the order of `Name`. */
static const char *const spellings[NAME_COUNT] = {
    ".grid", ".grid-column", ".grid-row", ".grid-cell", "column", "across",
    "down",  "width",        "letters",   "covered",    "head",   "align"};

static void find_names(Grid *g) {
    Rules *rules = g->r->rules;
    for (Name name = 0; name < NAME_COUNT; name++)
        g->names[name] = names_find(name <= GRID_CELL ? &rules->names : &rules->attribute_names,
                                    rules_fold(rules, span_of(spellings[name])));
}

static void push_style(Grid *g, Name name) {
    frame_push(g->r, g->names[name], FAMILY_STYLE);
}

static void add_number(Grid *g, Name name, uint64_t number) {
    char digits[LONGEST_DECIMAL];
    frame_add_value(g->r, g->names[name], decimal_of(number, digits));
}

static void add_extent(Grid *g, uint32_t first, uint32_t count) {
    size_t width = 0;
    for (uint32_t i = 0; i < count; i++)
        width += g->columns.items[first + i].width;
    add_number(g, COLUMN, first + 1);
    add_number(g, ACROSS, count);
    add_number(g, WIDTH, width);
    add_number(g, LETTERS, grid_letters_in(width));
}

static void write_place(Grid *g, uint32_t row, uint32_t column) {
    const Cell vacant = {SPAN(""), SPAN(""), row, column, 1, 1};
    const Cell *cell = cell_covering(g, row, column);
    cell = cell ? cell : &vacant;
    const char *covered = column > cell->column ? "left" : row > cell->row ? "above" : "";
    bool is_head = g->rows.items[row].is_head ||
                   !recording_is_blank(piece_argument(cell->arguments, CELL_HEAD));
    push_style(g, GRID_CELL);
    add_extent(g, column, cell->column + cell->across - column);
    add_number(g, DOWN, cell->row + cell->down - row);
    frame_add_value(g->r, g->names[COVERED], span_of(covered));
    frame_add_value(g->r, g->names[HEAD], is_head ? SPAN("yes") : SPAN(""));
    frame_add_value(g->r, g->names[ALIGN], text_of(g, piece_argument(cell->arguments, CELL_ALIGN)));
    frame_start(g->r);
    if (!*covered)
        emit_recording(g->r, cell->content);
    frame_end(g->r);
}

static void write_row(Grid *g, uint32_t row) {
    for (uint32_t i = first_cell_of(g, row); i < g->rows.items[row].end; i++)
        cover(g, &g->cells.items[i]);
    push_style(g, GRID_ROW);
    frame_add_value(g->r, g->names[HEAD], g->rows.items[row].is_head ? SPAN("yes") : SPAN(""));
    frame_start(g->r);
    uint64_t styles_started = g->r->styles_started;
    for (uint32_t column = 0; column < g->columns.count; column++) {
        write_place(g, row, column);
        g->r->styles_started = styles_started;
    }
    frame_end(g->r);
}

void grid_write_styles(Grid *g) {
    find_names(g);
    push_style(g, GRID);
    add_extent(g, 0, g->columns.count);
    add_number(g, DOWN, g->rows.count);
    frame_start(g->r);
    for (uint32_t column = 0; column < g->columns.count; column++) {
        g->columns.items[column].cell = NONE;
        push_style(g, GRID_COLUMN);
        add_extent(g, column, 1);
        frame_start(g->r);
        frame_end(g->r);
    }
    uint64_t styles_started = g->r->styles_started;
    for (uint32_t row = 0; row < g->rows.count; row++) {
        write_row(g, row);
        g->r->styles_started = styles_started;
    }
    frame_end(g->r);
}
