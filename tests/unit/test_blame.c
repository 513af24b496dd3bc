/* What is blamed for a syntax error, against a plain search through every stack. */
#include "../support/parsing.h"

#include "parse/lr/expected.h"
#include "pebblr/parse/earley/parser.h"

enum { LONGEST = 7, MOST_VISITS = 3000 };

typedef struct {
    Stack stack;
    uint32_t position;
} Visit;

static Visit after_move(MoveDecider *decider, Visit at, Move move)
{
    if (move != MOVE_SHIFT)
        return (Visit){stack_reduce(&decider->stacks, at.stack, move), at.position};
    SymbolId next = input_terminal(decider->trace->input, decider->grammar, at.position);
    return (Visit){stack_push(&decider->stacks, at.stack, next), at.position + 1};
}

/* Whether the method's moves lead to acceptance from the step, after `first` if that is a move.
 * Unknown where empty rules pile up without end. */
static Finding can_accept(Arena *arena, MoveDecider *decider, size_t step, Move first)
{
    if (first == MOVE_ACCEPT)
        return FOUND_YES;
    Visit at = {trace_step(decider->trace, step)->top, trace_step(decider->trace, step)->position};
    at = first == NO_MOVE ? at : after_move(decider, at, first);
    Interner visits = {0};
    intern_add(arena, &visits, &at, sizeof at, NULL);
    for (size_t i = 0; i < visits.keys.count; i++) {
        if (i == MOST_VISITS)
            return FOUND_UNKNOWN;
        at = *(const Visit *)visits.keys.items[i].bytes;
        const Moves *moves =
            decider_moves(decider, at.stack, decider_ahead(decider, NO_SYMBOL, at.position));
        if (moves_include(moves, MOVE_ACCEPT))
            return FOUND_YES;
        for (size_t m = 0; m < moves->count; m++) {
            Visit next = after_move(decider, at, moves->items[m]);
            intern_add(arena, &visits, &next, sizeof next, NULL);
        }
    }
    return FOUND_NO;
}

typedef struct {
    size_t choices, declarations, plain;
} Tally;

static void check_choice(Arena *arena, const Trace *trace, Tally *tally)
{
    MoveDecider *decider = decider_create(arena, trace);
    Blame blame = trace->errors.items[0].blame;
    if (!blame.found || !blame.accepts) {
        assert_int_not_equal(can_accept(arena, decider, 0, NO_MOVE), FOUND_YES);
        return;
    }
    assert_int_not_equal(blame.better, NO_MOVE);
    assert_int_not_equal(can_accept(arena, decider, blame.step, blame.better), FOUND_NO);
    assert_int_not_equal(can_accept(arena, decider, blame.step + 1, NO_MOVE), FOUND_YES);
    tally->choices++;
}

/* Earley's parser knows nothing of precedence, so it gets past just the declared errors. */
static void check_declaration(Arena *arena, const Trace *trace, Tally *tally)
{
    const ParseError *error = trace->errors.items;
    const Chart *chart = earley_parse(arena, trace->grammar, trace->input, &DEFAULT_BUDGET,
                                      &(Diagnostics){.arena = arena});
    bool rules_allow = chart->accepted || chart->set_count > error->position + 1;
    bool declared = rules_allow && !(error->blame.found && error->blame.accepts);
    if (error->declared != FOUND_UNKNOWN ||
        method_lookahead(automaton_method(trace->automaton)) < 2)
        assert_int_equal(error->declared, declared ? FOUND_YES : FOUND_NO);
    if (error->overruling)
        assert_int_not_equal(
            grammar_resolve(trace->grammar, error->overruling->rule, error->overruling->terminal),
            RESOLVED_NOT);
    tally->declarations += error->overruling != NULL;
    tally->plain += !rules_allow;
}

static void what_is_blamed_for_an_error_has_caused_it(void **state)
{
    enum { GRAMMARS = 3000, INPUTS = 6, FEWEST_OF_A_KIND = 50 };
    Random random = {11};
    Tally tally = {0};
    for (int i = 0; i < GRAMMARS; i++) {
        Arena *arena = arena_child(*state);
        const Grammar *grammar = fixture_random_grammar(arena, &random, true);
        const Automaton *automaton =
            parsing_automaton(arena, grammar, (Method)(i % (METHOD_LR3 + 1)));
        for (size_t n = 0; n < INPUTS; n++) {
            const Input *input = parsing_damaged_sentence(arena, grammar, &random, n % 2);
            const Trace *trace =
                input->count <= LONGEST ? lr_parse(arena, automaton, input, NULL) : NULL;
            if (!trace || trace->ending != ENDING_ERROR)
                continue;
            check_choice(arena, trace, &tally);
            check_declaration(arena, trace, &tally);
        }
        arena_destroy(arena);
    }
    assert_true(tally.choices > FEWEST_OF_A_KIND && tally.declarations > FEWEST_OF_A_KIND &&
                tally.plain > FEWEST_OF_A_KIND);
}

/* After A, reducing b to E gets past the second b and fails at c. Only B leads to acceptance. */
static void a_later_choice_that_only_gets_further_is_not_blamed(void **state)
{
    const char *rules =
        "S -> A C x | A D b y | B b b c\nA -> a\nB -> a\nC -> b\nD -> b z | E\nE -> b";
    const Trace *trace = parsing_run(*state, rules, METHOD_LR0, "a b b c", NULL);
    Blame blame = trace->errors.items[0].blame;
    assert_true(blame.found && blame.accepts);
    assert_int_equal(blame.step, 1);
    assert_int_equal(blame.better, 5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(what_is_blamed_for_an_error_has_caused_it),
        ARENA_TEST(a_later_choice_that_only_gets_further_is_not_blamed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
