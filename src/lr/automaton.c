/* Questions to a finished automaton. build.c makes one. */
#include "pebblr/lr/automaton.h"

#include "lr/closure.h"
#include "lr/first_k.h"

const Grammar *automaton_grammar(const Automaton *automaton)
{
    return automaton->grammar;
}

Method automaton_method(const Automaton *automaton)
{
    return automaton->method;
}

size_t automaton_state_count(const Automaton *automaton)
{
    return automaton->states.count;
}

size_t automaton_transition_count(const Automaton *automaton)
{
    size_t count = 0;
    for (StateId state = 0; (size_t)state < automaton->states.count; state++)
        count += (size_t)state_core(automaton, state)->target_count;
    return count;
}

StateId automaton_core(const Automaton *automaton, StateId state)
{
    return automaton->states.items[state].core;
}

ItemSet automaton_kernel(Arena *arena, const Automaton *automaton, StateId state)
{
    const State *stored = &automaton->states.items[state];
    const Core *core = state_core(automaton, state);
    size_t count = (size_t)core->kernel_count;
    ItemSet kernel = {.items = arena_copy(arena, stored->kernel, count, sizeof(ItemId)),
                      .count = count,
                      .kernel_count = count};
    if (!stored->lookaheads)
        return kernel;
    kernel.lookaheads = NEW_ARRAY(arena, BitSet, count);
    for (size_t i = 0; i < count; i++) {
        SetId lookaheads = stored->lookaheads[core_position(core, kernel.items[i])];
        BitSet set = pool_set(automaton->pool, lookaheads);
        kernel.lookaheads[i] = bitset_copy(arena, &set);
    }
    return kernel;
}

ItemSet automaton_closure(Arena *arena, const Automaton *automaton, const ItemSet *kernel)
{
    if (!automaton->first_k || !kernel->lookaheads)
        return itemset_closure(arena, automaton->grammar, kernel);
    ItemSet set = lr0_closure(arena, automaton->grammar, kernel);
    SetId *lookaheads = NEW_ARRAY(arena, SetId, set.count);
    for (size_t i = 0; i < set.kernel_count; i++)
        lookaheads[i] = pool_add(automaton->pool, &kernel->lookaheads[i]);
    first_k_close(automaton->first_k, &set, lookaheads);

    set.lookaheads = NEW_ARRAY(arena, BitSet, set.count);
    for (size_t i = 0; i < set.count; i++) {
        BitSet pooled = pool_set(automaton->pool, lookaheads[i]);
        bool repeated = i > 0 && lookaheads[i] == lookaheads[i - 1];
        set.lookaheads[i] = repeated ? set.lookaheads[i - 1] : bitset_copy(arena, &pooled);
    }
    return set;
}

ItemSet automaton_items(Arena *arena, const Automaton *automaton, StateId state)
{
    ItemSet kernel = automaton_kernel(arena, automaton, state);
    return automaton_closure(arena, automaton, &kernel);
}

BitSet automaton_first(Arena *arena, const Automaton *automaton, ItemId item,
                       const BitSet *lookaheads)
{
    BitSet first = {0};
    if (automaton->first_k) {
        SetId after = pool_add(automaton->pool, lookaheads);
        first = pool_set(automaton->pool, first_k_after(automaton->first_k, item, after));
        return bitset_copy(arena, &first);
    }
    if (grammar_add_first(arena, automaton->grammar, item_rest(automaton->grammar, item), &first))
        bitset_unite(arena, &first, lookaheads);
    return first;
}

BitSet automaton_first_k(const Automaton *automaton, SymbolId symbol)
{
    return pool_set(automaton->pool, first_k_of_symbol(automaton->first_k, symbol));
}

bool automaton_rest_derives(const Automaton *automaton, ItemId item, SymbolList terminals,
                            bool exactly)
{
    return first_k_derives(automaton->first_k, item, terminals, exactly);
}

