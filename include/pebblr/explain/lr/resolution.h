/* Says how precedence declarations settled a cell of the table. */
#pragma once

#include "pebblr/explain/printer.h"

/* "shift", "reduce" or "error". */
const char *say_resolved_winner(const Printer *printer, const TableCell *cell);
/* What it means that the table has no conflict left, after so many were settled. */
const char *say_no_conflicts(const Printer *printer, const Automaton *automaton, size_t settled);

/* Why the declarations chose as they did between a rule and a terminal, with their lines. */
const char *say_resolution(const Printer *printer, RuleId rule, SymbolId terminal);
/* The same in few words: "%left + - (line 1) groups to the left". */
const char *say_resolution_briefly(const Printer *printer, RuleId rule, SymbolId terminal);
/* "%left + - (line 1)". A long declaration shows only `name`, the one that matters. */
const char *say_level_and_line(const Printer *printer, int level, const char *name);
