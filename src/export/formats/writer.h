/* The inside of a report: what each format supplies, and what the formats share. */
#pragma once

#include "export/formats/vector.h"

typedef enum { BLOCK_NONE, BLOCK_HEADING, BLOCK_OTHER } BlockKind;

/* A format leaves NULL what it cannot hold. `begin` and `end` run only if there is a block. */
struct FormatWriter {
    void (*begin)(Report *report);
    void (*heading)(Report *report, const char *title);
    void (*paragraph)(Report *report, const char *text);
    void (*lines)(Report *report, const Strings *lines);
    void (*source)(Report *report, const Strings *lines);                  /* NULL: as `lines` */
    void (*card)(Report *report, const char *title, const Strings *lines); /* NULL: likewise */
    void (*display)(Report *report, const char *headline, const char *detail); /* likewise */
    void (*room)(Report *report, size_t lines);
    void (*table)(Report *report, const ReportTable *table);
    void (*picture)(Report *report, Canvas picture); /* NULL: as a vector picture */
    void (*vector)(Report *report, const VectorPicture *vector);
    void (*diagram)(Report *report, DiagramKind kind);
    void (*node)(Report *report, size_t node, const char *label, Role role);
    void (*edge)(Report *report, size_t from, size_t to, const char *label);
    void (*end)(Report *report);
};

struct Report {
    Arena *arena;
    Arena *scratch; /* reset after each block, and after each row of a table */
    FILE *out;
    ReportOptions options;
    const FormatWriter *writer;
    BlockKind previous;   /* the block before the one being written */
    void *state;          /* the format's own */
    const Budget *budget; /* may be NULL */
    size_t parts;         /* the blocks and rows begun so far */
    bool stopped;         /* by the budget's owner */
};

/* Resets the scratch arena and fills one row in it. */
const char **report_row(Report *report, const ReportTable *table, size_t row);
bool report_aligns_right(const ReportTable *table, size_t column);
const char *report_plain(Report *report, const char *string);
/* A picture's rows as styled strings. */
Strings report_picture_rows(Report *report, Canvas picture);

/* With at most two places, and a point in every locale. */
const char *decimal(Arena *arena, double number);

/* The cells of lines that line up by spaces, row by row, equally many in each. */
Strings columns_of(Arena *arena, const char *const *lines, size_t count, bool ascii);
/* Whether it is the dotted line between a kernel and its closure. Its cells are empty. */
bool line_is_rule(const char *line);

/* A styled string as LaTeX source that pdflatex sets as that text. */
const char *latex_text(Arena *arena, const char *string, bool ascii);
/* About how many ems that takes. */
double latex_width(Arena *arena, const char *string, bool ascii);
void latex_picture(Report *report, const VectorPicture *vector);
