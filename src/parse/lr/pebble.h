/* The pebble method's decision, as it is defined. It takes time in proportion to the length of the
 * configuration, so a parse asks pebble_memo.h; tests/unit/test_textbook.c checks that the two
 * agree. Results live in the arena given. */
#pragma once

#include "pebblr/parse/trace.h"

/* The moves that survive in the configuration `left` • `next` …: accepting or the shift first, then
 * the reductions by rising rule. Precedence declarations play no part: see moves_resolve(). */
Moves pebble_surviving_moves(Arena *arena, const Automaton *automaton, SymbolList left,
                             SymbolId next);
