/* Moving the selection, and filling the table. */
#include "tui/registry.h"
#include "tui/views/table/view.h"
#include "tui/widgets/overlay.h"

static bool has_entry(const ParseTable *table, size_t index)
{
    return table->ops->has_entry(table, parse_table_cell_at(table, index));
}

/* The first entry from `index` on, or the number of cells. */
static size_t entry_from(const ParseTable *table, size_t index)
{
    while (index < parse_table_cell_count(table) && !has_entry(table, index))
        index++;
    return index;
}

/* Where the last entry before `end` ends, or 0. */
static size_t end_of_entries(const ParseTable *table, size_t end)
{
    while (end > 0 && !has_entry(table, end - 1))
        end--;
    return end;
}

/* Where steps are cells, those of blank cells are passed over and the selection goes along. */
static void fill_to(TableView *view, size_t step)
{
    ParseTable *table = view->table;
    step = MIN(step, table->last_step);
    if (table->ops->fills_by_cell) {
        step = end_of_entries(table, step);
        view->at = parse_table_cell_at(table, MAX(step, 1) - 1);
        if (entry_from(table, step) == table->last_step)
            step = table->last_step;
    }
    parse_table_fill_to(table, step);
}

static size_t step_after(const ParseTable *table, size_t step)
{
    return (table->ops->fills_by_cell ? entry_from(table, step) : step) + 1;
}

void table_view_jump(App *app, void *state, size_t step)
{
    (void)app;
    TableView *view = state;
    if (!view->table)
        return;
    size_t reached = 0;
    for (; step > 0 && reached < view->table->last_step; step--)
        reached = step_after(view->table, reached);
    fill_to(view, reached);
}

static bool fill_next(App *app, TableView *view)
{
    if (parse_table_is_complete(view->table)) {
        app_message(app, "The table is complete. " KEY_ON "Home" KEY_OFF
                         " empties it, so that you can watch "
                         "it being filled.");
        return false;
    }
    fill_to(view, step_after(view->table, view->table->step));
    return true;
}

static bool fill_back(TableView *view)
{
    const ParseTable *table = view->table;
    size_t step = table->ops->fills_by_cell ? end_of_entries(table, table->step) : table->step;
    if (step > 0)
        fill_to(view, step - 1);
    return step > 0;
}

static bool fill_row(TableView *view, int direction)
{
    const ParseTable *table = view->table;
    if (direction < 0 && table->step == 0)
        return false;
    size_t row = direction > 0 ? entry_from(table, table->step) / table->columns + 1
                               : (table->step - 1) / table->columns;
    fill_to(view, row * table->columns);
    return true;
}

void table_view_select(TableView *view, CellPlace place)
{
    view->at = place;
    if (!parse_table_is_final(view->table, place))
        parse_table_fill_to(view->table, view->table->last_step);
}

bool table_view_seek(TableView *view, const Printer *printer, const char *entry, int direction)
{
    CellPlace place = view->at;
    bool found = parse_table_seek(printer, view->table, entry, direction, &place);
    if (found)
        table_view_select(view, place);
    return found;
}

void table_view_select_start(TableView *view, const Printer *printer)
{
    const ParseTable *table = view->table;
    size_t count = parse_table_cell_count(table);
    view->at = parse_table_cell_at(table, count - 1);
    if (!table_view_seek(view, printer, NULL, 1))
        view->at = parse_table_cell_at(table, entry_from(table, 0) % count);
}

/* While filling, a row at a time. After that the conflicts or, if there are none, the entries. */
static bool move_mark(App *app, TableView *view, int direction)
{
    const ParseTable *table = view->table;
    Printer printer = app_printer(app);
    if (!parse_table_is_complete(table))
        return fill_row(view, direction);
    if (table_view_seek(view, &printer, NULL, direction))
        return true;
    size_t index = parse_table_index(table, view->at);
    size_t entry = direction > 0 ? entry_from(table, index + 1) : end_of_entries(table, index) - 1;
    if (entry >= parse_table_cell_count(table))
        return false;
    view->at = parse_table_cell_at(table, entry);
    return true;
}

/* The explanation is wrapped anew for each width. */
static Strings page_lines(App *app, Canvas canvas, const char *text)
{
    (void)text;
    const TableView *view = page_view_under(app, &table_view);
    Printer printer = app_printer(app);
    printer.arena = canvas.arena;
    return view ? table_view_explanation(view, &printer, canvas.width).rows : (Strings){0};
}

static void explain(App *app, TableView *view)
{
    if (!view->explaining || !view->explanation_is_cut) {
        view->explaining = !view->explaining;
        return;
    }
    Printer printer = app_printer(app);
    page_open(app, table_view_question(view, &printer), "", page_lines);
}

static bool move_selection(App *app, TableView *view, Motion motion)
{
    const ParseTable *table = view->table;
    if (motion == MOTION_ENTER) {
        app_turn_to(app, NULL);
        explain(app, view);
        return true;
    }
    if (motion == MOTION_NEXT_MARK || motion == MOTION_BACK_MARK)
        return move_mark(app, view, motion == MOTION_NEXT_MARK ? 1 : -1);
    /* While the table is being filled, these keys step. */
    if (motion == MOTION_LEFT || motion == MOTION_RIGHT)
        return parse_table_is_complete(table) &&
               list_move(&view->at.column, table->columns, 0,
                         motion == MOTION_RIGHT ? MOTION_NEXT : MOTION_BACK);
    size_t before = view->at.row;
    list_move(&view->at.row, table->rows, MAX(view->rows_in_sight, 1), motion);
    return view->at.row != before;
}

/* With no selection to move, the marks and pages are those of the steps. */
static bool move_step(TableView *view, Motion motion)
{
    size_t step = view->table->step;
    bool moved = stepper_move((Stepper){.last = view->table->last_step}, &step, motion);
    if (moved)
        fill_to(view, step);
    return moved;
}

bool table_view_move(App *app, void *state, Motion motion)
{
    TableView *view = state;
    if (!view->table)
        return false;
    bool was_open = view->explaining || view->zoomed;
    switch (motion) {
    case MOTION_NEXT:
        return fill_next(app, view);
    case MOTION_BACK:
        return fill_back(view);
    case MOTION_FIRST:
    case MOTION_LAST:
        fill_to(view, motion == MOTION_LAST ? view->table->last_step : 0);
        return true;
    case MOTION_ZOOM:
        view->zoomed = !view->zoomed;
        view->explaining = false;
        return true;
    case MOTION_ESCAPE:
        view->explaining = view->zoomed = false;
        return was_open;
    default:
        return table_view_has_selection(view) ? move_selection(app, view, motion)
                                              : move_step(view, motion);
    }
}
