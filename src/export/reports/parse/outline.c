/* A tree as an outline, in whichever form a report's format takes. */
#include "pebblr/export/reports/parse/parse.h"

enum { NARROWEST = 40, BESIDE_A_SYMBOL = 12, MOST_LINES_IN_SUMMARY = 300 };
enum { ROWS_ON_A_PAGE = 60, ROWS_ON_A_SLIDE = 24, ROWS_IN_A_PICTURE = 2000 };

static int outline_width(const Report *report, const Printer *printer)
{
    int widest = printer_widest_symbol(printer);
    return MAX(report_width(report), MAX(NARROWEST, widest + BESIDE_A_SYMBOL));
}

static void write_page(Report *report, const Printer *printer, const char *const *rows,
                       size_t count)
{
    Arena *arena = arena_child(printer->arena);
    int width = 0;
    for (size_t y = 0; y < count; y++)
        width = MAX(width, styled_width(rows[y], printer->notation.ascii));
    Canvas page = canvas_create(arena, width, (int)count, printer->notation.ascii);
    for (size_t y = 0; y < count; y++)
        canvas_text(page, 0, (int)y, rows[y]);
    report_picture(report, page);
    arena_destroy(arena);
}

/* On paper the columns line up only in a picture, and a picture must fit its page. */
static void write_rows(Report *report, const Printer *printer, const Strings *rows)
{
    const FormatInfo *format = report_format_info(report);
    if (!report_draws_lines(report)) {
        report_lines(report, rows);
        return;
    }
    size_t most = format->slides    ? ROWS_ON_A_SLIDE
                  : format->typeset ? ROWS_ON_A_PAGE
                                    : ROWS_IN_A_PICTURE;
    for (size_t first = 0; first < rows->count && !report_failed(report); first += most) {
        if (format->slides && first > 0)
            report_heading(report, "The tree, continued");
        write_page(report, printer, rows->items + first, MIN(most, rows->count - first));
    }
}

/* What the outline leaves out. */
typedef struct {
    bool nodes, indent;
} OutlineGaps;

static OutlineGaps write_outline(Report *report, const Printer *printer, const TreeDrawing *drawing,
                                 const TreeOutline *outline, OutlineStyle style)
{
    OutlineGaps gaps = {0};
    Printer brief = *printer;
    brief.arena = arena_child(printer->arena);
    Strings rows = {0};
    for (size_t i = 0; i < outline->lines.count; i++) {
        PaneList list = outline_list(&brief, drawing, outline, style);
        Strings own = text_lines(brief.arena, list.line(list.context, i));
        for (size_t row = 0; row < own.count; row++)
            VEC_PUSH(printer->arena, &rows, text_copy(printer->arena, own.items[row]));
        gaps.nodes = gaps.nodes || outline_is_abridged(&brief, drawing, outline, style, i);
        gaps.indent = gaps.indent || outline_is_dedented(&brief, drawing, outline, style, i);
        arena_reset(brief.arena);
    }
    arena_destroy(brief.arena);
    write_rows(report, printer, &rows);
    return gaps;
}

static const char *say_legend(const Printer *printer, OutlineGaps gaps)
{
    return say(printer, "In this outline of the tree, › leads to a node's only child.%s",
               gaps.indent ? " A line that begins with ⇐ is moved left by so many levels." : "");
}

void report_outline(Report *report, const Printer *printer, const TreeDrawing *drawing)
{
    const FormatInfo *format = report_format_info(report);
    if (format->diagrams || format->tables_only) {
        report_tree(report, printer, drawing);
        return;
    }
    TreeOutline outline = outline_create(printer->arena, drawing, NULL);
    OutlineStyle style = {.width = outline_width(report, printer), .whole = true};
    OutlineGaps gaps = write_outline(report, printer, drawing, &outline, style);
    if (gaps.indent && !format->slides)
        report_paragraph(report, say_legend(printer, gaps));
}

void report_short_outline(Report *report, const Printer *printer, const TreeDrawing *drawing)
{
    TreeOutline outline = outline_fitted(printer->arena, drawing, MOST_LINES_IN_SUMMARY);
    OutlineStyle style = {.width = outline_width(report, printer)};
    for (size_t i = 0; i < outline.lines.count; i++)
        style.folds |= outline.lines.items[i].has_children && !outline.lines.items[i].is_open;
    OutlineGaps gaps = write_outline(report, printer, drawing, &outline, style);
    report_paragraph(
        report,
        say(printer, "%s%s %s--show tree draws it.", say_legend(printer, gaps),
            style.folds
                ? say(printer, " %s marks what is folded.",
                      outline_mark(printer->arena, OUTLINE_FOLDED, printer->notation.ascii).mark)
                : "",
            gaps.nodes || style.folds ? "--show outline prints every node, and " : ""));
}
