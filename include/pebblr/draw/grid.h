/* A table of any size that scrolls under its header row and beside its first column. Only the cells
 * in sight are asked for. What it returns lives in the canvas's arena.
 *
 *          │ action          │ goto
 *    state │  a     b     $  │  S
 *   ───────┼─────────────────┼─────
 *        0 │  s2             │  1
 *      ▶ 1 │            [acc]│
 */
#pragma once

#include "pebblr/draw/canvas.h"

typedef struct {
    size_t row, column;
} GridPlace;

/* The columns from `first_column` up to the next group's stand under one title. */
typedef struct {
    const char *title;
    size_t first_column;
} GridGroup;

/* All strings are styled. A cell may be "". */
typedef struct {
    size_t rows, columns;
    const char *corner; /* above the rows' labels */
    const char *(*row_label)(const void *context, size_t row);
    const char *(*column_label)(const void *context, size_t column);
    const char *(*cell)(const void *context, size_t row, size_t column);
    const void *context;
    /* The least widths. Columns widen to what is in sight, and hold still if these are enough. */
    int label_width, cell_width;
    const GridGroup *groups; /* may be none */
    size_t group_count;

    GridPlace focus; /* kept in sight */
    bool selected;   /* the focus is drawn as the selection: ▶ and [ ] */
    /* The first row and column shown, remembered so that the grid moves only when it must. */
    GridPlace *corner_place;
} Grid;

/* What was drawn: the cell (first.row + r, first.column + c) is at x[c], y + r, and x[c + 1] - x[c]
 * wide. `height` counts the rows of the canvas that were used. */
typedef struct {
    GridPlace first;
    size_t rows, columns;
    const int *x;
    int y, height;
} GridWindow;

/* Says how many rows and columns are out of sight on each side. */
GridWindow grid_draw(Canvas canvas, const Grid *grid);
Rect grid_cell_area(const GridWindow *window, size_t row_in_sight, size_t column_in_sight);
/* The width at which all columns are in sight. It asks for every cell: for small grids only. */
int grid_full_width(Canvas canvas, const Grid *grid);
/* The height at which all rows are in sight. */
size_t grid_full_height(const Grid *grid);
