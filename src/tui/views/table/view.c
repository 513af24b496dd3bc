#include "tui/views/table/view.h"
#include "pebblr/export/reports/states.h"
#include "pebblr/export/reports/table.h"
#include "tui/registry.h"

#include <string.h>

static SymbolId first_symbol_of(const Sheet *sheet, size_t column)
{
    LookaheadId lookahead = sheet_lookahead(sheet, column);
    if (lookahead == NO_LOOKAHEAD)
        return sheet_symbol(sheet, column);
    return automaton_lookahead(sheet->automaton, lookahead).ids[0];
}

/* State numbers differ between methods, but the prefix that leads to a state does not. */
static void keep_place(TableView *view, const TableView *before, Arena *scratch)
{
    const Sheet *sheet = &view->sheet;
    SymbolList prefix =
        automaton_shortest_prefix(scratch, before->sheet.automaton, (StateId)before->at.row);
    StateId state = MAX(automaton_walk(sheet->automaton, START_STATE, prefix), START_STATE);
    SymbolId symbol = first_symbol_of(&before->sheet, before->at.column);
    view->at = (GridPlace){(size_t)state, 0};
    bool found = false;
    for (size_t column = 0; column < sheet->columns; column++) {
        if (first_symbol_of(sheet, column) != symbol)
            continue;
        bool has_entry = sheet_has_entry(sheet, state, column);
        if (!found || has_entry)
            view->at.column = column;
        found = true;
        if (has_entry)
            break;
    }
    view->corner = before->corner;
    view->explaining = before->explaining;
    if (!table_view_is_complete(before))
        view->filled = before->filled == 0 ? 0 : table_view_index(view, view->at) + 1;
}

static void *open_view(App *app, Arena *arena, const void *previous)
{
    TableView *view = NEW(arena, TableView);
    view->sheet = sheet_create(arena, app_automaton(app));
    view->filled = table_view_cell_count(view);
    if (previous)
        keep_place(view, previous, app_scratch(app));
    else
        table_view_select_start(view, app_scratch(app));
    return view;
}

static StateId read_state(App *app, const TableView *view, const char *text)
{
    Printer printer = app_printer(app);
    StateId state = printer_read_state(&printer, text, view->sheet.rows);
    if (state == NO_STATE)
        app_error(app, "Name a state from %s to %s.", say_state(&printer, START_STATE),
                  say_state(&printer, (StateId)view->sheet.rows - 1));
    return state;
}

static bool go_to_state(App *app, void *state, const char *argument)
{
    TableView *view = state;
    StateId row = read_state(app, view, argument);
    if (row == NO_STATE)
        return false;
    size_t column = 0;
    while (column < view->sheet.columns && !sheet_has_entry(&view->sheet, row, column))
        column++;
    table_view_select(view, (GridPlace){(size_t)row, column < view->sheet.columns ? column : 0});
    return true;
}

static bool go_to_cell(App *app, void *state, const char *argument)
{
    TableView *view = state;
    Printer printer = app_printer(app);
    size_t length = strcspn(argument, " ");
    const char *name = text_trimmed(printer.arena, argument + length);
    if (!*name)
        return app_error(app, "Name a state and a column, as in :cell %s %s.",
                         say_state(&printer, START_STATE),
                         say_sheet_heading(&printer, &view->sheet, 0));
    StateId row = read_state(app, view, text_slice(printer.arena, argument, length));
    if (row == NO_STATE)
        return false;
    size_t column = table_view_column_named(view, &printer, name);
    if (column == view->sheet.columns)
        return app_error(app, "The table has no column %s. Press / to search the headings.",
                         text_visible(printer.arena, name));
    table_view_select(view, (GridPlace){(size_t)row, column});
    return true;
}

static void report_view(App *app, void *state, Report *report, const char *what)
{
    const TableView *view = state;
    Printer printer = app_printer(app);
    if (text_equal(what, "states") || text_equal(what, "items"))
        report_states(report, &printer, view->sheet.automaton);
    else if (!*what || text_equal(what, "table"))
        report_lr_table(report, &printer, view->sheet.automaton);
    else
        app_error(
            app, "This view can export its table or the states; leave the word out for the table.");
}

static const Command commands[] = {
    {"state", "STATE", NULL, "go to a state's row", go_to_state, NULL},
    {"cell", "STATE SYMBOL", NULL, "go to a cell", go_to_cell, NULL},
};

const View table_view = {
    .tab = TAB_TABLE,
    .serves = method_has_automaton,
    .needs_automaton = true,
    .purpose =
        "The decisions, made in advance: s4 shifts and goes to state 4, r2 reduces by rule 2, and "
        "a blank is a syntax error. A * marks a cell that precedence settled. Home empties the "
        "table, and Space fills it again cell by cell.",
    .commands = COMMAND_LIST(commands),
    .open = open_view,
    .draw = table_view_draw,
    .move = table_view_move,
    .jump = table_view_jump,
    .find = table_view_find,
    .report = report_view,
};
