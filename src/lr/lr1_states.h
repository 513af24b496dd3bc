/* The states of a canonical LR(k) automaton while they are being found. A state is a core with a
 * set of lookaheads on each kernel item. Both have numbers, so a few numbers are the key by which a
 * hash table finds it. The states live in the automaton's arena, and the rest in `scratch`. */
#pragma once

#include "lr/automaton_private.h"
#include "lr/item_order.h"

typedef struct {
    Automaton *automaton;
    Arena *scratch;
    ItemOrders orders;
    VEC(ItemOrderId) order_of; /* by state */
    Interner known;            /* numbered as the states are */
    int32_t *key;              /* the core, then the lookaheads */
    SetId *lookaheads;         /* by position: the caller puts the next kernel's here */
} Lr1States;

/* Adds the start state, whose items have the lookaheads `end`. */
Lr1States lr1_states_begin(Automaton *automaton, Arena *scratch, SetId end);
/* The state with that order's core and `states->lookaheads`. If it is new, it gets that order. */
StateId lr1_states_find_or_add(Lr1States *states, ItemOrderId id, StateId parent);
