/* What the files that draw a grid share. All of it lives in the canvas's arena. */
#pragma once

#include "pebblr/draw/grid.h"

typedef struct {
    int x, width;   /* without the divider after it */
    int level;      /* of its heading: 0 right above the cells, and more for one that is raised */
    bool runs_left; /* the raised heading ends at its line; otherwise it begins there */
} GridColumn;

typedef struct {
    Canvas canvas;
    const Grid *grid;
    GridWindow window;
    int header_y;              /* the row of level 0 */
    int levels;                /* the rows that there are for headings */
    int divider_x;             /* between the labels and the cells */
    const GridColumn *columns; /* those in sight */
} GridLayout;

/* The rows in sight must be known. Places the divider, and the columns round the focus. */
void grid_place_columns(GridLayout *layout);

size_t grid_group_end(const Grid *grid, size_t group);
bool grid_has_divider_after(const Grid *grid, size_t column);

/* Where the line from a raised heading comes down. */
static inline int grid_column_middle(GridColumn column)
{
    return column.x + (column.width - 1) / 2;
}
