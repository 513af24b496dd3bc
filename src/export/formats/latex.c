/* Reports as a LaTeX article, or as Beamer frames.
 *
 * Tables, pictures and cards are boxes. They stand side by side while there is room, like words. */
#include "export/formats/writer.h"

#include <string.h>

/* A long or wide table is set in pieces of this size, each with the header and the first column. */
enum { ROWS_ON_A_PAGE = 44, ROWS_IN_A_FRAME = 16, COLUMNS_IN_A_PIECE = 20 };
/* Longer lines are not boxed, so that they can wrap. */
enum { LONGEST_BOXED_LINE = 100 };
/* TeX holds a paragraph in memory until it ends. */
enum { MOST_BOXES_IN_A_PARAGRAPH = 60 };

#define PACKAGES "\\usepackage[T1]{fontenc}\n", "\\usepackage{amssymb,graphicx,xcolor,pict2e}\n"

static const char MACROS[] =
    "% Hangs #2 from the line, shrunk to the line's width and to #1 of the page's height.\n"
    "\\providecommand{\\pebblrbox}[2]{\\raisebox{\\dimexpr\\ht\\strutbox-\\height}{%\n"
    "  \\resizebox*{!}{\\ifdim\\totalheight>#1\\textheight #1\\textheight"
    "\\else\\totalheight\\fi}{%\n"
    "  \\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{#2}}}}\n"
    "% A letter of another script: its code in a box, unless LuaLaTeX or XeLaTeX has a font for "
    "it.\n"
    "\\providecommand{\\pebblrchar}[2]{\\ifnum0\\ifdefined\\Umathcode"
    "\\iffontchar\\font\"#1#2 1\\fi\\fi>0\n"
    "  \\symbol{\"#1#2}\\else\\scalebox{.45}{\\fboxsep=1pt\\fbox{\\shortstack{#1\\\\#2}}}\\fi}\n";

static const char COUNT_DEPTH[] = "% A frame that continues must count the depth of those boxes.\n"
                                  "\\setlength{\\splitmaxdepth}{4pt}\n";

typedef struct {
    size_t boxes; /* in the paragraph that is open */
} LatexPage;

static bool is_beamer(const Report *report)
{
    return report_format_info(report)->slides;
}

static size_t rows_that_fit(const Report *report)
{
    return is_beamer(report) ? ROWS_IN_A_FRAME : ROWS_ON_A_PAGE;
}

static const char *spelled(Report *report, const char *string)
{
    return latex_text(report->scratch, string, report->options.ascii);
}

static void write_begin(Report *report)
{
    report->state = NEW(report->arena, LatexPage);
    const char *depth = is_beamer(report) ? COUNT_DEPTH : "";
    if (report->options.fragment) {
        fprintf(report->out, "%% The preamble needs:\n%% %s%% %s%s%s", PACKAGES, MACROS, depth);
        return;
    }
    fputs(is_beamer(report) ? "\\documentclass[aspectratio=169]{beamer}\n"
                              "\\setbeamertemplate{navigation symbols}{}\n"
                              "\\setbeamertemplate{frametitle continuation}[from second]\n"
                            : "\\documentclass{article}\n"
                              "\\usepackage[margin=2cm]{geometry}\n",
          report->out);
    fprintf(report->out,
            "%s%s\\IfFileExists{lmodern.sty}{\\usepackage{lmodern}}{}\n%s%s"
            "\\begin{document}\n\\raggedright\\frenchspacing\n",
            PACKAGES, MACROS, depth);
}

static void end_boxes(Report *report)
{
    LatexPage *page = report->state;
    if (page->boxes > 0)
        fputs("\\par\\endgroup\\nobreak\\kern0pt\n", report->out);
    page->boxes = 0;
}

static void write_end(Report *report)
{
    end_boxes(report);
    if (is_beamer(report))
        fputs("\\end{frame}\n", report->out);
    if (!report->options.fragment)
        fputs("\\end{document}\n", report->out);
}

