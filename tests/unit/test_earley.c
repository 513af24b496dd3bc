#include "support/fixtures.h"

#include "pebblr/explain/earley/chart.h"

#include <string.h>

typedef struct {
    const Chart *chart;
    Forest *forest;
} Parsed;

static Parsed parse_symbols(Arena *arena, const Grammar *grammar, SymbolList terminals)
{
    Diagnostics diagnostics = {.arena = arena};
    const Chart *chart =
        earley_parse(arena, grammar, input_from_terminals(arena, grammar, terminals),
                     &DEFAULT_BUDGET, &diagnostics);
    assert_non_null(chart);
    Forest *forest = forest_create(arena, chart, &DEFAULT_BUDGET, &diagnostics);
    assert_non_null(forest);
    return (Parsed){chart, forest};
}

static Parsed parse(Arena *arena, const char *rules, const char *input)
{
    const Grammar *grammar = fixture_grammar(arena, rules);
    return parse_symbols(arena, grammar, fixture_symbols(arena, grammar, input));
}

static TreeCount trees(Arena *arena, const char *rules, const char *input)
{
    return forest_count(parse(arena, rules, input).forest);
}

static const char *repeated(Arena *arena, const char *word, const char *separator, int times)
{
    Text text = {.arena = arena};
    for (int i = 0; i < times; i++)
        text_add_separated(&text, separator, word);
    return text_string(&text);
}

static void sums_have_catalan_many_trees(void **state)
{
    const char *sums = "E -> E + E | a";
    assert_int_equal(trees(*state, sums, "a + a + a").count, 2);
    assert_int_equal(trees(*state, sums, repeated(*state, "a", " + ", 11)).count, 16796);
    TreeCount below = trees(*state, sums, repeated(*state, "a", " + ", 31));
    assert_int_equal(below.kind, TREES_COUNTED);
    assert_int_equal(below.count, 3814986502092304U);
    assert_int_equal(trees(*state, sums, repeated(*state, "a", " + ", 32)).kind, TREES_MANY);
}

static void a_count_of_exactly_two_to_the_53_is_still_a_number(void **state)
{
    const char *rules = "S -> S A | ε\nA -> a | B\nB -> a";
    assert_int_equal(trees(*state, rules, repeated(*state, "a", " ", 53)).kind, TREES_COUNTED);
    assert_int_equal(trees(*state, rules, repeated(*state, "a", " ", 54)).kind, TREES_MANY);
}

static void empty_rules_and_hidden_left_recursion_are_parsed(void **state)
{
    assert_int_equal(trees(*state, "S -> A S a | b\nA -> ε", "b a a").count, 1);
    assert_int_equal(trees(*state, "S -> A A A A\nA -> a | E\nE -> ε", "a").count, 4);
    assert_int_equal(trees(*state, "S -> A A A A\nA -> a | E\nE -> ε", "").count, 1);
}

static void only_a_cycle_that_the_input_uses_makes_infinitely_many(void **state)
{
    const char *rules = "S -> a b | A c | d B\nA -> A | a\nB -> B B | ε";
    assert_int_equal(trees(*state, rules, "a b").kind, TREES_COUNTED);
    assert_int_equal(trees(*state, rules, "a c").kind, TREES_INFINITE);
    assert_int_equal(trees(*state, rules, "d").kind, TREES_INFINITE);
    assert_int_equal(trees(*state, rules, "a").count, 0);
}

static void of_infinitely_many_trees_the_smallest_come_first(void **state)
{
    Parsed parsed = parse(*state, "S -> S | a", "a");
    for (size_t i = 0; i < 5; i++)
        assert_int_equal(forest_tree(*state, parsed.forest, i)->tree.nodes.count, i + 2);
}

static void an_error_is_found_at_the_first_impossible_token(void **state)
{
    const Chart *chart = parse(*state, "E -> E + T | T\nT -> ( E ) | id", "id + id ) id").chart;
    assert_false(chart->accepted);
    assert_int_equal(chart->set_count - 1, 3);
    BitSet expected = chart_expected(*state, chart, 3);
    assert_string_equal(fixture_set_names(*state, chart->grammar, &expected), "+ $");
}

static void an_input_past_the_limit_is_refused(void **state)
{
    const Grammar *grammar = fixture_grammar(*state, "S -> S a | a");
    const char *text = repeated(*state, "a", " ", MAX_EARLEY_TOKENS + 1);
    SymbolList terminals = fixture_symbols(*state, grammar, text);
    Diagnostics diagnostics = {.arena = *state};
    assert_null(earley_parse(*state, grammar, input_from_terminals(*state, grammar, terminals),
                             &DEFAULT_BUDGET, &diagnostics));
    assert_non_null(strstr(diagnostics_first_error(&diagnostics)->message, "5,000"));
    terminals.count--;
    assert_true(parse_symbols(*state, grammar, terminals).chart->accepted);
}

enum { LONGEST = 5, VERY_MANY = 1000000 };

typedef uint64_t SpanCounts[LONGEST + 1][LONGEST + 1];

/* One round of the definition: the trees of A are those of its rules, whose symbols share out the
 * tokens in every way. */
