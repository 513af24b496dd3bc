/* Searching the table: for a column, an entry, a row or a conflict. */
#include "tui/views/table/view.h"
#include "tui/widgets/stepper.h"

/* The column itself first, and from there on its entries. */
static void find_in_column(TableView *view, size_t column, int direction)
{
    const ParseTable *table = view->table;
    size_t stride = direction > 0 ? 1 : table->rows - 1;
    CellPlace place = {.row = view->at.row, .column = column};
    if (view->at.column == column)
        place.row = (place.row + stride) % table->rows;
    for (size_t passed = 0; passed < table->rows && !table->ops->has_entry(table, place); passed++)
        place.row = (place.row + stride) % table->rows;
    table_view_select(view, place);
}

static const char *column_words(const void *context, const Printer *printer, size_t column)
{
    return say_table_column(printer, context, column);
}

static const char *row_words(const void *context, const Printer *printer, size_t row)
{
    return say_table_row(printer, context, row);
}

/* Part of a symbol's name, among the columns and then among the rows. */
static bool find_in_labels(App *app, TableView *view, const char *text, int direction)
{
    const ParseTable *table = view->table;
    Stepper columns = {.last = table->columns - 1, .words = column_words, .context = table};
    Stepper rows = {.last = table->rows - 1, .words = row_words, .context = table};
    CellPlace place = view->at;
    if (stepper_find(app, columns, &place.column, text, direction))
        find_in_column(view, place.column, direction);
    else if (!table->automaton && stepper_find(app, rows, &place.row, text, direction))
        table_view_select(view, place);
    else
        return false;
    return true;
}

bool table_view_find(App *app, void *state, const char *text, int direction)
{
    TableView *view = state;
    const ParseTable *table = view->table;
    if (!table)
        return false;
    Printer printer = app_printer(app);
    CellPlace named = {.row = parse_table_row_named(&printer, table, text),
                       .column = parse_table_column_named(&printer, table, text)};
    if (named.column < table->columns) {
        /* A symbol that has a row as well is found first where the two cross. */
        if (!table->automaton && named.row < table->rows && view->at.column != named.column)
            table_view_select(view, named);
        else
            find_in_column(view, named.column, direction);
        return true;
    }
    if (table->ops->is_entry && table->ops->is_entry(&printer, table, text))
        return table_view_seek(view, &printer, text, direction);
    if (named.row < table->rows) {
        table_view_select(view, (CellPlace){.row = named.row, .column = view->at.column});
        return true;
    }
    if (text_equal(text, "conflict") && table_view_seek(view, &printer, NULL, direction))
        return true;
    return find_in_labels(app, view, text, direction);
}
