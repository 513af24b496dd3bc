#include "pebblr/explain/lr/state_conflicts.h"

/* Up to these sizes canonical LR(1) is built, and its cures are tried, with no wait. */
enum { MOST_CORES = 1000, MOST_CANONICAL_STATES = 20000 };

const Automaton *conflict_table(Analysis *analysis, Method method, Diagnostics *diagnostics)
{
    const Automaton *own = analysis_automaton(analysis, method, diagnostics);
    if (!own || method_has_lr_table(method))
        return own;
    const Automaton *canonical = NULL;
    if (automaton_state_count(own) <= MOST_CORES)
        canonical = analysis_automaton(analysis, conflict_method(method),
                                       &(Diagnostics){.arena = diagnostics->arena});
    if (canonical && automaton_state_count(canonical) <= MOST_CANONICAL_STATES)
        return canonical;
    return analysis_automaton(analysis, METHOD_IELR1, diagnostics);
}

/* Follows each state's shortest prefix, which is its parent's and one symbol more. The prefix S may
 * lead nowhere without an added start rule, but its state then only accepts. */
static const StateId *name_states(Arena *arena, const Automaton *automaton, const Automaton *tabled)
{
    size_t count = automaton_state_count(tabled);
    StateId *names = NEW_ARRAY(arena, StateId, count);
    names[START_STATE] = START_STATE;
    for (StateId state = START_STATE + 1; (size_t)state < count; state++)
        names[state] = automaton_goto(automaton, names[automaton_parent(tabled, state)],
                                      automaton_entry_symbol(tabled, state));
    return names;
}

StateConflicts state_conflicts_in(Arena *arena, const Automaton *automaton, const Automaton *tabled)
{
    StateConflicts conflicts = {.automaton = automaton, .tabled = tabled};
    if (!tabled || tabled == automaton)
        return conflicts;
    size_t count = automaton_state_count(automaton);
    conflicts.names = name_states(arena, automaton, tabled);
    conflicts.examples = NEW_ARRAY(arena, StateId, count);
    for (size_t state = 0; state < count; state++)
        conflicts.examples[state] = NO_STATE;
    /* Cells that %nonassoc has emptied may count as conflicts, but leave no choice. */
    CellList cells = table_conflicts(arena, tabled);
    for (size_t i = cells.count; i-- > 0;)
        conflicts.examples[conflicts.names[cells.items[i].state]] = cells.items[i].state;
    return conflicts;
}

StateConflicts state_conflicts(Arena *arena, const Automaton *automaton)
{
    Method method = automaton_method(automaton);
    if (method_has_lr_table(method))
        return state_conflicts_in(arena, automaton, automaton);
    Budget budget = {.max_states = MOST_CANONICAL_STATES + automaton_state_count(automaton)};
    Analysis *analysis = analysis_create(arena, automaton_grammar(automaton), &budget);
    return state_conflicts_in(arena, automaton,
                              conflict_table(analysis, method, &(Diagnostics){.arena = arena}));
}

StateId state_conflict_example(const StateConflicts *conflicts, StateId state)
{
    if (conflicts->examples)
        return conflicts->examples[state];
    return conflicts->tabled && table_state_has_conflict(conflicts->tabled, state) ? state
                                                                                   : NO_STATE;
}
