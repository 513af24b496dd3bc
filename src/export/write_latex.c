/* Reports as a LaTeX article, or as Beamer frames. */
#include "pebblr/export/writer.h"

#include <string.h>

/* A long or wide table is set in pieces of this size, each with the header and the first column. */
enum { ROWS_ON_A_PAGE = 44, ROWS_IN_A_FRAME = 12, COLUMNS_IN_A_PIECE = 20 };

static bool is_beamer(const Report *report)
{
    return report->options.format == FORMAT_BEAMER;
}

static const char *spelled(Report *report, const char *string)
{
    return latex_text(report->scratch, string, report->options.ascii);
}

static void write_begin(Report *report)
{
    if (report->options.fragment) {
        fputs("% Needs \\usepackage[T1]{fontenc} and \\usepackage{amssymb,graphicx,xcolor}.\n",
              report->out);
        return;
    }
    fputs(is_beamer(report) ? "\\documentclass[aspectratio=169]{beamer}\n"
                              "\\setbeamertemplate{navigation symbols}{}\n"
                              "\\setbeamertemplate{frametitle continuation}[from second]\n"
                            : "\\documentclass{article}\n"
                              "\\usepackage[margin=2cm]{geometry}\n",
          report->out);
    fputs("\\usepackage[T1]{fontenc}\n"
          "\\usepackage{amssymb,graphicx,xcolor}\n"
          "\\begin{document}\n"
          "\\raggedright\\frenchspacing\n",
          report->out);
}

static void write_end(Report *report)
{
    if (is_beamer(report))
        fputs("\\end{frame}\n", report->out);
    if (!report->options.fragment)
        fputs("\\end{document}\n", report->out);
}

static void write_heading(Report *report, const char *title)
{
    if (!is_beamer(report)) {
        fprintf(report->out, "\n\\subsection*{%s}\n", spelled(report, title));
        return;
    }
    if (report->previous != BLOCK_NONE)
        fputs("\\end{frame}\n", report->out);
    fprintf(report->out, "\n\\begin{frame}[t,allowframebreaks]{%s}\n", spelled(report, title));
}

static void separate(Report *report)
{
    if (is_beamer(report) && report->previous == BLOCK_NONE)
        write_heading(report, "");
    if (report->previous == BLOCK_OTHER)
        fputs("\\medskip\n", report->out);
}

static void put_lines(Report *report, const Strings *lines)
{
    for (size_t i = 0; i < lines->count && !report_failed(report); i++)
        fprintf(report->out, "\\noindent\\strut{}%s\\par\n", spelled(report, lines->items[i]));
}

static void write_lines(Report *report, const Strings *lines)
{
    separate(report);
    put_lines(report, lines);
}

static void write_paragraph(Report *report, const char *text)
{
    Strings lines = styled_wrap(report->scratch, text, INT32_MAX, report->options.ascii);
    write_lines(report, &lines);
}

/* What follows, up to close_fitted(), shrinks if it is too wide or too tall. */
static void open_fitted(Report *report, const char *share_of_height)
{
    fprintf(report->out,
            "\\noindent\\resizebox*{!}{\\ifdim\\totalheight>%s\\textheight %s\\textheight"
            "\\else\\totalheight\\fi}{%%\n"
            "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%%\n",
            share_of_height, share_of_height);
}

static void close_fitted(Report *report)
{
    fputs("}}\\par\n", report->out);
}

static void put_cell(Report *report, const char *cell)
{
    if (!strchr(cell, '\n')) {
        fputs(spelled(report, cell), report->out);
        return;
    }
    Strings lines = styled_wrap(report->scratch, cell, INT32_MAX, report->options.ascii);
    fputs("\\begin{tabular}[t]{@{}l@{}}", report->out);
    for (size_t i = 0; i < lines.count; i++)
        fprintf(report->out, "%s%s", i ? "\\\\\n" : "", spelled(report, lines.items[i]));
    fputs("\\end{tabular}", report->out);
}

