/* Explains the marks in a picture of an automaton. */
#pragma once

#include "pebblr/draw/graph/graph.h"
#include "tui/view.h"

/* Adds those that are on the screen to the frame's legend. Call it once the picture is drawn.
 * `heavy` says in two or three words what the heavy arrows are: "the stack". It may be NULL. */
void graph_legend(Frame *frame, const char *heavy);
/* After that, the start arrow and a loop, if the legend's row has room for them. `window` is as
 * graph_show() returned it, which drew the first `edge_count` edges. */
void graph_legend_arrows(Frame *frame, Canvas window, const GraphLayout *layout, size_t edge_count);
