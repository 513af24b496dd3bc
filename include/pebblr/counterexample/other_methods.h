/* Asks the tables of other LR methods about a conflict. Each is built when first needed, and kept
 * by the analysis or in the arena given to other_methods_create(). */
#pragma once

#include "pebblr/base/relation.h"
#include "pebblr/lr/automaton_cache.h"
#include "pebblr/lr/table.h"

typedef struct OtherMethods OtherMethods;

/* Asked now and then while a large table is built. True puts the build off until it is next
 * needed. A zeroed one never interrupts. */
typedef struct {
    bool (*requested)(void *context);
    void *context;
} Interrupt;

/* `automaton` is the one that has the conflicts. */
OtherMethods *other_methods_create(Arena *arena, Analysis *analysis, const Automaton *automaton,
                                   Interrupt interrupt);

typedef enum { CONFLICT_GONE, CONFLICT_STAYS, TABLE_TOO_LARGE, TABLE_PUT_OFF } ConflictFate;

/* Whether `method` has a conflict after a prefix that leads to the cell's state, on a lookahead
 * that agrees with the cell's. LR(2) and LR(3) get a fixed amount of work, small for a table. */
ConflictFate other_methods_compare(OtherMethods *others, Method method, const TableCell *cell);

/* Whether some sentence needs the action in that state on that lookahead. Only LR(0) and SLR tables
 * hold actions that none needs. Where LALR(k) is past a limit, only the first token is judged. */
bool other_methods_needs(OtherMethods *others, StateId state, LookaheadId lookahead, Action action);

/* For two automata of the same rules: the pairs of states that some prefix leads to. */
Relation states_paired(Arena *arena, const Automaton *ours, const Automaton *theirs);
