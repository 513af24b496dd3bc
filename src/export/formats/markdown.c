/* Reports in CommonMark, with GitHub's tables. */
#include "export/formats/writer.h"

#include <string.h>

static void put_escaped(Report *report, const char *string)
{
    const char *plain = report_plain(report, string);
    plain += strspn(plain, " ");
    /* At the start, these would open a list: "+ a", "- a", "1. a", "1) a". */
    const char *list_mark = plain + strspn(plain, "0123456789");
    for (const char *at = plain; *at; at++) {
        bool opens_list = at == list_mark && strchr(at == plain ? "+-" : ".)", *at);
        if (opens_list || strchr("\\`*_[]<>|&$~#", *at))
            fputc('\\', report->out);
        if (*at == '\n')
            fputs("<br>", report->out);
        else
            fputc(*at, report->out);
    }
}

static void separate(Report *report)
{
    if (report->previous != BLOCK_NONE)
        fputc('\n', report->out);
}

static void write_heading(Report *report, const char *title)
{
    separate(report);
    fputs("## ", report->out);
    put_escaped(report, title);
    fputc('\n', report->out);
}

static void write_paragraph(Report *report, const char *text)
{
    separate(report);
    put_escaped(report, text);
    fputc('\n', report->out);
}

/* A fence longer than any run of backticks in the lines, so that none can close it. */
static const char *fence_for(Arena *arena, const Strings *lines)
{
    size_t longest = 2;
    for (size_t i = 0; i < lines->count; i++)
        for (const char *at = lines->items[i]; (at = strchr(at, '`')); at += strspn(at, "`"))
            longest = MAX(longest, strspn(at, "`"));
    return memset(NEW_ARRAY(arena, char, longest + 2), '`', longest + 1);
}

static void write_lines(Report *report, const Strings *lines)
{
    separate(report);
    Strings plain = {0};
    for (size_t i = 0; i < lines->count; i++)
        VEC_PUSH(report->scratch, &plain, report_plain(report, lines->items[i]));
    const char *fence = fence_for(report->scratch, &plain);
    fprintf(report->out, "%s\n", fence);
    for (size_t i = 0; i < plain.count; i++)
        fprintf(report->out, "%s\n", plain.items[i]);
    fprintf(report->out, "%s\n", fence);
}

static void write_picture(Report *report, Canvas picture)
{
    Strings rows = report_picture_rows(report, picture);
    write_lines(report, &rows);
}

static void write_table(Report *report, const ReportTable *table)
{
    separate(report);
    for (size_t row = 0; row < table->rows && !report_failed(report); row++) {
        const char **cells = report_row(report, table, row);
        for (size_t column = 0; column < table->columns; column++) {
            fputs("| ", report->out);
            if (*cells[column])
                put_escaped(report, cells[column]);
            fputc(' ', report->out);
        }
        fputs("|\n", report->out);
        if (row > 0)
            continue;
        for (size_t column = 0; column < table->columns; column++)
            fputs(report_aligns_right(table, column) ? "|--:" : "|---", report->out);
        fputs("|\n", report->out);
    }
}

const FormatWriter markdown_writer = {
    .heading = write_heading,
    .paragraph = write_paragraph,
    .lines = write_lines,
    .table = write_table,
    .picture = write_picture,
};
