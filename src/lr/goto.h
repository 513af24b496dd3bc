/* The kernels of goto(I, X) for every X at once. textbook.c passes over I once for each X. Here one
 * pass deals the items out by the symbol after their dot, which keeps their order. The working
 * space lives in the arena given, and is used again for each state. */
#pragma once

#include "pebblr/lr/textbook.h"

typedef struct {
    ItemId *items;
    size_t count;
} GotoKernel;

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    Items closure;
    BitSet added; /* for closure_complete() */

    /* What goto_all() found. The caller may reorder the two lists. */
    SymbolId *symbols; /* in the order in which they first follow the dot */
    size_t symbol_count;
    GotoKernel *kernel_on; /* by symbol */
    VEC(RuleId) complete;  /* the rules whose dot is at the end */
} GotoAll;

GotoAll goto_all_create(Arena *arena, const Grammar *grammar);
/* Closes the kernel, and deals out the items. */
void goto_all(GotoAll *gotos, const ItemId *kernel, size_t count);
/* Only deals out the items that the caller has put in `closure`. */
void goto_all_from_closure(GotoAll *gotos);
