/* What there is to say about one state of an automaton, and about a prefix tried on it. */
#pragma once

#include "pebblr/explain/lr/state_conflicts.h"
#include "pebblr/explain/printer.h"

/* Where a prefix stands: "left of the pebble" or "on the stack". */
const char *word_stack(const Printer *printer);
/* "shift", "reduce E → T" or "accept". */
const char *say_action_in_words(const Printer *printer, Action action);

/* The symbols on which the state has transitions. */
BitSet state_next_symbols(Arena *arena, const Automaton *automaton, StateId state,
                          bool terminals_only);

/* Lists that end in "… 12 more" if they are long. */
const char *say_shortest_prefix(const Printer *printer, const Automaton *automaton, StateId state);
const char *say_predecessors(const Printer *printer, const Automaton *automaton, StateId state);
const char *say_successors(const Printer *printer, const Automaton *automaton, StateId state);
const char *say_shifts(const Printer *printer, const Automaton *automaton, StateId state);
/* Each rule with its lookaheads, which are counted instead where they are wider than `columns`. */
Strings say_reductions(const Printer *printer, const Automaton *automaton, StateId state,
                       int columns);
/* As much of the end of a string of symbols as fits so many columns, but at least one. */
const char *say_tail(const Printer *printer, SymbolList symbols, int columns);
/* For a state that has a conflict: "on else", or under the pebble method "at if C then S • else".
 */
const char *say_state_conflict(const Printer *printer, const StateConflicts *conflicts,
                               StateId state);

/* A sentence names no more of a prefix, or of the symbols that may come next, than this. */
enum { SENTENCE_COLUMNS = 30, SENTENCE_SYMBOLS = 4 };

/* Lines with nothing left out: the prefix, every item with all its lookaheads, and every arrow in
 * and out. */
const char *say_state_in_full(const Printer *printer, const Automaton *automaton, StateId state);

/* What it means for the parser to be in the state. */
const char *say_state_meaning(const Printer *printer, const StateConflicts *conflicts,
                              StateId state);
/* How the state comes from the NFA of single items. */
const char *say_state_as_subset(const Printer *printer, const Automaton *automaton, StateId state);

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
const char *say_start_alone(const Printer *printer);
/* The symbols on which the state has arrows, as say_prefix_step() names them: "a, b and 7 others".
 */
const char *say_arrow_symbols(const Printer *printer, const Automaton *automaton, StateId state);
const char *say_prefix_step(const Printer *printer, const Automaton *automaton,
                            const PrefixWalk *walk, size_t step);