static void write_heading(Report *report, const char *title)
{
    end_boxes(report);
    if (!is_beamer(report)) {
        fprintf(report->out, "\n\\subsection*{%s}\n", spelled(report, title));
        return;
    }
    if (report->previous != BLOCK_NONE)
        fputs("\\end{frame}\n", report->out);
    /* The inner braces hide a colour's brackets from a continued frame, which would misread them.
     */
    fprintf(report->out, "\n\\begin{frame}[t,allowframebreaks=1]\n\\frametitle{{%s}}\n",
            spelled(report, title));
}

static void separate(Report *report)
{
    end_boxes(report);
    if (is_beamer(report) && report->previous == BLOCK_NONE)
        write_heading(report, "");
    if (report->previous == BLOCK_OTHER)
        fputs("\\medskip\n", report->out);
}

static void open_box(Report *report, const char *share_of_frame)
{
    LatexPage *page = report->state;
    if (page->boxes > 0 && page->boxes < MOST_BOXES_IN_A_PARAGRAPH) {
        fputs("\\hspace{1.2em}%\n", report->out);
    } else {
        separate(report);
        fprintf(report->out, "\\begingroup\\%s\\lineskip=1em\\noindent\n",
                is_beamer(report) ? "centering" : "raggedright");
    }
    page->boxes++;
    fprintf(report->out, "\\pebblrbox{%s}{%%\n", is_beamer(report) ? share_of_frame : ".9");
}

static void close_box(Report *report)
{
    fputs("}%\n", report->out);
}

static void put_wrapping(Report *report, const Strings *lines)
{
    for (size_t i = 0; i < lines->count && !report_failed(report); i++)
        fprintf(report->out, "\\noindent\\strut{}%s\\par\n", spelled(report, lines->items[i]));
}

static void write_paragraph(Report *report, const char *text)
{
    Strings lines = styled_wrap(report->scratch, text, INT32_MAX, report->options.ascii);
    separate(report);
    put_wrapping(report, &lines);
}

static void write_display(Report *report, const char *headline, const char *detail)
{
    separate(report);
    fprintf(report->out, "\\centerline{\\pebblrbox{1}{\\Large\\strut{}%s}}\n",
            spelled(report, headline));
    if (detail)
        fprintf(report->out, "\\centerline{\\pebblrbox{1}{\\strut{}%s}}\n",
                spelled(report, detail));
}

static bool fit_in_a_box(const Report *report, const Strings *lines)
{
    for (size_t i = 0; i < lines->count; i++)
        if (i > rows_that_fit(report) ||
            styled_width(lines->items[i], report->options.ascii) > LONGEST_BOXED_LINE)
            return false;
    return true;
}

static void put_aligned(Report *report, const char *const *lines, size_t count)
{
    Strings cells = columns_of(report->scratch, lines, count, report->options.ascii);
    size_t columns = cells.count / count;
    fprintf(report->out, "\\begin{tabular}[t]{@{}*{%zu}{l@{\\hspace{.8em}}}}\n", columns);
    for (size_t row = 0; row < count; row++) {
        if (line_is_rule(lines[row])) {
            fprintf(report->out, "\\multicolumn{%zu}{@{}c@{}}{\\dotfill} \\\\\n", columns);
            continue;
        }
        for (size_t column = 0; column < columns; column++)
            fprintf(report->out, "%s%s", spelled(report, cells.items[row * columns + column]),
                    column + 1 < columns ? " & " : " \\\\\n");
    }
    fputs("\\end{tabular}", report->out);
}

/* Blank lines part groups, each of which lines up by itself. */
static void put_groups(Report *report, const Strings *lines, const char *after_each)
{
    for (size_t first = 0, end = 0; first < lines->count; first = ++end) {
        while (end < lines->count && *lines->items[end])
            end++;
        if (end == first)
            continue;
        put_aligned(report, lines->items + first, end - first);
        fputs(after_each, report->out);
    }
}

