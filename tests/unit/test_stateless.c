/* Operator precedence and LL(1): their tables, their parsers and what they say. */
#include "support/fixtures.h"

#include "pebblr/explain/parse/comparison.h"

static const char *const EXPRESSIONS = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
static const char *const TOP_DOWN =
    "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id";

static const Replay *replay_of(Arena *arena, const Grammar *grammar, Method method,
                               SymbolList tokens, Choices choices)
{
    return replay_create(arena, analysis_create(arena, grammar, &DEFAULT_BUDGET), method,
                         input_from_terminals(arena, grammar, tokens), choices,
                         &(Diagnostics){.arena = arena});
}

static const Replay *parsed(Arena *arena, const Grammar *grammar, Method method, const char *text)
{
    return replay_of(arena, grammar, method, fixture_symbols(arena, grammar, text), NO_CHOICES);
}

static const char *rules_used(Arena *arena, const Replay *replay)
{
    Text text = {.arena = arena};
    for (size_t step = 0; step < replay->last_step; step++)
        if (replay_rule(replay, step) != NO_RULE)
            text_add_separated(&text, " ", text_format(arena, "%d", replay_rule(replay, step)));
    return text_string(&text);
}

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
    const Replay *blank = parsed(*state, grammar, METHOD_PRECEDENCE, "id id");
    const Replay *no_rule = parsed(*state, grammar, METHOD_PRECEDENCE, "+ id");
    assert_int_equal(precedence_decide(*state, blank->precedence, blank->last_step).kind,
                     DECISION_BLANK);
    assert_int_equal(precedence_decide(*state, no_rule->precedence, no_rule->last_step).kind,
                     DECISION_NO_RULE);
    /* The parser notices only at the end, but no sentence begins with +. */
    assert_int_equal(no_rule->errors.items[0].position, 0);
    assert_string_equal(fixture_set_names(*state, grammar, &no_rule->errors.items[0].expected),
                        "( id");
}

static void operator_precedence_owns_up_when_it_misjudges(void **state)
{
    const Grammar *minus = fixture_grammar(*state, "%left -\nE -> E - E | - E | id");
    const Replay *rejected = parsed(*state, minus, METHOD_PRECEDENCE, "id - - id");
    assert_true(rejected->result == RESULT_REJECTED && rejected->misjudged);
    const Grammar *pair = fixture_grammar(*state, "S -> A + A\nA -> a | ( S )");
    const Replay *accepted = parsed(*state, pair, METHOD_PRECEDENCE, "( a )");
    assert_true(accepted->result == RESULT_ACCEPTED && accepted->misjudged);
    assert_false(parsed(*state, pair, METHOD_PRECEDENCE, "a + a")->misjudged);
}

static void a_written_end_marker_is_shifted_or_matched(void **state)
{
    const Grammar *grammar = fixture_grammar(*state, "S -> E $ | b E $\nE -> ( E ) | a");
    assert_string_equal(rules_used(*state, parsed(*state, grammar, METHOD_PRECEDENCE, "( a )")),
                        "4 3 1");
    assert_string_equal(rules_used(*state, parsed(*state, grammar, METHOD_PRECEDENCE, "b a")),
                        "4 2");
    assert_int_equal(parsed(*state, grammar, METHOD_PRECEDENCE, "b a")->result, RESULT_ACCEPTED);
    assert_int_equal(parsed(*state, grammar, METHOD_PRECEDENCE, "")->result, RESULT_REJECTED);
    assert_int_equal(parsed(*state, grammar, METHOD_LL1, "b a")->result, RESULT_ACCEPTED);
}

static void picks_decide_conflicts(void **state)
{
    const Grammar *grammar = fixture_grammar(*state, "E -> E + E | a");
    SymbolList tokens = fixture_symbols(*state, grammar, "a + a + a");
    static const size_t shift[] = {0};
    static const size_t reduce[] = {1};
    assert_int_equal(replay_of(*state, grammar, METHOD_PRECEDENCE, tokens, NO_CHOICES)->result,
                     RESULT_CONFLICT);
    assert_string_equal(rules_used(*state, replay_of(*state, grammar, METHOD_PRECEDENCE, tokens,
                                                     (Choices){shift, 1})),
                        "2 2 2 1 1");
    assert_string_equal(rules_used(*state, replay_of(*state, grammar, METHOD_PRECEDENCE, tokens,
                                                     (Choices){reduce, 1})),
                        "2 2 1 2 1");
    static const size_t leftward[] = {0, 0, 1, 1, 1};
    assert_int_equal(replay_of(*state, grammar, METHOD_LL1, tokens, (Choices){leftward, 5})->result,
                     RESULT_ACCEPTED);
}

