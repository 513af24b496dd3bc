/* Finds states by what a user types: a symbol, a state's name, or a part of an item or a rule. */
#pragma once

#include "pebblr/explain/printer.h"

typedef struct {
    StateId state; /* NO_STATE if nothing matches */
    ItemId item;   /* the one that matched, else the state's first */
} StateMatch;

/* The next match after `from` in the direction (1 or -1), going round; `from` may be NO_STATE.
 * A symbol matches the states that it leads to. In an item spaces do not count, and "." and "->"
 * may stand for the dot and the arrow. */
StateMatch state_search(const Printer *printer, const Automaton *automaton, StateId from,
                        const char *text, int direction);
