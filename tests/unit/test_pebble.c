#include "../support/parsing.h"

#include "pebblr/parse/lr/candidates.h"

static void the_expression_is_parsed_as_in_the_dragon_book(void **state)
{
    const Trace *trace = parsing_run(*state, EXPRESSIONS, METHOD_PEBBLE, "id * id + id", NULL);
    assert_int_equal(trace->result, RESULT_ACCEPTED);
    assert_string_equal(parsing_moves(*state, trace), "s r6 r4 s s r6 r3 r2 s s r6 r4 r1");
    assert_int_equal(trace_symbol(trace, trace->root), trace->grammar->start);
}

static void no_lookahead_finds_the_middle_of_an_even_word(void **state)
{
    const Trace *trace = parsing_run(*state, "S -> a S a | ε", METHOD_PEBBLE, "a a a a", NULL);
    assert_int_equal(trace->ending, ENDING_CONFLICT);
    assert_string_equal(parsing_moves(*state, trace), "s");
}

static void a_reduction_that_survives_at_the_goal_is_a_conflict(void **state)
{
    const Trace *trace = parsing_run(*state, "S -> S | a", METHOD_PEBBLE, "a", NULL);
    assert_int_equal(trace->result, RESULT_CONFLICT);
    assert_string_equal(parsing_moves(*state, trace), "s r2");
}

static void the_search_ends_on_hidden_left_recursion(void **state)
{
    const char *rules = "S -> A S a | b\nA -> ε";
    assert_int_equal(parsing_run(*state, rules, METHOD_PEBBLE, "b a", NULL)->ending,
                     ENDING_CONFLICT);
    assert_int_equal(parsing_run(*state, rules, METHOD_PEBBLE, "a", NULL)->ending, ENDING_ERROR);
}

static void a_written_end_marker_is_shifted(void **state)
{
    const Trace *trace = parsing_run(*state, "S -> A $\nA -> a", METHOD_PEBBLE, "a $", NULL);
    assert_int_equal(trace->result, RESULT_ACCEPTED);
    assert_string_equal(parsing_moves(*state, trace), "s r2 s r1");
}

static void each_candidate_move_survives_or_fails_for_its_own_reason(void **state)
{
    const Trace *trace = parsing_run(*state, EXPRESSIONS, METHOD_PEBBLE, "id + id * id", NULL);
    /* E + T • * id # */
    CandidateMoves candidates = candidates_at(*state, decider_create(*state, trace), 8);
    assert_int_equal(candidates.count, 3);
    assert_true(candidates.items[0].move == MOVE_SHIFT && candidates.items[0].allowed);
    assert_true(candidates.items[1].move == 1 && candidates.items[1].status == CANDIDATE_STRANDED);
    assert_true(candidates.items[2].move == 2 && candidates.items[2].status == CANDIDATE_FALLS_OFF);
}

static void a_declaration_overrules_a_surviving_move(void **state)
{
    const Trace *trace =
        parsing_run(*state, "%left +\nE -> E + E | a", METHOD_PEBBLE, "a + a + a", NULL);
    assert_string_equal(parsing_moves(*state, trace), "s r2 s s r2 r1 s s r2 r1");
    CandidateMove shift = candidate_for(*state, decider_create(*state, trace), 5, MOVE_SHIFT);
    assert_int_equal(shift.status, CANDIDATE_OVERRULED);
    assert_int_equal(shift.overruled_by, 1);
}

static void shifting_twice_is_a_dead_end_from_the_second_shift_on(void **state)
{
    ParseOptions options = {0};
    const char *rules = "S -> A A A\nA -> a";
    assert_null(moves_read(*state, fixture_grammar(*state, rules), "s s r2 r1", &options.script));
    const Trace *trace = parsing_run(*state, rules, METHOD_PEBBLE, "a a a", &options);
    assert_int_equal(trace->ending, ENDING_DEAD_END);
    assert_int_equal(trace->wrong_step, 2);
    assert_int_equal(trace->scripted, 3);
    assert_int_equal(trace->errors.count, 0);
}

