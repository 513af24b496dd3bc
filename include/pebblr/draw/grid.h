/* A table of any size that scrolls under its header row and beside its first column. Only the cells
 * in sight are asked for. What it returns lives in the canvas's arena.
 *
 *          │ action          │ goto
 *    state │  a     b     $  │  S
 *   ───────┼─────────────────┼─────
 *        0 │  s2             │  1
 *      ▶ 1 │            [acc]│
 *
 * With several rows for headings, long ones are raised so that their columns stay narrow:
 *
 *                      ┌ expression
 *     identifier ┐     │   ┌ statement
 *        state │ │  ;  │   │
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

enum { MOST_HEADING_ROWS = 8 };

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
    int heading_rows; /* with 0 or 1, a column is as wide as its heading */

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
/* These two ask for every cell, and so are for small grids only. */
/* The width at which all columns are in sight with no heading raised. */
int grid_full_width(Canvas canvas, const Grid *grid);
/* The fewest rows of headings with which all columns fit the canvas; 0 if none are enough. */
int grid_heading_rows_needed(Canvas canvas, const Grid *grid);
/* The height at which all rows are in sight. */
size_t grid_full_height(const Grid *grid);
