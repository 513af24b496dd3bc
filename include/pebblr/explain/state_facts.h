/* What there is to say about one state of an automaton, and about a prefix tried on it. */
#pragma once

#include "pebblr/explain/state_conflicts.h"
#include "pebblr/explain/voice.h"

/* Where a prefix stands: "left of the pebble" or "on the stack". */
const char *word_stack(const Voice *voice);
/* say_set_item(), but a long set of lookaheads is counted rather than listed. */
const char *say_abridged_item(const Voice *voice, const Automaton *automaton, const ItemSet *set,
                              size_t index);
/* "shift", "reduce E → T" or "accept". */
const char *say_action_in_words(const Voice *voice, Action action);

/* Lists that end in "… 12 more" if they are long. */
const char *say_shortest_prefix(const Voice *voice, const Automaton *automaton, StateId state);
const char *say_predecessors(const Voice *voice, const Automaton *automaton, StateId state);
const char *say_successors(const Voice *voice, const Automaton *automaton, StateId state);
const char *say_reductions(const Voice *voice, const Automaton *automaton, StateId state);

/* Lines with nothing left out: every item with all its lookaheads; and the same for a state, with
 * its prefix and every arrow in and out. */
const char *say_items_in_full(const Voice *voice, const Automaton *automaton, const ItemSet *set);
const char *say_state_in_full(const Voice *voice, const Automaton *automaton, StateId state);

/* What it means for the parser to be in the state. */
const char *say_state_meaning(const Voice *voice, const StateConflicts *conflicts, StateId state);
/* How the state comes from the NFA of single items. */
const char *say_state_as_subset(const Voice *voice, const Automaton *automaton, StateId state);

typedef struct {
    SymbolList symbols;
    /* The start state and one more for each symbol, up to any that has no transition. */
    StateList path;
    /* The start symbol alone is in the prefix language, since every parse ends with it, even if
     * no start rule has been added and so no arrow has it. */
    bool is_goal;
} PrefixWalk;

/* Copies the symbols. */
PrefixWalk prefix_walk(Arena *arena, const Automaton *automaton, SymbolList symbols);
/* Step n has read n symbols. The last has read them all, or has tried the one that falls off. */
size_t prefix_last_step(const PrefixWalk *walk);
bool prefix_is_viable(const PrefixWalk *walk);
/* The states passed by that step. */
StateList prefix_path(const PrefixWalk *walk, size_t step);
/* For a start state without an arrow on the start symbol. */
const char *say_start_alone(const Voice *voice);
const char *say_prefix_step(const Voice *voice, const Automaton *automaton, const PrefixWalk *walk,
                            size_t step);
