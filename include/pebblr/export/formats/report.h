/* Writes one result in any format but JSON, as it is produced.
 *
 * A report is a sequence of headings, paragraphs, lines, tables and pictures, given as styled
 * strings. Each format escapes them in its own way, and passes over what it cannot hold: CSV takes
 * only tables, SVG only pictures, and DOT only nodes and edges. */
#pragma once

#include "pebblr/base/budget.h"
#include "pebblr/draw/canvas.h"
#include "pebblr/draw/theme.h"
#include "pebblr/export/formats/format.h"

#include <stdio.h>

typedef struct {
    Format format;
    bool fragment; /* LaTeX without its preamble */
    bool ascii;
    Theme theme; /* of text; THEME_MONOCHROME writes no escape codes */
    int width;   /* of the terminal that text goes to; 0 if that is not known */
} ReportOptions;

typedef struct Report Report;
typedef struct VectorPicture VectorPicture;

Report *report_open(Arena *arena, FILE *out, ReportOptions options);
/* The budget is asked before each block and row, and must outlast the report. Once it refuses, the
 * report takes nothing more. */
void report_set_budget(Report *report, const Budget *budget);
/* False, with nothing written, if the report held nothing that the format takes. */
bool report_close(Report *report);
Format report_format(const Report *report);
const FormatInfo *report_format_info(const Report *report);
/* The columns that a picture in text should keep within. */
int report_width(const Report *report);
/* Whether the output has failed or been stopped, so that a long report can stop early. */
bool report_failed(const Report *report);

/* In Beamer a heading begins a frame. */
void report_heading(Report *report, const char *title);
void report_paragraph(Report *report, const char *text);
/* Lines that stay as they are broken, such as rules, items or a derivation. */
void report_lines(Report *report, const Strings *lines);
/* The same under a title. On paper several such cards stand side by side. */
void report_card(Report *report, const char *title, const Strings *lines);
/* A line that on paper is large and centred, over a lesser one or NULL. */
void report_display(Report *report, const char *headline, const char *detail);
/* On paper, blank lines to write in, and a good place for a page to end. */
void report_room(Report *report, size_t lines);
/* A grammar's file. No symbol is swapped for one that the terminal can show, so it reads back. */
void report_source(Report *report, const char *text);

/* Cells are asked for a row at a time, perhaps twice over. Row 0 is the header. `fill` finds the
 * cells set to "", and allocates in `arena`, which is reset after each row. */
typedef struct {
    size_t rows, columns;
    void (*fill)(const void *context, Arena *arena, size_t row, const char **cells);
    const void *context;
    const char *alignment; /* 'l' or 'r' for each column; those past its end, or all, are 'l' */
    bool grid;             /* on paper its cells are centred */
    size_t first_goto;     /* in an LR table, the column at which the actions end; else 0 */
} ReportTable;

void report_table(Report *report, const ReportTable *table);
/* A table whose cells, header first, are at hand row by row. */
void report_cells(Report *report, const Strings *cells, size_t columns);

void report_picture(Report *report, Canvas picture);
/* Whether the format takes vector pictures, which look better in it than canvases do. */
bool report_draws_lines(const Report *report);
void report_vector(Report *report, const VectorPicture *vector);

typedef enum { DIAGRAM_AUTOMATON, DIAGRAM_TREE } DiagramKind;

/* The nodes and edges of a picture, for DOT. Labels may have several lines, or be NULL on edges.
 * The role is ROLE_PLAIN, or marks the node: ROLE_BAD, ROLE_REDUCE. */
void report_diagram(Report *report, DiagramKind kind);
void report_node(Report *report, size_t node, const char *label, Role role);
void report_edge(Report *report, size_t from, size_t to, const char *label);