static void write_lines(Report *report, const Strings *lines)
{
    if (!fit_in_a_box(report, lines)) {
        separate(report);
        put_wrapping(report, lines);
        return;
    }
    open_box(report, ".8");
    fputs("\\begin{tabular}{l@{}}\n", report->out);
    put_groups(report, lines, "\\\\\n");
    fputs("\\end{tabular}", report->out);
    close_box(report);
}

static void write_card(Report *report, const char *title, const Strings *lines)
{
    if (!fit_in_a_box(report, lines)) {
        write_heading(report, title);
        put_wrapping(report, lines);
        return;
    }
    open_box(report, ".8");
    fprintf(report->out, "%s\\begin{tabular}{|l@{}|}\\hline\n\\textbf{%s} \\\\ \\hline\n",
            is_beamer(report) ? "\\small" : "", spelled(report, title));
    put_groups(report, lines, "\\\\ \\hline\n");
    fputs("\\end{tabular}", report->out);
    close_box(report);
}

/* \filbreak ends a page here rather than inside what follows. */
static void write_room(Report *report, size_t lines)
{
    end_boxes(report);
    if (!is_beamer(report))
        fprintf(report->out, "\\nobreak\\vspace*{%zu\\baselineskip}\\filbreak\n", lines);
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

static void put_action_and_goto(Report *report, const ReportTable *table, Range columns)
{
    size_t divide = MIN(MAX(table->first_goto, columns.first), columns.end);
    if (divide > columns.first)
        fprintf(report->out, " & \\multicolumn{%zu}{c%s}{ACTION}", divide - columns.first,
                divide < columns.end ? "|" : "");
    if (divide < columns.end)
        fprintf(report->out, " & \\multicolumn{%zu}{c}{GOTO}", columns.end - divide);
    fputs(" \\\\\n", report->out);
}

static void put_piece(Report *report, const ReportTable *table, Range rows, Range columns)
{
    open_box(report, ".8");
    fprintf(report->out, "\\begin{tabular}{%c|", report_aligns_right(table, 0) ? 'r' : 'l');
    for (size_t column = columns.first; column < columns.end; column++) {
        if (column == table->first_goto && column > columns.first)
            fputc('|', report->out);
        fputc(table->grid ? 'c' : report_aligns_right(table, column) ? 'r' : 'l', report->out);
    }
    fputs("}\\hline\n", report->out);
    if (table->first_goto > 0)
        put_action_and_goto(report, table, columns);
    put_row(report, table, 0, columns);
    for (size_t row = rows.first; row < rows.end; row++)
        put_row(report, table, row, columns);
    fputs("\\hline\\end{tabular}", report->out);
    close_box(report);
}

/* The size of the fewest pieces that are all alike and no larger than `most`. */
static size_t piece_size(size_t whole, size_t most)
{
    size_t pieces = MAX((whole + most - 1) / most, 1);
    return MAX((whole + pieces - 1) / pieces, 1);
}

static void write_table(Report *report, const ReportTable *table)
{
    size_t rows = piece_size(table->rows - 1, rows_that_fit(report));
    size_t columns = piece_size(table->columns - 1, COLUMNS_IN_A_PIECE);
    for (size_t row = 1; row < MAX(table->rows, 2) && !report_failed(report); row += rows) {
        for (size_t column = 1; column < MAX(table->columns, 2); column += columns) {
            end_boxes(report);
            put_piece(report, table, (Range){row, MIN(row + rows, table->rows)},
                      (Range){column, MIN(column + columns, table->columns)});
            report->previous = BLOCK_OTHER;
        }
    }
}

static void write_vector(Report *report, const VectorPicture *vector)
{
    if (vector->captioned)
        end_boxes(report);
    open_box(report, vector->captioned ? ".5" : ".8");
    latex_picture(report, vector);
    close_box(report);
}

const FormatWriter latex_writer = {
    .begin = write_begin,
    .heading = write_heading,
    .paragraph = write_paragraph,
    .display = write_display,
    .lines = write_lines,
    .card = write_card,
    .room = write_room,
    .table = write_table,
    .vector = write_vector,
    .end = write_end,
};
