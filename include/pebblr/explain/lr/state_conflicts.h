/* Which states of an automaton have a conflict.
 *
 * The pebble method has no table. Several of its moves survive just where a canonical LR(1) parser
 * has a conflict after the same prefix, so that automaton is built, in the arena given, if it is
 * small. */
#pragma once

#include "pebblr/lr/table.h"

typedef struct {
    const Automaton *automaton;
    const Automaton *tabled; /* whose table has the conflicts; NULL if they are not known */
    StateId *examples;       /* under the pebble method, by state: one of `tabled`, or NO_STATE */
} StateConflicts;

StateConflicts state_conflicts(Arena *arena, const Automaton *automaton);
/* The state of `tabled` that shows this state's conflict, or NO_STATE if it has none. */
StateId state_conflict_example(const StateConflicts *conflicts, StateId state);
