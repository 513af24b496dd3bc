/* Which states of an automaton have a conflict. Results live in the arena given.
 *
 * The pebble method has no table. Several of its moves survive just where a canonical LR(1) parser
 * has a conflict after the same prefix. So its conflicts are read from that table, in which a state
 * is called by the number of the pebble method's state that the same prefixes lead to. */
#pragma once

#include "pebblr/lr/automaton_cache.h"
#include "pebblr/lr/table.h"

typedef struct {
    const Automaton *automaton;
    const Automaton *tabled; /* whose table has the conflicts; NULL if they are not known */
    /* These two are NULL if the table is the automaton's own. */
    const StateId *names; /* by state of `tabled`: one of `automaton`. For Printer.state_names. */
    StateId *examples;    /* by state of `automaton`: one of `tabled`, or NO_STATE */
} StateConflicts;

/* The automaton whose table has the method's conflicts. For the pebble method it is LR(1)'s or,
 * where that is large, IELR(1)'s, which has conflicts in the same places. NULL, with an error, past
 * a limit or when stopped. */
const Automaton *conflict_table(Analysis *analysis, Method method, Diagnostics *diagnostics);

/* `tabled` is what conflict_table() gives for the automaton's method. */
StateConflicts state_conflicts_in(Arena *arena, const Automaton *automaton,
                                  const Automaton *tabled);
/* The same, but it builds that table if it must, which takes longer than a picture may. */
StateConflicts state_conflicts(Arena *arena, const Automaton *automaton);
/* The state of `tabled` that shows this state's conflict, or NO_STATE if it has none. */
StateId state_conflict_example(const StateConflicts *conflicts, StateId state);
