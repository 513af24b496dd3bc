/* The pebble method's conflicts, which are read from the table of another automaton. */
#include "support/fixtures.h"

#include "pebblr/counterexample/conflict.h"
#include "pebblr/counterexample/cure/cause.h"
#include "pebblr/explain/lr/state_conflicts.h"

enum { GRAMMARS = 400 };

static const Automaton *built(Arena *arena, const Grammar *grammar, Method method)
{
    const Automaton *automaton =
        automaton_build(arena, grammar, method, &DEFAULT_BUDGET, &(Diagnostics){.arena = arena});
    assert_non_null(automaton);
    return automaton;
}

static StateId state_after(Arena *arena, const Automaton *automaton, const char *prefix)
{
    return automaton_walk(automaton, START_STATE,
                          fixture_symbols(arena, automaton_grammar(automaton), prefix));
}

/* LR(1) has the state after E + E twice: inside brackets, and outside. */
static void a_conflict_in_a_state_that_lr1_splits_is_listed_once(void **state)
{
    Arena *arena = *state;
    const Automaton *own =
        built(arena, fixture_grammar(arena, "E -> E + E | ( E ) | a"), METHOD_PEBBLE);
    StateConflicts conflicts = state_conflicts(arena, own);
    Causes causes = causes_find(arena, conflicts.tabled, conflicts.names);
    assert_int_equal(causes.with_repeats.count, 2);
    assert_int_equal(causes.conflicts.count, 1);
    assert_int_equal(causes.items[0].cells.count, 1);
    assert_int_equal(causes.items[0].with_repeats.count, 2);
    assert_int_equal(conflicts.names[causes.conflicts.items[0].state],
                     state_after(arena, own, "E + E"));
}

/* After one a, two tokens tell whether the middle has come. After more, no number of tokens does.
 */
static void a_method_cures_a_listed_conflict_only_if_it_does_after_every_prefix(void **state)
{
    Arena *arena = *state;
    const Grammar *grammar = fixture_grammar(arena, "S -> a S a | ε");
    Analysis *analysis = analysis_create(arena, grammar, &DEFAULT_BUDGET);
    StateConflicts conflicts = state_conflicts(arena, built(arena, grammar, METHOD_PEBBLE));
    CellList listed = causes_find(arena, conflicts.tabled, conflicts.names).conflicts;
    assert_int_equal(listed.count, 1);
    ConflictContext *context =
        conflict_context_create(arena, analysis, conflicts.tabled, (Interrupt){0});
    assert_int_equal(conflict_explain(arena, context, listed.items)->fixed_by, METHOD_LR2);
    conflict_context_name_states(context, conflicts.names);
    assert_int_equal(conflict_explain(arena, context, listed.items)->verdict, VERDICT_UNKNOWN);
}

static void the_marked_states_are_those_of_the_listed_conflicts_in_either_table(void **state)
{
    Random random = {.state = 1};
    for (int round = 0; round < GRAMMARS; round++) {
        Arena *arena = arena_child(*state);
        const Grammar *grammar = fixture_random_grammar(arena, &random, round % 2);
        const Automaton *own = built(arena, grammar, METHOD_PEBBLE);
        StateConflicts marks = state_conflicts(arena, own);
        StateConflicts smaller =
            state_conflicts_in(arena, own, built(arena, grammar, METHOD_IELR1));
        CellList listed = causes_find(arena, marks.tabled, marks.names).conflicts;
        BitSet named = {0};
        for (size_t i = 0; i < listed.count; i++) {
            SymbolList prefix =
                automaton_shortest_prefix(arena, marks.tabled, listed.items[i].state);
            bitset_insert(arena, &named, automaton_walk(own, START_STATE, prefix));
        }
        for (StateId q = 0; (size_t)q < automaton_state_count(own); q++) {
            assert_int_equal(state_conflict_example(&marks, q) != NO_STATE, bitset_has(&named, q));
            if (grammar->level_count == 0)
                assert_int_equal(state_conflict_example(&smaller, q) != NO_STATE,
                                 bitset_has(&named, q));
        }
        arena_destroy(arena);
    }
}

static void a_large_automaton_has_its_conflicts_marked(void **state)
{
    enum { KEYWORDS = 1200 };
    Arena *arena = *state;
    Text text = {.arena = arena};
    text_add(&text, "E -> E + E");
    for (int i = 0; i < KEYWORDS; i++)
        text_add_format(&text, " | k%d", i);
    const Automaton *own = built(arena, fixture_grammar(arena, text_string(&text)), METHOD_PEBBLE);
    StateConflicts conflicts = state_conflicts(arena, own);
    assert_int_equal(automaton_method(conflicts.tabled), METHOD_IELR1);
    StateId doubt = state_after(arena, own, "E + E");
    for (StateId q = 0; (size_t)q < automaton_state_count(own); q++)
        assert_int_equal(state_conflict_example(&conflicts, q) != NO_STATE, q == doubt);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(a_conflict_in_a_state_that_lr1_splits_is_listed_once),
        ARENA_TEST(a_method_cures_a_listed_conflict_only_if_it_does_after_every_prefix),
        ARENA_TEST(the_marked_states_are_those_of_the_listed_conflicts_in_either_table),
        ARENA_TEST(a_large_automaton_has_its_conflicts_marked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
