/* Draws the rows of an LR table that one move of a parse reads: the top state's, with the action
 * in use, and for a reduction that of the state which popping uncovers, with its goto. */
#pragma once

#include "pebblr/draw/panes/parse/trace.h"
#include "pebblr/parse/lr/candidates.h"

/* NO_STATE off the automaton. */
static inline StateId state_on_top(const TraceCursor *cursor)
{
    return trace_state(cursor->trace, trace_step(cursor->trace, cursor->step)->top);
}

/* Takes a header and one or two rows, as far as the canvas allows, and returns how many. Columns
 * that do not fit are left out, but never those in use. If it `fills` the canvas, they go on in
 * further bands below. */
int draw_table_in_use(Canvas canvas, const Printer *printer, MoveDecider *decider,
                      const TraceCursor *cursor, bool fills);
/* In which it can show the columns in use, given the columns of the grammar's widest symbol. */
PaneSize table_in_use_least(int widest_symbol);
/* For the pebble method: the states from which the options try an arrow, each with its arrows.
 * Those tried are lit, and the one that the sentence cites comes first. */
void draw_arrows_in_use(Canvas canvas, const Printer *printer, MoveDecider *decider,
                        const TraceCursor *cursor, CandidateMoves options);

/* What the parser does with those cells: "pop 3, uncover 0, goto[0, E] = 1"; or NULL. */
const char *say_table_procedure(const Printer *printer, MoveDecider *decider, size_t step);
