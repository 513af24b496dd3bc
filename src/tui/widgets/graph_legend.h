/* Explains the marks in a picture of an automaton. */
#pragma once

#include "tui/view.h"

/* Adds those that are on the screen to the frame's legend. Call it once the picture is drawn.
 * `heavy` says in two or three words what the heavy arrows are: "the stack". It may be NULL. */
void graph_legend(Frame *frame, const char *heavy);