TransitionList automaton_transitions(Arena *arena, const Automaton *automaton, StateId state)
{
    size_t count = (size_t)state_core(automaton, state)->kernel_count;
    Arena *scratch = arena_child(arena);
    ItemId *items =
        arena_copy(scratch, automaton->states.items[state].kernel, count, sizeof *items);
    ItemSet kernel = {.items = items, .count = count, .kernel_count = count};
    ItemSet set = lr0_closure(scratch, automaton->grammar, &kernel);
    SymbolList symbols = itemset_next_symbols(scratch, automaton->grammar, &set);
    Transition *transitions = NEW_ARRAY(arena, Transition, symbols.count);
    for (size_t i = 0; i < symbols.count; i++)
        transitions[i] =
            (Transition){symbols.ids[i], automaton_goto(automaton, state, symbols.ids[i])};
    arena_destroy(scratch);
    return (TransitionList){transitions, symbols.count};
}

StateId automaton_goto(const Automaton *automaton, StateId state, SymbolId symbol)
{
    int transition = core_transition(automaton->cores, state_core(automaton, state), symbol);
    return transition < 0 ? NO_STATE : automaton->states.items[state].targets[transition];
}

RuleList automaton_complete_rules(const Automaton *automaton, StateId state)
{
    const Core *core = state_core(automaton, state);
    return (RuleList){core->rules, (size_t)core->rule_count};
}

SymbolId automaton_entry_symbol(const Automaton *automaton, StateId state)
{
    return automaton->cores->entry[automaton_core(automaton, state)];
}

StateId automaton_parent(const Automaton *automaton, StateId state)
{
    return automaton->states.items[state].parent;
}

StateList automaton_successors(const Automaton *automaton, StateId state)
{
    return (StateList){automaton->states.items[state].targets,
                       (size_t)state_core(automaton, state)->target_count};
}

static Adjacency find_predecessors(const Automaton *automaton)
{
    size_t count = automaton->states.count;
    uint32_t *starts = NEW_ARRAY(automaton->arena, uint32_t, count + 1);
    for (StateId state = 0; (size_t)state < count; state++) {
        StateList targets = automaton_successors(automaton, state);
        for (size_t t = 0; t < targets.count; t++)
            starts[targets.ids[t]]++;
    }
    for (size_t state = 0; state < count; state++)
        starts[state + 1] += starts[state];
    /* Now starts[s] is where the list of s ends. Filling it backward moves that to its start. */
    StateId *sources = NEW_ARRAY(automaton->arena, StateId, starts[count]);
    for (StateId state = (StateId)count; state-- > 0;) {
        StateList targets = automaton_successors(automaton, state);
        for (size_t t = 0; t < targets.count; t++)
            sources[--starts[targets.ids[t]]] = state;
    }
    return (Adjacency){count, starts, sources};
}

StateList automaton_predecessors(const Automaton *automaton, StateId state)
{
    Adjacency *all = &automaton->derived->predecessors;
    if (all->count == 0)
        *all = find_predecessors(automaton);
    return (StateList){all->targets + all->starts[state],
                       all->starts[state + 1] - all->starts[state]};
}

/* States are made breadth first, so the way through the parents is a shortest one. */
SymbolList automaton_shortest_prefix(Arena *arena, const Automaton *automaton, StateId state)
{
    size_t length = 0;
    for (StateId at = state; at != START_STATE; at = automaton_parent(automaton, at))
        length++;
    SymbolId *symbols = NEW_ARRAY(arena, SymbolId, length);
    for (size_t i = length; i-- > 0; state = automaton_parent(automaton, state))
        symbols[i] = automaton_entry_symbol(automaton, state);
    return (SymbolList){symbols, length};
}

StateId automaton_walk(const Automaton *automaton, StateId state, SymbolList symbols)
{
    for (size_t i = 0; i < symbols.count && state != NO_STATE; i++)
        state = automaton_goto(automaton, state, symbols.ids[i]);
    return state;
}

SymbolList automaton_lookahead(const Automaton *automaton, LookaheadId lookahead)
{
    if (automaton->first_k)
        return first_k_string(automaton->first_k, lookahead);
    return (SymbolList){&automaton->terminals[lookahead], 1};
}

LookaheadId automaton_find_lookahead(const Automaton *automaton, SymbolList terminals)
{
    if (automaton->first_k)
        return first_k_find(automaton->first_k, terminals);
    bool is_one = terminals.count == 1 && grammar_is_terminal(automaton->grammar, terminals.ids[0]);
    return is_one ? terminals.ids[0] : NO_LOOKAHEAD;
}
