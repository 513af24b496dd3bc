#include "../support/parsing.h"

#include "pebblr/parse/lr/decide.h"

static const char *expected_names(Arena *arena, const Trace *trace)
{
    return fixture_set_names(arena, trace->grammar, &trace->errors.items[0].expected);
}

static void the_stack_holds_the_dragon_books_states(void **state)
{
    static const StateId tops[] = {0, 5, 3, 2, 7, 5, 10, 2, 1, 6, 5, 3, 9, 1};
    const Trace *trace = parsing_run(*state, EXPRESSIONS, METHOD_SLR1, "id * id + id", NULL);
    assert_int_equal(trace->steps.count, COUNT_OF(tops));
    for (size_t step = 0; step < COUNT_OF(tops); step++)
        assert_int_equal(trace_state(trace, trace_step(trace, step)->top), tops[step]);
}

static void reductions_made_in_vain_do_not_change_what_is_expected(void **state)
{
    const Trace *trace = parsing_run(*state, EXPRESSIONS, METHOD_SLR1, "id )", NULL);
    assert_string_equal(parsing_moves(*state, trace), "s r6 r4 r2");
    assert_string_equal(expected_names(*state, trace), "+ * $");
}

static void a_longer_lookahead_stops_early_and_still_names_the_wrong_token(void **state)
{
    const Trace *trace = parsing_run(*state, EXPRESSIONS, METHOD_LR3, "id + * id", NULL);
    assert_string_equal(parsing_moves(*state, trace), "");
    assert_int_equal(trace->errors.items[0].position, 2);
    assert_string_equal(expected_names(*state, trace), "( id");
}

static void nonassoc_takes_its_operator_out_of_what_is_expected(void **state)
{
    for (Method method = METHOD_PEBBLE; method <= METHOD_LR3; method++) {
        const Trace *trace = parsing_run(*state, "%nonassoc <\n%left +\nE -> E < E | E + E | a",
                                         method, "a < a < a", NULL);
        assert_int_equal(trace->errors.items[0].position, 3);
        assert_string_equal(expected_names(*state, trace), "+ $");
    }
}

static void the_choice_that_shuts_out_a_sentence_is_blamed(void **state)
{
    /* The middle comes after the second a, which is where step 2 stands. */
    const Trace *trace = parsing_run(*state, "S -> a S a | ε", METHOD_LALR1, "a a a a", NULL);
    assert_int_equal(trace->result, RESULT_REJECTED);
    Blame blame = trace->errors.items[0].blame;
    assert_true(blame.found && blame.accepts);
    assert_int_equal(blame.step, 2);
    assert_int_equal(blame.better, 2);
}

static void a_cycle_is_stopped_and_named(void **state)
{
    const Trace *trace =
        parsing_run(*state, "S -> C x\nA -> B | a\nB -> A\nC -> A", METHOD_LALR1, "a x", NULL);
    assert_int_equal(trace->result, RESULT_CONFLICT);
    assert_string_equal(parsing_moves(*state, trace), "s r3 r4 r2");
    assert_int_equal(trace->loop_start, 2);
}

static void empty_reductions_that_pile_up_are_stopped(void **state)
{
    const Trace *trace = parsing_run(*state, "S -> A S a | b\nA -> ε", METHOD_LR0, "a", NULL);
    assert_int_equal(trace->ending, ENDING_LOOP);
    assert_string_equal(parsing_moves(*state, trace), "r3 r3");
}

/* An oracle straight from the definitions. Position n + 1 stands for "anywhere past the word". */
enum { LONGEST = 12, MOST_SYMBOLS = 12 };

typedef struct {
    uint32_t ends[MOST_SYMBOLS][LONGEST + 3]; /* by symbol and start: where a derivation can end */
} Spans;

static uint32_t advance_over(const Spans *spans, uint32_t starts, SymbolId symbol)
{
    uint32_t ends = 0;
    for (int start = 0; start < LONGEST + 3; start++)
        ends |= starts >> start & 1 ? spans->ends[symbol][start] : 0;
    return ends;
}

static uint32_t ends_of_start_symbol(const Grammar *grammar, const SymbolId *word, size_t length)
{
    Spans spans = {0};
    for (size_t i = 0; i < length; i++)
        spans.ends[word[i]][i] = 1U << (i + 1);
    for (SymbolId terminal = 0; terminal < grammar->terminal_count; terminal++)
        spans.ends[terminal][length] = spans.ends[terminal][length + 1] = 1U << (length + 1);
    for (bool changed = true; changed;) {
        changed = false;
        for (const Rule *rule = grammar->rules + 1; rule < grammar->rules + grammar->rule_count;
             rule++) {
            for (size_t start = 0; start <= length + 1; start++) {
                uint32_t ends = 1U << start;
                for (int i = 0; i < rule->length; i++)
                    ends = advance_over(&spans, ends, rule->rhs[i]);
                changed |= (ends & ~spans.ends[rule->lhs][start]) != 0;
                spans.ends[rule->lhs][start] |= ends;
            }
        }
    }
    return spans.ends[grammar->start][0];
}

