#include "draw/grid_layout.h"
#include "pebblr/draw/pane.h"

/* Raised headings take the row of the groups' titles, which then stand on the rule. */
static int header_height(const Grid *grid)
{
    return MAX(MIN(grid->heading_rows, MOST_HEADING_ROWS), grid->group_count > 0 ? 2 : 1) + 1;
}

static int top_of_dividers(const GridLayout *layout)
{
    return layout->levels > 1 ? layout->header_y : 0;
}

size_t grid_full_height(const Grid *grid)
{
    return grid->rows + (size_t)header_height(grid);
}

static void choose_rows(GridLayout *layout)
{
    const Grid *grid = layout->grid;
    GridWindow *window = &layout->window;
    int header = MIN(header_height(grid), MAX(layout->canvas.height - 1, 0));
    size_t room = (size_t)MAX(layout->canvas.height - header, 1);
    /* The last line says how many rows there are below. */
    window->rows = grid->rows <= room ? grid->rows : room - (room > 2);
    size_t first = MIN(grid->corner_place->row, grid->focus.row);
    if (grid->focus.row >= first + window->rows)
        first = grid->focus.row + 1 - window->rows;
    /* After a jump of more than one row, the focus goes to the middle. */
    if (first + 1 < grid->corner_place->row || first > grid->corner_place->row + 1)
        first = grid->focus.row - MIN(grid->focus.row, (window->rows - 1) / 2);
    window->first.row = MIN(first, grid->rows - window->rows);
    window->y = header;
    window->height = header + (int)MIN(grid->rows, room);
    layout->header_y = header >= 2 ? header - 2 : header - 1;
    layout->levels = MIN(grid->heading_rows, layout->header_y + 1);
}

Rect grid_cell_area(const GridWindow *window, size_t row, size_t column)
{
    return (Rect){window->x[column], window->y + (int)row,
                  window->x[column + 1] - window->x[column], 1};
}

static void draw_heading(const GridLayout *layout, GridColumn column, const char *heading)
{
    Canvas canvas = layout->canvas;
    int y = layout->header_y - column.level;
    if (column.level == 0) {
        canvas_text_centred(canvas_part(canvas, (Rect){column.x, y, column.width, 1}), 0, heading);
        return;
    }
    int middle = grid_column_middle(column);
    canvas_join(canvas, middle, y, LINE_SOUTH | (column.runs_left ? LINE_WEST : LINE_EAST),
                ROLE_BORDER);
    for (int below = y + 1; below <= layout->header_y; below++)
        canvas_join(canvas, middle, below, LINE_NORTH | LINE_SOUTH, ROLE_BORDER);
    int x = column.runs_left ? middle - 1 - canvas_measure(canvas, heading) : middle + 2;
    canvas_text(canvas, x, y, heading);
}

static void draw_column(const GridLayout *layout, size_t in_sight)
{
    const Grid *grid = layout->grid;
    const GridWindow *window = &layout->window;
    Canvas canvas = layout->canvas;
    size_t column = window->first.column + in_sight;
    bool is_focus = grid->selected && column == grid->focus.column;
    GridColumn placed = layout->columns[in_sight];
    Rect area = {.x = placed.x, .width = placed.width, .height = 1};
    if (grid_has_divider_after(grid, column))
        canvas_vline(canvas, area.x + area.width, top_of_dividers(layout),
                     window->y + (int)window->rows - 1, ROLE_BORDER);
    const char *label = grid->column_label(grid->context, column);
    draw_heading(layout, placed, is_focus ? emphasized(canvas.arena, EMPHASIS_LIT, label) : label);
    for (size_t r = 0; r < window->rows; r++) {
        size_t row = window->first.row + r;
        area.y = window->y + (int)r;
        Rect within_brackets = {area.x + 1, area.y, area.width - 2, 1};
        canvas_text_centred(canvas_part(canvas, within_brackets), 0,
                            grid->cell(grid->context, row, column));
        if (is_focus && row == grid->focus.row) {
            canvas_text(canvas, area.x, area.y, "[");
            canvas_text(canvas, area.x + area.width - 1, area.y, "]");
            canvas_emphasize(canvas, area, EMPHASIS_SELECTED);
        }
    }
}

static void draw_labels(const GridLayout *layout)
{
    const Grid *grid = layout->grid;
    Canvas canvas =
        canvas_part(layout->canvas, (Rect){0, 0, layout->divider_x, layout->canvas.height});
    int width = canvas.width - 1;
    const char *corner = styled(canvas.arena, ROLE_FAINT, grid->corner);
    canvas_text_fitted(canvas, 0, layout->header_y, pane_padded_left(canvas, corner, width));
    for (size_t r = 0; r < layout->window.rows; r++) {
        size_t row = layout->window.first.row + r;
        const char *label = grid->row_label(grid->context, row);
        if (grid->selected && row == grid->focus.row)
            label = pane_marked(canvas.arena, true, label);
        canvas_text_fitted(canvas, 0, layout->window.y + (int)r,
                           pane_padded_left(canvas, label, width));
    }
}

