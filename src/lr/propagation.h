/* Where the one-token lookaheads of a core's items come from. An item has some lookaheads in every
 * state with that core, and inherits the others from kernel items. Canonical LR(1) and IELR(1) work
 * this out once for each core, instead of taking a closure for each state. */
#pragma once

#include "lr/automaton_private.h"

typedef struct {
    SetId spontaneous;
    const int32_t *propagated; /* kernel positions, rising */
    int32_t propagated_count;
} Origin;

typedef struct {
    /* Each differs from the others. The kernel's own come first, by position. */
    VEC(Origin) origins;
    int32_t *origin_of_goto; /* for the closure items of each goto's nonterminal */
} Propagation;

typedef struct {
    Arena *arena;
    const Automaton *automaton;
    LimitCheck *limits;
    Propagation *by_core;
} Propagations;

Propagations propagations_create(Arena *arena, const Automaton *automaton, LimitCheck *limits);
const Propagation *propagations_of(Propagations *propagations, CoreId core);
/* The index, among the core's origins, of the one that any of its items has. */
int32_t propagations_origin_index(Propagations *propagations, CoreId core, ItemId item);
Origin propagations_origin_of(Propagations *propagations, CoreId core, ItemId item);

/* The lookaheads that result when the kernel has these, by position. */
SetId origin_lookaheads(SetPool *pool, const Origin *origin, const SetId *kernel);
