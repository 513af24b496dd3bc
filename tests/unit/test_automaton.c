/* Automata, tables and classes of textbook grammars. */
#include "support/fixtures.h"

#include "pebblr/explain/printer.h"
#include "pebblr/lr/classify.h"

#include <string.h>

#define EXPR "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"
#define BAD_MERGE "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c"
#define ASSIGN "S -> L = R | R\nL -> * R | id\nR -> L"

static const Automaton *build(Arena *arena, const char *text, Method method)
{
    Diagnostics diagnostics = {.arena = arena};
    const Automaton *automaton =
        automaton_build(arena, fixture_grammar(arena, text), method, &DEFAULT_BUDGET, &diagnostics);
    assert_non_null(automaton);
    return automaton;
}

static StateId state_after(Arena *arena, const Automaton *automaton, const char *prefix)
{
    return automaton_walk(automaton, START_STATE,
                          fixture_symbols(arena, automaton_grammar(automaton), prefix));
}

static const char *cell_after(Arena *arena, const Automaton *automaton, const char *prefix,
                              const char *lookahead)
{
    Printer printer = {arena, automaton_grammar(automaton), automaton_method(automaton)};
    SymbolList terminals = fixture_symbols(arena, printer.grammar, lookahead);
    TableCell cell = table_cell(arena, automaton, state_after(arena, automaton, prefix),
                                automaton_find_lookahead(automaton, terminals));
    return styled_plain(arena, say_cell(&printer, &cell), false);
}

static const char *items_after(Arena *arena, const Automaton *automaton, const char *prefix)
{
    Printer printer = {arena, automaton_grammar(automaton), automaton_method(automaton)};
    ItemSet set = automaton_items(arena, automaton, state_after(arena, automaton, prefix));
    Text text = {.arena = arena};
    for (size_t i = 0; i < set.count; i++)
        text_add_separated(&text, "; ", say_set_item(&printer, automaton, &set, i));
    return styled_plain(arena, text_string(&text), false);
}

static void assert_counts(const Automaton *automaton, size_t states, size_t shift_reduce,
                          size_t reduce_reduce)
{
    assert_int_equal(automaton_state_count(automaton), states);
    assert_int_equal(table_conflict_count(automaton).shift_reduce, shift_reduce);
    assert_int_equal(table_conflict_count(automaton).reduce_reduce, reduce_reduce);
}

static void states_have_the_dragon_books_numbers(void **state)
{
    const Automaton *slr = build(*state, EXPR, METHOD_SLR1);
    const char *prefixes[] = {"",    "E",   "T",   "F",     "(",     "id",
                              "E +", "T *", "( E", "E + T", "T * F", "( E )"};
    assert_counts(slr, COUNT_OF(prefixes), 0, 0);
    for (StateId i = 0; (size_t)i < COUNT_OF(prefixes); i++) {
        assert_int_equal(state_after(*state, slr, prefixes[i]), i);
        SymbolList shortest = automaton_shortest_prefix(*state, slr, i);
        assert_int_equal(automaton_walk(slr, START_STATE, shortest), i);
        assert_int_equal(shortest.count,
                         fixture_symbols(*state, automaton_grammar(slr), prefixes[i]).count);
    }
    assert_string_equal(cell_after(*state, slr, "E + T", "*"), "s7");
    assert_string_equal(cell_after(*state, slr, "E + T", ")"), "r1");
    assert_string_equal(cell_after(*state, slr, "E", "$"), "acc");
    assert_string_equal(cell_after(*state, slr, "E", "*"), "");
    const StateId before_id[] = {0, 4, 6, 7};
    assert_int_equal(automaton_predecessors(slr, 5).count, COUNT_OF(before_id));
    assert_memory_equal(automaton_predecessors(slr, 5).ids, before_id, sizeof before_id);
}

static void the_pebble_method_starts_from_the_start_symbols_rules_once(void **state)
{
    const Automaton *pebble = build(*state, "E -> E + F | F\nF -> id", METHOD_PEBBLE);
    assert_int_equal(automaton_state_count(pebble), 6);
    assert_string_equal(items_after(*state, pebble, ""), "E → • E + F; E → • F; F → • id");
}

