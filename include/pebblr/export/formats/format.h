/* The output formats, with one row of facts for each. A report asks the row what a format can
 * hold, and so serves a new format without knowing its name. The rows are static. */
#pragma once

#include "pebblr/base/text.h"

typedef enum {
    FORMAT_TEXT,
    FORMAT_JSON,
    FORMAT_MARKDOWN,
    FORMAT_LATEX,
    FORMAT_BEAMER,
    FORMAT_CSV,
    FORMAT_DOT,
    FORMAT_SVG,
    FORMAT_COUNT,
    NO_FORMAT = FORMAT_COUNT
} Format;

typedef struct FormatWriter FormatWriter;

typedef struct {
    const char *name;
    const char *suffixes[2];    /* without the dot; the usual one first, and another or NULL */
    const FormatWriter *writer; /* NULL for JSON, which commands write field by field */
    bool sentences;             /* it has room for a verdict or advice in words */
    bool tables_only;           /* it is for a spreadsheet, which wants one table of plain values */
    bool pictures_only;         /* it takes a tree or a graph, and no text beside it */
    bool diagrams;  /* it takes a picture as nodes and edges, and lays them out itself */
    bool terminal;  /* it is read in a terminal, in colour, or piped to a program */
    bool monospace; /* lines keep their columns, so that a caret can point upward */
    bool typeset;   /* it is set on pages of a fixed size */
    bool slides;    /* each heading begins a slide, which holds little */
} FormatInfo;

const FormatInfo *format_info(Format format);

/* By its name or a suffix, in any case. NO_FORMAT for anything else. */
Format format_named(const char *name);
/* The format that a file's suffix stands for, or NO_FORMAT. */
Format format_of_path(const char *path);
/* The other format that writes the same language as slides, or NO_FORMAT. */
Format format_as_slides(Format format);
Strings format_names(Arena *arena);
/* ".txt", ".md" and so on: the usual suffix of each format that takes reports, slides aside. */
Strings format_report_suffixes(Arena *arena);
