/* Searching the table: for a column, an action, a state or a conflict. */
#include "tui/views/table/view.h"

static const char *heading_of(const TableView *view, const Printer *printer, size_t column)
{
    return styled_plain(printer->arena, say_sheet_heading(printer, &view->sheet, column), false);
}

size_t table_view_column_named(const TableView *view, const Printer *printer, const char *name)
{
    SymbolId named = grammar_find(printer->grammar, name);
    for (size_t column = 0; column < view->sheet.columns; column++) {
        if (text_equal(heading_of(view, printer, column), name))
            return column;
    }
    const char *said =
        named == NO_SYMBOL ? "" : styled_plain(printer->arena, say_symbol(printer, named), false);
    for (size_t column = 0; column < view->sheet.columns; column++) {
        const char *heading = heading_of(view, printer, column);
        if (text_equal(heading, said) || text_equal(say(printer, "'%s'", heading), name))
            return column;
    }
    return view->sheet.columns;
}

static size_t step_round(size_t position, size_t count, int direction)
{
    return (direction > 0 ? position + 1 : position + count - 1) % count;
}

/* The column itself first, and from there on its entries. */
static bool find_in_column(TableView *view, size_t column, int direction)
{
    GridPlace place = {view->at.row, column};
    if (view->at.column == column)
        place.row = step_round(place.row, view->sheet.rows, direction);
    for (size_t passed = 0; passed < view->sheet.rows; passed++) {
        if (sheet_has_entry(&view->sheet, (StateId)place.row, column))
            break;
        place.row = step_round(place.row, view->sheet.rows, direction);
    }
    table_view_select(view, place);
    return true;
}

static bool find_heading(TableView *view, const Printer *printer, const char *part, int direction)
{
    size_t column = view->at.column;
    for (size_t passed = 0; passed < view->sheet.columns; passed++) {
        column = step_round(column, view->sheet.columns, direction);
        if (text_contains(heading_of(view, printer, column), part))
            return find_in_column(view, column, direction);
    }
    return false;
}

/* ACTION_ERROR unless the text is one of the table's actions. */
static Action read_action(const TableView *view, const Printer *printer, const char *text)
{
    size_t rule;
    if (!method_has_lr_table(printer->method))
        return (Action){ACTION_ERROR, 0};
    if (text_equal(text, "acc"))
        return (Action){ACTION_ACCEPT, 0};
    if (text[0] == 'r' && text_to_size(text + 1, &rule) &&
        rule < (size_t)printer->grammar->rule_count)
        return (Action){ACTION_REDUCE, (int32_t)rule};
    bool is_shift = text[0] == 's' && text_to_size(text + 1, &rule);
    StateId target = is_shift ? printer_read_state(printer, text + 1, view->sheet.rows) : NO_STATE;
    return (Action){target == NO_STATE ? ACTION_ERROR : ACTION_SHIFT, target};
}

static bool row_may_hold(const Automaton *automaton, StateId state, Action action)
{
    if (action.kind == ACTION_SHIFT)
        return automaton_goto(automaton, state, automaton_entry_symbol(automaton, action.target)) ==
               action.target;
    BitSet lookaheads = table_reduce_set(automaton, state, action.target);
    return !bitset_is_empty(&lookaheads);
}

static bool cell_holds(const TableView *view, Arena *arena, GridPlace place, Action action)
{
    TableCell cell = table_cell(arena, view->sheet.automaton, (StateId)place.row,
                                sheet_lookahead(&view->sheet, place.column));
    for (size_t i = 0; i < cell.count; i++) {
        if (cell.actions[i].kind == action.kind && cell.actions[i].target == action.target)
            return true;
    }
    return false;
}

static bool find_action(TableView *view, Arena *arena, Action action, int direction)
{
    const Sheet *sheet = &view->sheet;
    GridPlace place = view->at;
    for (size_t passed = 0; passed <= sheet->rows; passed++) {
        /* Past either edge the column is out of range, which ends the row. */
        place.column = passed == 0     ? place.column + (size_t)direction
                       : direction > 0 ? 0
                                       : sheet->columns - 1;
        bool may_hold = row_may_hold(sheet->automaton, (StateId)place.row, action);
        for (; may_hold && place.column < sheet->columns; place.column += (size_t)direction) {
            if (cell_holds(view, arena, place, action)) {
                table_view_select(view, place);
                return true;
            }
        }
        place.row = step_round(place.row, sheet->rows, direction);
    }
    return false;
}

bool table_view_find(App *app, void *state, const char *text, int direction)
{
    TableView *view = state;
    Printer printer = app_printer(app);
    size_t column = table_view_column_named(view, &printer, text);
    if (column < view->sheet.columns)
        return find_in_column(view, column, direction);
    Action action = read_action(view, &printer, text);
    if (action.kind != ACTION_ERROR)
        return find_action(view, printer.arena, action, direction);
    StateId row = printer_read_state(&printer, text, view->sheet.rows);
    if (row != NO_STATE) {
        table_view_select(view, (GridPlace){(size_t)row, view->at.column});
        return true;
    }
    if (text_equal(text, "conflict") && table_view_select_conflict(view, printer.arena, direction))
        return true;
    return find_heading(view, &printer, text, direction);
}
