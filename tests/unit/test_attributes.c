#include "support/fixtures.h"

#include "pebblr/lr/automaton_cache.h"
#include "pebblr/parse/attributes/evaluate.h"
#include "pebblr/parse/lr/driver.h"
#include "pebblr/read/read.h"

#include <string.h>

typedef struct {
    const Values *values;
    NodeId root;
} Worked;

static Worked work_out(Arena *arena, const char *rules, const char *text)
{
    Diagnostics diagnostics = {.arena = arena};
    const Grammar *grammar = grammar_read(arena, rules, NULL, &diagnostics);
    assert_non_null(grammar);
    assert_true(actions_check(grammar, &diagnostics));
    const Input *input = input_scan(arena, grammar, text, NULL, &diagnostics);
    assert_non_null(input);
    const Automaton *automaton =
        automaton_build(arena, grammar, METHOD_LALR1, &DEFAULT_BUDGET, &diagnostics);
    const Trace *trace = lr_parse(arena, automaton, input, NULL);
    assert_int_equal(trace->result, RESULT_ACCEPTED);
    return (Worked){values_compute(arena, grammar, input, &trace->tree), trace->root};
}

/* The root's value, or what went wrong. */
static const char *outcome(Arena *arena, const char *rules, const char *text)
{
    Worked worked = work_out(arena, rules, text);
    Diagnostics diagnostics = {.arena = arena};
    if (!values_check(worked.values, &diagnostics))
        return diagnostics_first_error(&diagnostics)->message;
    return value_string(arena, values_of(worked.values, worked.root));
}

static const char *with_action(Arena *arena, const char *expression)
{
    return text_format(arena, "S -> num id { $$ = %s }\n", expression);
}

