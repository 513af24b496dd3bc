/* The state of view 5 for operator precedence and LL(1), which its two files share. */
#pragma once

#include "pebblr/draw/panes/replay.h"
#include "pebblr/draw/panes/table.h"
#include "pebblr/draw/panes/trace.h"
#include "tui/widgets/non_operator.h"
#include "tui/widgets/rules_pane.h"
#include "tui/widgets/stepper.h"

typedef enum { ZOOM_NONE, ZOOM_TREE, ZOOM_TRACE, ZOOM_DERIVATION, ZOOM_COUNT } Zoom;

typedef struct {
    Arena *arena;
    const ParseTable *table; /* NULL for no operator grammar */
    VEC(size_t) choices;
    VEC(size_t) picked_at; /* beside the picks: the step of each conflict */

    /* Made again at each new pick. */
    Arena *replay_arena;
    const Replay *replay; /* NULL if there is no parse; `problem` may then say why */
    const char *problem;
    const NodeId *parents;
    Reductions applications; /* the steps that follow a reduction, or for LL(1) an expansion */

    size_t step;
    size_t option; /* the one selected at a conflict */
    bool revealed; /* the move that was held back has been shown */
    Zoom zoom;
    bool shows_derivation; /* in place of the trace, where there is no room for both */
    size_t selected;       /* the rule applied in the zoomed derivation, counted from 1; or 0 */
    size_t trace_top;
    GridPlace corner;
} Walk;

Scene walk_scene(const App *app, const Walk *walk);
void walk_draw(App *app, void *state, Frame *frame);
