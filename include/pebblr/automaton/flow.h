/* Where the one-token lookaheads of a core's items come from. An item has some lookaheads in every
 * state with that core, and inherits the others from kernel items. Canonical LR(1) and IELR(1) work
 * this out once for each core, instead of taking a closure for each state. */
#pragma once

#include "pebblr/automaton/layout.h"

typedef struct {
    SetId always;
    const int32_t *inherited; /* kernel positions, rising */
    int32_t inherited_count;
} Origin;

typedef struct {
    /* Each differs from the others. The kernel's own come first, by position. */
    VEC(Origin) origins;
    int32_t *origin_of_goto; /* for the closure items of each goto's nonterminal */
} Flow;

typedef struct {
    Arena *arena;
    const Automaton *automaton;
    Meter *meter;
    Flow *by_core;
} Flows;

Flows flows_create(Arena *arena, const Automaton *automaton, Meter *meter);
const Flow *flows_of(Flows *flows, CoreId core);
/* The index, among the core's origins, of the one that any of its items has. */
int32_t flows_origin_index(Flows *flows, CoreId core, ItemId item);
Origin flows_origin_of(Flows *flows, CoreId core, ItemId item);

/* The lookaheads that result when the kernel has these, by position. */
SetId origin_lookaheads(SetPool *pool, const Origin *origin, const SetId *kernel);