static void lalr_merges_the_ten_states_of_two_cs_to_seven(void **state)
{
    const Automaton *canonical = build(*state, "S -> C C\nC -> c C | d", METHOD_LR1);
    const Automaton *lalr = build(*state, "S -> C C\nC -> c C | d", METHOD_LALR1);
    assert_counts(canonical, 10, 0, 0);
    assert_counts(lalr, 7, 0, 0);
    assert_string_equal(items_after(*state, canonical, "c"),
                        "C → c • C, c d; C → • c C, c d; C → • d, c d");
    assert_string_equal(items_after(*state, canonical, "C d"), "C → d •, $");
    assert_string_equal(items_after(*state, lalr, "C d"), "C → d •, c d $");
}

static void each_method_mends_a_conflict_of_the_one_before(void **state)
{
    assert_counts(build(*state, EXPR, METHOD_LR0), 12, 2, 0);
    assert_counts(build(*state, ASSIGN, METHOD_SLR1), 10, 1, 0);
    assert_counts(build(*state, ASSIGN, METHOD_LALR1), 10, 0, 0);
    assert_counts(build(*state, BAD_MERGE, METHOD_LALR1), 13, 0, 2);
    assert_counts(build(*state, BAD_MERGE, METHOD_IELR1), 14, 0, 0);
    assert_counts(build(*state, BAD_MERGE, METHOD_LR1), 14, 0, 0);
}

static void longer_lookaheads_stop_at_the_end_marker(void **state)
{
    const char *needs_two = "S -> A x y | B x z\nA -> a\nB -> a";
    assert_counts(build(*state, needs_two, METHOD_LR1), 9, 0, 1);
    const Automaton *three = build(*state, needs_two, METHOD_LR3);
    assert_string_equal(cell_after(*state, three, "a", "x z $"), "r4");
    assert_string_equal(cell_after(*state, three, "A x", "y $"), "s7");
    assert_string_equal(cell_after(*state, three, "A x", "y y y"), "");
}

static void a_written_end_marker_is_shifted_and_its_rule_accepts(void **state)
{
    for (Method method = METHOD_LR0; method <= METHOD_LR3; method++) {
        const Automaton *automaton = build(*state, "S -> A $\nA -> a", method);
        assert_counts(automaton, 4, 0, 0);
        assert_string_equal(cell_after(*state, automaton, "A", "$"), "s3");
        assert_string_equal(cell_after(*state, automaton, "A $", "$"), "r1");
        assert_int_equal(table_row(*state, automaton, 3).count, 1);
    }
}

static void precedence_keeps_the_winner_and_remembers_the_loser(void **state)
{
    const Automaton *lalr = build(
        *state, "%nonassoc <\n%left +\n%right ^\nE -> E < E | E + E | E ^ E | a", METHOD_LALR1);
    assert_counts(lalr, 9, 0, 0);
    assert_string_equal(cell_after(*state, lalr, "E + E", "+"), "r2");
    assert_string_equal(cell_after(*state, lalr, "E + E", "^"), "s5");
    assert_string_equal(cell_after(*state, lalr, "E ^ E", "^"), "s5");
    TableCell cell = table_cell(*state, lalr, state_after(*state, lalr, "E < E"),
                                grammar_find(automaton_grammar(lalr), "<"));
    assert_int_equal(cell.count, 0);
    assert_int_equal(cell.discarded_count, 2);
    assert_int_equal(cell.discarded[0].resolution, RESOLVED_ERROR);
}

/* Figure 1 of Denny and Malloy: LALR(1) has no conflict left, and yet rejects b a a b. */
static void ielr_splits_a_state_whose_merge_would_change_a_settled_cell(void **state)
{
    const char *text = "%left a\nS -> a A a | b A b\nA -> a | a a";
    assert_string_equal(cell_after(*state, build(*state, text, METHOD_LALR1), "b a", "a"), "r3");
    const Automaton *ielr = build(*state, text, METHOD_IELR1);
    assert_string_equal(cell_after(*state, ielr, "a a", "a"), "r3");
    assert_int_equal(cell_after(*state, ielr, "b a", "a")[0], 's');
    assert_counts(ielr, 11, 0, 0);
}

static int smallest_k(Arena *arena, const char *text)
{
    Analysis *analysis = analysis_create(arena, fixture_grammar(arena, text), &DEFAULT_BUDGET);
    SmallestK smallest = classify_smallest_k(arena, analysis);
    assert_int_equal(smallest.refuted, smallest.k == NO_K ? LARGEST_K : smallest.k - 1);
    return smallest.k;
}

