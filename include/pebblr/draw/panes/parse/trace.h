/* The panes that show a parse by any method at one of its steps: trace, derivation and tree.
 * Each costs in proportion to what is in sight. Drawings live in the printer's arena. */
#pragma once

#include "pebblr/draw/outline.h"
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

/* The columns that a parse needs, the same at each of its steps. */
typedef struct {
    bool long_names;   /* as printer_has_long_names() says */
    int symbol, token; /* the widest symbol of the tree, and the widest of the input */
    /* Of a long parse these are measured on a sample of steps. */
    int stack, rest, stack_and_rest, configuration, form;
    int action;       /* the widest */
    int rule_action;  /* the median of those that apply a rule */
    int other_action; /* the widest of the others */
    int tree; /* in which the last forest can be drawn whole, or INT_MAX if no screen is so wide */
} TraceWidths;

/* The rules that a parse applies, each of which is a line of the derivation and a node of the
 * tree. The user may select a node. */
typedef struct {
    VEC(uint32_t) steps; /* those that are reductions or expansions, in order */
    /* The step that made the selected node, or that expanded or matched it; 0 for none. */
    size_t selected;
    const NodeId *parents; /* of the tree so far, where a node must be kept in sight */
    Arena *parents_arena;
    TraceWidths *widths; /* zeroed until they are first needed */
} Derivation;

Derivation derivation_create(Arena *arena, const Trace *trace);
/* Selects the next line down (1) or up (-1), or at first the newest. False if there is none. */
bool derivation_select(Derivation *derivation, const TraceCursor *cursor, int direction);
/* The step must have a node, and must not lie after the cursor. */
void derivation_select_step(Derivation *derivation, const TraceCursor *cursor, size_t step);
/* The node that the move to the step made, expanded or matched; or NO_NODE. */
NodeId node_of_step(const Trace *trace, size_t step);
/* The other way round; 0 if the parse never gets to the node. */
size_t step_of_node(const Trace *trace, NodeId node);
/* Measures them once. In all that follows `derivation` may be NULL, and they are then measured
 * anew. */
TraceWidths trace_widths(const Printer *printer, const Trace *trace, const Derivation *derivation);

/* A list that has been drawn on a part of a pane. Line n is step n. */
typedef struct {
    Canvas canvas;
    ListWindow window;
} TracePicture;

/* The steps so far in the textbook's columns: stack, input and action. Stack and input leave out
 * whole symbols, and an action that is too wide for its column stands under them. `top` is as in a
 * PaneList. */
TracePicture draw_trace_columns(Canvas canvas, const Printer *printer, const TraceCursor *cursor,
                                const Derivation *derivation, size_t *top);
/* In the notation of its method: columns, or configurations joined by ⊢. */
TracePicture draw_trace(Canvas canvas, const Printer *printer, const TraceCursor *cursor,
                        const Derivation *derivation, size_t *top);
/* The entries of all the steps at a width, with none marked, for a report. `*heading` gets that of
 * the columns, if the method has any. */
PaneList trace_list(const Printer *printer, const Trace *trace, TraceWidths widths, int width,
                    const char **heading);
/* As far as it is known. A leftmost derivation grows downward. Of a rightmost one the end is known
 * first, so it grows upward. */
void draw_derivation(Canvas canvas, const Printer *printer, const TraceCursor *cursor,
                     const Derivation *derivation);

/* The last `most` roots of the forest, with the handle, the newest node and recovery marked. A
 * top-down parse has one tree, which grows from its root. */
TreeDrawing forest_drawing(const Printer *printer, const TraceCursor *cursor, size_t most);
/* The same with the focus on the selected node, or on the top of a top-down parser's stack. */
TreeDrawing forest_drawing_focused(const Printer *printer, const TraceCursor *cursor, size_t most,
                                   const Derivation *derivation);
/* The forest of the last step. A finished tree hangs from its root, and has no marks. */
TreeDrawing final_drawing(const Printer *printer, const Trace *trace);
/* Whether the forest is an outline in a pane of this width. */
bool forest_is_outlined(TraceWidths widths, int width);
/* The forest with the pebble, or unfolded down to the selected node. If it is drawn as an outline,
 * that is returned; else one without lines. */
OutlinePicture draw_forest(Canvas canvas, const Printer *printer, const TraceCursor *cursor,
                           const Derivation *derivation);
