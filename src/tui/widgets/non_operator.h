/* What a view shows under operator precedence if the grammar is no operator grammar. */
#pragma once

#include "pebblr/explain/matrix.h"
#include "tui/view.h"

bool serves_precedence(Method method);
bool serves_ll1(Method method);

/* The table of the current method. NULL for operator precedence on no operator grammar. */
Matrix *matrix_for(App *app, Arena *arena);

/* The rules, with the one that makes this no operator grammar. */
void draw_spoiled(Frame *frame);
/* For :export in that case. */
void refuse_spoiled(App *app);
