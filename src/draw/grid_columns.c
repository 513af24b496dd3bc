/* The part of grid.h that finds the columns in sight, their widths and the places of their
 * headings. */
#include "draw/grid_layout.h"

enum {
    MARK_WIDTH = 2,    /* "▶ " */
    BRACKET_WIDTH = 2, /* room for [ ] round every cell */
    CORNER_WIDTH = 2,  /* "┌ " */
    HEADING_GAP = 3,
    ROOMY_WIDTH = 6,   /* of a column, where all fit */
    SHORT_HEADING = 5, /* is never raised */
    LEAST_ROOM = 12,   /* for the cells beside long labels */
    REMEMBERED = 128,
};

typedef struct {
    size_t column;
    int heading, cells; /* `cells` is 0 until they are measured */
} ColumnWidths;

typedef struct {
    GridLayout *layout;
    int least_width;
    ColumnWidths measured[REMEMBERED]; /* by the column's remainder */
    VEC(GridColumn) columns;
    int end;                      /* of the last column */
    int taken[MOST_HEADING_ROWS]; /* by level: the end of the last heading or line in it */
} ColumnPlacer;

size_t grid_group_end(const Grid *grid, size_t group)
{
    return group + 1 < grid->group_count ? grid->groups[group + 1].first_column : grid->columns;
}

bool grid_has_divider_after(const Grid *grid, size_t column)
{
    for (size_t g = 0; g < grid->group_count; g++) {
        if (grid->groups[g].first_column == column + 1)
            return column + 1 < grid->columns;
    }
    return false;
}

/* The columns of a group are together as wide as its title. */
static int share_of_title(const GridLayout *layout, size_t column)
{
    const Grid *grid = layout->grid;
    for (size_t g = 0; g < grid->group_count; g++) {
        if (column < grid->groups[g].first_column || column >= grid_group_end(grid, g))
            continue;
        size_t sharers = grid_group_end(grid, g) - grid->groups[g].first_column;
        size_t width = (size_t)canvas_measure(layout->canvas, grid->groups[g].title) + 1;
        return (int)((width + sharers - 1) / sharers);
    }
    return 0;
}

static ColumnWidths widths_of(ColumnPlacer *placer, size_t column)
{
    const GridLayout *layout = placer->layout;
    const Grid *grid = layout->grid;
    ColumnWidths *widths = &placer->measured[column % REMEMBERED];
    if (widths->cells > 0 && widths->column == column)
        return *widths;
    int cells = MAX(grid->cell_width, 1);
    for (size_t r = 0; r < layout->window.rows; r++) {
        const char *cell = grid->cell(grid->context, layout->window.first.row + r, column);
        cells = MAX(cells, canvas_measure(layout->canvas, cell));
    }
    *widths = (ColumnWidths){
        .column = column,
        .heading = canvas_measure(layout->canvas, grid->column_label(grid->context, column)),
        .cells = MAX(cells + BRACKET_WIDTH, share_of_title(layout, column))};
    return *widths;
}

static void place_divider(ColumnPlacer *placer)
{
    GridLayout *layout = placer->layout;
    const Grid *grid = layout->grid;
    Canvas canvas = layout->canvas;
    int width = MAX(MIN(grid->label_width + MARK_WIDTH, canvas.width * 2 / 5),
                    canvas_measure(canvas, grid->corner));
    for (size_t r = 0; r < layout->window.rows; r++) {
        const char *label = grid->row_label(grid->context, layout->window.first.row + r);
        width = MAX(width, canvas_measure(canvas, label) + MARK_WIDTH);
    }
    layout->divider_x = MIN(width + 2, MAX(canvas.width * 2 / 5, canvas.width - LEAST_ROOM));
}

/* Finds a level at which the heading crosses no other, nor a line. It runs to the left if it can,
 * since that is in the way of no later column. To the right it goes as high as it can, so that
 * later ones fit under it. */
static bool raise_heading(ColumnPlacer *placer, GridColumn *column, int heading)
{
    int middle = grid_column_middle(*column);
    int level = 0;
    while (!column->runs_left && level + 1 < placer->layout->levels &&
           placer->taken[level + 1] < middle)
        column->runs_left = placer->taken[++level] + HEADING_GAP + heading < middle;
    int end = middle + CORNER_WIDTH + heading;
    if (level == 0 || (!column->runs_left && end > placer->layout->canvas.width))
        return false;
    for (int below = 1; below <= level; below++)
        placer->taken[below] = middle + 1;
    if (!column->runs_left)
        placer->taken[level] = end;
    column->level = level;
    return true;
}

