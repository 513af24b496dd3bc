/* LR(0) and SLR(1): where a rule is reduced depends on its left side alone, not on the state. So
 * what reduces_on() in textbook.c tests for each cell is here one set for each nonterminal. */
#include "lr/automaton_private.h"

static SetId all_terminals(Automaton *automaton, Arena *scratch)
{
    const Grammar *grammar = automaton->grammar;
    BitSet all = bitset_with_room(scratch, (size_t)grammar->terminal_count);
    for (SymbolId terminal = 0; terminal < grammar->terminal_count; terminal++) {
        if (grammar->symbols[terminal].useful)
            bitset_insert(scratch, &all, terminal);
    }
    return pool_add(automaton->pool, &all);
}

/* LR(0) reduces A → w on every terminal, SLR(1) on Follow(A). The pebble method has no table. */
static SetId *reduce_sets_by_symbol(Automaton *automaton, Arena *scratch, LimitCheck *limits)
{
    const Grammar *grammar = automaton->grammar;
    SetId *sets = NEW_ARRAY(scratch, SetId, grammar->symbol_count);
    ReduceRule reduces = method_info(automaton->method)->reduces;
    if (reduces == REDUCE_UNTABLED)
        return sets;
    SetId all = all_terminals(automaton, scratch);
    for (SymbolId lhs = grammar->terminal_count; lhs < grammar->symbol_count; lhs++) {
        const BitSet *follow = &grammar->follow[lhs];
        sets[lhs] = reduces == REDUCE_ALWAYS ? all : pool_add(automaton->pool, follow);
        if (!limits_spend(limits, follow->word_count))
            break;
    }
    sets[goal_symbol(grammar)] = pool_single(automaton->pool, grammar->end_marker);
    return sets;
}

void slr_add_lookaheads(Automaton *automaton, LimitCheck *limits)
{
    Arena *scratch = arena_child(automaton->arena);
    const SetId *sets = reduce_sets_by_symbol(automaton, scratch, limits);
    for (size_t state = 0; state < automaton->states.count; state++) {
        const Core *core = state_core(automaton, (StateId)state);
        SetId *reduce_on = NEW_ARRAY(automaton->arena, SetId, core->rule_count);
        for (int r = 0; r < core->rule_count; r++)
            reduce_on[r] = sets[automaton->grammar->rules[core->rules[r]].lhs];
        automaton->states.items[state].reduce_on = reduce_on;
    }
    arena_destroy(scratch);
}