typedef struct {
    size_t first, end;
} Range;

static void put_row(Report *report, const ReportTable *table, size_t row, Range columns)
{
    const char **cells = report_row(report, table, row);
    put_cell(report, cells[0]);
    for (size_t column = columns.first; column < columns.end; column++) {
        fputs(" & ", report->out);
        put_cell(report, cells[column]);
    }
    fputs(row == 0 ? " \\\\ \\hline\n" : " \\\\\n", report->out);
}

static void put_piece(Report *report, const ReportTable *table, Range rows, Range columns)
{
    open_fitted(report, is_beamer(report) ? ".75" : ".9");
    fprintf(report->out, "\\begin{tabular}{%c|", report_aligns_right(table, 0) ? 'r' : 'l');
    for (size_t column = columns.first; column < columns.end; column++)
        fputc(report_aligns_right(table, column) ? 'r' : 'l', report->out);
    fputs("}\n", report->out);
    put_row(report, table, 0, columns);
    for (size_t row = rows.first; row < rows.end; row++)
        put_row(report, table, row, columns);
    fputs("\\end{tabular}", report->out);
    close_fitted(report);
}

static void write_table(Report *report, const ReportTable *table)
{
    separate(report);
    size_t piece_rows = is_beamer(report) ? ROWS_IN_A_FRAME : ROWS_ON_A_PAGE;
    for (size_t row = 1; row < MAX(table->rows, 2) && !report_failed(report); row += piece_rows) {
        for (size_t column = 1; column < MAX(table->columns, 2); column += COLUMNS_IN_A_PIECE) {
            if (row > 1 || column > 1)
                fputs("\\medskip\n", report->out);
            put_piece(report, table, (Range){row, MIN(row + piece_rows, table->rows)},
                      (Range){column, MIN(column + COLUMNS_IN_A_PIECE, table->columns)});
        }
    }
}

/* In the picture environment, with half a cell's width as the unit and y upwards. */
static void write_picture(Report *report, Canvas picture)
{
    enum { ACROSS = 2, DOWN = 5 };
    separate(report);
    Sketch sketch = sketch_of(report->scratch, picture);
    int top = sketch.height * DOWN;
    open_fitted(report, is_beamer(report) ? ".5" : ".9");
    fprintf(report->out, "\\ttfamily\\setlength{\\unitlength}{.25em}\\begin{picture}(%d,%d)\n",
            MAX(sketch.width, 1) * ACROSS, MAX(top, 1));
    for (size_t i = 0; i < sketch.strokes.count; i++) {
        const Stroke *stroke = &sketch.strokes.items[i];
        long across = (long)((stroke->x2 - stroke->x1) * ACROSS);
        long down = (long)(stroke->y2 * DOWN) - (long)(stroke->y1 * DOWN);
        fprintf(report->out, "\\put(%ld,%ld){%s\\line(%s){%ld}}\n", (long)(stroke->x1 * ACROSS),
                top - (long)(stroke->y1 * DOWN), stroke->heavy ? "\\thicklines" : "",
                across ? "1,0" : "0,-1", across ? across : down);
    }
    for (size_t i = 0; i < sketch.words.count; i++) {
        const Word *word = &sketch.words.items[i];
        fprintf(report->out, "\\put(%d,%d){\\makebox[%d\\unitlength]{%s}}\n", word->x * ACROSS,
                top - word->y * DOWN - 3, word->width * ACROSS,
                spelled(report, styled_as(report->scratch, word->style, word->text)));
    }
    fputs("\\end{picture}", report->out);
    close_fitted(report);
}

const Writer latex_writer = {
    .begin = write_begin,
    .heading = write_heading,
    .paragraph = write_paragraph,
    .lines = write_lines,
    .table = write_table,
    .picture = write_picture,
    .end = write_end,
};
