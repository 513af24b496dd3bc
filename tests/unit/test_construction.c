/* The steps of making an automaton, of merging states, and of trying a prefix. */
#include "support/fixtures.h"

#include "pebblr/explain/lr/construction.h"
#include "pebblr/explain/lr/merging.h"
#include "pebblr/explain/lr/state_facts.h"
#include "pebblr/explain/lr/state_search.h"

#include <string.h>

static const char anbn[] = "S -> a S b | ε";
static const char expr[] = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
static const char two_cs[] = "S -> C C\nC -> c C | d";
static const char bad_merge[] = "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c";

typedef struct {
    Arena *arena;
    Printer printer;
    const Automaton *automaton;
} Built;

static Built build_grammar(Arena *arena, const Grammar *grammar, Method method)
{
    Diagnostics diagnostics = {.arena = arena};
    return (Built){arena,
                   {arena, grammar, method},
                   automaton_build(arena, grammar, method, &DEFAULT_BUDGET, &diagnostics)};
}

static Built build(Arena *arena, const char *text, Method method)
{
    return build_grammar(arena, fixture_grammar(arena, text), method);
}

static const char *plain(const Built *built, const char *string)
{
    return styled_plain(built->arena, string, false);
}

static void assert_says(const Built *built, const char *sentence, const char *part)
{
    if (!strstr(plain(built, sentence), part))
        fail_msg("\"%s\" is not in \"%s\"", part, plain(built, sentence));
}

static BuildStep step_after(const Built *built, BuildCursor cursor, int steps)
{
    while (steps-- > 0)
        assert_true(build_next(built->arena, built->automaton, &cursor));
    return build_step(built->arena, built->automaton, cursor);
}

static const char *sentence_of(const Built *built, BuildStep step)
{
    return say_build_step(&built->printer, built->automaton, &step);
}

static const char *lookaheads_of(const Built *built, BuildStep step)
{
    Strings lines = say_build_lookaheads(&built->printer, built->automaton, &step);
    Text text = {.arena = built->arena};
    for (size_t i = 0; i < lines.count; i++)
        text_add_separated(&text, " | ", lines.items[i]);
    return text_string(&text);
}

static void anbn_is_built_by_shifts_closures_and_verdicts(void **state)
{
    Built built = build(*state, anbn, METHOD_PEBBLE);
    Text steps = {.arena = *state};
    for (BuildCursor cursor = {0}; build_next(*state, built.automaton, &cursor);) {
        BuildStep step = build_step(*state, built.automaton, cursor);
        const char *word = cursor.phase == BUILD_CLOSE      ? "close"
                           : cursor.phase == BUILD_FINISHED ? "done"
                           : cursor.phase == BUILD_VERDICT  ? (step.is_new ? "new" : "seen")
                           : step.symbol == NO_SYMBOL
                               ? "start"
                               : grammar_name(built.printer.grammar, step.symbol);
        text_add_separated(&steps, " ", text_format(*state, "%s:%zu", word, step.states_found));
    }
    assert_string_equal(text_string(&steps), "start:0 new:1 a:1 close:1 new:2 S:2 new:3 a:3 seen:3 "
                                             "b:3 new:4 done:4");
}

static void a_closure_step_names_its_cause(void **state)
{
    Built built = build(*state, expr, METHOD_PEBBLE);
    BuildStep step = step_after(&built, build_cursor_of_state(*state, built.automaton, 4), 2);
    assert_string_equal(plain(&built, say_build_formula(&built.printer, &step)),
                        "CLOS(SHIFT(q1, '('))");
    assert_says(&built, sentence_of(&built, step), "In E → • T the pebble stands before T");
    assert_int_equal(step.set.count, 5);
    assert_int_equal(step.insertion.first, 3);
}

static void left_recursion_widens_lookaheads_in_a_step_of_its_own(void **state)
{
    Built built = build(*state, expr, METHOD_LR1);
    BuildStep step = step_after(&built, (BuildCursor){0}, 3);
    assert_true(step.insertion.widens);
    assert_says(&built, sentence_of(&built, step), "they gain the lookahead +");
    assert_says(&built, lookaheads_of(&built, step), "After E comes + T | First(+) = + | E gets +");
}

static void first_looks_past_symbols_that_can_vanish(void **state)
{
    Built built = build(*state, "S -> A B\nA -> a\nB -> b | ε", METHOD_LR1);
    const char *lines = lookaheads_of(&built, step_after(&built, (BuildCursor){0}, 3));
    assert_says(&built, lines, "First(B) = b, or it vanishes");
    assert_says(&built, lines, "A gets b $");
}

static void lalr_tells_its_own_lookaheads_from_pooled_ones(void **state)
{
    Built built = build(*state, two_cs, METHOD_LALR1);
    BuildStep step = step_after(&built, build_cursor_of_state(*state, built.automaton, 3), 0);
    assert_true(build_step_merges_lookaheads(&step));
    assert_string_equal(fixture_set_names(*state, built.printer.grammar, &step.carried[0]), "c d");
    assert_string_equal(fixture_set_names(*state, built.printer.grammar, &step.set.lookaheads[0]),
                        "c d $");
}

