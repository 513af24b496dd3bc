/* Draws the rows of an LR table that one move of a parse reads: the top state's, with the action
 * in use, and for a reduction that of the state which popping uncovers, with its goto. */
#pragma once

#include "pebblr/draw/run_panes.h"
#include "pebblr/parser/machine.h"

/* Takes a header and one or two rows, as far as the canvas allows, and returns how many. */
int draw_table_in_use(Canvas canvas, const Voice *voice, Machine *machine, const Moment *moment);

/* What the parser does with those cells: "pop 3, uncover 0, goto[0, E] = 1"; or NULL. */
const char *say_table_procedure(const Voice *voice, Machine *machine, size_t step);