static void expressions_follow_the_usual_precedence(void **state)
{
    static const char *const cases[][2] = {
        {"1 + 2 * 3", "7"},
        {"10 - 3 - 2", "5"},
        {"2 ^ 3 ^ 2", "512"},
        {"-2 ^ 2", "-4"},
        {"2 ^ -1", "0.5"},
        {"$1 / 2", "3.5"},
        {"($1 + 1) / 2", "4"},
        {"$1 % 4", "3"},
        {"0.1 + 0.2", "0.3"},
        {"$1 > 5 && $1 <= 7", "1"},
        {"!$1 || 0", "0"},
        {"$1 < 0 ? 'minus' : $1 == 0 ? 'zero' : 'plus'", "plus"},
        {"$2 + '=' + $1", "x=7"},
        {"$1 ++ 1 + 1", "72"},
        {"$2 || $2", "xx"},
        {"$2 == \"x\"", "1"},
        {"max($1, 9) - min(2, $1) + pow(2, 3);", "15"},
        {"1 ? 2 : 1 / 0", "2"},
        {"0 && 1 / 0", "0"},
        {"$1 != 7", "0"},
        {"$1 >= 7", "1"},
        {"$1 >= 7.5", "0"},
        {"6.5 < $1", "1"},
        {"$1 - 0.25", "6.75"},
        {"7.5 % 2", "1.5"},
        {"true ? $1 : 0", "7"},
        {"false ? $1 : 0", "0"},
        {"'' ++ $2 ++ ''", "x"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(outcome(*state, with_action(*state, cases[i][0]), "7 x"), cases[i][1]);
}

static void long_texts_are_compared_to_their_ends(void **state)
{
    const char *start = text_format(*state, "'%0500d' ++ ", 0);
    const char *less = text_format(*state, "(%s'a') < (%s'b')", start, start);
    const char *equal = text_format(*state, "(%s'a') == (%s'b')", start, start);
    assert_string_equal(outcome(*state, with_action(*state, less), "7 x"), "1");
    assert_string_equal(outcome(*state, with_action(*state, equal), "7 x"), "0");
}

static void faults_are_named(void **state)
{
    static const char *const cases[][2] = {
        {"1 / ($1 - 7)", "division by zero"},
        {"1.5 % 0", "division by zero"},
        {"0 ^ -1", "division by zero"},
        {"9223372036854775807 + 1", "overflow"},
        {"(-9223372036854775807 - 1) / -1", "overflow"},
        {"$1 ^ 99", "overflow"},
        {"1e300 * 1e300", "overflow"},
        {"(0 - 1) ^ 0.5", "no real number"},
        {"$2 * 2", "needs numbers"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_non_null(
            strstr(outcome(*state, with_action(*state, cases[i][0]), "7 x"), cases[i][1]));
    assert_non_null(
        strstr(outcome(*state, with_action(*state, "$1"), "99999999999999999999 x"), "overflow"));
}

static const Diagnostic *mistake_in(Arena *arena, const char *rules)
{
    Diagnostics *diagnostics = NEW(arena, Diagnostics);
    diagnostics->arena = arena;
    const Grammar *grammar = grammar_read(arena, rules, NULL, diagnostics);
    assert_false(grammar && actions_check(grammar, diagnostics));
    return diagnostics_first_error(diagnostics);
}

static void a_symbol_past_the_rule_is_an_error_at_its_place(void **state)
{
    const Diagnostic *error = mistake_in(*state, "E -> id\nE -> E + E { $$ = $1 + $4 }");
    assert_string_equal(error->message, "there is no $4: the rule's right side has 3 symbols");
    assert_int_equal(error->place.line, 2);
    assert_int_equal(error->place.column, 24);
    error = mistake_in(*state, "%%\ne: e '+' e { $$ = $1 + $4; } | 'n';");
    assert_int_equal(error->place.column, 24);
}

static const char *nested(Arena *arena, int depth)
{
    Text text = {.arena = arena};
    for (int i = 0; i < 2 * depth + 1; i++)
        text_add(&text, i < depth ? "(" : i > depth ? ")" : "1");
    return with_action(arena, text_string(&text));
}

static void actions_nest_200_deep_and_no_more(void **state)
{
    assert_string_equal(outcome(*state, nested(*state, 200), "7 x"), "1");
    assert_non_null(strstr(mistake_in(*state, nested(*state, 201))->message, "200"));
}

static void the_sum_shows_the_values_in_the_action(void **state)
{
    const char *rules = "E -> E - T { $$ = $1 - $3 } | T\nT -> num";
    Worked worked = work_out(*state, rules, "1-3-12");
    assert_string_equal(values_sum(*state, worked.values, worked.root), "$$ = (-2) - 12 = -14");
    worked = work_out(*state, rules, "5");
    assert_string_equal(values_sum(*state, worked.values, worked.root), "$$ = $1 = 5");
}

static void the_word_num_has_no_value_and_that_is_no_error(void **state)
{
    assert_string_equal(outcome(*state, with_action(*state, "$1 * 2"), "num id"), "?");
}

static void yacc_code_is_left_alone(void **state)
{
    const char *rules = "%token NUM\n%%\n"
                        "s: e { puts(\"done\"); };\n"
                        "e: e '+' NUM { $<n>$ = $<n>1 /* sum */ + $3; }\n"
                        " | e '!' { $$ = factorial($1); } | e '^' NUM { $$ = $1 ^ $3; } | NUM;";
    assert_string_equal(outcome(*state, rules, "1+2"), "3");
    assert_string_equal(outcome(*state, rules, "3!+2"), "?");
    assert_string_equal(outcome(*state, rules, "3^2"), "?");
}

static void a_long_text_is_joined_in_order_and_a_runaway_one_is_stopped(void **state)
{
    enum { COUNT = 20000 };
    Text input = {.arena = *state};
    Text reversed = {.arena = *state};
    for (int i = 0; i < COUNT; i++) {
        text_add_format(&input, "x%d ", i);
        text_add_format(&reversed, "x%d", COUNT - 1 - i);
    }
    const char *text = text_string(&input);
    assert_string_equal(outcome(*state, "L -> L id { $$ = $2 + $1 } | id", text),
                        text_string(&reversed));
    assert_non_null(strstr(outcome(*state, "L -> L id { $$ = $1 + $1 } | id", text), "16 MiB"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(expressions_follow_the_usual_precedence),
        ARENA_TEST(long_texts_are_compared_to_their_ends),
        ARENA_TEST(faults_are_named),
        ARENA_TEST(a_symbol_past_the_rule_is_an_error_at_its_place),
        ARENA_TEST(actions_nest_200_deep_and_no_more),
        ARENA_TEST(the_sum_shows_the_values_in_the_action),
        ARENA_TEST(the_word_num_has_no_value_and_that_is_no_error),
        ARENA_TEST(yacc_code_is_left_alone),
        ARENA_TEST(a_long_text_is_joined_in_order_and_a_runaway_one_is_stopped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
