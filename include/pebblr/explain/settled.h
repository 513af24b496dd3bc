/* The cells that would be conflicts, had precedence declarations not settled them. */
#pragma once

#include "pebblr/explain/voice.h"

/* By state. */
CellList settled_cells(Arena *arena, const Automaton *automaton);

/* "shift", "reduce" or "error". */
const char *say_settled_winner(const Voice *voice, const TableCell *cell);
/* What it means that the table has no conflict left, after so many were settled. */
const char *say_no_conflicts(const Voice *voice, const Automaton *automaton, size_t settled);
