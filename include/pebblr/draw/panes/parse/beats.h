/* Divides a move into the beats in which it is shown. Nothing here allocates.
 *
 * An LR parser's reduction has them all. An empty rule pops nothing, a parser without states
 * uncovers none, and any other move is shown in one piece. */
#pragma once

#include "pebblr/draw/panes/parse/trace.h"

/* Among the beats of the move out of the step, going round: BEAT_HANDLE follows the last. */
Beat beat_after(const Trace *trace, size_t step, Beat beat);
Beat beat_before(const Trace *trace, size_t step, Beat beat);
/* How many follow BEAT_HANDLE. */
int beat_count(const Trace *trace, size_t step);

/* The move out of the step, with `progress` of all its beats done. */
TraceCursor cursor_in_move(const Trace *trace, size_t step, double progress);
/* For a pane that shows no motion: the cursor itself, or the next step once the move has pushed its
 * symbol. That step gives nothing of the move after it away. */
TraceCursor cursor_outcome(const TraceCursor *cursor);
