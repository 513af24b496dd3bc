#include "lr/lr1_states.h"

Collection collection_begin(Automaton *automaton, Arena *scratch, SetId end)
{
    Collection collection = {
        .automaton = automaton,
        .scratch = scratch,
        .orders =
            item_orders_create(scratch, automaton->arena, automaton->grammar, automaton->cores),
        .key = NEW_ARRAY(scratch, int32_t, automaton->grammar->item_count + 1),
    };
    collection.lookaheads = collection.key + 1;
    for (int i = 0; i < automaton->cores->items[START_STATE].kernel_count; i++)
        collection.lookaheads[i] = end;
    collection_find_or_add(&collection, START_STATE, NO_STATE);
    return collection;
}

StateId collection_find_or_add(Collection *collection, ItemOrderId id, StateId parent)
{
    Automaton *automaton = collection->automaton;
    const ItemOrder *order = &collection->orders.all.items[id];
    size_t count = (size_t)automaton->cores->items[order->core].kernel_count;
    collection->key[0] = order->core;
    bool added;
    StateId found = intern_add(collection->scratch, &collection->known, collection->key,
                               (count + 1) * sizeof(int32_t), &added);
    if (added) {
        State state = {.core = order->core, .parent = parent, .kernel = order->kernel};
        state.lookaheads =
            arena_copy(automaton->arena, collection->lookaheads, count, sizeof(SetId));
        VEC_PUSH(automaton->arena, &automaton->states, state);
        VEC_PUSH(collection->scratch, &collection->listing_of, id);
    }
    return found;
}
