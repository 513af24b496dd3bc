#include "pebblr/export/formats/report.h"

#include "export/formats/writer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const FormatWriter no_writer;

Report *report_open(Arena *arena, FILE *out, ReportOptions options)
{
    const FormatWriter *writer = format_info(options.format)->writer;
    Report *report = NEW(arena, Report);
    *report = (Report){.arena = arena,
                       .scratch = arena_child(arena),
                       .out = out,
                       .options = options,
                       .writer = writer ? writer : &no_writer};
    return report;
}

void report_set_budget(Report *report, const Budget *budget)
{
    report->budget = budget;
}

bool report_close(Report *report)
{
    if (report->previous != BLOCK_NONE && report->writer->end && !report->stopped)
        report->writer->end(report);
    arena_destroy(report->scratch);
    return report->previous != BLOCK_NONE;
}

Format report_format(const Report *report)
{
    return report->options.format;
}

const FormatInfo *report_format_info(const Report *report)
{
    return format_info(report->options.format);
}

int report_width(const Report *report)
{
    enum { USUAL_WIDTH = 100 };
    bool is_known = report_format_info(report)->terminal && report->options.width > 0;
    return is_known ? report->options.width : USUAL_WIDTH;
}

bool report_failed(const Report *report)
{
    return report->stopped || ferror(report->out) != 0;
}

/* Asks the budget before each block and row. A report that is stopped takes no more. */
static bool goes_on(Report *report)
{
    const Budget *budget = report->budget;
    if (budget && !report->stopped)
        report->stopped = !budget_allows(budget, "pieces written", report->parts++);
    return !report->stopped;
}

static const FormatWriter *open_block(Report *report)
{
    if (report->previous == BLOCK_NONE && report->writer->begin)
        report->writer->begin(report);
    return report->writer;
}

static void close_block(Report *report, BlockKind kind)
{
    report->previous = kind;
    arena_reset(report->scratch);
}

void report_heading(Report *report, const char *title)
{
    if (!report->writer->heading || !goes_on(report))
        return;
    open_block(report)->heading(report, title);
    close_block(report, BLOCK_HEADING);
}

void report_paragraph(Report *report, const char *text)
{
    if (!report->writer->paragraph || !goes_on(report))
        return;
    open_block(report)->paragraph(report, text);
    close_block(report, BLOCK_OTHER);
}

void report_lines(Report *report, const Strings *lines)
{
    if (!report->writer->lines || lines->count == 0 || !goes_on(report))
        return;
    open_block(report)->lines(report, lines);
    close_block(report, BLOCK_OTHER);
}

void report_card(Report *report, const char *title, const Strings *lines)
{
    if (!report->writer->card) {
        report_heading(report, title);
        report_lines(report, lines);
        return;
    }
    if (!goes_on(report))
        return;
    open_block(report)->card(report, title, lines);
    close_block(report, BLOCK_OTHER);
}

void report_display(Report *report, const char *headline, const char *detail)
{
    if (!report->writer->display) {
        report_lines(report, &(Strings){(const char *[]){headline, detail}, detail ? 2 : 1});
        return;
    }
    if (!goes_on(report))
        return;
    open_block(report)->display(report, headline, detail);
    close_block(report, BLOCK_OTHER);
}

void report_room(Report *report, size_t lines)
{
    if (!report->writer->room || !goes_on(report))
        return;
    open_block(report)->room(report, lines);
    close_block(report, BLOCK_OTHER);
}

void report_source(Report *report, const char *text)
{
    Strings lines = text_lines(report->arena, text);
    if (!report->writer->source) {
        report_lines(report, &lines);
        return;
    }
    if (!goes_on(report))
        return;
    open_block(report)->source(report, &lines);
    close_block(report, BLOCK_OTHER);
}

void report_table(Report *report, const ReportTable *table)
{
    if (!report->writer->table || table->rows == 0 || table->columns == 0 || !goes_on(report))
        return;
    open_block(report)->table(report, table);
    close_block(report, BLOCK_OTHER);
}

typedef struct {
    const Strings *cells;
    size_t columns;
} CellsAtHand;

static void fill_from_cells(const void *context, Arena *arena, size_t row, const char **cells)
{
    (void)arena;
    const CellsAtHand *table = context;
    memcpy(cells, table->cells->items + row * table->columns, table->columns * sizeof *cells);
}

void report_cells(Report *report, const Strings *cells, size_t columns)
{
    CellsAtHand table = {cells, columns};
    report_table(report, &(ReportTable){cells->count / columns, columns, fill_from_cells, &table});
}

void report_picture(Report *report, Canvas picture)
{
    if (report_draws_lines(report)) {
        VectorPicture vector = vector_of_canvas(report->scratch, picture);
        report_vector(report, &vector);
    } else if (report->writer->picture && goes_on(report)) {
        open_block(report)->picture(report, picture);
        close_block(report, BLOCK_OTHER);
    }
}

bool report_draws_lines(const Report *report)
{
    return report->writer->vector != NULL;
}

void report_vector(Report *report, const VectorPicture *vector)
{
    if (!goes_on(report))
        return;
    open_block(report)->vector(report, vector);
    close_block(report, BLOCK_OTHER);
}

void report_diagram(Report *report, DiagramKind kind)
{
    if (!report->writer->diagram || !goes_on(report))
        return;
    open_block(report)->diagram(report, kind);
    close_block(report, BLOCK_OTHER);
}

void report_node(Report *report, size_t node, const char *label, Role role)
{
    if (!report->writer->node || !goes_on(report))
        return;
    report->writer->node(report, node, label, role);
    close_block(report, BLOCK_OTHER);
}

void report_edge(Report *report, size_t from, size_t to, const char *label)
{
    if (!report->writer->edge || !goes_on(report))
        return;
    report->writer->edge(report, from, to, label);
    close_block(report, BLOCK_OTHER);
}

const char **report_row(Report *report, const ReportTable *table, size_t row)
{
    arena_reset(report->scratch);
    const char **cells = NEW_ARRAY(report->scratch, const char *, table->columns);
    for (size_t column = 0; column < table->columns; column++)
        cells[column] = "";
    if (goes_on(report))
        table->fill(table->context, report->scratch, row, cells);
    return cells;
}

bool report_aligns_right(const ReportTable *table, size_t column)
{
    const char *alignment = table->alignment;
    return alignment && strnlen(alignment, column + 1) > column && alignment[column] == 'r';
}

const char *report_plain(Report *report, const char *string)
{
    return styled_plain(report->scratch, string, report->options.ascii);
}

const char *decimal(Arena *arena, double number)
{
    long hundredths = labs(lround(number * 100));
    const char *sign = number < 0 && hundredths > 0 ? "-" : "";
    if (hundredths % 100 == 0)
        return text_format(arena, "%s%ld", sign, hundredths / 100);
    return text_format(arena, "%s%ld.%02ld", sign, hundredths / 100, hundredths % 100);
}

Strings report_picture_rows(Report *report, Canvas picture)
{
    picture.arena = report->scratch;
    Rect seen = canvas_visible(picture);
    Strings rows = {0};
    for (int y = seen.y; y < seen.y + seen.height; y++)
        VEC_PUSH(report->scratch, &rows, canvas_row(picture, y));
    while (rows.count > 0 && !*VEC_LAST(&rows))
        rows.count--;
    return rows;
}
