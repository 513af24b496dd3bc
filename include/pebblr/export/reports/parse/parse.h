/* What `pebblr parse` and the Parse view's :export write. It serves every method. What it
 * allocates lives in the arena of the printer or of the JSON writer. */
#pragma once

#include "pebblr/draw/panes/parse/trace.h"
#include "pebblr/export/formats/json.h"
#include "pebblr/export/formats/report.h"

/* The fields `result`, `tokens`, `moves`, `errors`, `tree` and those that go with them. For a
 * top-down parse `derivation` takes the place of `moves`. */
void json_write_trace(JsonWriter *stream, const Trace *trace);
/* The same fields with nothing in `moves` and `tree`. `error` is NULL for a sentence. */
void json_write_without_trace(JsonWriter *stream, const Grammar *grammar, const Input *input,
                              ParseError *error);
/* `recoveries`: what each of the four makes of the input. */
void json_write_recoveries(JsonWriter *stream, const Automaton *automaton, const Input *input);

/* A picture, or nodes and edges for DOT, or a table of the nodes for CSV. */
void report_tree(Report *report, const Printer *printer, const TreeDrawing *drawing);
/* A picture that folds what would not fit on a page. */
void report_small_tree(Report *report, const Printer *printer, const TreeDrawing *drawing);
/* Every node, with long lines wrapped. DOT and CSV get what report_tree() gives them. */
void report_outline(Report *report, const Printer *printer, const TreeDrawing *drawing);
/* Long chains lose their middles, and a large tree is folded. A paragraph says so. */
void report_short_outline(Report *report, const Printer *printer, const TreeDrawing *drawing);
/* The picture if it is no wider than the report, and else the short outline. */
void report_fitting_tree(Report *report, const Printer *printer, const TreeDrawing *drawing);

typedef enum {
    PART_SUMMARY, /* the trace, the result and the tree; a long trace is cut, and says so */
    PART_TRACE,
    PART_DERIVATION,
    PART_TREE,
    PART_OUTLINE,
    PART_SLIDES,
    NO_PART
} ParsePart;

#define PARSE_PARTS "trace, derivation, tree, outline or slides"

/* For NULL or "", what suits the format. */
ParsePart parse_part_named(const char *name, Format format);

void report_trace(Report *report, const Printer *printer, const Trace *trace, ParsePart part);
/* One slide a step. */
void report_slides(Report *report, const Printer *printer, const Trace *trace);
/* For a parse with an automaton: the choices at conflicts, what precedence declarations decided,
 * the errors, and the value. */
void report_lr_result(Report *report, const Printer *printer, const Trace *trace);
/* The four recoveries side by side. */
void report_recoveries(Report *report, const Printer *printer, const Automaton *automaton,
                       const Input *input);
