/* Shares the line among the columns of a grid, by the text that they hold. */
#include "repl/grid/grid.h"

#include "base/utf8.h"

/* In characters: what a line holds, a column's margins, and the longest word worth room. */
enum { LINE_WIDTH = 88, COLUMN_MARGINS = 3, LONGEST_WORD = 24 };

/* In a table that is too wide, no column gives way below this. */
enum { NARROW_COLUMN = 12 };

void grid_measure_cell(Grid *g, const Cell *cell) {
    Span text = text_of(g, cell->content);
    size_t length = 0, word = 0, longest = 0;
    for (size_t i = 0; i < text.length; i++) {
        bool is_space = ascii_is_space(text.text[i]),
             is_start = !utf8_is_continuation(text.text[i]);
        length += is_start & (!is_space | (word > 0));
        word = (word + is_start) * !is_space;
        longest = word > longest ? word : longest;
    }
    longest = longest < LONGEST_WORD ? longest : LONGEST_WORD;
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
void grid_share_width(Grid *g) {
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

/* How long a word may be in so many thousandths of the line, allowing for wide letters. */
size_t grid_letters_in(size_t width) {
    size_t characters = (width * LINE_WIDTH + 500) / 1000;
    size_t room = characters > COLUMN_MARGINS ? characters - COLUMN_MARGINS : 1;
    return room - room / 8;
}
