/* Lookaheads of two or three tokens: First_k, Follow_k, and the closure that uses them.
 *
 * Strings of at most k terminals are numbered as they are met, and sets of them are kept in a pool.
 * A string is full if it has k terminals or ends in the end marker; lookaheads are always full. */
#pragma once

#include "lr/automaton_private.h"

/* Lives in the pool's arena. If `limits` stop the work, its results mean nothing. */
FirstK *first_k_create(const Grammar *grammar, int k, SetPool *pool, LimitCheck *limits);
/* To be called once the automaton is built: later questions are held to no limits. */
void first_k_release_limits(FirstK *first_k);

SymbolList first_k_string(const FirstK *first_k, LookaheadId id);
LookaheadId first_k_find(const FirstK *first_k, SymbolList terminals);
/* The set that holds the end marker alone. */
SetId first_k_end(FirstK *first_k);

SetId first_k_of_symbol(const FirstK *first_k, SymbolId symbol);
/* First_k(w L): the first k terminals of what the item's rest w derives, followed by one of L. */
SetId first_k_after(FirstK *first_k, ItemId item, SetId lookaheads);

/* See automaton_rest_derives(). */
bool first_k_derives(FirstK *first_k, ItemId item, SymbolList terminals, bool exactly);

/* Follow_k by symbol, in `arena`. The end marker follows the goal symbol. */
SetId *first_k_follow(Arena *arena, FirstK *first_k);

/* Fills in the lookaheads of a closed set's closure items, from those of its kernel. */
void first_k_close(FirstK *first_k, const ItemSet *set, SetId *lookaheads);
