#include "lr/goto.h"

GotoAll goto_all_create(Arena *arena, const Grammar *grammar)
{
    GotoAll gotos = {
        .arena = arena,
        .grammar = grammar,
        .symbols = NEW_ARRAY(arena, SymbolId, grammar->symbol_count),
        .kernel_on = NEW_ARRAY(arena, GotoKernel, grammar->symbol_count),
    };
    /* A kernel on X has at most one item for each place where X stands in a rule. */
    for (ItemId item = 0; item < grammar->item_count; item++) {
        if (item_next_symbol(grammar, item) != NO_SYMBOL)
            gotos.kernel_on[item_next_symbol(grammar, item)].count++;
    }
    ItemId *room = NEW_ARRAY(arena, ItemId, grammar->item_count);
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++) {
        size_t places = gotos.kernel_on[symbol].count;
        gotos.kernel_on[symbol] = (GotoKernel){.items = room};
        room += places;
    }
    return gotos;
}

void goto_all(GotoAll *gotos, const ItemId *kernel, size_t count)
{
    Items *closure = &gotos->closure;
    closure->count = 0;
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(gotos->arena, closure, kernel[i]);
    closure_complete(gotos->arena, gotos->grammar, closure, &gotos->added);
    goto_all_from_closure(gotos);
}

void goto_all_from_closure(GotoAll *gotos)
{
    const Grammar *grammar = gotos->grammar;
    const Items *closure = &gotos->closure;
    GotoKernel *kernel_on = gotos->kernel_on;
    SymbolId *symbols = gotos->symbols;
    for (size_t i = 0; i < gotos->symbol_count; i++)
        kernel_on[symbols[i]].count = 0;
    gotos->complete.count = 0;

    size_t symbol_count = 0;
    for (size_t i = 0; i < closure->count; i++) {
        ItemId item = closure->items[i];
        SymbolId next = item_next_symbol(grammar, item);
        if (next == NO_SYMBOL) {
            VEC_PUSH(gotos->arena, &gotos->complete, item_rule(grammar, item));
            continue;
        }
        GotoKernel *shifted = &kernel_on[next];
        if (shifted->count == 0)
            symbols[symbol_count++] = next;
        shifted->items[shifted->count++] = item + 1;
    }
    gotos->symbol_count = symbol_count;
}
