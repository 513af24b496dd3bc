/* Tables as CSV (RFC 4180). An empty row parts one table from the next. */
#include "export/formats/writer.h"

#include <string.h>

/* A spreadsheet works out a cell that starts with one of these, unless an apostrophe comes first.
 * A sign alone and a negative number are safe, and stay as they are. */
static bool reads_as_formula(const char *cell)
{
    cell += strspn(cell, " ");
    if (!cell[0] || !cell[1] || !strchr("=+-@", cell[0]))
        return false;
    return cell[0] != '-' || cell[1 + strspn(cell + 1, "0123456789.")] != '\0';
}

static void put_cell(FILE *out, const char *cell)
{
    bool quoted = strpbrk(cell, ",;\"\n") != NULL;
    if (quoted)
        fputc('"', out);
    if (reads_as_formula(cell))
        fputc('\'', out);
    for (; *cell; cell++) {
        if (*cell == '"')
            fputc('"', out);
        fputc(*cell, out);
    }
    if (quoted)
        fputc('"', out);
}

static void write_table(Report *report, const ReportTable *table)
{
    if (report->previous != BLOCK_NONE)
        fputs("\r\n", report->out);
    for (size_t row = 0; row < table->rows && !report_failed(report); row++) {
        const char **cells = report_row(report, table, row);
        for (size_t column = 0; column < table->columns; column++) {
            if (column > 0)
                fputc(',', report->out);
            put_cell(report->out, report_plain(report, cells[column]));
        }
        fputs("\r\n", report->out);
    }
}

const FormatWriter csv_writer = {.table = write_table};
