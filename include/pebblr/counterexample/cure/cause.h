/* Groups the conflicts of a table by cause: the cells in which the same rules are at odds.
 * Everything lives in the arena given. */
#pragma once

#include "pebblr/lr/table.h"

typedef struct {
    /* ACTION_SHIFT or ACTION_ACCEPT if that stands against the reductions, else ACTION_REDUCE.
     * It is what Yacc does by default in every cell of the cause. */
    ActionKind by_default;
    RuleList reduced; /* by rising number */
    CellList cells;
    const size_t *places; /* beside the cells: where each stands among all the conflicts */
} Cause;

typedef struct {
    const Cause *items; /* in the order of their first cells */
    size_t count;
    CellList conflicts;
    const size_t *cause_of; /* beside the conflicts */
} Causes;

Causes causes_find(Arena *arena, const Automaton *automaton);

/* The items of a state that call for one of its actions. */
ItemSet action_items(Arena *arena, const Automaton *automaton, Action action);
/* The rules that are reduced in the cause's cells, and those that shift there. */
BitSet cause_rules(Arena *arena, const Automaton *automaton, const Cause *cause);
/* The terminals that come next in these cells. */
BitSet cells_terminals(Arena *arena, const Automaton *automaton, CellList cells);
