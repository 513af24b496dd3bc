/* SHIFT(CLOS(kernel), X) for every X at once, in working space that is used again for each state.
 */
#pragma once

#include "pebblr/automaton/closure.h"

typedef struct {
    ItemId *items;
    size_t count;
} Kernel;

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    Items closure;
    BitSet expanded;

    /* What successors_find() found. The caller may reorder the two lists. */
    SymbolId *symbols; /* in the order in which they first follow the dot */
    size_t symbol_count;
    Kernel *kernel_on;    /* by symbol */
    VEC(RuleId) complete; /* the rules whose dot is at the end */
} Successors;

Successors successors_create(Arena *arena, const Grammar *grammar);
void successors_find(Successors *successors, const ItemId *kernel, size_t count);
/* The second half of that alone, for items that the caller has put in `closure`. */
void successors_sort_out(Successors *successors);