static void ielr_says_which_state_it_keeps_a_split_one_from(void **state)
{
    Built built = build(*state, bad_merge, METHOD_IELR1);
    BuildStep step = step_after(&built, build_cursor_of_state(*state, built.automaton, 9), 1);
    assert_says(&built, sentence_of(&built, step), "items of state 6, and LALR(1) would merge");
}

static void an_item_leads_to_the_step_at_which_it_joins(void **state)
{
    Built built = build(*state, expr, METHOD_SLR1);
    BuildCursor cursor;
    ItemId item = item_at_start(built.printer.grammar, 6);
    assert_true(build_cursor_of_item(*state, built.automaton, 6, item, &cursor));
    assert_says(&built, sentence_of(&built, step_after(&built, cursor, 0)), "In T → • F the dot");
    assert_false(build_cursor_of_item(*state, built.automaton, 5, item, &cursor));
}

static bool same_cursor(BuildCursor a, BuildCursor b)
{
    return a.phase == b.phase && a.source == b.source && a.transition == b.transition &&
           a.insertion == b.insertion;
}

static void check_closed_set(const Built *built, const BuildStep *step)
{
    ItemSet set = automaton_items(built->arena, built->automaton, step->target);
    assert_int_equal(step->set.count, set.count);
    assert_memory_equal(step->set.items, set.items, set.count * sizeof(ItemId));
    for (size_t i = 0; set.lookaheads && i < set.count; i++)
        assert_true(bitset_equal(&step->set.lookaheads[i], &set.lookaheads[i]));
}

static void check_all_steps(const Built *built)
{
    size_t found = 0;
    size_t arrows = 0;
    BuildCursor marked = {0};
    for (BuildCursor cursor = {0}, before = cursor;
         build_next(built->arena, built->automaton, &cursor); before = cursor) {
        BuildCursor back = cursor;
        assert_true(build_back(built->arena, built->automaton, &back));
        assert_true(same_cursor(back, before));
        BuildStep step = build_step(built->arena, built->automaton, cursor);
        assert_true(*sentence_of(built, step));
        if (cursor.phase == BUILD_VERDICT) {
            check_closed_set(built, &step);
            arrows += cursor.source != NO_STATE;
        }
        if (cursor.phase == BUILD_VERDICT && step.is_new) {
            assert_int_equal(step.target, found++);
            assert_true(build_skip(built->arena, built->automaton, &back, 1) &&
                        same_cursor(back, cursor));
            assert_true(build_skip(built->arena, built->automaton, &back, -1) &&
                        same_cursor(back, marked));
            marked = cursor;
        }
        assert_int_equal(step.states_found, found);
    }
    assert_int_equal(found, automaton_state_count(built->automaton));
    assert_int_equal(arrows, automaton_transition_count(built->automaton));
}

static void the_steps_make_exactly_the_automaton_and_each_goes_back(void **state)
{
    static const Method methods[] = {METHOD_PEBBLE, METHOD_SLR1,  METHOD_LALR1, METHOD_IELR1,
                                     METHOD_LR1,    METHOD_LALR2, METHOD_LR2};
    Random random = {2};
    for (size_t round = 0; round < 140; round++) {
        Arena *arena = arena_child(*state);
        Built built = build_grammar(arena, fixture_random_grammar(arena, &random, round % 2),
                                    methods[round % COUNT_OF(methods)]);
        if (automaton_state_count(built.automaton) <= 60)
            check_all_steps(&built);
        arena_destroy(arena);
    }
    Built marked = build(*state, "S -> E $ | a $\nE -> E + a | b", METHOD_LR1);
    check_all_steps(&marked);
}

static const Merging *merging_of(const Built *lalr, Method canonical)
{
    return merging_create(lalr->arena,
                          build_grammar(lalr->arena, lalr->printer.grammar, canonical).automaton,
                          lalr->automaton);
}

/* The Dragon book's example 4.60. */
static void two_cs_merges_three_pairs_without_a_conflict(void **state)
{
    Built built = build(*state, two_cs, METHOD_LALR1);
    const Merging *merging = merging_of(&built, METHOD_LR1);
    Text pairs = {.arena = *state};
    for (size_t i = 0; i < merging->merges.count; i++)
        text_add_separated(
            &pairs, ", ",
            say_merged_states(&built.printer,
                              merging_group(merging, merging->merges.items[i].merged), 2));
    assert_string_equal(plain(&built, text_string(&pairs)), "3 + 6, 4 + 7, 8 + 9");
    assert_int_equal(merging->conflicting, 0);
}

static void the_merge_that_makes_a_conflict_is_named(void **state)
{
    Built built = build(*state, bad_merge, METHOD_LALR1);
    const Merging *merging = merging_of(&built, METHOD_LR1);
    assert_int_equal(merging->conflicting, 1);
    assert_says(&built, say_merge(&built.printer, merging, merging->merges.items[0]),
                "On d, state 6 would reduce A → c and state 9 would reduce B → c.");
}

