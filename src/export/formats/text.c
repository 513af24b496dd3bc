/* Reports for a terminal. */
#include "export/formats/writer.h"

#include <string.h>

enum { PARAGRAPH_WIDTH = 79, COLUMN_GAP = 2 };

static void put_line(Report *report, const char *line)
{
    fputs(theme_paint(report->scratch, report->options.theme, line, report->options.ascii),
          report->out);
    fputc('\n', report->out);
}

static void separate(Report *report)
{
    if (report->previous == BLOCK_OTHER)
        fputc('\n', report->out);
}

static void write_heading(Report *report, const char *title)
{
    if (report->previous != BLOCK_NONE)
        fputc('\n', report->out);
    put_line(report, emphasized(report->scratch, EMPHASIS_STRONG, title));
}

static void write_lines(Report *report, const Strings *lines)
{
    separate(report);
    for (size_t i = 0; i < lines->count && !report_failed(report); i++)
        put_line(report, lines->items[i]);
}

static void write_source(Report *report, const Strings *lines)
{
    separate(report);
    for (size_t i = 0; i < lines->count && !report_failed(report); i++)
        fprintf(report->out, "%s\n", styled_plain(report->scratch, lines->items[i], false));
}

static void write_paragraph(Report *report, const char *text)
{
    Strings lines = styled_wrap(report->scratch, text, PARAGRAPH_WIDTH, report->options.ascii);
    write_lines(report, &lines);
}

static void write_picture(Report *report, Canvas picture)
{
    Strings rows = report_picture_rows(report, picture);
    write_lines(report, &rows);
}

/* A cell's line of that number, or NULL past its last. */
static const char *cell_line(Report *report, const char *cell, size_t number)
{
    if (!strchr(cell, '\n'))
        return number == 0 ? cell : NULL;
    Strings lines = styled_wrap(report->scratch, cell, INT32_MAX, report->options.ascii);
    return number < lines.count ? lines.items[number] : NULL;
}

static void measure_columns(Report *report, const ReportTable *table, int *widths)
{
    for (size_t row = 0; row < table->rows && !report_failed(report); row++) {
        const char **cells = report_row(report, table, row);
        for (size_t column = 0; column < table->columns; column++) {
            const char *line;
            for (size_t i = 0; *cells[column] && (line = cell_line(report, cells[column], i));
                 i++) {
                int width = styled_width(line, report->options.ascii);
                widths[column] = MAX(widths[column], width);
            }
        }
    }
}

/* False, with nothing written, if no cell has a line of that number. */
static bool put_row_line(Report *report, const ReportTable *table, const char **cells,
                         const int *widths, size_t number)
{
    bool any = number == 0;
    int owed = 0;
    for (size_t column = 0; column < table->columns; column++) {
        const char *line = cell_line(report, cells[column], number);
        if (!line || !*line) {
            owed += widths[column] + COLUMN_GAP;
            continue;
        }
        int spare = widths[column] - styled_width(line, report->options.ascii);
        bool right = report_aligns_right(table, column);
        fprintf(report->out, "%*s%s", owed + (right ? spare : 0), "",
                theme_paint(report->scratch, report->options.theme, line, report->options.ascii));
        owed = COLUMN_GAP + (right ? 0 : spare);
        any = true;
    }
    if (any)
        fputc('\n', report->out);
    return any;
}

static void put_header_rule(Report *report, const int *widths, size_t columns)
{
    Text rule = {.arena = report->scratch};
    for (size_t column = 0; column < columns; column++) {
        text_add_format(&rule, "%*s", column ? COLUMN_GAP : 0, "");
        for (int i = 0; i < widths[column]; i++)
            text_add(&rule, "─");
    }
    put_line(report, styled(report->scratch, ROLE_BORDER, text_string(&rule)));
}

static void write_table(Report *report, const ReportTable *table)
{
    separate(report);
    int *widths = NEW_ARRAY(report->arena, int, table->columns);
    measure_columns(report, table, widths);
    for (size_t row = 0; row < table->rows && !report_failed(report); row++) {
        const char **cells = report_row(report, table, row);
        for (size_t line = 0; put_row_line(report, table, cells, widths, line);)
            line++;
        if (row == 0)
            put_header_rule(report, widths, table->columns);
    }
}

const FormatWriter text_writer = {
    .heading = write_heading,
    .paragraph = write_paragraph,
    .lines = write_lines,
    .source = write_source,
    .table = write_table,
    .picture = write_picture,
};
