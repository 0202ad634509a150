/* Works out the shape of a table, which no rule could: where each cell stands, which places its
 * spans cover, and how wide the columns should be.
 *
 * The recording is cut at its new-row and new-cell pieces. Then the styles .grid, .grid-column,
 * .grid-row and .grid-cell are started as a rule would start them, with a cell for every place. */
#include "repl/run/replacer.h"

#include "base/utf8.h"

enum { MOST_COLUMNS = 1000, MOST_PLACES = 1 << 22 };

/* The bytes that a place with no cell of its own counts for, as amplification. */
enum { PLACE_SIZE = 64 };

/* In characters: what a line holds, a column's margins, and the longest word worth room. */
enum { LINE_WIDTH = 88, COLUMN_MARGINS = 3, LONGEST_WORD = 24 };

/* In a table that is too wide, no column gives way below this. */
enum { NARROW_COLUMN = 12 };

typedef struct {
    Span arguments, content;
    uint32_t row, column, across, down;
} Cell;

typedef struct {
    bool is_head;
    uint32_t end; /* of its cells */
} Row;

typedef struct {
    size_t width;       /* at first, that of its longest word */
    size_t most, total; /* the length of its longest cell, and of all */
    uint32_t cell;      /* the last to cover it, or NONE */
} Column;

/* The names that a grid gives to the rules, in the order of `spellings`. */
typedef enum {
    GRID,
    GRID_COLUMN,
    GRID_ROW,
    GRID_CELL,
    COLUMN,
    ACROSS,
    DOWN,
    WIDTH,
    LETTERS,
    COVERED,
    HEAD,
    ALIGN,
    NAME_COUNT
} Name;

static const char *const spellings[NAME_COUNT] = {
    ".grid", ".grid-column", ".grid-row", ".grid-cell", "column", "across",
    "down",  "width",        "letters",   "covered",    "head",   "align"};

typedef struct {
    uint32_t names[NAME_COUNT];
    Replacer *r;
    Job *job;
    VECTOR(Cell) cells;
    VECTOR(Row) rows;
    VECTOR(Column) columns;
} Grid;

static Span text_of(Grid *g, Span recording) {
    g->r->scratch.length = 0;
    return recording_text(recording, &g->r->scratch);
}

static uint32_t number_in(Grid *g, const Cell *cell, size_t index, uint32_t most) {
    uint64_t number = recording_number(piece_argument(cell->arguments, index), &g->r->scratch);
    return number < most ? (uint32_t)number : most;
}

static uint32_t first_cell_of(const Grid *g, uint32_t row) {
    return row ? g->rows.items[row - 1].end : 0;
}

/* Where marks part the rows rather than enclose them, a spare mark leaves one bare, empty cell. */
static void drop_spare_row(Grid *g) {
    if (g->rows.count && first_cell_of(g, g->rows.count - 1) + 1 == g->cells.count &&
        !vector_last(&g->cells).arguments.length &&
        recording_is_blank(vector_last(&g->cells).content))
        g->rows.count--, g->cells.count--;
}

static void take_marker(Grid *g, Piece marker, const char *content) {
    if (marker.kind == PIECE_NEW_ROW || !g->rows.count) {
        drop_spare_row(g);
        bool is_head = marker.kind == PIECE_NEW_ROW &&
                       !recording_is_blank(piece_argument(marker.payload, ROW_HEAD));
        vector_add(g->job, &g->rows, (Row){is_head, g->cells.count});
    }
    if (marker.kind == PIECE_NEW_CELL) {
        vector_add(g->job, &g->cells,
                   (Cell){marker.payload, {content, 0}, .row = g->rows.count - 1});
        vector_last(&g->rows).end++;
    }
}

/* What stands before the first cell is written before the grid. */
static void cut_into_cells(Grid *g, Span recording) {
    size_t depth = 0;
    for (Piece piece; recording_next(&recording, &piece);) {
        depth = depth + piece_is_wrapper(piece.kind) - (piece.kind == PIECE_UNWRAP);
        if (!depth && (piece.kind == PIECE_NEW_ROW || piece.kind == PIECE_NEW_CELL)) {
            take_marker(g, piece, recording.text);
        } else if (g->cells.count) {
            Span *content = &vector_last(&g->cells).content;
            *content = span_between(content->text, recording.text);
        } else {
            emit_piece(g->r, piece.kind, piece.payload);
        }
    }
}

static const Cell *cell_covering(const Grid *g, uint32_t row, uint32_t column) {
    uint32_t index = column < g->columns.count ? g->columns.items[column].cell : NONE;
    const Cell *cell = index == NONE ? NULL : &g->cells.items[index];
    return cell && row < cell->row + cell->down ? cell : NULL;
}

static void cover(Grid *g, const Cell *cell) {
    while (g->columns.count < cell->column + cell->across)
        vector_add(g->job, &g->columns, (Column){1, 1, .cell = NONE});
    for (uint32_t i = 0; i < cell->across; i++)
        g->columns.items[cell->column + i].cell = (uint32_t)(cell - g->cells.items);
}

