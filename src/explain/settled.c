#include "pebblr/explain/settled.h"

/* The lookaheads on which the state has a rule and a terminal that both have precedence. */
static BitSet weighed_lookaheads(Arena *arena, const Automaton *automaton, StateId state)
{
    const Grammar *grammar = automaton_grammar(automaton);
    RuleList rules = automaton_complete_rules(automaton, state);
    BitSet weighed = {0};
    for (size_t i = 0; i < rules.count; i++) {
        if (grammar->rules[rules.ids[i]].precedence == 0)
            continue;
        BitSet reduce_on = table_reduce_set(automaton, state, rules.ids[i]);
        BITSET_EACH (lookahead, &reduce_on) {
            SymbolId next = automaton_lookahead(automaton, lookahead).ids[0];
            if (grammar->symbols[next].precedence &&
                automaton_goto(automaton, state, next) != NO_STATE)
                bitset_insert(arena, &weighed, lookahead);
        }
    }
    return weighed;
}

CellList settled_cells(Arena *arena, const Automaton *automaton)
{
    VEC(TableCell) cells = {0};
    for (StateId state = 0; (size_t)state < automaton_state_count(automaton); state++) {
        BitSet weighed = weighed_lookaheads(arena, automaton, state);
        BITSET_EACH (lookahead, &weighed) {
            TableCell cell = table_cell(arena, automaton, state, lookahead);
            if (cell.loser_count > 0 && cell.count < 2)
                VEC_PUSH(arena, &cells, cell);
        }
    }
    return (CellList){cells.items, cells.count};
}

const char *say_settled_winner(const Voice *voice, const TableCell *cell)
{
    if (cell->count == 0)
        return say_as(voice, ROLE_BAD, "error");
    return cell->actions[0].kind == ACTION_SHIFT ? say_as(voice, ROLE_SHIFT, "shift")
                                                 : say_as(voice, ROLE_REDUCE, "reduce");
}

const char *say_no_conflicts(const Voice *voice, const Automaton *automaton, size_t settled)
{
    const char *title = method_title(automaton_method(automaton));
    const char *verdict = say_as(voice, ROLE_GOOD, "✓ No conflicts.");
    if (settled > 0)
        return say(voice, "%s Precedence declarations settled %s of the %s table.", verdict,
                   text_count(voice->arena, settled, "cell"), title);
    return say(voice,
               "%s No cell of the %s table holds two actions, so the parser is never in doubt, and "
               "no sentence has two trees.",
               verdict, title);
}
