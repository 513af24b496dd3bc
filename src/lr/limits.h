/* Holds the building of one automaton to its limits, and lets the user watch and stop it. */
#pragma once

#include "pebblr/base/budget.h"
#include "pebblr/base/diagnostics.h"
#include "pebblr/grammar/method.h"

enum { MAX_LOOKAHEAD_STRINGS = 2000000 };

typedef enum {
    STOP_NONE,
    STOP_REQUESTED, /* by the budget's owner */
    STOP_CORES,     /* too many states already without lookaheads */
    STOP_STATES,
    STOP_BYTES,
    STOP_STRINGS,
    STOP_NO_MEMORY
} StopReason;

typedef struct {
    const Arena *arena; /* holds all that the work allocates */
    const Budget *budget;
    size_t states;
    size_t effort;   /* since the last check; a unit is a small step, such as one item */
    StopReason stop; /* once set, it stays */
} LimitCheck;

/* Each returns whether the work may go on. */
bool limits_spend(LimitCheck *limits, size_t effort);
bool limits_count_states(LimitCheck *limits, size_t states);

/* Adds the error that says why `method` has no automaton, and what to try. */
void stop_diagnose(StopReason stop, Method method, const Budget *budget, Diagnostics *diagnostics);
