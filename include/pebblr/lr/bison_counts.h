/* Where Bison counts the states and conflicts of an LR(1), IELR(1) or LALR(1) table in a way of its
 * own. The results live in the arena given. */
#pragma once

#include "pebblr/lr/table.h"

/* The states that Bison keeps: those reached by gotos, and by shifts that precedence has left. */
BitSet bison_kept_states(Arena *arena, const Automaton *automaton);

/* By rule, as Bison counts for a rule's %expect: one for the shift and one for each other
 * reduction, in each cell of a kept state in which the rule is reduced. */
ConflictCount *bison_conflicts_by_rule(Arena *arena, const Automaton *automaton,
                                       const BitSet *kept);