static void the_predictive_parse_is_the_textbook_one(void **state)
{
    const Grammar *grammar = fixture_grammar(*state, TOP_DOWN);
    assert_string_equal(rules_used(*state, parsed(*state, grammar, METHOD_LL1, "id + id * id")),
                        "1 4 8 6 2 4 8 5 8 6 3");
}

static void a_vast_tree_for_no_input_meets_a_limit(void **state)
{
    Text rules = {.arena = *state};
    for (int i = 0; i < 40; i++)
        text_add_format(&rules, "A%d -> A%d A%d\n", i, i + 1, i + 1);
    text_add(&rules, "A40 -> ε");
    assert_null(parsed(*state, fixture_grammar(*state, text_string(&rules)), METHOD_LL1, ""));
}

static void a_comparison_finds_the_first_difference(void **state)
{
    const Grammar *grammar = fixture_grammar(*state, EXPRESSIONS);
    const Replay *lalr = parsed(*state, grammar, METHOD_LALR1, "id + id");
    /* Both shift id and reduce it to F; only LALR(1) then reduces by T → F. */
    ParseComparison comparison =
        comparison_create(*state, lalr, parsed(*state, grammar, METHOD_PRECEDENCE, "id + id"));
    assert_int_equal(comparison.first_difference, 2);
    comparison = comparison_create(*state, lalr, parsed(*state, grammar, METHOD_EARLEY, "id + id"));
    assert_int_equal(comparison.first_difference, comparison.beats.count);
    /* LR(1) sees at once that ) cannot follow; LALR(1) reduces first. */
    comparison = comparison_create(*state, parsed(*state, grammar, METHOD_LALR1, "id )"),
                                   parsed(*state, grammar, METHOD_LR1, "id )"));
    assert_int_equal(comparison.first_difference, 1);
}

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
    const Replay *down = replay_of(arena, grammar, METHOD_LL1, tokens, NO_CHOICES);
    const Replay *up = replay_of(arena, grammar, METHOD_LR1, tokens, NO_CHOICES);
    assert_int_equal(down->result, up->result);
    if (up->result == RESULT_REJECTED) {
        assert_int_equal(down->errors.items[0].position, up->errors.items[0].position);
        assert_true(bitset_equal(&down->errors.items[0].expected, &up->errors.items[0].expected));
        return;
    }
    RuleList expected = tree_leftmost_derivation(arena, up->tree, up->root);
    RuleList derivation = predictive_derivation(arena, down->predictive, down->last_step);
    assert_int_equal(derivation.count, expected.count);
    assert_memory_equal(derivation.ids, expected.ids, expected.count * sizeof(RuleId));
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
            assert_int_equal(replay_of(arena, grammar, METHOD_PRECEDENCE,
                                       random_input(arena, grammar, &random, false), NO_CHOICES)
                                 ->result,
                             RESULT_ACCEPTED);
        arena_destroy(arena);
    }
    assert_true(ll1 > 100 && precedence > 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(declarations_give_the_textbook_relations),
        ARENA_TEST(a_blank_cell_and_a_handle_without_a_rule_are_different_errors),
        ARENA_TEST(operator_precedence_owns_up_when_it_misjudges),
        ARENA_TEST(a_written_end_marker_is_shifted_or_matched),
        ARENA_TEST(picks_decide_conflicts),
        ARENA_TEST(the_predictive_parse_is_the_textbook_one),
        ARENA_TEST(a_vast_tree_for_no_input_meets_a_limit),
        ARENA_TEST(a_comparison_finds_the_first_difference),
        ARENA_TEST(ll1_agrees_with_lr1_and_operator_precedence_accepts_every_sentence),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
