/* Asks the tables of other methods about a conflict. Each is built when first needed. */
#pragma once

#include "pebblr/automaton/analysis.h"
#include "pebblr/automaton/table.h"
#include "pebblr/base/relation.h"

typedef struct Stronger Stronger;

/* Asked now and then while a large table is built. True puts the build off. It may be zeroed. */
typedef struct {
    bool (*asks)(void *context);
    void *context;
} Hurry;

/* `automaton` is the one that has the conflicts. */
Stronger *stronger_create(Arena *arena, Analysis *analysis, const Automaton *automaton,
                          Hurry hurry);

typedef enum { CONFLICT_GONE, CONFLICT_STAYS, TABLE_TOO_LARGE, TABLE_PUT_OFF } Comparison;

/* Whether `method` has a conflict after a prefix that leads to the cell's state, on a lookahead
 * that agrees with the cell's. LR(2) and LR(3) get a fixed amount of work, small for a table. */
Comparison stronger_compare(Stronger *stronger, Method method, const TableCell *cell);

/* Whether some sentence needs the action in that state on that lookahead. Only LR(0) and SLR tables
 * hold actions that none needs. Where LALR(k) is past a limit, only the first token is judged. */
bool stronger_needs(Stronger *stronger, StateId state, LookaheadId lookahead, Action action);

/* For two automata of the same rules: the pairs of states that some prefix leads to. */
Relation states_paired(Arena *arena, const Automaton *ours, const Automaton *theirs);
