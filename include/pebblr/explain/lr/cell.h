/* Why a cell of an LR table holds what it does, and what the parser does there. All that is said
 * lives in the printer's arena. */
#pragma once

#include "pebblr/explain/lr/resolution.h"
#include "pebblr/explain/reasons.h"
#include "pebblr/lr/automaton_cache.h"

/* Down to the rules: the item behind a shift, the chain behind a reduction's lookahead, the
 * declaration that discarded an action, and what a blank cell lacks. */
Reasons cell_reasons(const Printer *printer, const Automaton *automaton, StateId state,
                     LookaheadId lookahead);
/* The same for a cell that holds a transition, or none: a goto, or any of the pebble method. */
Reasons transition_reasons(const Printer *printer, const Automaton *automaton, StateId state,
                           SymbolId symbol);

/* "shift or reduce R → L" */
const char *say_cell_choices(const Printer *printer, const TableCell *cell);

/* What the parser does at a cell, in a sentence or two. For a conflict it says what lets the method
 * down, and builds stronger tables to name a method that has no such conflict. */
const char *say_cell_meaning(const Printer *printer, Analysis *analysis, const Automaton *automaton,
                             const TableCell *cell);
const char *say_transition_meaning(const Printer *printer, const Automaton *automaton,
                                   StateId state, SymbolId symbol);
