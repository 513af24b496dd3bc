#include "../support/fixtures.h"

#include "pebblr/explain/printer.h"

#include <string.h>

static const char *set_of(Arena *arena, const Grammar *grammar, const BitSet *sets,
                          const char *name)
{
    return fixture_set_names(arena, grammar, &sets[grammar_find(grammar, name)]);
}

/* Example 4.30 of Aho, Lam, Sethi and Ullman. */
static void first_and_follow_are_those_of_the_dragon_book(void **state)
{
    const Grammar *grammar = fixture_grammar(*state, "E -> T E'\nE' -> + T E' | ε\nT -> F T'\n"
                                                     "T' -> * F T' | ε\nF -> ( E ) | id");
    assert_string_equal(set_of(*state, grammar, grammar->first, "E"), "( id");
    assert_string_equal(set_of(*state, grammar, grammar->first, "T'"), "*");
    assert_string_equal(set_of(*state, grammar, grammar->follow, "E'"), ") $");
    assert_string_equal(set_of(*state, grammar, grammar->follow, "T"), "+ ) $");
    assert_string_equal(set_of(*state, grammar, grammar->follow, "F"), "+ * ) $");
    assert_string_equal(grammar_name(grammar, grammar->added_start), "E''");
}

/* One round of the definitions, on sets that start empty. Returns whether anything grew. */
static bool apply_definitions(Arena *arena, const Grammar *grammar, bool *nullable, BitSet *first,
                              BitSet *follow)
{
    bool grew = false;
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++) {
        for (int i = -1; rule->useful && i < rule->length; i++) {
            if (i >= 0 && grammar_is_terminal(grammar, rule->rhs[i]))
                continue;
            BitSet *set = i < 0 ? &first[rule->lhs] : &follow[rule->rhs[i]];
            bool vanishes = true;
            for (int j = i + 1; vanishes && j < rule->length; vanishes = nullable[rule->rhs[j++]])
                grew |= bitset_unite(arena, set, &first[rule->rhs[j]]);
            if (vanishes && i >= 0)
                grew |= bitset_unite(arena, set, &follow[rule->lhs]);
            else if (vanishes && !nullable[rule->lhs])
                grew = nullable[rule->lhs] = true;
        }
    }
    return grew;
}

static void the_sets_are_the_least_that_meet_their_definitions(void **state)
{
    Random random = {3};
    for (int round = 0; round < 500; round++) {
        const Grammar *grammar = fixture_random_grammar(*state, &random, false);
        bool *nullable = NEW_ARRAY(*state, bool, grammar->symbol_count);
        BitSet *first = NEW_ARRAY(*state, BitSet, grammar->symbol_count);
        BitSet *follow = NEW_ARRAY(*state, BitSet, grammar->symbol_count);
        for (SymbolId terminal = 0; terminal < grammar->terminal_count; terminal++)
            bitset_insert(*state, &first[terminal], terminal);
        bitset_insert(*state, &follow[grammar->added_start], grammar->end_marker);
        while (apply_definitions(*state, grammar, nullable, first, follow))
            continue;
        for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++) {
            assert_int_equal(grammar->symbols[symbol].nullable, nullable[symbol]);
            assert_true(bitset_equal(&grammar->first[symbol], &first[symbol]));
            assert_true(bitset_equal(&grammar->follow[symbol], &follow[symbol]));
        }
        arena_reset(*state);
    }
}

static void a_start_rule_that_the_user_added_is_rule_zero(void **state)
{
    const Grammar *grammar = fixture_grammar(*state, "Z' -> S $\nS -> a");
    assert_int_equal(grammar->rule_count, 2);
    assert_string_equal(grammar_name(grammar, grammar->start), "S");
    assert_string_equal(grammar_name(grammar, grammar->added_start), "Z'");
    assert_false(grammar->end_marker_written);
}

