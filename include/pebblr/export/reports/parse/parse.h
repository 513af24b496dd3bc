/* What `pebblr parse` and the Parse view's :export write. The pieces serve every method. */
#pragma once

#include "pebblr/draw/panes/trace.h"
#include "pebblr/export/formats/json.h"
#include "pebblr/export/formats/report.h"

/* The fields of these names. */
void json_write_tokens(JsonWriter *stream, const Grammar *grammar, const Input *input);
void json_write_errors(JsonWriter *stream, const Grammar *grammar, const Input *input,
                       const ParseErrors *errors);
/* Also `root`, which is null for NO_NODE, and the root's `value` if it has one. `values` may be
 * NULL. */
void json_write_tree(JsonWriter *stream, const Grammar *grammar, const Input *input,
                     const Tree *tree, NodeId root, const Values *values);
/* `result`, `moves` and all of the above. */
void json_write_trace(JsonWriter *stream, const Trace *trace, const Values *values);
/* `recoveries`: what each of the four makes of the input. */
void json_write_recoveries(JsonWriter *stream, const Automaton *automaton, const Input *input);

/* The same roots, hanging, with their values but none of the marks of a parse under way. */
TreeDrawing finished_tree(const Printer *printer, const TreeDrawing *growing);
/* A picture, or nodes and edges for DOT, or a table of the nodes for CSV. */
void report_tree(Report *report, const Printer *printer, const TreeDrawing *drawing);
/* A picture that folds what would not fit on a page. */
void report_small_tree(Report *report, const Printer *printer, const TreeDrawing *drawing);

typedef enum {
    PART_SUMMARY, /* the trace, the result and the tree; a long trace is cut, and says so */
    PART_TRACE,
    PART_DERIVATION,
    PART_TREE,
    PART_SLIDES,
    NO_PART
} ParsePart;

#define PARSE_PARTS "trace, derivation, tree or slides"

/* For NULL or "", what suits the format. */
ParsePart parse_part_named(const char *name, Format format);

/* A method's own words for a record. */
typedef struct {
    /* Why the record goes on, or ends, as it does at the step. */
    const char *(*why)(const void *context, const Printer *printer, size_t step);
    const void *context;
} Narrator;

/* Any bottom-up record. With no `narrator` one that has an automaton explains itself. */
void report_trace(Report *report, const Printer *printer, const Trace *trace, const Values *values,
                  ParsePart part, const Narrator *narrator);
/* The four recoveries side by side. */
void report_recoveries(Report *report, const Printer *printer, const Automaton *automaton,
                       const Input *input);
