/* Explains the marks in a picture of an automaton. */
#pragma once

#include "tui/view.h"

/* Adds them all to the frame's legend, of which the shell shows those that are on the screen.
 * `heavy` says in two or three words what the heavy arrows are: "the stack". It may be NULL. */
void graph_legend(Frame *frame, const char *heavy);