static void a_script_carries_the_parse_through_its_conflicts(void **state)
{
    ParseOptions options = {0};
    const char *rules = "E -> E + E | a";
    moves_read(*state, fixture_grammar(*state, rules), "s r2 s s r2 s", &options.script);
    const Trace *trace = parsing_run(*state, rules, METHOD_PEBBLE, "a + a + a", &options);
    assert_string_equal(parsing_moves(*state, trace), "s r2 s s r2 s s r2 r1 r1");
    assert_int_equal(trace_choice_count(trace), 1);
    assert_true(trace_step(trace, 6)->chosen);
}

static void right_recursion_is_parsed_to_any_depth(void **state)
{
    enum { LENGTH = 200000 };
    const Grammar *grammar = fixture_grammar(*state, "S -> a S | a");
    SymbolList tokens = {NEW_ARRAY(*state, SymbolId, LENGTH), LENGTH};
    const Trace *trace = lr_parse(*state, parsing_automaton(*state, grammar, METHOD_PEBBLE),
                                  input_from_terminals(*state, grammar, tokens), NULL);
    assert_int_equal(trace->result, RESULT_ACCEPTED);
    assert_int_equal(trace_last_step(trace), 2 * LENGTH);
    assert_int_equal(trace_depth(trace, trace_step(trace, LENGTH)->top), LENGTH);
}

static void assert_same_parse(Arena *arena, const Trace *pebble, const Trace *table)
{
    assert_int_equal(pebble->ending, table->ending);
    const char *moves = parsing_moves(arena, pebble);
    /* Canonical LR(1) has more states, so it may go further round a loop before one comes back. */
    if (pebble->ending == ENDING_LOOP)
        assert_true(text_starts_with(parsing_moves(arena, table), moves));
    else
        assert_string_equal(moves, parsing_moves(arena, table));
    if (pebble->ending == ENDING_ERROR) {
        assert_int_equal(pebble->errors.items[0].position, table->errors.items[0].position);
        assert_true(
            bitset_equal(&pebble->errors.items[0].expected, &table->errors.items[0].expected));
    }
}

static void it_equals_canonical_lr1_stopping_at_its_first_conflict(void **state)
{
    enum { GRAMMARS = 3000, INPUTS = 9 };
    Random random = {2};
    size_t endings[ENDING_DEAD_END + 1] = {0};
    for (int i = 0; i < GRAMMARS; i++) {
        Arena *arena = arena_child(*state);
        const Grammar *grammar = fixture_random_grammar(arena, &random, i % 2);
        const Automaton *prefixes = parsing_automaton(arena, grammar, METHOD_PEBBLE);
        const Automaton *canonical = parsing_automaton(arena, grammar, METHOD_LR1);
        for (size_t n = 0; n < INPUTS; n++) {
            const Input *input = parsing_damaged_sentence(arena, grammar, &random, n % 3);
            const Trace *trace = lr_parse(arena, prefixes, input, NULL);
            assert_same_parse(
                arena, trace,
                lr_parse(arena, canonical, input, &(ParseOptions){.stop_at_conflict = true}));
            endings[trace->ending]++;
        }
        arena_destroy(arena);
    }
    for (Ending ending = ENDING_ACCEPT; ending <= ENDING_CONFLICT; ending++)
        assert_true(endings[ending] > GRAMMARS / 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(the_expression_is_parsed_as_in_the_dragon_book),
        ARENA_TEST(no_lookahead_finds_the_middle_of_an_even_word),
        ARENA_TEST(a_reduction_that_survives_at_the_goal_is_a_conflict),
        ARENA_TEST(the_search_ends_on_hidden_left_recursion),
        ARENA_TEST(a_written_end_marker_is_shifted),
        ARENA_TEST(each_candidate_move_survives_or_fails_for_its_own_reason),
        ARENA_TEST(a_declaration_overrules_a_surviving_move),
        ARENA_TEST(shifting_twice_is_a_dead_end_from_the_second_shift_on),
        ARENA_TEST(a_script_carries_the_parse_through_its_conflicts),
        ARENA_TEST(right_recursion_is_parsed_to_any_depth),
        ARENA_TEST(it_equals_canonical_lr1_stopping_at_its_first_conflict),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
