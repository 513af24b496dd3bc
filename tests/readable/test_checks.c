/* The checks that the tours make can fail, and only where they should. */
#include "../support/readable.h"

static const char rules[] = "statement_list -> statement_list statement ; | begin";

static const char *fault_in(Arena *arena, const char *line, int width)
{
    Canvas screen = canvas_create(arena, width, 1, false);
    canvas_text(screen, 0, 0, line);
    return find_cut_symbol(arena, screen, fixture_grammar(arena, rules), rules);
}

static void a_cut_symbol_is_found_with_or_without_an_ellipsis(void **state)
{
    assert_non_null(fault_in(*state, "statem…t_list", 40));
    assert_non_null(fault_in(*state, "…gin 16", 40));
    assert_non_null(fault_in(*state, "statement_list", 12));
    assert_non_null(fault_in(*state, styled(*state, ROLE_TERMINAL, "begin"), 3));
}

static void whole_symbols_and_english_pass(void **state)
{
    assert_null(fault_in(*state, "… statement_list statement …", 40));
    assert_null(fault_in(*state, "in state 3 of the list", 40));
}

static const char *unseen(Arena *arena, const char *body, Role role, const char *name)
{
    Frame frame = {.body = canvas_create(arena, 40, 1, false),
                   .sentence = text_format(arena, "It is %s.", styled(arena, role, name))};
    canvas_text(frame.body, 0, 0, body);
    return find_unseen_name(arena, &frame);
}

static void a_name_is_not_seen_in_a_longer_one(void **state)
{
    assert_non_null(unseen(*state, "statement_list", ROLE_NONTERMINAL, "statement"));
    assert_non_null(unseen(*state, "[ 14 ]", ROLE_STATE, "4"));
    assert_null(unseen(*state, "goto(4, statement)", ROLE_NONTERMINAL, "statement"));
    assert_null(unseen(*state, "goto(4, statement)", ROLE_STATE, "4"));
    assert_null(unseen(*state, "a ; b", ROLE_TERMINAL, "';'"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(a_cut_symbol_is_found_with_or_without_an_ellipsis),
        ARENA_TEST(whole_symbols_and_english_pass),
        ARENA_TEST(a_name_is_not_seen_in_a_longer_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
