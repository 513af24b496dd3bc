/* Holds the building of one automaton to its limits, and lets the user watch and stop it. */
#pragma once

#include "pebblr/base/budget.h"
#include "pebblr/base/diagnostics.h"
#include "pebblr/grammar/method.h"

enum { MAX_LOOKAHEAD_STRINGS = 2000000 };

typedef enum {
    HALT_NONE,
    HALT_STOPPED, /* by the budget's owner */
    HALT_CORES,   /* too many states already without lookaheads */
    HALT_STATES,
    HALT_BYTES,
    HALT_STRINGS,
    HALT_NO_MEMORY
} Halt;

typedef struct {
    const Arena *arena; /* holds all that the work allocates */
    const Budget *budget;
    size_t states;
    size_t effort; /* since the last check, in steps of some nanoseconds, such as one item */
    Halt halt;     /* once set, it stays */
} Meter;

/* Each returns whether the work may go on. */
bool meter_spend(Meter *meter, size_t effort);
bool meter_count_states(Meter *meter, size_t states);

/* Adds the error that says why `method` has no automaton, and what to try. */
void halt_diagnose(Halt halt, Method method, const Budget *budget, Diagnostics *diagnostics);
