#include "lr/lr1_states.h"

#include <assert.h>

Lr1States lr1_states_begin(Automaton *automaton, Arena *scratch, SetId end)
{
    Lr1States states = {
        .automaton = automaton,
        .scratch = scratch,
        .orders =
            item_orders_create(scratch, automaton->arena, automaton->grammar, automaton->cores),
        .key = NEW_ARRAY(scratch, int32_t, automaton->grammar->item_count + 1),
    };
    states.lookaheads = states.key + 1;
    for (int i = 0; i < automaton->cores->items[START_STATE].kernel_count; i++)
        states.lookaheads[i] = end;
    lr1_states_find_or_add(&states, START_STATE, NO_STATE);
    return states;
}

StateId lr1_states_find_or_add(Lr1States *states, ItemOrderId id, StateId parent)
{
    Automaton *automaton = states->automaton;
    const ItemOrder *order = &states->orders.all.items[id];
    size_t count = (size_t)automaton->cores->items[order->core].kernel_count;
    states->key[0] = order->core;
    bool added;
    StateId found = intern_add(states->scratch, &states->known, states->key,
                               (count + 1) * sizeof(int32_t), &added);
    if (added) {
        State state = {.core = order->core, .parent = parent, .kernel = order->kernel};
        state.lookaheads = arena_copy(automaton->arena, states->lookaheads, count, sizeof(SetId));
        VEC_PUSH(automaton->arena, &automaton->states, state);
        VEC_PUSH(states->scratch, &states->order_of, id);
        assert(states->order_of.count == states->known.keys.count);
    }
    return found;
}