/* Whether `next` can come after the first `length` tokens in a sentence. */
static bool can_follow(const Grammar *grammar, const Input *input, size_t length, SymbolId next)
{
    SymbolId word[LONGEST + 1];
    for (size_t i = 0; i < length; i++)
        word[i] = input->tokens[i].terminal;
    word[length] = next;
    if (next == grammar->end_marker)
        return ends_of_start_symbol(grammar, word, length) >> length & 1;
    return ends_of_start_symbol(grammar, word, length + 1) >> (length + 1) != 0;
}

/* The position of the first token that no sentence allows; past the end marker if there is none. */
static size_t first_wrong_token(const Grammar *grammar, const Input *input, BitSet *expected)
{
    size_t position = 0;
    while (position <= input->count &&
           can_follow(grammar, input, position, input_terminal(input, grammar, position)))
        position++;
    for (SymbolId next = 0; position <= input->count && next < grammar->terminal_count; next++)
        expected->words[0] |= (uint64_t)can_follow(grammar, input, position, next) << next;
    return position;
}

static void assert_loop_is_real(Arena *arena, const Trace *trace)
{
    enum { REDUCTIONS_TRIED = 200 };
    MoveDecider *decider = decider_create(arena, trace);
    Stack stack = trace_step(trace, trace_last_step(trace))->top;
    for (int i = 0; i < REDUCTIONS_TRIED; i++) {
        Move move =
            decider_decide(decider, stack, decider_ahead_at(decider, trace_last_step(trace))).move;
        assert_true(move >= 0);
        stack = stack_reduce(&decider->stacks, stack, move);
    }
}

static void check_against_the_definitions(Arena *arena, const Automaton *automaton,
                                          const Input *input, size_t *endings)
{
    const Grammar *grammar = automaton_grammar(automaton);
    BitSet expected = bitset_with_room(arena, MOST_SYMBOLS);
    size_t position = first_wrong_token(grammar, input, &expected);
    const Trace *trace = lr_parse(arena, automaton, input, NULL);
    endings[trace->ending]++;
    if (trace->ending == ENDING_LOOP) {
        assert_loop_is_real(arena, trace);
    } else if (trace->ending == ENDING_ACCEPT) {
        assert_true(position > input->count);
        assert_int_equal(tree_yield(arena, &trace->tree, trace->root).count, input->count);
    } else if (trace->ending == ENDING_ERROR && position > input->count) {
        assert_true(trace->errors.items[0].blame.found && trace->errors.items[0].blame.accepts);
    } else if (trace->ending == ENDING_ERROR) {
        assert_int_equal(trace->errors.items[0].position, position);
        assert_string_equal(expected_names(arena, trace),
                            fixture_set_names(arena, grammar, &expected));
    }
}

static void every_method_finds_the_first_wrong_token_and_all_that_could_stand_there(void **state)
{
    enum { GRAMMARS = 2400, INPUTS = 6 };
    Random random = {3};
    size_t endings[ENDING_DEAD_END + 1] = {0};
    for (int i = 0; i < GRAMMARS; i++) {
        Arena *arena = arena_child(*state);
        const Grammar *grammar = fixture_random_grammar(arena, &random, false);
        const Automaton *automaton =
            parsing_automaton(arena, grammar, (Method)(i % (METHOD_LR3 + 1)));
        for (size_t n = 0; n < INPUTS; n++) {
            const Input *input = parsing_damaged_sentence(arena, grammar, &random, n % 3);
            if (input->count <= LONGEST)
                check_against_the_definitions(arena, automaton, input, endings);
        }
        arena_destroy(arena);
    }
    assert_true(endings[ENDING_ACCEPT] > GRAMMARS && endings[ENDING_ERROR] > GRAMMARS);
    assert_true(endings[ENDING_LOOP] > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(the_stack_holds_the_dragon_books_states),
        ARENA_TEST(reductions_made_in_vain_do_not_change_what_is_expected),
        ARENA_TEST(a_longer_lookahead_stops_early_and_still_names_the_wrong_token),
        ARENA_TEST(nonassoc_takes_its_operator_out_of_what_is_expected),
        ARENA_TEST(the_choice_that_shuts_out_a_sentence_is_blamed),
        ARENA_TEST(a_cycle_is_stopped_and_named),
        ARENA_TEST(empty_reductions_that_pile_up_are_stopped),
        ARENA_TEST(every_method_finds_the_first_wrong_token_and_all_that_could_stand_there),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
