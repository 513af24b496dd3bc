/* The order in which a state lists its kernel, and so takes its transitions.
 *
 * State numbers follow from that order, and two states with one core need not agree on it: each has
 * the order in which it was made. A listing is a core in one order. The core's own order has the
 * core's number. */
#pragma once

#include "lr/goto.h"
#include "lr/lr0.h"

typedef int32_t ItemOrderId;

typedef struct {
    int32_t transition; /* among the core's targets */
    ItemOrderId order;  /* of a state that this transition makes */
} Exit;

typedef struct {
    CoreId core;
    const ItemId *kernel;
    const Exit *exits; /* NULL until item_orders_exits() is asked */
} ItemOrder;

typedef struct {
    Arena *arena, *kernel_arena;
    const Cores *cores;
    VEC(ItemOrder) all;
    Interner reordered;
    GotoAll successors;
    int32_t *transition_on; /* by symbol, for the core in hand */
} ItemOrders;

/* Kernels live in `kernel_arena`, so that states can keep them; all else lives in `arena`. */
ItemOrders item_orders_create(Arena *arena, Arena *kernel_arena, const Grammar *grammar,
                              const Cores *cores);
/* One for each transition, in the order in which their symbols first follow the dot. */
const Exit *item_orders_exits(ItemOrders *orders, ItemOrderId id);
