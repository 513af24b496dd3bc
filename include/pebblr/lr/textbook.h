/* The LR constructions as a lecture gives them: closure, goto, the canonical collections, LALR(1)
 * by merging, and the action table. Results live in the arena given.
 *
 * The program calls the LR(0) closure and the kernel of goto, and has faster code for the rest.
 * tests/unit/test_textbook.c checks that both give the same results.
 *
 * An item is a number, and adding 1 moves its dot. A set lists each item once, beside all its
 * lookaheads: [C → • d, c] and [C → • d, d] are one entry. */
#pragma once

#include "pebblr/lr/table.h"

typedef VEC(ItemId) Items;

/* Operations on one item set. */

/* Adds the closure items to a state's kernel. `added` is working space: it is empty before and
 * after. */
void closure_complete(Arena *arena, const Grammar *grammar, Items *set, BitSet *added);
/* Each closes the kernel of `set`. The first leaves out any lookaheads. */
ItemSet lr0_closure(Arena *arena, const Grammar *grammar, const ItemSet *set);
ItemSet lr1_closure(Arena *arena, const Grammar *grammar, const ItemSet *set);

/* The kernel of goto(set, symbol). Lookaheads of any length are carried along. */
ItemSet goto_kernel(Arena *arena, const Grammar *grammar, const ItemSet *set, SymbolId symbol);
ItemSet itemset_goto(Arena *arena, const Grammar *grammar, const ItemSet *set, SymbolId symbol);

/* The kernel of the start state, without lookaheads. */
ItemSet itemset_start(Arena *arena, const Grammar *grammar, Method method);
/* The symbols that follow the dot, in the order in which they first do. */
SymbolList itemset_next_symbols(Arena *arena, const Grammar *grammar, const ItemSet *set);
/* Where the item stands in the set, or -1. */
int itemset_find(const ItemSet *set, ItemId item);
/* The order of the items does not count. Their lookaheads do: both sets have them, or neither. */
bool itemsets_equal(const ItemSet *a, const ItemSet *b);

/* The left side of the start state's kernel, under a table method. */
static inline SymbolId goal_symbol(const Grammar *grammar)
{
    return grammar->end_marker_written ? grammar->start : grammar->added_start;
}

static inline SymbolId item_lhs(const Grammar *grammar, ItemId item)
{
    return grammar->rules[item_rule(grammar, item)].lhs;
}

/* Whole automata and tables, for small grammars. */

typedef struct {
    ItemSet set;
    StateId *go_to; /* by symbol; NO_STATE where there is no transition */
} CollectedSet;

/* By state. */
typedef VEC(CollectedSet) Collection;

/* Only whether `method` adds a start rule matters. */
Collection lr0_collection(Arena *arena, const Grammar *grammar, Method method);
Collection lr1_collection(Arena *arena, const Grammar *grammar);
Collection lalr_collection(Arena *arena, const Grammar *grammar);

/* Several actions are a conflict. Precedence declarations play no part here: see resolve.h. */
typedef VEC(Action) ActionCell;

/* A state's row of the action table, by terminal, for LR(0), SLR(1), LALR(1) or LR(1). */
ActionCell *action_row(Arena *arena, const Grammar *grammar, Method method,
                       const CollectedSet *state);
