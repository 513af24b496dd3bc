#include "../support/fixtures.h"

#include "pebblr/explain/grammar/set_steps.h"
#include "pebblr/parse/ll1/table.h"
#include "pebblr/parse/precedence/relations.h"

static const char *said(Arena *arena, const Grammar *grammar, const SetStep *step)
{
    Printer printer = {arena, grammar, METHOD_SLR1};
    return styled_plain(arena, say_set_step(&printer, step), false);
}

static const SetStep *step_adding(const Grammar *grammar, const SetSteps *steps, SetKind kind,
                                  const char *symbol, const char *terminal)
{
    size_t number = set_steps_search(steps, kind, grammar_find(grammar, symbol),
                                     grammar_find(grammar, terminal));
    assert_true(number < steps->list.count);
    return &steps->list.items[number];
}

static void the_steps_end_in_the_sets_and_add_each_terminal_once(void **state)
{
    Random random = {7};
    for (int i = 0; i < 300; i++) {
        Arena *arena = arena_child(*state);
        const Grammar *grammar = fixture_random_grammar(arena, &random, false);
        const SetSteps *steps = set_steps_first_follow(arena, grammar);
        size_t count = steps->list.count;
        size_t members = 0;
        for (SymbolId symbol = grammar->terminal_count; symbol < grammar->added_start; symbol++) {
            BitSet first = set_steps_members(arena, steps, count, SET_FIRST, symbol);
            BitSet follow = set_steps_members(arena, steps, count, SET_FOLLOW, symbol);
            assert_true(bitset_equal(&first, &grammar->first[symbol]));
            assert_true(bitset_equal(&follow, &grammar->follow[symbol]));
            assert_int_equal(set_steps_search(steps, SET_NULLABLE, symbol, NO_SYMBOL) < count,
                             grammar->symbols[symbol].nullable);
            members += bitset_count(&first) + bitset_count(&follow);
        }
        for (size_t step = 0; step < count; step++)
            members -= bitset_count(&steps->list.items[step].added);
        assert_int_equal(members, 0);
        arena_destroy(arena);
    }
}

static void assert_steps_end_in(Arena *arena, const SetSteps *steps, SetKind kind, int32_t owner,
                                const BitSet *expected)
{
    BitSet members = set_steps_members(arena, steps, steps->list.count, kind, owner);
    assert_true(bitset_equal(&members, expected));
}

static void the_steps_end_in_the_sets_behind_the_tables(void **state)
{
    Random random = {12};
    int operator_grammars = 0;
    for (int round = 0; round < 300; round++) {
        Arena *arena = arena_child(*state);
        const Grammar *grammar = fixture_random_grammar(arena, &random, round % 2);
        const PredictTable *table = predict_build(arena, grammar);
        const SetSteps *steps = set_steps_predict(arena, grammar);
        for (RuleId rule = 1; rule < grammar->rule_count; rule++)
            assert_steps_end_in(arena, steps, SET_PREDICT, rule, &table->predict[rule]);
        const Relations *relations = relations_build(arena, grammar, NULL);
        operator_grammars += relations != NULL;
        steps = relations ? set_steps_leading_trailing(arena, grammar) : NULL;
        for (SymbolId symbol = 0; steps && symbol < grammar->symbol_count; symbol++)
            for (SetKind kind = SET_LEADING; kind <= SET_TRAILING; kind++)
                assert_steps_end_in(arena, steps, kind, symbol, &relations->sides[kind][symbol]);
        arena_destroy(arena);
    }
    assert_true(operator_grammars > 0);
}

static void leading_climbs_the_expression_grammar_in_one_round(void **state)
{
    const Grammar *grammar =
        fixture_grammar(*state, "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id");
    const SetSteps *steps = set_steps_leading_trailing(*state, grammar);
    const SetStep *step = step_adding(grammar, steps, SET_LEADING, "E", "id");
    assert_int_equal(step->round, 1);
    assert_int_equal(step->source, grammar_find(grammar, "T"));
    assert_int_equal(bitset_count(&step->added), 3); /* all of Leading(T): * ( id */
}

static void first_climbs_the_expression_grammar_one_level_a_round(void **state)
{
    const Grammar *grammar =
        fixture_grammar(*state, "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id");
    const SetSteps *steps = set_steps_first_follow(*state, grammar);
    assert_int_equal(step_adding(grammar, steps, SET_FIRST, "F", "id")->round, 1);
    assert_int_equal(step_adding(grammar, steps, SET_FIRST, "T", "id")->round, 2);
    assert_int_equal(step_adding(grammar, steps, SET_FIRST, "E", "id")->round, 3);
}

static void a_reason_names_the_nullable_symbols(void **state)
{
    const Grammar *grammar = fixture_grammar(*state, "S -> A B c | d A B\nA -> a\nB -> b | ε");
    const SetSteps *steps = set_steps_first_follow(*state, grammar);
    assert_true(
        text_contains(said(*state, grammar, step_adding(grammar, steps, SET_FOLLOW, "A", "c")),
                      "In S → A B c, c comes right after A, since B can be empty"));
    assert_true(
        text_contains(said(*state, grammar, step_adding(grammar, steps, SET_FOLLOW, "A", "$")),
                      "In S → d A B, A can come last, since B can be empty"));
}

static void a_chain_of_rules_takes_two_steps_a_rule(void **state)
{
    enum { LENGTH = 3000 };
    Text text = {.arena = *state};
    for (int i = 1; i < LENGTH; i++)
        text_add_format(&text, "N%d -> N%d\n", i, i + 1);
    text_add_format(&text, "N%d -> a", LENGTH);
    assert_int_equal(
        set_steps_first_follow(*state, fixture_grammar(*state, text.bytes))->list.count,
        2 * LENGTH);
}

static void past_the_limit_there_are_no_steps(void **state)
{
    /* Each terminal climbs one rule a round, so there are about LENGTH² / 2 steps. */
    enum { LENGTH = 1100 };
    Text text = {.arena = *state};
    for (int i = 1; i < LENGTH; i++)
        text_add_format(&text, "N%d -> N%d | t%d\n", i, i + 1, i);
    assert_null(set_steps_first_follow(*state, fixture_grammar(*state, text.bytes)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(the_steps_end_in_the_sets_and_add_each_terminal_once),
        ARENA_TEST(the_steps_end_in_the_sets_behind_the_tables),
        ARENA_TEST(leading_climbs_the_expression_grammar_in_one_round),
        ARENA_TEST(first_climbs_the_expression_grammar_one_level_a_round),
        ARENA_TEST(a_reason_names_the_nullable_symbols),
        ARENA_TEST(a_chain_of_rules_takes_two_steps_a_rule),
        ARENA_TEST(past_the_limit_there_are_no_steps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
