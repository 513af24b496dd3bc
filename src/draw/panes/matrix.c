#include "pebblr/draw/panes/matrix.h"

typedef struct {
    Printer printer;
    const Matrix *matrix;
    size_t first;
} Part;

/* With an arrow after it, a nonterminal reads on into the right side in its cell. */
static const char *row_label(const void *context, size_t row)
{
    const Part *part = context;
    const Matrix *matrix = part->matrix;
    const char *name = say_symbol(&part->printer, matrix->rows.ids[part->first + row]);
    return matrix->table && !matrix->by_numbers ? say(&part->printer, "%s →", name) : name;
}

static const char *column_label(const void *context, size_t column)
{
    const Part *part = context;
    return say_symbol(&part->printer, part->matrix->columns.ids[column]);
}

static const char *cell_text(const void *context, size_t row, size_t column)
{
    const Part *part = context;
    const Matrix *matrix = part->matrix;
    MatrixCell cell = {matrix->rows.ids[part->first + row], matrix->columns.ids[column]};
    const char *text = matrix->method->say_cell(&part->printer, matrix, cell, false);
    if (!matrix->method->step_fills(matrix, cell))
        return text;
    return say_lit(&part->printer, *text ? text : " ");
}

Grid matrix_grid(const Printer *printer, const Matrix *matrix, size_t first, size_t count)
{
    Part *part = NEW(printer->arena, Part);
    *part = (Part){*printer, matrix, first};
    return (Grid){.rows = count,
                  .columns = matrix->columns.count,
                  .corner = "top \\ next",
                  .row_label = row_label,
                  .column_label = column_label,
                  .cell = cell_text,
                  .context = part};
}
