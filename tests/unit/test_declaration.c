#include "support/fixtures.h"

#include "pebblr/explain/declaration.h"

static const Grammar *read_grammar(Arena *arena, const char *text)
{
    const Grammar *grammar = grammar_read(arena, text, NULL, &(Diagnostics){.arena = arena});
    assert_non_null(grammar);
    return grammar;
}

static const char *cured(Arena *arena, const char *text, RuleId rule, const char *terminal,
                         Settlement outcome)
{
    const Grammar *grammar = read_grammar(arena, text);
    Declaration declaration =
        declaration_plan(arena, grammar, rule, grammar_find(grammar, terminal), outcome);
    const char *result = declaration_write(arena, grammar, text, NULL, &declaration);
    assert_non_null(result);
    return result;
}

static void one_operator_gets_an_associativity_and_the_text_stays(void **state)
{
    assert_string_equal(cured(*state, "// sums\nE -> E+E | a", 1, "+", SETTLED_REDUCE),
                        "// sums\n%left +\nE -> E+E | a");
    assert_string_equal(cured(*state, "E -> E+E | a", 1, "+", SETTLED_SHIFT),
                        "%right +\nE -> E+E | a");
}

static void the_winner_of_two_is_declared_later(void **state)
{
    assert_string_equal(cured(*state, "E -> E+E | E*E | a", 1, "*", SETTLED_SHIFT),
                        "%left +\n%left *\nE -> E+E | E*E | a");
    assert_string_equal(cured(*state, "%left *\nE -> E+E | E*E | a", 1, "*", SETTLED_SHIFT),
                        "%left +\n%left *\nE -> E+E | E*E | a");
    assert_string_equal(cured(*state, "%left +\nE -> E+E | E*E | a", 1, "*", SETTLED_SHIFT),
                        "%left +\n%left *\nE -> E+E | E*E | a");
}

static void a_level_without_associativity_gets_one(void **state)
{
    assert_string_equal(cured(*state, "%precedence +\nE -> E+E | a", 1, "+", SETTLED_REDUCE),
                        "%left +\nE -> E+E | a");
}

static void a_yacc_file_gets_it_before_the_rules_with_its_own_quotes(void **state)
{
    const char *text =
        "%token IF ELSE\n%%\ns: IF '(' ')' s | IF '(' ')' s ELSE s | ';' { x(); };\n";
    assert_string_equal(cured(*state, text, 1, "ELSE", SETTLED_SHIFT),
                        "%token IF ELSE\n%precedence ')'\n%precedence ELSE\n%%\n"
                        "s: IF '(' ')' s | IF '(' ')' s ELSE s | ';' { x(); };\n");
}

static void a_rule_without_a_terminal_gets_prec(void **state)
{
    const char *texts[] = {"E -> E E | a", "%%\ne: e e { $$ = f($1); }\n | 'a';\n"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        const Grammar *after =
            read_grammar(*state, cured(*state, texts[i], 1, "a", SETTLED_REDUCE));
        assert_true(after->rules[1].has_prec);
        assert_int_equal(grammar_settle(after, 1, grammar_find(after, "a")), SETTLED_REDUCE);
    }
}

static void awkward_names_and_other_formats_are_cured_too(void **state)
{
    const char *texts[] = {
        "E -> E '|' E | a",
        "G = (V, T, P, E)\nP = { E -> E '|' E, E -> a }",
        ("<structure><type>grammar</type><production><left>E</left><right>E|E</right></production>"
         "<production><left>E</left><right>a</right></production></structure>"),
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        const Grammar *after =
            read_grammar(*state, cured(*state, texts[i], 1, "|", SETTLED_REDUCE));
        assert_int_equal(grammar_settle(after, 1, grammar_find(after, "|")), SETTLED_REDUCE);
    }
}

static Settlement usual(const Grammar *grammar, RuleId rule, const char *next)
{
    return declaration_usual(grammar, rule, grammar_find(grammar, next));
}

static void the_usual_winner_follows_arithmetic(void **state)
{
    const Grammar *grammar =
        fixture_grammar(*state, "E -> E + E | E * E | E ^ E | - E | if E | if E else E | a");
    assert_int_equal(usual(grammar, 1, "+"), SETTLED_REDUCE);
    assert_int_equal(usual(grammar, 1, "*"), SETTLED_SHIFT);
    assert_int_equal(usual(grammar, 2, "+"), SETTLED_REDUCE);
    assert_int_equal(usual(grammar, 3, "^"), SETTLED_SHIFT);
    assert_int_equal(usual(grammar, 4, "+"), SETTLED_REDUCE);
    assert_int_equal(usual(grammar, 5, "else"), SETTLED_SHIFT);
}

static void a_label_quotes_a_terminal_that_is_a_word(void **state)
{
    const Grammar *grammar = read_grammar(*state, "E -> E or E | E + E | a");
    Declaration declaration =
        declaration_plan(*state, grammar, 1, grammar_find(grammar, "+"), SETTLED_SHIFT);
    assert_string_equal(declaration_label(*state, &declaration), "“%left or” and %left +");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(one_operator_gets_an_associativity_and_the_text_stays),
        ARENA_TEST(the_winner_of_two_is_declared_later),
        ARENA_TEST(a_level_without_associativity_gets_one),
        ARENA_TEST(a_yacc_file_gets_it_before_the_rules_with_its_own_quotes),
        ARENA_TEST(a_rule_without_a_terminal_gets_prec),
        ARENA_TEST(awkward_names_and_other_formats_are_cured_too),
        ARENA_TEST(the_usual_winner_follows_arithmetic),
        ARENA_TEST(a_label_quotes_a_terminal_that_is_a_word),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
