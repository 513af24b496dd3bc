/* What is blamed for a syntax error, against a plain search through every stack. */
#include "../support/parsing.h"

#include "pebblr/parser/earley.h"
#include "pebblr/parser/expected.h"

enum { LONGEST = 7, MOST_VISITS = 3000 };

typedef struct {
    Stack stack;
    uint32_t position;
} Visit;

static Visit after_move(Machine *machine, Visit at, Move move)
{
    if (move != MOVE_SHIFT)
        return (Visit){stack_reduce(&machine->stacks, at.stack, move), at.position};
    SymbolId next = input_terminal(machine->run->input, machine->grammar, at.position);
    return (Visit){stack_push(&machine->stacks, at.stack, next), at.position + 1};
}

/* Whether the method's moves lead to acceptance from the step, after `first` if that is a move.
 * Unknown where empty rules pile up without end. */
static Finding can_accept(Arena *arena, Machine *machine, size_t step, Move first)
{
    if (first == MOVE_ACCEPT)
        return FOUND_YES;
    Visit at = {run_step(machine->run, step)->top, run_step(machine->run, step)->position};
    at = first == NO_MOVE ? at : after_move(machine, at, first);
    Interner visits = {0};
    intern_add(arena, &visits, &at, sizeof at, NULL);
    for (size_t i = 0; i < visits.keys.count; i++) {
        if (i == MOST_VISITS)
            return FOUND_UNKNOWN;
        at = *(const Visit *)visits.keys.items[i].bytes;
        const Moves *moves =
            machine_moves(machine, at.stack, machine_ahead(machine, NO_SYMBOL, at.position));
        if (moves_include(moves, MOVE_ACCEPT))
            return FOUND_YES;
        for (size_t m = 0; m < moves->count; m++) {
            Visit next = after_move(machine, at, moves->items[m]);
            intern_add(arena, &visits, &next, sizeof next, NULL);
        }
    }
    return FOUND_NO;
}

typedef struct {
    size_t choices, declarations, plain;
} Tally;

static void check_choice(Arena *arena, const Run *run, Tally *tally)
{
    Machine *machine = machine_create(arena, run);
    Blame blame = run->errors.items[0].blame;
    if (!blame.found || !blame.accepts) {
        assert_int_not_equal(can_accept(arena, machine, 0, NO_MOVE), FOUND_YES);
        return;
    }
    assert_int_not_equal(blame.better, NO_MOVE);
    assert_int_not_equal(can_accept(arena, machine, blame.step, blame.better), FOUND_NO);
    assert_int_not_equal(can_accept(arena, machine, blame.step + 1, NO_MOVE), FOUND_YES);
    tally->choices++;
}

/* Earley's parser knows nothing of precedence, so it gets past just the declared errors. */
static void check_declaration(Arena *arena, const Run *run, Tally *tally)
{
    const ParseError *error = run->errors.items;
    const Chart *chart = earley_parse(arena, run->grammar, run->input, &DEFAULT_BUDGET,
                                      &(Diagnostics){.arena = arena});
    bool rules_allow = chart->accepted || chart->set_count > error->position + 1;
    bool declared = rules_allow && !(error->blame.found && error->blame.accepts);
    if (error->declared != FOUND_UNKNOWN || method_lookahead(automaton_method(run->automaton)) < 2)
        assert_int_equal(error->declared, declared ? FOUND_YES : FOUND_NO);
    if (error->overruling)
        assert_int_not_equal(
            grammar_settle(run->grammar, error->overruling->rule, error->overruling->terminal),
            SETTLED_NOT);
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
            const Run *run =
                input->count <= LONGEST ? lr_parse(arena, automaton, input, NULL) : NULL;
            if (!run || run->ending != ENDING_ERROR)
                continue;
            check_choice(arena, run, &tally);
            check_declaration(arena, run, &tally);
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
    const Run *run = parsing_run(*state, rules, METHOD_LR0, "a b b c", NULL);
    Blame blame = run->errors.items[0].blame;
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
