/* Notices when a run of reductions on one lookahead can never end.
 *
 * That is so exactly when a stack comes back, or when a state comes back above an entry for itself
 * that the same run pushed. Each reduction is checked in constant time. */
#pragma once

#include "pebblr/automaton/automaton.h"

typedef struct {
    StateId state;
    uint32_t depth;
    size_t time;
    size_t earlier; /* the sighting of the same state before this one, counted from 1; or 0 */
} Sighting;

typedef struct {
    Arena *arena;
    VEC(Sighting) sightings; /* of tops whose entry below is still on the stack */
    size_t *latest;          /* by state: a sighting counted from 1, or 0 */
} LoopWatch;

LoopWatch loop_watch_create(Arena *arena, size_t state_count);
/* Begins a new run. */
void loop_watch_reset(LoopWatch *watch);
/* Notes the top of the stack after a reduction. If that closes a loop, returns true and sets
 * `since` to the time at which the loop began. */
bool loop_watch_closes(LoopWatch *watch, StateId state, size_t depth, size_t time, size_t *since);
