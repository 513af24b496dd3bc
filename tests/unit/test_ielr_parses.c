/* IELR(1) promises the result, the error position and, on sentences, the moves of canonical LR(1).
 */
#include "../support/parsing.h"

enum { GRAMMARS = 4000, INPUTS = 10 };

static void assert_parse_alike(Arena *arena, const Automaton *canonical, const Automaton *ielr,
                               const Input *input)
{
    const Trace *wanted = lr_parse(arena, canonical, input, NULL);
    const Trace *got = lr_parse(arena, ielr, input, NULL);
    assert_int_equal(got->result, wanted->result);
    assert_int_equal(got->errors.count, wanted->errors.count);
    if (wanted->errors.count > 0) {
        assert_int_equal(got->errors.items[0].position, wanted->errors.items[0].position);
        assert_true(
            bitset_equal(&got->errors.items[0].expected, &wanted->errors.items[0].expected));
    }
    if (wanted->result == RESULT_ACCEPTED)
        assert_string_equal(parsing_moves(arena, got), parsing_moves(arena, wanted));
}

static void ielr_parses_as_canonical_lr1_does_also_under_precedence(void **state)
{
    Random random = {11};
    Arena *arena = arena_child(*state);
    for (int i = 0; i < GRAMMARS; i++, arena_reset(arena)) {
        const Grammar *grammar = fixture_random_grammar(arena, &random, i % 4);
        const Automaton *canonical = parsing_automaton(arena, grammar, METHOD_LR1);
        const Automaton *ielr = parsing_automaton(arena, grammar, METHOD_IELR1);
        for (size_t input = 0; input < INPUTS; input++)
            assert_parse_alike(arena, canonical, ielr,
                               parsing_damaged_sentence(arena, grammar, &random, input % 3));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(ielr_parses_as_canonical_lr1_does_also_under_precedence),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
