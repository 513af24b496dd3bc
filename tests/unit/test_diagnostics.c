/* Diagnostics as sentences for the status line. */
#include "../support/fixtures.h"

#include "pebblr/read/read.h"

static const char *last_sentence(const Diagnostics *diagnostics)
{
    assert_true(diagnostics->list.count > 0);
    return diagnostic_sentence(diagnostics->arena, &VEC_LAST(&diagnostics->list));
}

static void a_message_and_its_hint_begin_with_capitals(void **state)
{
    Diagnostics diagnostics = {.arena = *state};
    diagnose(&diagnostics, SEVERITY_ERROR, NOWHERE, "stopped after %d states", 3);
    diagnose_hint(&diagnostics, "did you mean %s?", "lalr1");
    assert_string_equal(last_sentence(&diagnostics), "Stopped after 3 states. Did you mean lalr1?");
    diagnose(&diagnostics, SEVERITY_ERROR, NOWHERE, "%s", "division by zero");
    assert_string_equal(last_sentence(&diagnostics), "Division by zero.");
}

static void a_name_keeps_its_case_even_if_it_is_an_english_word(void **state)
{
    Diagnostics diagnostics = {.arena = *state};
    diagnose(&diagnostics, SEVERITY_WARNING, NOWHERE, "%s derives no sentence", "rule");
    assert_string_equal(last_sentence(&diagnostics), "rule derives no sentence.");
}

static void a_name_keeps_its_case_in_a_guess_of_the_reader(void **state)
{
    Diagnostics diagnostics = {.arena = *state};
    assert_non_null(grammar_read(*state, "S -> aSb | c\n", NULL, &diagnostics));
    assert_true(text_starts_with(last_sentence(&diagnostics), "aSb is read as "));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(a_message_and_its_hint_begin_with_capitals),
        ARENA_TEST(a_name_keeps_its_case_even_if_it_is_an_english_word),
        ARENA_TEST(a_name_keeps_its_case_in_a_guess_of_the_reader),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
