/* The LL(1) parser. */
#include "support/methods.h"

#include "pebblr/parse/ll1/parser.h"

static const char *const TOP_DOWN =
    "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id";

static void the_predictive_parse_is_the_textbook_one(void **state)
{
    const Grammar *grammar = fixture_grammar(*state, TOP_DOWN);
    assert_string_equal(
        parsing_rules_used(*state, parsing_by_method(*state, grammar, METHOD_LL1, "id + id * id")),
        "1 4 8 6 2 4 8 5 8 6 3");
}

static void every_step_keeps_its_own_stack(void **state)
{
    const Grammar *grammar = fixture_grammar(*state, "S -> a S b | ε");
    const Trace *trace = parsing_by_method(*state, grammar, METHOD_LL1, "a b");
    static const char *const bottom_first[] = {"S", "b S a", "b S", "b", ""};
    assert_int_equal(trace->steps.count, COUNT_OF(bottom_first));
    for (size_t step = 0; step < COUNT_OF(bottom_first); step++) {
        NodeList stack = trace_stack(*state, trace, step, SIZE_MAX);
        Text said = {.arena = *state};
        for (size_t i = 0; i < stack.count; i++)
            text_add_separated(&said, " ",
                               grammar_name(grammar, trace_symbol(trace, stack.ids[i])));
        assert_string_equal(text_string(&said), bottom_first[step]);
    }
}

static void a_vast_tree_for_no_input_meets_a_limit(void **state)
{
    Text rules = {.arena = *state};
    for (int i = 0; i < 40; i++)
        text_add_format(&rules, "A%d -> A%d A%d\n", i, i + 1, i + 1);
    text_add(&rules, "A40 -> ε");
    assert_null(
        parsing_by_method(*state, fixture_grammar(*state, text_string(&rules)), METHOD_LL1, ""));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(the_predictive_parse_is_the_textbook_one),
        ARENA_TEST(every_step_keeps_its_own_stack),
        ARENA_TEST(a_vast_tree_for_no_input_meets_a_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
