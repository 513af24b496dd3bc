/* The lines round a view's body. Each function draws in row 0 of its canvas. */
#pragma once

#include "tui/shell/shell.h"

void chrome_draw_tabs(App *app, Frame *frame, Canvas canvas);
void chrome_draw_title(App *app, const Frame *frame, Canvas canvas);
/* The frame's hints, as many as fit, and then help and quit. */
void chrome_draw_footer(App *app, Frame *frame, Canvas canvas);
/* Over the title of a pane that stands before others. */
void chrome_draw_pane_tabs(Frame *frame);
/* The entries of the frame's legend whose marks its body holds, in rows that fit under it. */
Strings legend_rows(const Frame *frame);
