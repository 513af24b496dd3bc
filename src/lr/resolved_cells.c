#include "pebblr/lr/resolved_cells.h"

/* The lookaheads on which the state has a rule and a shift between which precedence decides. */
static BitSet ranked_lookaheads(Arena *arena, const Automaton *automaton, StateId state)
{
    const Grammar *grammar = automaton_grammar(automaton);
    RuleList rules = automaton_complete_rules(automaton, state);
    BitSet ranked = {0};
    for (size_t i = 0; i < rules.count; i++) {
        if (!grammar_may_resolve(grammar, grammar->rules[rules.ids[i]].precedence))
            continue;
        BitSet reduce_on = table_reduce_set(automaton, state, rules.ids[i]);
        BITSET_EACH (lookahead, &reduce_on) {
            SymbolId next = automaton_lookahead(automaton, lookahead).ids[0];
            if (grammar_resolve(grammar, rules.ids[i], next) != RESOLVED_NOT &&
                automaton_goto(automaton, state, next) != NO_STATE)
                bitset_insert(arena, &ranked, lookahead);
        }
    }
    return ranked;
}

CellList resolved_cells(Arena *arena, const Automaton *automaton)
{
    VEC(TableCell) cells = {0};
    for (StateId state = 0; (size_t)state < automaton_state_count(automaton); state++) {
        BitSet ranked = ranked_lookaheads(arena, automaton, state);
        BITSET_EACH (lookahead, &ranked) {
            TableCell cell = table_cell(arena, automaton, state, lookahead);
            if (cell.discarded_count > 0 && cell.count < 2)
                VEC_PUSH(arena, &cells, cell);
        }
    }
    return (CellList){cells.items, cells.count};
}
