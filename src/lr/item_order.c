#include "lr/item_order.h"

#include <string.h>

ItemOrders item_orders_create(Arena *arena, Arena *kernel_arena, const Grammar *grammar,
                              const Cores *cores)
{
    ItemOrders orders = {
        .arena = arena,
        .kernel_arena = kernel_arena,
        .cores = cores,
        .successors = goto_all_create(arena, grammar),
        .transition_on = NEW_ARRAY(arena, int32_t, grammar->symbol_count),
    };
    for (size_t core = 0; core < cores->count; core++)
        VEC_PUSH(arena, &orders.all, (ItemOrder){(CoreId)core, cores->items[core].kernel, NULL});
    return orders;
}

static ItemOrderId find_or_add_listing(ItemOrders *orders, CoreId core, Kernel kernel)
{
    size_t bytes = kernel.count * sizeof(ItemId);
    if (kernel.count == 1 || memcmp(kernel.items, orders->cores->items[core].kernel, bytes) == 0)
        return core;
    bool added;
    int32_t number = intern_add(orders->arena, &orders->reordered, kernel.items, bytes, &added);
    if (added) {
        const ItemId *kept = arena_copy(orders->kernel_arena, kernel.items, bytes, 1);
        VEC_PUSH(orders->arena, &orders->all, (ItemOrder){core, kept, NULL});
    }
    return (ItemOrderId)orders->cores->count + number;
}

const Exit *item_orders_exits(ItemOrders *orders, ItemOrderId id)
{
    ItemOrder order = orders->all.items[id];
    if (order.exits)
        return order.exits;
    const Core *core = &orders->cores->items[order.core];
    for (int t = 0; t < core->target_count; t++)
        orders->transition_on[orders->cores->entry[core->targets[t]]] = t;

    GotoAll *successors = &orders->successors;
    goto_all(successors, order.kernel, (size_t)core->kernel_count);
    Exit *exits = NEW_ARRAY(orders->arena, Exit, core->target_count);
    for (int i = 0; i < core->target_count; i++) {
        SymbolId symbol = successors->symbols[i];
        int32_t t = orders->transition_on[symbol];
        exits[i] =
            (Exit){t, find_or_add_listing(orders, core->targets[t], successors->kernel_on[symbol])};
    }
    orders->all.items[id].exits = exits;
    return exits;
}
