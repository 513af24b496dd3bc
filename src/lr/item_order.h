/* The order in which a state lists its kernel, and so takes its transitions.
 *
 * State numbers follow from that order, and two LR(1) states with one core need not agree on it:
 * each has the order in which it was made. textbook.c gets this for nothing, by closing each state.
 * But the order of the transitions, and of their targets' kernels, depends only on the order of the
 * items and not on their lookaheads. So it is worked out once for each order that turns up. Most
 * states have their core's own order, which has the core's number. */
#pragma once

#include "lr/goto.h"
#include "lr/lr0.h"

typedef int32_t ItemOrderId;

typedef struct {
    int32_t index;     /* among the core's targets */
    ItemOrderId order; /* of a state that this transition makes */
} OrderedTransition;

typedef struct {
    CoreId core;
    const ItemId *kernel;
    const OrderedTransition *transitions; /* NULL until they are asked for */
} ItemOrder;

typedef struct {
    Arena *arena, *kernel_arena;
    const Cores *cores;
    VEC(ItemOrder) all; /* the cores' own, then the others */
    Interner reordered; /* the kernels of those others */
    GotoAll gotos;
    int32_t *transition_on; /* by symbol, for the core in hand */
} ItemOrders;

/* Kernels live in `kernel_arena`, so that states can keep them; all else lives in `arena`. */
ItemOrders item_orders_create(Arena *arena, Arena *kernel_arena, const Grammar *grammar,
                              const Cores *cores);
/* One for each transition, in the order in which their symbols first follow the dot. */
const OrderedTransition *item_orders_transitions(ItemOrders *orders, ItemOrderId id);
