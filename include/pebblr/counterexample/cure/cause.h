/* Groups the conflicts of a table by cause: the cells in which the same rules are at odds. One
 * declaration usually settles all cells of a cause. Everything lives in the arena given. */
#pragma once

#include "pebblr/lr/table.h"

typedef struct {
    /* What Yacc does by default in each of the cells: ACTION_SHIFT or ACTION_ACCEPT if they have
     * that beside their reductions, and else ACTION_REDUCE. */
    ActionKind by_default;
    RuleList reduced; /* by rising number */
    CellList cells;
    const size_t *places;  /* beside the cells: where each stands among all the conflicts */
    CellList with_repeats; /* the cells, and those that only repeat one of them */
} Cause;

typedef struct {
    const Automaton *automaton;
    const Cause *items; /* in the order of their first cells */
    size_t count;
    CellList conflicts;
    const size_t *cause_of; /* beside the conflicts */
    const StateId *names;   /* may be NULL */
    CellList with_repeats;  /* all of the table's conflicts */
} Causes;

/* `names` may be NULL. Else it gives each state a name, by number, which several may share. A cell
 * then repeats an earlier one if it has the same name, lookahead and actions. */
Causes causes_find(Arena *arena, const Automaton *automaton, const StateId *names);
/* The cells that repeat none, by name and lookahead. Without names, the list itself. */
CellList cells_without_repeats(Arena *arena, CellList cells, const StateId *names);

/* The items of a state that call for one of its actions. */
ItemSet action_items(Arena *arena, const Automaton *automaton, Action action);
/* The rules that are reduced in the cause's cells, and those that shift there. */
BitSet cause_rules(Arena *arena, const Automaton *automaton, const Cause *cause);
/* The terminals that come next in these cells. */
BitSet cells_terminals(Arena *arena, const Automaton *automaton, CellList cells);