/* The rule under the headings is free up to `rule_end`. */
static void draw_group_titles(const GridLayout *layout, int rule_end)
{
    Canvas canvas = layout->canvas;
    const Grid *grid = layout->grid;
    const GridWindow *window = &layout->window;
    size_t end = window->first.column + window->columns;
    for (size_t g = 0; g < grid->group_count && layout->header_y > 0; g++) {
        size_t from = MAX(grid->groups[g].first_column, window->first.column);
        size_t to = grid_group_end(grid, g);
        if (from >= MIN(to, end))
            continue;
        int x = window->x[from - window->first.column];
        int right = to < end ? window->x[to - window->first.column] - 1 : canvas.width;
        const char *title = styled(canvas.arena, ROLE_TITLE, grid->groups[g].title);
        if (layout->levels <= 1)
            canvas_text_fitted(canvas_part(canvas, (Rect){x, 0, right - x, 1}), 1, 0, title);
        else if (x + canvas_measure(canvas, title) + 2 <= MIN(right, rule_end))
            canvas_text(canvas, x, window->y - 1, text_format(canvas.arena, " %s ", title));
    }
}

/* "↑ 3 more rows ↓ 12 more rows". Without a noun, only the arrows and the numbers. */
static const char *say_hidden(Arena *arena, const char *const arrows[2], const size_t counts[2],
                              const char *noun)
{
    Text text = {.arena = arena};
    for (int side = 0; side < 2; side++) {
        const char *count =
            noun ? text_count(arena, counts[side], noun) : text_number(arena, counts[side]);
        if (counts[side] > 0)
            text_add_separated(&text, "  ", text_format(arena, "%s %s", arrows[side], count));
    }
    return text_string(&text);
}

/* Returns where the note begins if it stands on the rule, else the width. */
static int draw_what_is_hidden(const GridLayout *layout)
{
    static const char *const vertical[] = {"↑", "↓"}, *const horizontal[] = {"←", "→"};
    const Grid *grid = layout->grid;
    const GridWindow *window = &layout->window;
    Canvas canvas = layout->canvas;
    Arena *arena = canvas.arena;
    size_t row = window->first.row, column = window->first.column;
    const size_t hidden_rows[] = {row, grid->rows - row - window->rows};
    const size_t hidden_columns[] = {column, grid->columns - column - window->columns};
    const char *rows = say_hidden(arena, vertical, hidden_rows, "more row");
    const char *columns = say_hidden(arena, horizontal, hidden_columns, "more column");
    if (canvas_measure(canvas, rows) + canvas_measure(canvas, columns) + 4 > canvas.width) {
        rows = say_hidden(arena, vertical, hidden_rows, NULL);
        columns = say_hidden(arena, horizontal, hidden_columns, NULL);
    }
    int y = window->y + (int)window->rows;
    if (y < window->height)
        canvas_text_fitted(canvas, 1, y, styled(arena, ROLE_FAINT, rows));
    if (!*columns)
        return canvas.width;
    const char *note = styled(arena, ROLE_FAINT, text_format(arena, " %s ", columns));
    /* With no rule either, it would stand on the headings. */
    if (y < window->height || window->y >= 2)
        canvas_text_right(canvas, y < window->height ? y : window->y - 1, note);
    return canvas.width - (y < window->height ? 0 : canvas_measure(canvas, note));
}

GridWindow grid_draw(Canvas canvas, const Grid *grid)
{
    GridLayout layout = {.canvas = canvas, .grid = grid};
    if (grid->rows == 0 || grid->columns == 0 || canvas.width <= 0 || canvas.height <= 0)
        return layout.window;
    choose_rows(&layout);
    grid_place_columns(&layout);
    const GridWindow *window = &layout.window;
    *grid->corner_place = window->first;

    bool all_in_sight = window->columns == grid->columns;
    if (window->y >= 2)
        canvas_hline(canvas, 1, all_in_sight ? window->x[window->columns] - 1 : canvas.width - 1,
                     window->y - 1, ROLE_BORDER);
    canvas_vline(canvas, layout.divider_x, top_of_dividers(&layout),
                 window->y + (int)window->rows - 1, ROLE_BORDER);
    draw_labels(&layout);
    for (size_t c = 0; c < window->columns; c++)
        draw_column(&layout, c);
    int rule_end = draw_what_is_hidden(&layout);
    draw_group_titles(&layout, rule_end);
    return *window;
}
