#include "support/fixtures.h"

#include "pebblr/language/sentences.h"

static const char *spelled(Arena *arena, const Grammar *grammar, SymbolList symbols)
{
    Text text = {.arena = arena};
    for (size_t i = 0; i < symbols.count; i++)
        text_add(&text, grammar_name(grammar, symbols.ids[i]));
    return symbols.count ? text_string(&text) : "ε";
}

static const char *listed(Arena *arena, const Grammar *grammar, Sentences sentences)
{
    Text text = {.arena = arena};
    for (size_t i = 0; i < sentences.count; i++)
        text_add_separated(&text, " ", spelled(arena, grammar, sentences.items[i]));
    return text_string(&text);
}

static const char *first(Arena *arena, const char *rules, size_t count)
{
    const Grammar *grammar = fixture_grammar(arena, rules);
    return listed(arena, grammar, sentences_shortest(arena, grammar, count, 1000));
}

/* A0 derives 2^levels copies of `leaf`. */
static const Grammar *doubling(Arena *arena, const char *top, int levels, const char *leaf)
{
    Text text = {.arena = arena};
    text_add_format(&text, "%s\n", top);
    for (int i = 0; i < levels; i++)
        text_add_format(&text, "A%d -> A%d A%d\n", i, i + 1, i + 1);
    text_add_format(&text, "A%d -> %s\n", levels, leaf);
    return fixture_grammar(arena, text_string(&text));
}

static void sentences_come_shortest_first(void **state)
{
    assert_string_equal(first(*state, "S -> a S b | ε", 3), "ε ab aabb");
    assert_string_equal(first(*state, "S -> ( S ) S | ε", 4), "ε () (()) ()()");
    assert_string_equal(first(*state, "S -> a", 0), "");
}

static void ambiguity_and_cycles_make_no_repeats(void **state)
{
    assert_string_equal(first(*state, "S -> S S | S | a | ε", 4), "ε a aa aaa");
    assert_string_equal(first(*state, "S -> S | a | a | b c", 9), "a bc");
}

static void an_exponentially_long_sentence_is_measured_and_not_spelled(void **state)
{
    Sentences some = sentences_shortest(*state, doubling(*state, "S -> b | A0", 20, "a"), 5, 1000);
    assert_int_equal(some.count, 1);
    assert_int_equal(some.end, SENTENCES_TOO_LONG);
    assert_int_equal(some.next_length, 1 << 20);

    Sentences none = sentences_shortest(*state, doubling(*state, "S -> A0", 99, "a | b"), 5, 1000);
    assert_int_equal(none.count, 0);
    assert_int_equal(none.end, SENTENCES_TOO_LONG);
}

static void an_exponentially_large_empty_tree_costs_nothing(void **state)
{
    const Grammar *grammar = doubling(*state, "S -> A0 b", 99, "ε");
    assert_string_equal(listed(*state, grammar, sentences_samples(*state, grammar, 5)), "b");
    Shortest shortest = shortest_find(*state, grammar, false);
    assert_int_equal(shortest.of[grammar->start].tokens, 1);
}

static void samples_shun_the_error_token_where_they_can(void **state)
{
    const Grammar *grammar = fixture_grammar(*state, "S -> error | a b");
    assert_string_equal(listed(*state, grammar, sentences_samples(*state, grammar, 5)), "ab");
    grammar = fixture_grammar(*state, "S -> error a");
    assert_string_equal(listed(*state, grammar, sentences_samples(*state, grammar, 5)), "errora");
}

static void the_smallest_tree_yields_a_shortest_sentence(void **state)
{
    Random random = {1};
    for (int round = 0; round < 200; round++) {
        const Grammar *grammar = fixture_random_grammar(*state, &random, false);
        Shortest shortest = shortest_find(*state, grammar, false);
        Tree tree = {0};
        int32_t tokens = 0;
        NodeId root = shortest_tree(*state, &shortest, grammar->start, &tree, &tokens);
        assert_int_equal(tokens, sentences_shortest(*state, grammar, 1, 1000).items[0].count);
        assert_int_equal(tree_yield(*state, &tree, root).count, tokens);
    }
}

static void no_shorter_sentence_is_left_out(void **state)
{
    Random random = {2};
    for (int round = 0; round < 200; round++) {
        const Grammar *grammar = fixture_random_grammar(*state, &random, false);
        Sentences sentences = sentences_shortest(*state, grammar, 30, 100000);
        Interner all = {0};
        for (size_t i = 0; i < sentences.count; i++) {
            SymbolList sentence = sentences.items[i];
            size_t bytes = sentence.count * sizeof(SymbolId);
            assert_int_equal(intern_add(*state, &all, sentence.ids, bytes, NULL), i);
        }
        for (int effort = 0; effort < 12; effort++) {
            SymbolList other = fixture_random_sentence(*state, grammar, &random, effort);
            if (sentences.end == SENTENCES_ALL ||
                other.count < sentences.items[sentences.count - 1].count)
                assert_true(intern_find(&all, other.count ? (const void *)other.ids : "",
                                        other.count * sizeof(SymbolId)) >= 0);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(sentences_come_shortest_first),
        ARENA_TEST(ambiguity_and_cycles_make_no_repeats),
        ARENA_TEST(an_exponentially_long_sentence_is_measured_and_not_spelled),
        ARENA_TEST(an_exponentially_large_empty_tree_costs_nothing),
        ARENA_TEST(samples_shun_the_error_token_where_they_can),
        ARENA_TEST(the_smallest_tree_yields_a_shortest_sentence),
        ARENA_TEST(no_shorter_sentence_is_left_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
