/* The shape of a table, which no rule could work out: where each cell stands, which places its
 * spans cover, and how wide the columns should be. */
#ifndef AMSTEL_REPL_GRID_GRID_H
#define AMSTEL_REPL_GRID_GRID_H

#include "repl/run/replacer.h"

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

/* The names that a grid gives to the rules. */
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

typedef struct {
    uint32_t names[NAME_COUNT];
    Replacer *r;
    Job *job;
    VECTOR(Cell) cells;
    VECTOR(Row) rows;
    VECTOR(Column) columns;
} Grid;

static inline Span text_of(Grid *g, Span recording) {
    g->r->scratch.length = 0;
    return recording_text(recording, &g->r->scratch);
}

static inline uint32_t first_cell_of(const Grid *g, uint32_t row) {
    return row ? g->rows.items[row - 1].end : 0;
}

static inline const Cell *cell_covering(const Grid *g, uint32_t row, uint32_t column) {
    uint32_t index = column < g->columns.count ? g->columns.items[column].cell : NONE;
    const Cell *cell = index == NONE ? NULL : &g->cells.items[index];
    return cell && row < cell->row + cell->down ? cell : NULL;
}

static inline void cover(Grid *g, const Cell *cell) {
    while (g->columns.count < cell->column + cell->across)
        vector_add(g->job, &g->columns, (Column){1, 1, .cell = NONE});
    for (uint32_t i = 0; i < cell->across; i++)
        g->columns.items[cell->column + i].cell = (uint32_t)(cell - g->cells.items);
}

/* widths.c. Every cell is measured, and then the line is shared. */
void grid_measure_cell(Grid *g, const Cell *cell);
void grid_share_width(Grid *g);
size_t grid_letters_in(size_t width);

/* styles.c */
void grid_write_styles(Grid *g);

#endif
