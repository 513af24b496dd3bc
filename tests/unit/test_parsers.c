/* What holds across the kinds of parser, and the comparison of two. */
#include "support/methods.h"

#include "pebblr/explain/parse/comparison.h"
#include "pebblr/parse/ll1/table.h"
#include "pebblr/parse/precedence/relations.h"

static SymbolList random_input(Arena *arena, const Grammar *grammar, Random *random, bool damaged)
{
    SymbolList sentence = fixture_random_sentence(arena, grammar, random, 8);
    SymbolId *ids = NEW_ARRAY(arena, SymbolId, sentence.count);
    for (size_t i = 0; i < sentence.count; i++)
        ids[i] = damaged && random_below(random, 3) == 0
                     ? (SymbolId)random_below(random, (size_t)grammar->end_marker)
                     : sentence.ids[i];
    return (SymbolList){ids, sentence.count};
}

static void assert_ll1_agrees_with_lr1(Arena *arena, const Grammar *grammar, SymbolList tokens)
{
    const Trace *down = parsing_with_choices(arena, grammar, METHOD_LL1, tokens, (Choices){0});
    const Trace *up = parsing_with_choices(arena, grammar, METHOD_LR1, tokens, (Choices){0});
    assert_int_equal(down->result, up->result);
    if (up->result == RESULT_REJECTED) {
        assert_int_equal(down->errors.items[0].position, up->errors.items[0].position);
        assert_true(bitset_equal(&down->errors.items[0].expected, &up->errors.items[0].expected));
        return;
    }
    RuleList expected = tree_leftmost_derivation(arena, &up->tree, up->root);
    RuleList derivation = parsing_rules(arena, down);
    assert_int_equal(derivation.count, expected.count);
    assert_memory_equal(derivation.ids, expected.ids, expected.count * sizeof(RuleId));
}

static void every_method_builds_the_one_tree_of_a_simple_grammar(void **state)
{
    const Grammar *grammar = fixture_grammar(*state, "S -> ( S ) | a");
    static const RuleId leftmost[] = {1, 1, 2};
    for (Method method = 0; method < METHOD_COUNT; method++) {
        const Trace *trace = parsing_by_method(*state, grammar, method, "( ( a ) )");
        assert_int_equal(trace->method, method);
        assert_int_equal(trace->result, RESULT_ACCEPTED);
        RuleList rules = tree_leftmost_derivation(*state, &trace->tree, trace->root);
        assert_int_equal(rules.count, COUNT_OF(leftmost));
        assert_memory_equal(rules.ids, leftmost, sizeof leftmost);
        trace = parsing_by_method(*state, grammar, method, "( a a");
        assert_int_equal(trace->result, RESULT_REJECTED);
        assert_int_equal(trace->errors.items[0].position, 2);
    }
}

static void a_written_end_marker_is_shifted_or_matched(void **state)
{
    const Grammar *grammar = fixture_grammar(*state, "S -> E $ | b E $\nE -> ( E ) | a");
    assert_string_equal(
        parsing_rules_used(*state, parsing_by_method(*state, grammar, METHOD_PRECEDENCE, "( a )")),
        "4 3 1");
    assert_string_equal(
        parsing_rules_used(*state, parsing_by_method(*state, grammar, METHOD_PRECEDENCE, "b a")),
        "4 2");
    assert_int_equal(parsing_by_method(*state, grammar, METHOD_PRECEDENCE, "b a")->result,
                     RESULT_ACCEPTED);
    assert_int_equal(parsing_by_method(*state, grammar, METHOD_PRECEDENCE, "")->result,
                     RESULT_REJECTED);
    assert_int_equal(parsing_by_method(*state, grammar, METHOD_LL1, "b a")->result,
                     RESULT_ACCEPTED);
}

static void picks_decide_conflicts(void **state)
{
    const Grammar *grammar = fixture_grammar(*state, "E -> E + E | a");
    SymbolList tokens = fixture_symbols(*state, grammar, "a + a + a");
    size_t shift[] = {0};
    size_t reduce[] = {1};
    assert_int_equal(
        parsing_with_choices(*state, grammar, METHOD_PRECEDENCE, tokens, (Choices){0})->result,
        RESULT_CONFLICT);
    assert_string_equal(
        parsing_rules_used(*state, parsing_with_choices(*state, grammar, METHOD_PRECEDENCE, tokens,
                                                        (Choices){.items = shift, .count = 1})),
        "2 2 2 1 1");
    assert_string_equal(
        parsing_rules_used(*state, parsing_with_choices(*state, grammar, METHOD_PRECEDENCE, tokens,
                                                        (Choices){.items = reduce, .count = 1})),
        "2 2 1 2 1");
    size_t leftward[] = {0, 0, 1, 1, 1};
    assert_int_equal(parsing_with_choices(*state, grammar, METHOD_LL1, tokens,
                                          (Choices){.items = leftward, .count = 5})
                         ->result,
                     RESULT_ACCEPTED);
}

static void a_comparison_finds_the_first_difference(void **state)
{
    const Grammar *grammar = fixture_grammar(*state, EXPRESSIONS);
    const Trace *lalr = parsing_by_method(*state, grammar, METHOD_LALR1, "id + id");
    /* Both shift id and reduce it to F; only LALR(1) then reduces by T → F. */
    ParseComparison comparison = comparison_create(
        *state, lalr, parsing_by_method(*state, grammar, METHOD_PRECEDENCE, "id + id"));
    assert_int_equal(comparison.first_difference, 2);
    comparison = comparison_create(*state, lalr,
                                   parsing_by_method(*state, grammar, METHOD_EARLEY, "id + id"));
    assert_int_equal(comparison.first_difference, comparison.joint.count);
    /* LR(1) sees at once that ) cannot follow; LALR(1) reduces first. */
    comparison = comparison_create(*state, parsing_by_method(*state, grammar, METHOD_LALR1, "id )"),
                                   parsing_by_method(*state, grammar, METHOD_LR1, "id )"));
    assert_int_equal(comparison.first_difference, 1);
}

static void ll1_agrees_with_lr1_and_operator_precedence_accepts_every_sentence(void **state)
{
    Random random = {11};
    size_t ll1 = 0;
    size_t precedence = 0;
    for (int round = 0; round < 1500; round++) {
        Arena *arena = arena_child(*state);
        const Grammar *grammar = fixture_random_grammar(arena, &random, false);
        for (int i = 0; i < 4 && grammar_is_ll1(arena, grammar); i++, ll1++)
            assert_ll1_agrees_with_lr1(arena, grammar,
                                       random_input(arena, grammar, &random, i > 0));
        for (int i = 0; i < 2 && grammar_is_operator_precedence(arena, grammar); i++, precedence++)
            assert_int_equal(parsing_with_choices(arena, grammar, METHOD_PRECEDENCE,
                                                  random_input(arena, grammar, &random, false),
                                                  (Choices){0})
                                 ->result,
                             RESULT_ACCEPTED);
        arena_destroy(arena);
    }
    assert_true(ll1 > 100 && precedence > 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(every_method_builds_the_one_tree_of_a_simple_grammar),
        ARENA_TEST(a_written_end_marker_is_shifted_or_matched),
        ARENA_TEST(picks_decide_conflicts),
        ARENA_TEST(a_comparison_finds_the_first_difference),
        ARENA_TEST(ll1_agrees_with_lr1_and_operator_precedence_accepts_every_sentence),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
