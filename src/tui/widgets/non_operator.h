/* What a view shows under operator precedence if the grammar is no operator grammar. */
#pragma once

#include "tui/view.h"

/* The rules, with the one that makes this no operator grammar. */
void draw_non_operator(Frame *frame);
/* For :export in that case. */
void refuse_non_operator(App *app);
