/* Notices when a run of reductions on one lookahead can never end.
 *
 * That is so exactly when a stack comes back, or when a situation comes back above an entry for
 * itself that the same run pushed. A situation is whatever decides the moves above a stack entry:
 * for a table, its state. Each reduction is checked in constant time. */
#pragma once

#include "pebblr/base/vec.h"

#include <stdint.h>

/* The top of the stack after one reduction. */
typedef struct {
    uint32_t situation, depth;
    size_t time;
    size_t earlier; /* the sighting of the same situation before this one, counted from 1; or 0 */
} Sighting;

/* The caller sets `arena`. The rest starts at zero. */
typedef struct {
    Arena *arena;
    VEC(Sighting) sightings; /* of tops whose entry below is still on the stack */
    VEC(size_t) latest;      /* by situation: a sighting counted from 1, or 0 */
    size_t since;            /* the time at which the loop last found began */
} LoopWatch;

/* Begins a new run of reductions. */
void loop_watch_reset(LoopWatch *watch);
/* Notes the top of the stack after a reduction, and returns whether that closes a loop. */
bool loop_watch_closes(LoopWatch *watch, uint32_t situation, uint32_t depth, size_t time);
