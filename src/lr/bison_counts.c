#include "pebblr/lr/bison_counts.h"

static bool keeps_transition(const Automaton *automaton, StateId state, SymbolId symbol)
{
    const Grammar *grammar = automaton_grammar(automaton);
    return !grammar_is_terminal(grammar, symbol) || grammar->symbols[symbol].precedence == 0 ||
           table_decide(automaton, state, symbol, NULL).kind == ACTION_SHIFT;
}

BitSet bison_kept_states(Arena *arena, const Automaton *automaton)
{
    bool keeps_all = automaton_grammar(automaton)->info.keeps_unreachable_states;
    BitSet kept = {0};
    VEC(StateId) waiting = {0};
    bitset_insert(arena, &kept, START_STATE);
    VEC_PUSH(arena, &waiting, START_STATE);
    while (waiting.count > 0) {
        StateId state = VEC_POP(&waiting);
        StateList targets = automaton_successors(automaton, state);
        for (size_t i = 0; i < targets.count; i++) {
            StateId target = targets.ids[i];
            if (bitset_has(&kept, target) ||
                !(keeps_all ||
                  keeps_transition(automaton, state, automaton_entry_symbol(automaton, target))))
                continue;
            bitset_insert(arena, &kept, target);
            VEC_PUSH(arena, &waiting, target);
        }
    }
    return kept;
}

ConflictCount *bison_conflicts_by_rule(Arena *arena, const Automaton *automaton, const BitSet *kept)
{
    ConflictCount *counts =
        NEW_ARRAY(arena, ConflictCount, automaton_grammar(automaton)->rule_count);
    CellList cells = table_conflicts(arena, automaton);
    for (const TableCell *cell = cells.items; cell && cell < cells.items + cells.count; cell++) {
        size_t shifts = cell->actions[0].kind != ACTION_REDUCE;
        for (size_t i = shifts; i < cell->count && bitset_has(kept, cell->state); i++) {
            counts[cell->actions[i].target].shift_reduce += shifts;
            counts[cell->actions[i].target].reduce_reduce += cell->count - shifts - 1;
        }
    }
    return counts;
}
