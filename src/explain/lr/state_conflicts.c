#include "pebblr/explain/lr/state_conflicts.h"

/* Few enough to build between two frames. */
enum { MOST_PEBBLE_STATES = 200, MOST_CANONICAL_STATES = 3000 };

StateConflicts state_conflicts(Arena *arena, const Automaton *automaton)
{
    if (method_has_lr_table(automaton_method(automaton)))
        return (StateConflicts){.automaton = automaton, .tabled = automaton};
    StateConflicts conflicts = {.automaton = automaton};
    size_t count = automaton_state_count(automaton);
    if (count <= MOST_PEBBLE_STATES)
        conflicts.tabled =
            automaton_build(arena, automaton_grammar(automaton), METHOD_LR1,
                            &(Budget){MOST_CANONICAL_STATES}, &(Diagnostics){.arena = arena});
    if (!conflicts.tabled)
        return conflicts;
    conflicts.examples = NEW_ARRAY(arena, StateId, count);
    for (size_t state = 0; state < count; state++)
        conflicts.examples[state] = NO_STATE;
    for (StateId example = (StateId)automaton_state_count(conflicts.tabled); example-- > 0;) {
        if (!table_state_has_conflict(conflicts.tabled, example))
            continue;
        SymbolList prefix = automaton_shortest_prefix(arena, conflicts.tabled, example);
        conflicts.examples[automaton_walk(automaton, START_STATE, prefix)] = example;
    }
    return conflicts;
}

StateId state_conflict_example(const StateConflicts *conflicts, StateId state)
{
    if (conflicts->examples)
        return conflicts->examples[state];
    return conflicts->tabled && table_state_has_conflict(conflicts->tabled, state) ? state
                                                                                   : NO_STATE;
}
