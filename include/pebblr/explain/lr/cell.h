/* Why a cell of an LR table holds what it does. */
#pragma once

#include "pebblr/explain/lr/resolution.h"
#include "pebblr/lr/automaton_cache.h"

/* A line of an explanation. The label names the action that it is about, "s6", or is "". */
typedef struct {
    const char *label, *text;
    bool is_detail; /* a link of a chain, which stands indented under its reason */
} Reason;

typedef VEC(Reason) Reasons;

/* Down to the rules: the item behind a shift, the chain behind a reduction's lookahead, the
 * declaration behind a loser, and what a blank cell lacks. */
Reasons cell_reasons(const Printer *printer, const Automaton *automaton, StateId state,
                     LookaheadId lookahead);
/* The same for a cell that holds a transition, or none: a goto, or any of the pebble method. */
Reasons transition_reasons(const Printer *printer, const Automaton *automaton, StateId state,
                           SymbolId symbol);
/* Lines of at most `width` columns, with the labels in a column of their own. */
Strings reasons_wrap(const Printer *printer, const Reasons *reasons, int width);

/* "shift or reduce R → L" */
const char *say_cell_choices(const Printer *printer, const TableCell *cell);

/* What the parser does at a cell, in a sentence or two. For a conflict it says what lets the method
 * down, and builds stronger tables to find `*cure`: a method that has no such conflict, or
 * NO_METHOD. */
const char *say_cell_meaning(const Printer *printer, Analysis *analysis, const Automaton *automaton,
                             const TableCell *cell, Method *cure);
const char *say_transition_meaning(const Printer *printer, const Automaton *automaton,
                                   StateId state, SymbolId symbol);
