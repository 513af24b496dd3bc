/* Where the one-token lookaheads of a core's items come from. In the Dragon book's words, some are
 * spontaneous: the item has them in every state with that core. The others propagate to it from
 * kernel items. The rule of the LR(1) closure either ignores a lookahead or copies it, so these two
 * parts give the closure of any state with the core. Canonical LR(1) and IELR(1) thus take one
 * closure for each core, and not for each state. The results live in the arena given. */
#pragma once

#include "lr/automaton_private.h"

typedef struct {
    SetId spontaneous;
    const int32_t *propagated; /* kernel positions, rising */
    int32_t propagated_count;
} LookaheadSource;

typedef struct {
    /* Each differs from the others. The kernel's own come first, by position. */
    VEC(LookaheadSource) sources;
    int32_t *source_of_goto; /* for the closure items of each goto's nonterminal */
} Propagation;

typedef struct {
    Arena *arena;
    const Automaton *automaton;
    LimitCheck *limits;
    Propagation *by_core;
} Propagations;

Propagations propagations_create(Arena *arena, const Automaton *automaton, LimitCheck *limits);
const Propagation *propagations_of(Propagations *propagations, CoreId core);
/* The index, among the core's sources, of the one that this item of its closure has. */
int32_t propagations_source_index(Propagations *propagations, CoreId core, ItemId item);
LookaheadSource propagations_source_of(Propagations *propagations, CoreId core, ItemId item);

/* The lookaheads that result when the kernel has these, by position. */
SetId source_lookaheads(SetPool *pool, const LookaheadSource *source, const SetId *kernel);
