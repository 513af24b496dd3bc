/* Explains the marks in a drawn tree and in an outline. */
#pragma once

#include "tui/view.h"

/* Adds them all to the frame's legend, of which the shell shows those that are on the screen. */
void tree_legend(Frame *frame, bool is_outline);