static void count_once_more(const Grammar *grammar, size_t length, SpanCounts *old, SpanCounts *new)
{
    for (SymbolId symbol = grammar->terminal_count; symbol < grammar->symbol_count; symbol++) {
        memset(new[symbol], 0, sizeof(SpanCounts));
        RuleList rules = grammar_rules_of(grammar, symbol);
        for (size_t task = 0; task < rules.count * (length + 1); task++) {
            SymbolList rhs = grammar_rhs(grammar, rules.ids[task / (length + 1)]);
            size_t from = task % (length + 1);
            uint64_t ways[LONGEST + 1] = {0};
            ways[from] = 1;
            for (size_t i = 0; i < rhs.count; i++) {
                for (size_t to = length + 1; to-- > from;) {
                    uint64_t sum = 0;
                    for (size_t split = from; split <= to; split++)
                        sum += ways[split] * old[rhs.ids[i]][split][to];
                    ways[to] = MIN(sum, VERY_MANY);
                }
            }
            for (size_t to = from; to <= length; to++)
                new[symbol][from][to] = MIN(new[symbol][from][to] + ways[to], VERY_MANY);
        }
    }
}

static uint64_t trees_up_to_height(Arena *arena, const Grammar *grammar, SymbolList input,
                                   int height)
{
    SpanCounts *counts[2];
    for (int i = 0; i < 2; i++) {
        counts[i] = NEW_ARRAY(arena, SpanCounts, grammar->symbol_count);
        for (size_t at = 0; at < input.count; at++)
            counts[i][input.ids[at]][at][at + 1] = 1;
    }
    for (int i = 0; i < height; i++)
        count_once_more(grammar, input.count, counts[i % 2], counts[(i + 1) % 2]);
    return counts[height % 2][grammar->start][0][input.count];
}

static void assert_distinct_trees(Arena *arena, Parsed parsed, SymbolList input)
{
    const Grammar *grammar = parsed.chart->grammar;
    Interner seen = {0};
    for (uint64_t i = 0; i < MIN(forest_count(parsed.forest).count, 6); i++) {
        const Trace *trace = forest_tree(arena, parsed.forest, i);
        assert_non_null(trace);
        assert_int_equal(trace_symbol(trace, trace->root), grammar->start);
        assert_int_equal(tree_yield(arena, &trace->tree, trace->root).count, input.count);
        for (size_t step = 1; step <= trace_last_step(trace); step++)
            if (trace_move(trace, step) != MOVE_SHIFT)
                assert_true(trace_rule_fits(trace, trace_step(trace, step - 1)->top,
                                            trace_move(trace, step)));
        RuleList rules = tree_rightmost_derivation(arena, &trace->tree, trace->root);
        assert_int_equal(intern_add(arena, &seen, rules.ids, rules.count * sizeof(RuleId), NULL),
                         i);
    }
}

static void assert_rows_match_chart(Arena *arena, const Chart *chart)
{
    const size_t *before = chart_rows_before(arena, chart);
    for (size_t set = 0; set < chart->set_count; set++) {
        ChartRows rows = chart_rows(arena, chart, set);
        assert_int_equal(rows.count, before[set + 1] - before[set]);
        assert_int_equal(chart_set_of_row(chart, before, before[set]), set);
        for (size_t i = 0; i < rows.count; i++) {
            ChartRow row = rows.items[i];
            assert_true(chart_has(chart, set, row.item, row.origin));
            assert_true(row.cause < (int32_t)i);
            int32_t source = chart_row_source(&rows, set, i);
            if (source >= 0)
                assert_true(chart_has(chart, source, row.item - 1, row.origin));
        }
    }
}

static void counts_trees_and_reasons_agree_with_the_definition(void **state)
{
    Random random = {7};
    int seen[3] = {0};
    for (int round = 0; round < 600; round++) {
        arena_reset(*state);
        const Grammar *grammar = fixture_random_grammar(*state, &random, false);
        SymbolList input = fixture_random_sentence(*state, grammar, &random, round % 6);
        input.count = MIN(input.count, LONGEST);
        Parsed parsed = parse_symbols(*state, grammar, input);
        TreeCount count = forest_count(parsed.forest);

        /* No tree without a cycle is higher than this. */
        int height = (LONGEST + 1) * (grammar->symbol_count - grammar->terminal_count);
        uint64_t low = trees_up_to_height(*state, grammar, input, height);
        uint64_t high = trees_up_to_height(*state, grammar, input, 2 * height);
        if (count.kind == TREES_INFINITE)
            assert_true(high > low || high == VERY_MANY);
        else
            assert_int_equal(MIN(count.count, VERY_MANY), high);
        seen[count.kind == TREES_INFINITE ? 2 : count.count > 1]++;
        assert_distinct_trees(*state, parsed, input);
        assert_rows_match_chart(*state, parsed.chart);
    }
    assert_true(seen[0] > 10 && seen[1] > 10 && seen[2] > 10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(sums_have_catalan_many_trees),
        ARENA_TEST(a_count_of_exactly_two_to_the_53_is_still_a_number),
        ARENA_TEST(empty_rules_and_hidden_left_recursion_are_parsed),
        ARENA_TEST(only_a_cycle_that_the_input_uses_makes_infinitely_many),
        ARENA_TEST(of_infinitely_many_trees_the_smallest_come_first),
        ARENA_TEST(an_error_is_found_at_the_first_impossible_token),
        ARENA_TEST(an_input_past_the_limit_is_refused),
        ARENA_TEST(counts_trees_and_reasons_agree_with_the_definition),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
