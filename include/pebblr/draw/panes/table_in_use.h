/* Draws the rows of an LR table that one move of a parse reads: the top state's, with the action
 * in use, and for a reduction that of the state which popping uncovers, with its goto. */
#pragma once

#include "pebblr/draw/panes/trace.h"
#include "pebblr/parse/lr/decide.h"

/* Takes a header and one or two rows, as far as the canvas allows, and returns how many. */
int draw_table_in_use(Canvas canvas, const Printer *printer, MoveDecider *decider,
                      const TraceCursor *cursor);

/* What the parser does with those cells: "pop 3, uncover 0, goto[0, E] = 1"; or NULL. */
const char *say_table_procedure(const Printer *printer, MoveDecider *decider, size_t step);
