/* Moving the selection, and filling the table. One step fills one cell that has an entry. */
#include "tui/views/table/view.h"

enum { PAGE_WIDTH = 1000 }; /* the shell wraps a page itself */

static GridPlace place_of(const TableView *view, size_t index)
{
    return (GridPlace){index / view->sheet.columns, index % view->sheet.columns};
}

static bool has_entry(const TableView *view, size_t index)
{
    GridPlace place = place_of(view, index);
    return sheet_has_entry(&view->sheet, (StateId)place.row, place.column);
}

/* The first entry from `index` on, or the number of cells. */
static size_t entry_from(const TableView *view, size_t index)
{
    while (index < table_view_cell_count(view) && !has_entry(view, index))
        index++;
    return index;
}

/* Where the last entry before `end` ends, or 0. */
static size_t end_of_entries(const TableView *view, size_t end)
{
    while (end > 0 && !has_entry(view, end - 1))
        end--;
    return end;
}

/* Shows the entries before `end`, and selects the last of them. */
static void fill_up_to(TableView *view, size_t end)
{
    view->filled = end_of_entries(view, end);
    view->at = place_of(view, view->filled > 0 ? view->filled - 1 : 0);
    if (entry_from(view, view->filled) == table_view_cell_count(view))
        view->filled = table_view_cell_count(view);
}

void table_view_select(TableView *view, GridPlace place)
{
    view->at = place;
    if (table_view_index(view, place) >= view->filled)
        view->filled = table_view_cell_count(view);
}

void table_view_jump(App *app, void *state, size_t step)
{
    (void)app;
    TableView *view = state;
    size_t end = 0;
    for (; step > 0 && end < table_view_cell_count(view); step--)
        end = entry_from(view, end) + 1;
    fill_up_to(view, MIN(end, table_view_cell_count(view)));
}

static bool fill_next(App *app, TableView *view)
{
    if (table_view_is_complete(view)) {
        app_message(
            app, "The table is complete. Home empties it, so that you can watch it being filled.");
        return false;
    }
    fill_up_to(view, MIN(entry_from(view, view->filled) + 1, table_view_cell_count(view)));
    return true;
}

static bool fill_back(TableView *view)
{
    size_t end = end_of_entries(view, view->filled);
    if (end > 0)
        fill_up_to(view, end - 1);
    return end > 0;
}

static bool fill_row(TableView *view, int direction)
{
    size_t columns = view->sheet.columns;
    if (direction < 0 && view->filled == 0)
        return false;
    size_t row =
        direction > 0 ? entry_from(view, view->filled) / columns + 1 : (view->filled - 1) / columns;
    fill_up_to(view, MIN(row, view->sheet.rows) * columns);
    return true;
}

/* Selects the row's nearest conflict beyond `column` in the direction. Any counts if `anywhere`. */
static bool select_conflict_in(TableView *view, Arena *scratch, GridPlace from, int direction,
                               bool anywhere)
{
    if (!table_state_has_conflict(view->sheet.automaton, (StateId)from.row))
        return false;
    CellList cells = table_row_conflicts(scratch, view->sheet.automaton, (StateId)from.row);
    for (size_t i = 0; i < cells.count; i++) {
        const TableCell *cell = &cells.items[direction > 0 ? i : cells.count - 1 - i];
        size_t column = sheet_column_of(&view->sheet, cell->lookahead);
        if (anywhere || (direction > 0 ? column > from.column : column < from.column)) {
            table_view_select(view, (GridPlace){from.row, column});
            return true;
        }
    }
    return false;
}

bool table_view_select_conflict(TableView *view, Arena *scratch, int direction)
{
    GridPlace place = view->at;
    size_t rows = view->sheet.rows;
    for (size_t passed = 0; passed <= rows; passed++) {
        if (select_conflict_in(view, scratch, place, direction, passed > 0))
            return true;
        place.row = (direction > 0 ? place.row + 1 : place.row + rows - 1) % rows;
    }
    return false;
}

void table_view_select_start(TableView *view, Arena *scratch)
{
    view->at = place_of(view, table_view_cell_count(view) - 1);
    if (!table_view_select_conflict(view, scratch, 1))
        view->at = place_of(view, entry_from(view, 0) % table_view_cell_count(view));
}

/* While filling, a row at a time. After that the conflicts or, if there are none, the entries. */
static bool move_mark(App *app, TableView *view, int direction)
{
    if (!table_view_is_complete(view))
        return fill_row(view, direction);
    if (table_view_select_conflict(view, app_scratch(app), direction))
        return true;
    size_t index = table_view_index(view, view->at);
    size_t entry = direction > 0 ? entry_from(view, index + 1) : end_of_entries(view, index) - 1;
    if (entry >= table_view_cell_count(view))
        return false;
    view->at = place_of(view, entry);
    return true;
}

static bool move_by(size_t *position, size_t count, int direction, size_t distance)
{
    size_t before = *position;
    *position = direction > 0 ? MIN(before + distance, count - 1) : before - MIN(before, distance);
    return *position != before;
}

static void explain(App *app, TableView *view)
{
    if (!view->explaining || !view->explanation_is_cut) {
        view->explaining = !view->explaining;
        return;
    }
    Printer printer = app_printer(app);
    Strings lines = table_view_explanation(view, &printer, PAGE_WIDTH);
    Text text = {.arena = printer.arena};
    for (size_t i = 0; i < lines.count; i++)
        text_add_format(&text, "%s\n", lines.items[i]);
    app_page(app, table_view_question(view, &printer), text_string(&text));
}

bool table_view_move(App *app, void *state, Motion motion)
{
    TableView *view = state;
    size_t page = MAX(view->rows_in_sight, 1);
    switch (motion) {
    case MOTION_NEXT:
        return fill_next(app, view);
    case MOTION_BACK:
        return fill_back(view);
    case MOTION_NEXT_MARK:
    case MOTION_BACK_MARK:
        return move_mark(app, view, motion == MOTION_NEXT_MARK ? 1 : -1);
    case MOTION_FIRST:
    case MOTION_LAST:
        fill_up_to(view, motion == MOTION_LAST ? table_view_cell_count(view) : 0);
        return true;
    case MOTION_UP:
    case MOTION_DOWN:
        return move_by(&view->at.row, view->sheet.rows, motion == MOTION_DOWN ? 1 : -1, 1);
    case MOTION_PAGE_UP:
    case MOTION_PAGE_DOWN:
        return move_by(&view->at.row, view->sheet.rows, motion == MOTION_PAGE_DOWN ? 1 : -1, page);
    case MOTION_LEFT:
    case MOTION_RIGHT:
        /* While the table is being filled, these keys step. */
        if (!table_view_is_complete(view))
            return false;
        move_by(&view->at.column, view->sheet.columns, motion == MOTION_RIGHT ? 1 : -1, 1);
        return true;
    case MOTION_ENTER:
        explain(app, view);
        return true;
    case MOTION_ZOOM:
        view->zoomed = !view->zoomed;
        view->explaining = false;
        return true;
    case MOTION_ESCAPE:
        break;
    }
    bool was_open = view->explaining || view->zoomed;
    view->explaining = view->zoomed = false;
    return was_open;
}
