/* The cells that would be conflicts, had precedence declarations not settled them. */
#pragma once

#include "pebblr/explain/voice.h"

/* By state. */
CellList settled_cells(Arena *arena, const Automaton *automaton);

/* "shift", "reduce" or "error". */
const char *say_settled_winner(const Voice *voice, const TableCell *cell);
/* What it means that the table has no conflict left, after so many were settled. */
const char *say_no_conflicts(const Voice *voice, const Automaton *automaton, size_t settled);

/* Why the declarations chose as they did between a rule and a terminal, with their lines. */
const char *say_settlement(const Voice *voice, RuleId rule, SymbolId terminal);
/* The same in few words: "%left + - (line 1) groups to the left". */
const char *say_settlement_briefly(const Voice *voice, RuleId rule, SymbolId terminal);
/* "%left + - (line 1)". A long declaration shows only `name`, the one that matters. */
const char *say_level_and_line(const Voice *voice, int level, const char *name);
