/* The states of a canonical LR(k) automaton while they are being found. A state is a core with a
 * set of lookaheads on each kernel item. */
#pragma once

#include "lr/automaton_private.h"
#include "lr/item_order.h"

typedef struct {
    Automaton *automaton;
    Arena *scratch;
    ItemOrders orders;
    VEC(ItemOrderId) listing_of; /* by state */
    Interner known;              /* numbered as the states are */
    int32_t *key;                /* the core, then the lookaheads */
    SetId *lookaheads;           /* by position: the caller puts the next kernel's here */
} Collection;

/* Adds the start state, whose items have the lookaheads `end`. */
Collection collection_begin(Automaton *automaton, Arena *scratch, SetId end);
/* The state with that listing's core and `collection->lookaheads`, made if it is new. */
StateId collection_find_or_add(Collection *collection, ItemOrderId id, StateId parent);