static void a_marker_counts_as_written_only_at_the_end_of_every_start_rule(void **state)
{
    const Grammar *written = fixture_grammar(*state, "S -> a # | b #");
    assert_true(written->end_marker_written);
    assert_string_equal(grammar_name(written, written->end_marker), "#");
    assert_string_equal(set_of(*state, written, written->follow, "S"), "");

    const Grammar *plain = fixture_grammar(*state, "S -> a $ | b");
    assert_false(plain->end_marker_written);
    assert_string_equal(grammar_name(plain, plain->end_marker), "#");
}

static void useless_rules_keep_their_numbers_and_stay_out_of_the_sets(void **state)
{
    Diagnostics diagnostics = {.arena = *state};
    const Grammar *grammar =
        fixture_try_grammar(*state, "S -> b X | a\nX -> X c\nY -> S d", &diagnostics);
    assert_int_equal(diagnostics.list.count, 2);
    assert_int_equal(grammar_rules_of(grammar, grammar->start).count, 1);
    assert_int_equal(grammar_rules_of(grammar, grammar->start).ids[0], 2);
    assert_string_equal(set_of(*state, grammar, grammar->first, "S"), "a");
    assert_string_equal(set_of(*state, grammar, grammar->follow, "S"), "$");
}

static void a_cycle_through_empty_rules_gets_one_warning(void **state)
{
    Diagnostics diagnostics = {.arena = *state};
    fixture_try_grammar(*state, "S -> N A | a\nA -> S N\nN -> ε", &diagnostics);
    assert_int_equal(diagnostics.list.count, 1);
    assert_non_null(strstr(diagnostics.list.items[0].message, "S derives itself through A"));
}

static void a_rule_has_the_precedence_of_its_last_terminal_even_if_that_has_none(void **state)
{
    const Grammar *grammar =
        fixture_grammar(*state, "%left +\n%right U\nE -> E + E | E + x E | + E %prec U | a");
    SymbolId plus = grammar_find(grammar, "+");
    assert_int_equal(grammar_resolve(grammar, 1, plus), RESOLVED_REDUCE);
    assert_int_equal(grammar_resolve(grammar, 2, plus), RESOLVED_NOT);
    assert_int_equal(grammar_resolve(grammar, 3, plus), RESOLVED_REDUCE);
    assert_int_equal(grammar_resolve(grammar_without_precedence(*state, grammar), 1, plus),
                     RESOLVED_NOT);
}

static void states_and_the_end_marker_follow_the_method_and_the_course(void **state)
{
    Printer printer = {*state, fixture_grammar(*state, "S -> a"), METHOD_PEBBLE};
    assert_string_equal(styled_plain(*state, say_state(&printer, 0), false), "q1");
    assert_string_equal(printer_end_marker(&printer), "#");
    assert_int_equal(printer_read_state(&printer, "q0", 3), NO_STATE);
    printer.method = METHOD_SLR1;
    assert_string_equal(printer_end_marker(&printer), "$");
    printer.notation = (Notation){.end_marker = "a", .has_first_state = true, .first_state = 1};
    assert_string_equal(printer_end_marker(&printer), "$");
    assert_int_equal(printer_read_state(&printer, "I3", 3), 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(first_and_follow_are_those_of_the_dragon_book),
        ARENA_TEST(the_sets_are_the_least_that_meet_their_definitions),
        ARENA_TEST(a_start_rule_that_the_user_added_is_rule_zero),
        ARENA_TEST(a_marker_counts_as_written_only_at_the_end_of_every_start_rule),
        ARENA_TEST(useless_rules_keep_their_numbers_and_stay_out_of_the_sets),
        ARENA_TEST(a_cycle_through_empty_rules_gets_one_warning),
        ARENA_TEST(a_rule_has_the_precedence_of_its_last_terminal_even_if_that_has_none),
        ARENA_TEST(states_and_the_end_marker_follow_the_method_and_the_course),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