static void the_smallest_k_is_how_far_the_deciding_token_is(void **state)
{
    assert_int_equal(smallest_k(*state, "S -> a | b"), 0);
    assert_int_equal(smallest_k(*state, BAD_MERGE), 1);
    assert_int_equal(smallest_k(*state, "S -> A x y | B x z\nA -> a\nB -> a"), 2);
    assert_int_equal(smallest_k(*state, "S -> A x x y | B x x z\nA -> a\nB -> a"), 3);
    assert_int_equal(smallest_k(*state, "S -> A x x x y | B x x x z\nA -> a\nB -> a"), NO_K);
    assert_int_equal(smallest_k(*state, "%left +\nE -> E + E | a"), NO_K);
}

static void a_no_comes_with_the_cell_that_proves_it(void **state)
{
    Diagnostics diagnostics = {.arena = *state};
    const Grammar *grammar = fixture_grammar(*state, ASSIGN);
    Analysis *analysis = analysis_create(*state, grammar, &DEFAULT_BUDGET);
    ClassAnswer slr = classify_method(analysis, METHOD_SLR1, &diagnostics);
    assert_int_equal(slr.membership, CLASS_OUT);
    assert_int_equal(slr.state, 2);
    assert_int_equal(slr.lookahead, grammar_find(grammar, "="));
    assert_int_equal(classify_method(analysis, METHOD_LR1, &diagnostics).membership, CLASS_IN);
}

static void the_state_limit_is_named_with_a_way_out(void **state)
{
    Diagnostics diagnostics = {.arena = *state};
    Analysis *analysis = analysis_create(*state, fixture_grammar(*state, EXPR), &(Budget){21});
    assert_null(analysis_automaton(analysis, METHOD_LR1, &diagnostics));
    const Diagnostic *error = diagnostics_first_error(&diagnostics);
    assert_non_null(strstr(error->message, "21 states"));
    assert_non_null(strstr(error->hint, "--max-states"));
    assert_non_null(strstr(error->hint, "IELR"));
    assert_non_null(analysis_automaton(analysis, METHOD_IELR1, &diagnostics));

    analysis = analysis_create(*state, fixture_grammar(*state, EXPR), &(Budget){22});
    assert_counts(analysis_automaton(analysis, METHOD_LR1, &diagnostics), 22, 0, 0);
}

static bool unless_escaped(void *context, const char *doing, size_t done)
{
    (void)doing;
    (void)done;
    return !*(const bool *)context;
}

static void a_stopped_build_can_be_tried_again(void **state)
{
    enum { RULES = 20000 };
    Text text = {.arena = *state};
    for (int i = 0; i < RULES; i++)
        text_add_format(&text, "A%d -> a A%d\n", i, i + 1);
    text_add_format(&text, "A%d -> b", RULES);
    bool escaped = true;
    Budget budget = {DEFAULT_MAX_STATES, unless_escaped, &escaped};
    Analysis *analysis =
        analysis_create(*state, fixture_grammar(*state, text_string(&text)), &budget);
    Diagnostics diagnostics = {.arena = *state};
    assert_null(analysis_automaton(analysis, METHOD_LALR1, &diagnostics));
    assert_non_null(strstr(diagnostics_first_error(&diagnostics)->message, "stopped"));
    escaped = false;
    assert_counts(analysis_automaton(analysis, METHOD_LALR1, &diagnostics), 2 * RULES + 3, 0, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(states_have_the_dragon_books_numbers),
        ARENA_TEST(the_pebble_method_starts_from_the_start_symbols_rules_once),
        ARENA_TEST(lalr_merges_the_ten_states_of_two_cs_to_seven),
        ARENA_TEST(each_method_mends_a_conflict_of_the_one_before),
        ARENA_TEST(longer_lookaheads_stop_at_the_end_marker),
        ARENA_TEST(a_written_end_marker_is_shifted_and_its_rule_accepts),
        ARENA_TEST(precedence_keeps_the_winner_and_remembers_the_loser),
        ARENA_TEST(ielr_splits_a_state_whose_merge_would_change_a_settled_cell),
        ARENA_TEST(the_smallest_k_is_how_far_the_deciding_token_is),
        ARENA_TEST(a_no_comes_with_the_cell_that_proves_it),
        ARENA_TEST(the_state_limit_is_named_with_a_way_out),
        ARENA_TEST(a_stopped_build_can_be_tried_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
