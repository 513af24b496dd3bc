/* The panes that show any bottom-up parse at one of its steps: trace, derivation and tree.
 * Each costs in proportion to what is in sight. */
#pragma once

#include "pebblr/draw/pane.h"
#include "pebblr/draw/tree.h"
#include "pebblr/parse/attributes/evaluate.h"
#include "pebblr/parse/trace.h"

typedef struct {
    const Trace *trace;
    size_t step;
    const Values *values; /* may be NULL */
    bool secret;          /* nothing may give the next move away */
    /* A move that fits, shown in place of the recorded one; 0, which is no move, for none. */
    Move considered;
} Moment;

/* The length of the handle that may be shown. */
size_t moment_handle(const Moment *moment);
/* What stands beside a node's symbol: its value, or what was typed for a token; or NULL. */
const char *moment_value(const Printer *printer, const Moment *moment, NodeId node);

/* What the reduction to come computes: "$$ = 2 + 12 = 14"; or NULL. */
const char *moment_sum(const Printer *printer, const Moment *moment);

/* The configurations so far, joined by ⊢. Line n is step n. `top` is as in a PaneList. */
ListWindow draw_trace(Canvas canvas, const Printer *printer, const Moment *moment, size_t *top);
/* The same in the textbook's columns: stack, input and action. */
ListWindow draw_trace_columns(Canvas canvas, const Printer *printer, const Moment *moment,
                              size_t *top);

/* The steps that are reductions, in order. */
typedef VEC(uint32_t) Reductions;

Reductions trace_reductions(Arena *arena, const Trace *trace);
/* How many of them have been made by the step. */
size_t reductions_made(const Reductions *reductions, size_t step);
/* A selected reduction is counted from 1, and 0 is none. This is the next one down (1) or up (-1)
 * the derivation. */
size_t reduction_beside(size_t selected, size_t made, int direction);
/* The rightmost derivation as far as it is known, which is its end: it grows upward. */
void draw_derivation(Canvas canvas, const Printer *printer, const Moment *moment,
                     const Reductions *reductions, size_t selected);

/* The last `most` roots of the forest, with the handle, the newest node and recovery marked. It
 * lives in the printer's arena. */
TreeDrawing forest_drawing(const Printer *printer, const Moment *moment, size_t most);
/* The forest unfolded down to one node, which is selected. `parents` is from forest_parents(). */
void draw_forest_at(Canvas canvas, const Printer *printer, const Moment *moment, NodeId node,
                    const NodeId *parents);
const NodeId *forest_parents(Arena *arena, const Trace *trace, size_t step);
/* The forest, with the pebble and the rest of the input after it. */
void draw_forest(Canvas canvas, const Printer *printer, const Moment *moment);
