/* What `pebblr parse` and the Parse view's :export write. The pieces serve every method. */
#pragma once

#include "pebblr/draw/run_panes.h"
#include "pebblr/export/json.h"
#include "pebblr/export/report.h"

/* The fields of these names. */
void stream_tokens(JsonStream *stream, const Grammar *grammar, const Input *input);
void stream_errors(JsonStream *stream, const Grammar *grammar, const Input *input,
                   const ParseErrors *errors);
/* Also `root`, which is null for NO_NODE, and the root's `value` if it has one. `values` may be
 * NULL. */
void stream_tree(JsonStream *stream, const Grammar *grammar, const Input *input, const Tree *tree,
                 NodeId root, const Values *values);
/* `result`, `moves` and all of the above. */
void stream_run(JsonStream *stream, const Run *run, const Values *values);
/* `recoveries`: what each of the four makes of the input. */
void stream_recoveries(JsonStream *stream, const Automaton *automaton, const Input *input);

/* The same roots, hanging, with their values but none of the marks of a parse under way. */
TreeDrawing finished_tree(const Voice *voice, const TreeDrawing *growing);
/* A picture, or nodes and edges for DOT, or a table of the nodes for CSV. */
void report_tree(Report *report, const Voice *voice, const TreeDrawing *drawing);
/* A picture that folds what would not fit on a page. */
void report_small_tree(Report *report, const Voice *voice, const TreeDrawing *drawing);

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
    const char *(*why)(const void *context, const Voice *voice, size_t step);
    const void *context;
} Narrator;

/* Any bottom-up record. With no `narrator` one that has an automaton explains itself. */
void report_run(Report *report, const Voice *voice, const Run *run, const Values *values,
                ParsePart part, const Narrator *narrator);
/* The four recoveries side by side. */
void report_recoveries(Report *report, const Voice *voice, const Automaton *automaton,
                       const Input *input);
