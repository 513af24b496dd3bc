/* What a transformed grammar's text keeps of the text before. */
#include "../support/fixtures.h"

#include "pebblr/transform/revise.h"
#include "pebblr/transform/transform.h"

#include <string.h>

enum { RANDOM_GRAMMARS = 150 };

static const Grammar *read_grammar(Arena *arena, const char *text)
{
    return grammar_read(arena, text, NULL, &(Diagnostics){.arena = arena});
}

/* Checks that the new text reads as the transformed grammar. */
static const char *revised(Arena *arena, const char *text, TransformKind kind)
{
    const Grammar *old = read_grammar(arena, text);
    assert_non_null(old);
    const Transformation *done = transform_apply(arena, old, (TransformKinds){&kind, 1, 1},
                                                 &DEFAULT_BUDGET, &(Diagnostics){.arena = arena});
    assert_non_null(done);
    const char *after = grammar_revise(arena, old, text, NULL, done->result);
    const Grammar *again = read_grammar(arena, after);
    assert_non_null(again);
    assert_true(grammar_equal(arena, again, done->result));
    return after;
}

static void directives_and_unchanged_rules_stay_as_spelled(void **state)
{
    assert_string_equal(revised(*state,
                                "%token unused /x/\n%expect 0\n%start S\n"
                                "S  →  A  // top\n\nA → A a | b\n# the end",
                                TRANSFORM_LEFT_RECURSION),
                        "%token unused /x/\n%expect 0\n%start S\n"
                        "S  →  A  // top\n\nA -> b A'\nA' -> a A' | ε\n# the end\n");
}

static void comments_in_a_changed_rule_go_above_it(void **state)
{
    assert_string_equal(revised(*state,
                                "S -> a b // first\n  // between\n  | a c /* two\n lines */\n",
                                TRANSFORM_LEFT_FACTOR),
                        "// first\n  // between\n/* two\n lines */\nS -> a S'\nS' -> b | c\n");
}

static void a_lost_action_or_remark_becomes_a_comment(void **state)
{
    assert_string_equal(
        revised(*state, "S -> S a { $$ = $1 + 1 }\n  | b      (base case)\n",
                TRANSFORM_LEFT_RECURSION),
        "// S -> S a { $$ = $1 + 1 }\n//   | b      (base case)\nS -> b S'\nS' -> a S' | ε\n");
}

static void a_new_start_symbol_comes_first_and_outdates_the_declared_one(void **state)
{
    assert_string_equal(revised(*state, "%start S // here\nS -> a S | ε\n", TRANSFORM_EMPTY),
                        "// here\nS0 -> S | ε\nS -> a S | a\n");
}

static void rules_in_a_notation_that_does_not_mix_are_all_written_anew(void **state)
{
    assert_string_equal(revised(*state, "Exercise seven\n// mine\ns : t ;\nt : t 'x' | 'y' ;\n",
                                TRANSFORM_LEFT_RECURSION),
                        "// Exercise seven\n// mine\ns -> t\nt -> y t'\nt' -> x t' | ε\n");
}

static void no_notation_loses_a_comment(void **state)
{
    static const char *const texts[] = {
        "%left +; E -> E + E | a // mine",
        "%ebnf\n// mine\nlist -> list item* x | y\nitem -> a | b\n",
        "S' -> S // mine\nS -> S a | b\n",
        "S -> Sa | bA; A -> c // mine\n",
        "S -> S a // mine\nA -> c\nS -> A\n",
        "%symbols words\n// mine\nS -> S // a | b\n",
        "%symbols letters\nS -> Sab | c // mine\n",
        "\\begin{align}\nS &\\to S a \\mid b % mine\n\\end{align}\n",
        "```\n<a list> ::= <a list> x | y (* mine *)\n```\n",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        for (TransformKind kind = 0; kind < TRANSFORM_COUNT; kind++)
            if (!strstr(revised(*state, texts[i], kind), " mine"))
                fail_msg("%s loses the comment of %s", transform_name(kind), texts[i]);
}

static void each_comment_of_a_random_grammar_is_kept_in_order(void **state)
{
    Random random = {11};
    for (int i = 0; i < RANDOM_GRAMMARS; i++) {
        Arena *arena = arena_child(*state);
        const Grammar *grammar = fixture_random_grammar(arena, &random, i % 2);
        Strings lines = text_lines(arena, grammar_write(arena, grammar));
        Text text = {.arena = arena};
        for (size_t line = 0; line < lines.count; line++)
            text_add_format(&text, "// note %zu.\n%s\n", line, lines.items[line]);
        const char *rest = revised(arena, text_string(&text), (TransformKind)(i % TRANSFORM_COUNT));
        for (size_t line = 0; rest && line < lines.count; line++)
            rest = strstr(rest, text_format(arena, "// note %zu.\n", line));
        assert_non_null(rest);
        arena_destroy(arena);
    }
}

static bool refuse(void *context, const char *doing, size_t done)
{
    (void)context;
    (void)doing;
    (void)done;
    return false;
}

static void a_long_transformation_stops_when_its_budget_refuses(void **state)
{
    const Grammar *grammar =
        read_grammar(*state, "S -> A a A b A c A d A e A f A g A h A i A j A k A\nA -> x | ε");
    TransformKind kind = TRANSFORM_EMPTY;
    Diagnostics diagnostics = {.arena = *state};
    TransformKinds kinds = {&kind, 1, 1};
    assert_non_null(transform_apply(*state, grammar, kinds, &DEFAULT_BUDGET, &diagnostics));
    assert_null(
        transform_apply(*state, grammar, kinds, &(Budget){.keep_going = refuse}, &diagnostics));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(directives_and_unchanged_rules_stay_as_spelled),
        ARENA_TEST(comments_in_a_changed_rule_go_above_it),
        ARENA_TEST(a_lost_action_or_remark_becomes_a_comment),
        ARENA_TEST(a_new_start_symbol_comes_first_and_outdates_the_declared_one),
        ARENA_TEST(rules_in_a_notation_that_does_not_mix_are_all_written_anew),
        ARENA_TEST(no_notation_loses_a_comment),
        ARENA_TEST(each_comment_of_a_random_grammar_is_kept_in_order),
        ARENA_TEST(a_long_transformation_stops_when_its_budget_refuses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
