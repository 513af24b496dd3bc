/* What the Build and Automaton views share: naming states and exporting them. */
#pragma once

#include "pebblr/draw/panes/state_graph.h"
#include "tui/view.h"

/* NO_STATE after app_error(). */
StateId states_read(App *app, const Automaton *automaton, const char *text);
void states_complete(App *app, Arena *arena, const char *typed, Strings *candidates);
void states_complete_symbols(App *app, Arena *arena, const char *typed, Strings *candidates);

/* Where the shortest prefix of another automaton's state leads in this one, as far as it goes. */
StateId states_counterpart(Arena *arena, const Automaton *automaton, const Automaton *other,
                           StateId state);

/* The transition that `name` is the symbol of, or one to NO_STATE after app_error(). */
Transition states_read_transition(App *app, const Automaton *automaton, StateId state,
                                  const char *name);

/* `what` is "graph", "nfa" or "items"; without it, what suits the format and the screen. */
void states_report(App *app, const Automaton *automaton, Report *report, const char *what,
                   StateDetail zoom);
