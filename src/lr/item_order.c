#include "lr/item_order.h"

#include <assert.h>
#include <string.h>

ItemOrders item_orders_create(Arena *arena, Arena *kernel_arena, const Grammar *grammar,
                              const Cores *cores)
{
    ItemOrders orders = {
        .arena = arena,
        .kernel_arena = kernel_arena,
        .cores = cores,
        .gotos = goto_all_create(arena, grammar),
        .transition_on = NEW_ARRAY(arena, int32_t, grammar->symbol_count),
    };
    for (size_t core = 0; core < cores->count; core++)
        VEC_PUSH(arena, &orders.all,
                 (ItemOrder){.core = (CoreId)core, .kernel = cores->items[core].kernel});
    return orders;
}

static ItemOrderId find_or_add_order(ItemOrders *orders, CoreId core, GotoKernel kernel)
{
    size_t bytes = kernel.count * sizeof(ItemId);
    if (kernel.count == 1 || memcmp(kernel.items, orders->cores->items[core].kernel, bytes) == 0)
        return core;
    bool added;
    int32_t number = intern_add(orders->arena, &orders->reordered, kernel.items, bytes, &added);
    if (added) {
        const ItemId *kept = arena_copy(orders->kernel_arena, kernel.items, bytes, 1);
        VEC_PUSH(orders->arena, &orders->all, (ItemOrder){.core = core, .kernel = kept});
        assert(orders->all.count == orders->cores->count + orders->reordered.keys.count);
    }
    return (ItemOrderId)orders->cores->count + number;
}

const OrderedTransition *item_orders_transitions(ItemOrders *orders, ItemOrderId id)
{
    ItemOrder order = orders->all.items[id];
    if (order.transitions)
        return order.transitions;
    const Core *core = &orders->cores->items[order.core];
    for (int t = 0; t < core->target_count; t++)
        orders->transition_on[orders->cores->entry[core->targets[t]]] = t;

    GotoAll *gotos = &orders->gotos;
    goto_all(gotos, order.kernel, (size_t)core->kernel_count);
    OrderedTransition *transitions =
        NEW_ARRAY(orders->arena, OrderedTransition, core->target_count);
    for (int i = 0; i < core->target_count; i++) {
        SymbolId symbol = gotos->symbols[i];
        int32_t t = orders->transition_on[symbol];
        ItemOrderId made = find_or_add_order(orders, core->targets[t], gotos->kernel_on[symbol]);
        transitions[i] = (OrderedTransition){.index = t, .order = made};
    }
    orders->all.items[id].transitions = transitions;
    return transitions;
}
