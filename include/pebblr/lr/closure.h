/* CLOS and SHIFT, the two operations that every automaton is made of. Results live in the arena
 * given. Items of one result may share the words of their lookaheads: copy before changing them. */
#pragma once

#include "pebblr/lr/automaton.h"

typedef VEC(ItemId) Items;

/* Adds the closure items to a kernel, in the order of insertion. `expanded` is working space: it is
 * empty before and after. */
void closure_complete(Arena *arena, const Grammar *grammar, Items *set, BitSet *expanded);

/* The kernel of the start state: S' → • S, or all of S → • w for a method or a grammar that adds no
 * start rule. It has no lookaheads. */
ItemSet itemset_start(Arena *arena, const Grammar *grammar, Method method);

/* CLOS of the kernel of `set`. Lookaheads, if it has any, are single terminals; for longer ones
 * there is automaton_closure(). */
ItemSet itemset_closure(Arena *arena, const Grammar *grammar, const ItemSet *set);

/* SHIFT(set, symbol): a kernel, not yet closed. Lookaheads of any length are carried along. */
ItemSet itemset_goto(Arena *arena, const Grammar *grammar, const ItemSet *set, SymbolId symbol);

/* The symbols that follow the dot, in the order in which they first do. */
SymbolList itemset_next_symbols(Arena *arena, const Grammar *grammar, const ItemSet *set);

/* Where the item stands in the set, or -1. */
int itemset_find(const ItemSet *set, ItemId item);