/* A cell takes the first free place from where it asks to be, and spans only free places. */
static void place_cell(Grid *g, Cell *cell, uint32_t column) {
    uint32_t from = number_in(g, cell, CELL_FROM, MOST_COLUMNS);
    uint32_t to = number_in(g, cell, CELL_TO, MOST_COLUMNS);
    uint32_t rows_left = g->rows.count - cell->row;
    column = from > column ? from - 1 : column;
    while (cell_covering(g, cell->row, column))
        column++;
    uint32_t across = to > column ? to - column : number_in(g, cell, CELL_ACROSS, MOST_COLUMNS);
    cell->column = column;
    for (cell->across = 1; cell->across < across; cell->across++)
        if (cell_covering(g, cell->row, column + cell->across))
            break;
    cell->down = number_in(g, cell, CELL_DOWN, rows_left);
    if (!cell->down)
        cell->down = number_in(g, cell, CELL_BELOW, rows_left - 1) + 1;
    if ((uint64_t)(column + cell->across) * g->rows.count > MOST_PLACES)
        job_fail(g->job, job_place(g->job), "this table has more than %d places", MOST_PLACES);
    cover(g, cell);
}

static void measure_cell(Grid *g, const Cell *cell) {
    Span text = text_of(g, cell->content);
    size_t length = 0, word = 0, longest = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (utf8_is_continuation(text.text[i]) || (ascii_is_space(text.text[i]) && !word))
            continue;
        word = ascii_is_space(text.text[i]) ? 0 : word + 1;
        longest = word > longest && word <= LONGEST_WORD ? word : longest;
        length++;
    }
    for (uint32_t i = 0; i < cell->across; i++) {
        Column *column = &g->columns.items[cell->column + i];
        size_t least = longest / cell->across, most = length / cell->across;
        column->total += most;
        column->width = least > column->width ? least : column->width;
        column->most = most > column->most ? most : column->most;
    }
}

/* The column in which one more character would save the most lines, or NULL if all have room. */
static Column *neediest_column(Grid *g) {
    Column *best = NULL;
    vector_for_each (column, &g->columns) {
        if (column->width < column->most &&
            (!best || column->total * best->width * best->width >
                          best->total * column->width * column->width))
            best = column;
    }
    return best;
}

/* Only the longest words are broken, rather than some in every column. */
static size_t narrow_widest_columns(Grid *g, size_t used) {
    for (size_t widest = LINE_WIDTH; used > LINE_WIDTH && widest > NARROW_COLUMN; widest--) {
        vector_for_each (column, &g->columns) {
            if (column->width == widest)
                column->width--, used--;
        }
    }
    return used;
}

/* Each column has room for its longest word, with some to spare for wide letters, and the rest of
 * the line goes by need. The widths end as thousandths of the line. */
static void share_width(Grid *g) {
    size_t used = 0;
    vector_for_each (column, &g->columns) {
        column->width += column->width / 4 + COLUMN_MARGINS;
        column->most += column->most / 8 + COLUMN_MARGINS;
        used += column->width;
    }
    used = narrow_widest_columns(g, used);
    for (Column *column; used < LINE_WIDTH && (column = neediest_column(g)); used++)
        column->width++;
    vector_for_each (column, &g->columns) {
        column->width = 1000 * column->width / (used > LINE_WIDTH ? used : LINE_WIDTH);
    }
}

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

/* How long a word may be in so many thousandths of the line, allowing for wide letters. */
static size_t letters_in(size_t width) {
    size_t characters = (width * LINE_WIDTH + 500) / 1000;
    size_t room = characters > COLUMN_MARGINS ? characters - COLUMN_MARGINS : 1;
    return room - room / 8;
}

static void add_extent(Grid *g, uint32_t first, uint32_t count) {
    size_t width = 0;
    for (uint32_t i = 0; i < count; i++)
        width += g->columns.items[first + i].width;
    add_number(g, COLUMN, first + 1);
    add_number(g, ACROSS, count);
    add_number(g, WIDTH, width);
    add_number(g, LETTERS, letters_in(width));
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

static void write_styles(Grid *g) {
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

void grid_write(Replacer *r, Span recording) {
    Grid g = {.r = r, .job = r->job};
    cut_into_cells(&g, recording);
    drop_spare_row(&g);
    vector_for_each (cell, &g.cells) {
        bool is_first = cell == g.cells.items || cell[-1].row != cell->row;
        place_cell(&g, cell, is_first ? 0 : cell[-1].column + cell[-1].across);
        measure_cell(&g, cell);
    }
    replacer_charge(r, ((uint64_t)g.rows.count * g.columns.count - g.cells.count) * PLACE_SIZE);
    share_width(&g);
    if (g.cells.count)
        write_styles(&g);
    job_release(g.job, g.cells.items);
    job_release(g.job, g.rows.items);
    job_release(g.job, g.columns.items);
}