/* Each of the three states after c wants another rule on x, so the second merge adds a third. */
static void a_merge_that_adds_to_a_conflict_makes_one_too(void **state)
{
    Built built =
        build(*state,
              "S -> a A x | a B y | a C z | b A y | b B z | b C x | d A z | d B x | d C y\n"
              "A -> c\nB -> c\nC -> c",
              METHOD_LALR1);
    assert_int_equal(merging_of(&built, METHOD_LR1)->conflicting, 2);
}

static void no_merge_is_blamed_for_an_ambiguity(void **state)
{
    Built built = build(*state, "E -> E + E | ( E ) | a", METHOD_LALR1);
    const Merging *merging = merging_of(&built, METHOD_LR1);
    assert_true(merging->merges.count > 0);
    assert_int_equal(merging->conflicting, 0);
}

static void check_last_merges(const Built *built, const Merging *merging)
{
    for (size_t i = 0; i < merging->merges.count; i++) {
        Merge merge = merging->merges.items[i];
        if (merge.member + 1 < merging_group(merging, merge.merged).count)
            continue;
        MergedItems merged = merging_items(built->arena, merging, merge);
        ItemSet set = automaton_items(built->arena, built->automaton, merge.merged);
        assert_int_equal(merged.count, set.count);
        for (size_t m = 0; m < merged.count; m++)
            for (size_t s = 0; s < set.count; s++)
                assert_true(merged.items[m] != set.items[s] ||
                            bitset_equal(&merged.after[m], &set.lookaheads[s]));
    }
}

static void merging_ends_in_the_lalr_lookaheads(void **state)
{
    Random random = {3};
    for (int round = 0; round < 100; round++) {
        Built built =
            build_grammar(*state, fixture_random_grammar(*state, &random, false), METHOD_LALR1);
        const Merging *merging = merging_of(&built, METHOD_LR1);
        assert_int_equal(automaton_state_count(merging->canonical) - merging->merges.count,
                         automaton_state_count(built.automaton));
        check_last_merges(&built, merging);
    }
}

static const char *last_step_of(const Built *built, const char *names)
{
    PrefixWalk walk = prefix_walk(built->arena, built->automaton,
                                  fixture_symbols(built->arena, built->printer.grammar, names));
    return say_prefix_step(&built->printer, built->automaton, &walk, prefix_last_step(&walk));
}

static void a_prefix_is_accepted_or_falls_off_at_its_first_wrong_symbol(void **state)
{
    Built built = build(*state, anbn, METHOD_PEBBLE);
    assert_says(&built, last_step_of(&built, "a a S b"), "Accepted: a a S b ends in q4");
    assert_says(&built, last_step_of(&built, ""), "Accepted: ε ends in q1");
    assert_says(&built, last_step_of(&built, "a b S"), "Falls off: q2 has no arrow on b");
    assert_says(&built, last_step_of(&built, "a b S"), "ever has a b left of the pebble");
}

static StateId found(const Built *built, StateId from, const char *text, int direction)
{
    return state_search(&built->printer, built->automaton, from, text, direction).state;
}

static void a_search_reads_symbols_states_and_items_as_typed(void **state)
{
    Built built = build(*state, expr, METHOD_SLR1);
    assert_int_equal(found(&built, 0, "T", 1), 2);
    assert_int_equal(found(&built, 2, "T", 1), 9);
    assert_int_equal(found(&built, 9, "T", 1), 2);
    assert_int_equal(found(&built, 0, "T", -1), 9);
    assert_int_equal(found(&built, 0, "I7", 1), 7);
    assert_int_equal(found(&built, 0, "T -> T * . F", 1), 7);
    assert_int_equal(found(&built, 0, "(E•)", 1), 8);
    assert_int_equal(found(&built, 4, ". id", 1), 6);
    assert_int_equal(found(&built, 0, "E * E", 1), NO_STATE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(anbn_is_built_by_shifts_closures_and_verdicts),
        ARENA_TEST(a_closure_step_names_its_cause),
        ARENA_TEST(left_recursion_widens_lookaheads_in_a_step_of_its_own),
        ARENA_TEST(first_looks_past_symbols_that_can_vanish),
        ARENA_TEST(lalr_tells_its_own_lookaheads_from_pooled_ones),
        ARENA_TEST(ielr_says_which_state_it_keeps_a_split_one_from),
        ARENA_TEST(an_item_leads_to_the_step_at_which_it_joins),
        ARENA_TEST(the_steps_make_exactly_the_automaton_and_each_goes_back),
        ARENA_TEST(two_cs_merges_three_pairs_without_a_conflict),
        ARENA_TEST(the_merge_that_makes_a_conflict_is_named),
        ARENA_TEST(a_merge_that_adds_to_a_conflict_makes_one_too),
        ARENA_TEST(no_merge_is_blamed_for_an_ambiguity),
        ARENA_TEST(merging_ends_in_the_lalr_lookaheads),
        ARENA_TEST(a_prefix_is_accepted_or_falls_off_at_its_first_wrong_symbol),
        ARENA_TEST(a_search_reads_symbols_states_and_items_as_typed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
