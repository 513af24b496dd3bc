/* The panes that show a parse by any method at one of its steps: trace, derivation and tree.
 * Each costs in proportion to what is in sight. Drawings live in the printer's arena. */
#pragma once

#include "pebblr/draw/pane.h"
#include "pebblr/draw/tree.h"
#include "pebblr/parse/trace.h"

/* The parts of a bottom-up reduction, in their order. */
typedef enum {
    BEAT_HANDLE,  /* the handle is marked, and nothing has moved: the step at rest */
    BEAT_POP,     /* the handle leaves the stack */
    BEAT_UNCOVER, /* the state that was under it is on top */
    BEAT_GOTO     /* the left side and the state that it leads to are pushed */
} Beat;

typedef struct {
    const Trace *trace;
    size_t step;
    bool secret; /* nothing may give the next move away */
    /* A move that fits, shown in place of the recorded one; 0, which is no move, for none. */
    Move considered;
    /* While the move out of `step` is being made, the cursor stays at that step, so that every pane
     * and the sentence speak of that move. */
    bool moving;
    Beat beat;       /* of a reduction that is being made; else BEAT_HANDLE */
    double progress; /* through the beat, or through any other move: from 0 to 1 */
} TraceCursor;

/* The length of the handle that may be shown. */
size_t cursor_handle(const TraceCursor *cursor);
/* Whether the tree is finished, and that may be shown. */
bool cursor_has_whole_tree(const TraceCursor *cursor);

/* The steps so far in the textbook's columns: stack, input and action. Line n is step n. `top` is
 * as in a PaneList. Where room is short the columns follow the steps in sight, unless `steady`. */
ListWindow draw_trace_columns(Canvas canvas, const Printer *printer, const TraceCursor *cursor,
                              bool steady, size_t *top);
/* In the notation of its method: columns, or configurations joined by ⊢. */
ListWindow draw_trace(Canvas canvas, const Printer *printer, const TraceCursor *cursor,
                      size_t *top);

/* The rules that a parse applies, each of which is a line of the derivation and a node of the
 * tree. The user may select one. */
typedef struct {
    VEC(uint32_t) steps;   /* those that are reductions or expansions, in order */
    size_t selected;       /* counted from 1; 0 for none */
    const NodeId *parents; /* of the tree so far, where a node must be kept in sight */
    Arena *parents_arena;
} Derivation;

Derivation derivation_create(Arena *arena, const Trace *trace);
/* Selects the next line down (1) or up (-1), or at first the newest. False if there is none. */
bool derivation_select(Derivation *derivation, const TraceCursor *cursor, int direction);
/* The step that applied the selected rule; 0 if none is selected. */
size_t derivation_selected_step(const Derivation *derivation);
/* As far as it is known. A leftmost derivation grows downward. Of a rightmost one the end is known
 * first, so it grows upward. */
void draw_derivation(Canvas canvas, const Printer *printer, const TraceCursor *cursor,
                     const Derivation *derivation);

/* What stands beside a node's symbol: its value, or what was typed for a token; or NULL. */
const char *say_node_value(const Printer *printer, const Trace *trace, NodeId node);
/* The last `most` roots of the forest, with the handle, the newest node and recovery marked. A
 * top-down parse has one tree, which grows from its root. */
TreeDrawing forest_drawing(const Printer *printer, const TraceCursor *cursor, size_t most);
/* The forest of the last step. A finished tree hangs from its root, and has no marks. */
TreeDrawing final_drawing(const Printer *printer, const Trace *trace);
/* The forest with the pebble, or unfolded down to the selected node. `derivation` may be NULL. */
void draw_forest(Canvas canvas, const Printer *printer, const TraceCursor *cursor,
                 const Derivation *derivation);
