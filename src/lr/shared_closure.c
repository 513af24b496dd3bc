#include "lr/shared_closure.h"

#include <assert.h>

SharedClosures shared_closures_create(Arena *arena, const Grammar *grammar)
{
    return (SharedClosures){.arena = arena,
                            .grammar = grammar,
                            .last_after_dot_in = NEW_ARRAY(arena, CoreId, grammar->symbol_count)};
}

/* The start state shares with none: its kernel may hold items that others have in their closure. */
const SharedClosure *shared_closures_find(SharedClosures *cache, const Core *core, CoreId id)
{
    if (id == START_STATE)
        return NULL;
    cache->after_dot.count = 0;
    for (int i = 0; i < core->kernel_count; i++) {
        SymbolId next = item_next_symbol(cache->grammar, core->kernel[i]);
        if (next != NO_SYMBOL && cache->last_after_dot_in[next] != id) {
            cache->last_after_dot_in[next] = id;
            VEC_PUSH(cache->arena, &cache->after_dot, next);
        }
    }
    bool added;
    int32_t number = intern_add(cache->arena, &cache->keys, cache->after_dot.items,
                                cache->after_dot.count * sizeof(SymbolId), &added);
    return added ? NULL : &cache->closures.items[number];
}

void shared_closures_add(SharedClosures *cache, const Core *core, CoreId id, const Items *closure)
{
    if (id == START_STATE)
        return;
    SharedClosure shared = {.core = id};
    for (size_t i = (size_t)core->kernel_count; i < closure->count; i++) {
        SymbolId next = item_next_symbol(cache->grammar, closure->items[i]);
        if (next == NO_SYMBOL || cache->last_after_dot_in[next] == id)
            VEC_PUSH(cache->arena, &shared.needed, closure->items[i]);
    }
    VEC_PUSH(cache->arena, &cache->closures, shared);
    assert(cache->closures.count == cache->keys.keys.count);
}
