/* Opening the Table view, its commands and its export. */
#include "tui/views/table/view.h"

#include "pebblr/export/reports/states.h"
#include "pebblr/export/reports/table.h"
#include "tui/registry.h"
#include "tui/widgets/non_operator.h"

#include <string.h>

static TableBookmark bookmark_of(const TableView *view)
{
    const ParseTable *table = view->table;
    return (TableBookmark){.is_set = true,
                           .automaton = table->automaton,
                           .row = view->at.row,
                           .column = parse_table_column_symbol(table, view->at.column),
                           .corner = view->corner,
                           .explaining = view->explaining,
                           .filling = !parse_table_is_complete(table),
                           .empty = table->step == 0};
}

/* Of the columns that begin with the symbol, the first with an entry in the row, else the first. */
static size_t column_like(const ParseTable *table, size_t row, SymbolId symbol)
{
    size_t first = table->columns;
    for (CellPlace place = {.row = row}; place.column < table->columns; place.column++) {
        if (parse_table_column_symbol(table, place.column) != symbol)
            continue;
        if (table->ops->has_entry(table, place))
            return place.column;
        first = MIN(first, place.column);
    }
    return first < table->columns ? first : 0;
}

static void return_to(TableView *view, TableBookmark bookmark, Arena *scratch)
{
    ParseTable *table = view->table;
    size_t row = bookmark.row;
    /* State numbers differ between methods, but the prefix that leads to a state does not. */
    if (table->automaton) {
        SymbolList prefix = automaton_shortest_prefix(scratch, bookmark.automaton, (StateId)row);
        row = (size_t)MAX(automaton_walk(table->automaton, START_STATE, prefix), START_STATE);
    }
    view->at = (CellPlace){.row = row, .column = column_like(table, row, bookmark.column)};
    view->corner = bookmark.corner;
    view->explaining = bookmark.explaining;
    if (bookmark.filling && table->ops->fills_by_cell)
        parse_table_fill_to(table, bookmark.empty ? 0 : parse_table_index(table, view->at) + 1);
}

static void *open_view(App *app, Arena *arena, const void *previous)
{
    const TableView *before = previous;
    TableView *view = NEW(arena, TableView);
    Printer printer = app_printer(app);
    if (before)
        memcpy(view->bookmarks, before->bookmarks, sizeof view->bookmarks);
    if (before && before->table)
        view->bookmarks[method_info(before->table->method)->parser] = bookmark_of(before);

    Diagnostics unheard = {.arena = printer.arena};
    view->table = parse_table_create(arena, app_analysis(app), printer.method, &unheard);
    if (view->table)
        view->sizes = table_view_measure(view->table, &printer);
    TableBookmark bookmark = view->bookmarks[method_info(printer.method)->parser];
    if (view->table && bookmark.is_set)
        return_to(view, bookmark, printer.arena);
    else if (view->table)
        table_view_select_start(view, &printer);
    return view;
}

static bool refuse_state(App *app, const ParseTable *table)
{
    Printer printer = app_printer(app);
    return app_error(app, "Name a state from %s to %s.", say_table_row(&printer, table, 0),
                     say_table_row(&printer, table, table->rows - 1));
}

static bool go_to_state(App *app, void *state, const char *argument)
{
    TableView *view = state;
    const ParseTable *table = view->table;
    Printer printer = app_printer(app);
    if (!table || !table->automaton)
        return app_error(app, "%s has no states. Try :cell with a row and a column.",
                         text_capitalized(printer.arena, method_phrase(printer.method)));
    CellPlace place = {.row = parse_table_row_named(&printer, table, argument)};
    if (place.row == table->rows)
        return refuse_state(app, table);
    while (place.column < table->columns && !table->ops->has_entry(table, place))
        place.column++;
    if (place.column == table->columns)
        place.column = 0;
    table_view_select(view, place);
    return true;
}

static bool is_in_table(const ParseTable *table, CellPlace place)
{
    return place.row < table->rows && place.column < table->columns;
}

/* Two symbols may also be written as in an input: quoted, or with no space between them. */
static CellPlace scan_cell(Arena *arena, const ParseTable *table, const char *text)
{
    SymbolList symbols;
    Diagnostics unheard = {.arena = arena};
    if (symbols_scan(arena, table->grammar, text, &symbols, &unheard) && symbols.count == 2)
        return parse_table_place(table, symbols.ids[0], symbols.ids[1]);
    return (CellPlace){.row = table->rows, .column = table->columns};
}

/* A name that holds a space is shown in quotes. */
static size_t first_name_length(const char *text)
{
    const char *closing = *text == '\'' || *text == '"' ? strchr(text + 1, *text) : NULL;
    size_t quoted = closing ? (size_t)(closing - text) : 0;
    return quoted + strcspn(text + quoted, " ");
}

static bool go_to_cell(App *app, void *state, const char *argument)
{
    TableView *view = state;
    const ParseTable *table = view->table;
    Printer printer = app_printer(app);
    if (!table)
        return app_error(app, "There is no table: this is %s.", table_ops(printer.method)->refusal);
    size_t length = first_name_length(argument);
    const char *row = text_slice(printer.arena, argument, length);
    const char *column = text_trimmed(printer.arena, argument + length);
    CellPlace named = {.row = parse_table_row_named(&printer, table, row),
                       .column = parse_table_column_named(&printer, table, column)};
    CellPlace place = is_in_table(table, named) || table->automaton
                          ? named
                          : scan_cell(printer.arena, table, argument);
    if (is_in_table(table, place)) {
        table_view_select(view, place);
        return true;
    }
    if (*column && named.row < table->rows)
        return app_error(
            app, "The table has no column %s. Press " KEY_ON "/" KEY_OFF " to search the headings.",
            text_visible(printer.arena, column));
    if (*column && table->automaton)
        return refuse_state(app, table);
    return app_error(app, "Name a %s and a column, as in :cell %s %s.",
                     table->automaton ? "state" : "row", say_table_row(&printer, table, 0),
                     say_table_column(&printer, table, 0));
}

static void report_view(App *app, void *state, Report *report, const char *what)
{
    const ParseTable *table = ((const TableView *)state)->table;
    Printer printer = app_printer(app);
    Diagnostics diagnostics = {.arena = printer.arena};
    if (!table)
        refuse_non_operator(app);
    else if (table->automaton && (text_equal(what, "states") || text_equal(what, "items")))
        report_states(report, &printer, table->automaton);
    else if (table->automaton && *what && !text_equal(what, "table"))
        app_error(
            app, "This view can export its table or the states; leave the word out for the table.");
    else if (parse_table_check_size(table, report_format(report), &diagnostics))
        report_parse_table(report, &printer, table);
    else
        app_error(app, "%s",
                  diagnostic_sentence(printer.arena, diagnostics_first_error(&diagnostics)));
}

static const char *purpose_under(Method method)
{
    return table_ops(method)->purpose;
}

static const Command commands[] = {
    {"state", "STATE", NULL, "go to a state's row", go_to_state, NULL},
    {"cell", "ROW SYMBOL", NULL, "go to a cell", go_to_cell, .takes_text = true},
};

const View table_view = {
    .tab = TAB_TABLE,
    .serves = method_has_table,
    .needs_automaton = true,
    .purpose_under = purpose_under,
    .commands = COMMAND_LIST(commands),
    .open = open_view,
    .draw = table_view_draw,
    .move = table_view_move,
    .jump = table_view_jump,
    .find = table_view_find,
    .report = report_view,
};
