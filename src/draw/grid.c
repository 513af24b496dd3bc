#include "pebblr/draw/grid.h"

#include "pebblr/draw/pane.h"

enum {
    MARK_WIDTH = 2,    /* "▶ " */
    BRACKET_WIDTH = 2, /* room for [ ] round every cell */
    ROOMY_WIDTH = 6,   /* of a column, where all fit */
};

typedef struct {
    Canvas canvas;
    const Grid *grid;
    GridWindow window;
    int header_y;
    int divider_x; /* between the labels and the cells */
    int least_width;
} GridLayout;

static const GridGroup *group_starting_at(const Grid *grid, size_t column)
{
    for (size_t g = 0; g < grid->group_count; g++) {
        if (grid->groups[g].first_column == column)
            return &grid->groups[g];
    }
    return NULL;
}

static bool has_divider_after(const Grid *grid, size_t column)
{
    return column + 1 < grid->columns && group_starting_at(grid, column + 1);
}

static int header_height(const Grid *grid)
{
    return grid->group_count > 0 ? 3 : 2;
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
}

static void place_divider(GridLayout *layout)
{
    const Grid *grid = layout->grid;
    int width = MAX(grid->label_width + MARK_WIDTH, canvas_measure(layout->canvas, grid->corner));
    for (size_t r = 0; r < layout->window.rows; r++) {
        const char *label = grid->row_label(grid->context, layout->window.first.row + r);
        width = MAX(width, canvas_measure(layout->canvas, label) + MARK_WIDTH);
    }
    layout->divider_x = MIN(width + 2, layout->canvas.width * 2 / 5);
}

static int room_for_cells(const GridLayout *layout)
{
    return layout->canvas.width - layout->divider_x - 1;
}

static size_t group_end(const Grid *grid, size_t group)
{
    return group + 1 < grid->group_count ? grid->groups[group + 1].first_column : grid->columns;
}

/* The columns of a group are together as wide as its title. */
static int share_of_title(const GridLayout *layout, size_t column)
{
    const Grid *grid = layout->grid;
    for (size_t g = 0; g < grid->group_count; g++) {
        if (column < grid->groups[g].first_column || column >= group_end(grid, g))
            continue;
        size_t sharers = group_end(grid, g) - grid->groups[g].first_column;
        size_t width = (size_t)canvas_measure(layout->canvas, grid->groups[g].title) + 1;
        return (int)((width + sharers - 1) / sharers);
    }
    return 0;
}

/* As wide as its cells in sight need, with the divider after it if it has one. */
static int column_width(const GridLayout *layout, size_t column)
{
    const Grid *grid = layout->grid;
    int width = canvas_measure(layout->canvas, grid->column_label(grid->context, column));
    for (size_t r = 0; r < layout->window.rows; r++) {
        const char *cell = grid->cell(grid->context, layout->window.first.row + r, column);
        width = MAX(width, canvas_measure(layout->canvas, cell));
    }
    width = MAX(MAX(width, grid->cell_width) + BRACKET_WIDTH, layout->least_width);
    width = MAX(width, share_of_title(layout, column));
    return MIN(width + has_divider_after(grid, column), MAX(room_for_cells(layout), 1));
}

/* The leftmost column from which `last` is still in sight. */
static size_t first_column_showing(const GridLayout *layout, size_t last)
{
    int room = room_for_cells(layout) - column_width(layout, last);
    size_t first = last;
    while (first > 0 && (room -= column_width(layout, first - 1)) >= 0)
        first--;
    return first;
}

static void choose_columns(GridLayout *layout)
{
    const Grid *grid = layout->grid;
    GridWindow *window = &layout->window;
    /* Columns are padded only as far as all of them stay in sight. */
    layout->least_width = ROOMY_WIDTH;
    while (layout->least_width > 0 && first_column_showing(layout, grid->columns - 1) > 0)
        layout->least_width = layout->least_width > ROOMY_WIDTH - 1 ? ROOMY_WIDTH - 1 : 0;

    size_t first = MIN(grid->corner_place->column, grid->focus.column);
    first = MAX(first, first_column_showing(layout, grid->focus.column));
    window->first.column = MIN(first, first_column_showing(layout, grid->columns - 1));

    VEC(int) x = {0};
    VEC_PUSH(layout->canvas.arena, &x, layout->divider_x + 1);
    for (size_t column = window->first.column; column < grid->columns; column++) {
        int end = VEC_LAST(&x) + column_width(layout, column);
        if (end > layout->canvas.width && x.count > 1)
            break;
        VEC_PUSH(layout->canvas.arena, &x, end);
    }
    window->x = x.items;
    window->columns = x.count - 1;
}

