/* The cells that would be conflicts, had precedence declarations not settled them. */
#pragma once

#include "pebblr/lr/table.h"

/* By state, in `arena`. */
CellList resolved_cells(Arena *arena, const Automaton *automaton);