/* False if it does not fit. The first column always does. */
static bool place_column(ColumnPlacer *placer, size_t index)
{
    const GridLayout *layout = placer->layout;
    ColumnWidths widths = widths_of(placer, index);
    int divider = grid_has_divider_after(layout->grid, index);
    int room = layout->canvas.width - placer->end - divider;
    GridColumn column = {.x = placer->end, .width = MAX(widths.cells, placer->least_width)};
    bool is_long = widths.heading > MAX(widths.cells, SHORT_HEADING);
    if (column.width > room || !is_long || !raise_heading(placer, &column, widths.heading))
        column.width = MAX(column.width, widths.heading + BRACKET_WIDTH);
    if (column.width > room && placer->columns.count > 0)
        return false;
    if (column.width > room) {
        column.width = MAX(room, 1);
        if (widths.heading > room)
            raise_heading(placer, &column, widths.heading);
    }
    placer->end += column.width + divider;
    VEC_PUSH(layout->canvas.arena, &placer->columns, column);
    return true;
}

/* Places as many as fit from `first` on, and returns the one after them. */
static size_t place_from(ColumnPlacer *placer, size_t first)
{
    placer->columns.count = 0;
    placer->end = placer->layout->divider_x + 1;
    for (int level = 0; level < MOST_HEADING_ROWS; level++)
        placer->taken[level] = 1 - HEADING_GAP;
    size_t column = first;
    while (column < placer->layout->grid->columns && place_column(placer, column))
        column++;
    return column;
}

/* The leftmost column from which on `last` stays in sight. */
static size_t first_column_showing(ColumnPlacer *placer, size_t last)
{
    size_t first = last;
    while (first > 0 && place_from(placer, first - 1) > last)
        first--;
    return first;
}

/* Columns are padded only as far as all of them stay in sight. */
static size_t choose_first_column(ColumnPlacer *placer)
{
    const Grid *grid = placer->layout->grid;
    const int paddings[] = {ROOMY_WIDTH, ROOMY_WIDTH - 1, 0};
    for (size_t i = 0; i < COUNT_OF(paddings); i++) {
        placer->least_width = paddings[i];
        if (place_from(placer, 0) == grid->columns)
            return 0;
    }
    size_t first = MIN(grid->corner_place->column, grid->focus.column);
    if (place_from(placer, first) <= grid->focus.column)
        first = first_column_showing(placer, grid->focus.column);
    if (place_from(placer, first) == grid->columns)
        first = MIN(first, first_column_showing(placer, grid->columns - 1));
    return first;
}

void grid_place_columns(GridLayout *layout)
{
    ColumnPlacer placer = {.layout = layout};
    GridWindow *window = &layout->window;
    place_divider(&placer);
    window->first.column = choose_first_column(&placer);
    window->columns = place_from(&placer, window->first.column) - window->first.column;
    int *x = NEW_ARRAY(layout->canvas.arena, int, window->columns + 1);
    for (size_t c = 0; c < window->columns; c++)
        x[c] = placer.columns.items[c].x;
    x[window->columns] = placer.end;
    window->x = x;
    layout->columns = placer.columns.items;
}

int grid_full_width(Canvas canvas, const Grid *grid)
{
    GridLayout layout = {.canvas = canvas, .grid = grid, .window.rows = grid->rows};
    ColumnPlacer placer = {.layout = &layout};
    place_divider(&placer);
    int width = layout.divider_x + 1;
    for (size_t column = 0; column < grid->columns; column++) {
        ColumnWidths widths = widths_of(&placer, column);
        width += MAX(widths.cells, widths.heading + BRACKET_WIDTH) +
                 grid_has_divider_after(grid, column);
    }
    return width;
}

int grid_heading_rows_needed(Canvas canvas, const Grid *grid)
{
    GridLayout layout = {.canvas = canvas, .grid = grid, .window.rows = grid->rows};
    ColumnPlacer placer = {.layout = &layout};
    place_divider(&placer);
    for (layout.levels = 1; layout.levels <= MOST_HEADING_ROWS; layout.levels++) {
        if (place_from(&placer, 0) == grid->columns)
            return layout.levels;
    }
    return 0;
}
