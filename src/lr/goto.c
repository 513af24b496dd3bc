#include "lr/goto.h"

GotoAll goto_all_create(Arena *arena, const Grammar *grammar)
{
    GotoAll successors = {
        .arena = arena,
        .grammar = grammar,
        .symbols = NEW_ARRAY(arena, SymbolId, grammar->symbol_count),
        .kernel_on = NEW_ARRAY(arena, Kernel, grammar->symbol_count),
    };
    /* A kernel on X has at most one item for each place where X stands in a rule. */
    for (ItemId item = 0; item < grammar->item_count; item++) {
        if (item_next_symbol(grammar, item) != NO_SYMBOL)
            successors.kernel_on[item_next_symbol(grammar, item)].count++;
    }
    ItemId *room = NEW_ARRAY(arena, ItemId, grammar->item_count);
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++) {
        size_t places = successors.kernel_on[symbol].count;
        successors.kernel_on[symbol] = (Kernel){room, 0};
        room += places;
    }
    return successors;
}

void goto_all(GotoAll *successors, const ItemId *kernel, size_t count)
{
    Items *closure = &successors->closure;
    closure->count = 0;
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(successors->arena, closure, kernel[i]);
    closure_complete(successors->arena, successors->grammar, closure, &successors->expanded);
    goto_all_from_closure(successors);
}

void goto_all_from_closure(GotoAll *successors)
{
    const Grammar *grammar = successors->grammar;
    const Items *closure = &successors->closure;
    Kernel *kernel_on = successors->kernel_on;
    SymbolId *symbols = successors->symbols;
    for (size_t i = 0; i < successors->symbol_count; i++)
        kernel_on[symbols[i]].count = 0;
    successors->complete.count = 0;

    size_t symbol_count = 0;
    for (size_t i = 0; i < closure->count; i++) {
        ItemId item = closure->items[i];
        SymbolId next = item_next_symbol(grammar, item);
        if (next == NO_SYMBOL) {
            VEC_PUSH(successors->arena, &successors->complete, item_rule(grammar, item));
            continue;
        }
        Kernel *shifted = &kernel_on[next];
        if (shifted->count == 0)
            symbols[symbol_count++] = next;
        shifted->items[shifted->count++] = item + 1;
    }
    successors->symbol_count = symbol_count;
}
