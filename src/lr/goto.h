/* SHIFT(CLOS(kernel), X) for every X at once, in working space that is used again for each state.
 */
#pragma once

#include "pebblr/lr/closure.h"

typedef struct {
    ItemId *items;
    size_t count;
} Kernel;

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    Items closure;
    BitSet expanded;

    /* What goto_all() found. The caller may reorder the two lists. */
    SymbolId *symbols; /* in the order in which they first follow the dot */
    size_t symbol_count;
    Kernel *kernel_on;    /* by symbol */
    VEC(RuleId) complete; /* the rules whose dot is at the end */
} GotoAll;

GotoAll goto_all_create(Arena *arena, const Grammar *grammar);
void goto_all(GotoAll *successors, const ItemId *kernel, size_t count);
/* The second half of that alone, for items that the caller has put in `closure`. */
void goto_all_from_closure(GotoAll *successors);