int grid_full_width(Canvas canvas, const Grid *grid)
{
    GridLayout layout = {.canvas = canvas, .grid = grid, .window.rows = grid->rows};
    place_divider(&layout);
    int width = layout.divider_x + 1;
    for (size_t column = 0; column < grid->columns; column++)
        width += column_width(&layout, column);
    return width;
}

Rect grid_cell_area(const GridWindow *window, size_t row, size_t column)
{
    return (Rect){window->x[column], window->y + (int)row,
                  window->x[column + 1] - window->x[column], 1};
}

static void draw_column(const GridLayout *layout, size_t in_sight)
{
    const Grid *grid = layout->grid;
    const GridWindow *window = &layout->window;
    Canvas canvas = layout->canvas;
    size_t column = window->first.column + in_sight;
    bool is_focus = grid->selected && column == grid->focus.column;
    Rect area = grid_cell_area(window, 0, in_sight);
    if (has_divider_after(grid, column)) {
        area.width--;
        canvas_vline(canvas, area.x + area.width, 0, window->y + (int)window->rows - 1,
                     ROLE_BORDER);
    }
    const char *label = grid->column_label(grid->context, column);
    area.y = layout->header_y;
    canvas_text_centred(canvas_part(canvas, area), 0,
                        is_focus ? emphasized(canvas.arena, EMPHASIS_LIT, label) : label);
    for (size_t r = 0; r < window->rows; r++) {
        size_t row = window->first.row + r;
        area.y = window->y + (int)r;
        canvas_text_centred(canvas_part(canvas, area), 0, grid->cell(grid->context, row, column));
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

static void draw_group_titles(const GridLayout *layout)
{
    const Grid *grid = layout->grid;
    const GridWindow *window = &layout->window;
    size_t end = window->first.column + window->columns;
    for (size_t g = 0; g < grid->group_count && layout->header_y > 0; g++) {
        size_t from = MAX(grid->groups[g].first_column, window->first.column);
        size_t to = group_end(grid, g);
        if (from >= MIN(to, end))
            continue;
        int x = window->x[from - window->first.column];
        int right = to < end ? window->x[to - window->first.column] - 1 : layout->canvas.width;
        canvas_text_fitted(canvas_part(layout->canvas, (Rect){x, 0, right - x, 1}), 1, 0,
                           styled(layout->canvas.arena, ROLE_TITLE, grid->groups[g].title));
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

static void draw_what_is_hidden(const GridLayout *layout)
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
    if (*columns)
        canvas_text_right(canvas, y < window->height ? y : window->y - 1,
                          styled(arena, ROLE_FAINT, text_format(arena, " %s ", columns)));
}

GridWindow grid_draw(Canvas canvas, const Grid *grid)
{
    GridLayout layout = {.canvas = canvas, .grid = grid};
    if (grid->rows == 0 || grid->columns == 0 || canvas.width <= 0 || canvas.height <= 0)
        return layout.window;
    choose_rows(&layout);
    place_divider(&layout);
    choose_columns(&layout);
    const GridWindow *window = &layout.window;
    *grid->corner_place = window->first;

    bool all_in_sight = window->columns == grid->columns;
    if (window->y >= 2)
        canvas_hline(canvas, 1, all_in_sight ? window->x[window->columns] - 1 : canvas.width - 1,
                     window->y - 1, ROLE_BORDER);
    canvas_vline(canvas, layout.divider_x, 0, window->y + (int)window->rows - 1, ROLE_BORDER);
    draw_labels(&layout);
    for (size_t c = 0; c < window->columns; c++)
        draw_column(&layout, c);
    draw_group_titles(&layout);
    draw_what_is_hidden(&layout);
    return *window;
}
