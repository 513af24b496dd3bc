/* The operator-precedence parser. */
#include "support/methods.h"

#include "pebblr/parse/precedence/parser.h"

static const char *relation_row(Arena *arena, const Relations *relations, const char *left)
{
    Text row = {.arena = arena};
    for (SymbolId right = 0; right < relations->grammar->terminal_count; right++)
        text_add_format(&row, "%c",
                        " <=?>???"[relations_between(
                            relations, grammar_find(relations->grammar, left), right)]);
    return text_string(&row);
}

/* The columns are in the order + * ↑ ( ) id $. */
static void declarations_give_the_textbook_relations(void **state)
{
    const Grammar *grammar = fixture_grammar(
        *state, "%left +\n%left *\n%right ↑\nE -> E + E | E * E | E ↑ E | ( E ) | id");
    const Relations *relations = relations_build(*state, grammar, NULL);
    static const char *const rows[][2] = {{"+", "><<<><>"}, {"*", ">><<><>"}, {"↑", ">><<><>"},
                                          {"(", "<<<<=< "}, {")", ">>> > >"}, {"id", ">>> > >"},
                                          {"$", "<<<< < "}};
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        assert_string_equal(relation_row(*state, relations, rows[i][0]), rows[i][1]);
    assert_false(grammar_is_operator_precedence(*state, grammar));
    assert_true(grammar_is_operator_precedence(*state, fixture_grammar(*state, EXPRESSIONS)));
}

static void a_blank_cell_and_a_handle_without_a_rule_are_different_errors(void **state)
{
    const Grammar *grammar = fixture_grammar(*state, EXPRESSIONS);
    const Trace *blank = parsing_by_method(*state, grammar, METHOD_PRECEDENCE, "id id");
    const Trace *no_rule = parsing_by_method(*state, grammar, METHOD_PRECEDENCE, "+ id");
    assert_int_equal(precedence_decide(*state, blank, trace_last_step(blank)).kind, DECISION_BLANK);
    assert_int_equal(precedence_decide(*state, no_rule, trace_last_step(no_rule)).kind,
                     DECISION_NO_RULE);
    /* The parser notices only at the end, but no sentence begins with +. */
    assert_int_equal(no_rule->errors.items[0].position, 0);
    assert_string_equal(fixture_set_names(*state, grammar, &no_rule->errors.items[0].expected),
                        "( id");
}

static void operator_precedence_owns_up_when_it_misjudges(void **state)
{
    const Grammar *minus = fixture_grammar(*state, "%left -\nE -> E - E | - E | id");
    const Trace *rejected = parsing_by_method(*state, minus, METHOD_PRECEDENCE, "id - - id");
    assert_true(rejected->result == RESULT_REJECTED && rejected->review->misjudged);
    const Grammar *pair = fixture_grammar(*state, "S -> A + A\nA -> a | ( S )");
    const Trace *accepted = parsing_by_method(*state, pair, METHOD_PRECEDENCE, "( a )");
    assert_true(accepted->result == RESULT_ACCEPTED && accepted->review->misjudged);
    assert_false(parsing_by_method(*state, pair, METHOD_PRECEDENCE, "a + a")->review->misjudged);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(declarations_give_the_textbook_relations),
        ARENA_TEST(a_blank_cell_and_a_handle_without_a_rule_are_different_errors),
        ARENA_TEST(operator_precedence_owns_up_when_it_misjudges),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
