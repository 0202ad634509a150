/* Cuts a recording at its new-row and new-cell pieces, and gives each cell its place. */
#include "repl/grid/grid.h"

enum { MOST_COLUMNS = 1000, MOST_PLACES = 1 << 22 };

/* The bytes that a place with no cell of its own counts for, as amplification. */
enum { PLACE_SIZE = 64 };

static uint32_t number_in(Grid *g, const Cell *cell, size_t index, uint32_t most) {
    Span argument = piece_argument(cell->arguments, index);
    uint64_t number = argument.length ? recording_number(argument, &g->r->scratch) : 0;
    return number < most ? (uint32_t)number : most;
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

void grid_write(Replacer *r, Span recording) {
    Grid g = {.r = r, .job = r->job};
    cut_into_cells(&g, recording);
    drop_spare_row(&g);
    vector_for_each (cell, &g.cells) {
        bool is_first = cell == g.cells.items || cell[-1].row != cell->row;
        place_cell(&g, cell, is_first ? 0 : cell[-1].column + cell[-1].across);
        grid_measure_cell(&g, cell);
    }
    replacer_charge(r, ((uint64_t)g.rows.count * g.columns.count - g.cells.count) * PLACE_SIZE);
    grid_share_width(&g);
    if (g.cells.count)
        grid_write_styles(&g);
    job_release(g.job, g.cells.items);
    job_release(g.job, g.rows.items);
    job_release(g.job, g.columns.items);
}
