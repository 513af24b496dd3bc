#include "pebblr/draw/panes/table.h"

/* As wide as "s4". */
enum { ACTION_WIDTH = 2 };

typedef struct {
    Printer printer;
    const ParseTable *table;
    size_t first;
    GridGroup groups[2];
} TableRows;

static const char *row_label(const void *context, size_t row)
{
    const TableRows *rows = context;
    const char *label = say_table_row(&rows->printer, rows->table, rows->first + row);
    return rows->table->rows_take_arrow ? say(&rows->printer, "%s →", label) : label;
}

static const char *column_label(const void *context, size_t column)
{
    const TableRows *rows = context;
    return say_table_column(&rows->printer, rows->table, column);
}

static const char *cell_text(const void *context, size_t row, size_t column)
{
    const TableRows *rows = context;
    CellPlace place = {.row = rows->first + row, .column = column};
    return rows->table->ops->say_cell(&rows->printer, rows->table, place);
}

Grid table_grid(const Printer *printer, const ParseTable *table, size_t first, size_t count)
{
    const char *const *titles = table->ops->groups;
    TableRows *rows = NEW(printer->arena, TableRows);
    *rows = (TableRows){.printer = *printer,
                        .table = table,
                        .first = first,
                        .groups = {{.title = titles[0]},
                                   {.title = titles[1], .first_column = table->terminal_columns}}};
    Grid grid = {.rows = count,
                 .columns = table->columns,
                 .corner = table->ops->corner,
                 .row_label = row_label,
                 .column_label = column_label,
                 .cell = cell_text,
                 .context = rows,
                 .groups = rows->groups,
                 .group_count = titles[0] ? COUNT_OF(rows->groups) : 0};
    if (table->automaton) {
        grid.label_width = styled_width(say_table_row(printer, table, table->rows - 1), false);
        grid.cell_width = ACTION_WIDTH;
    }
    return grid;
}
