/* lr/textbook.c and parse/lr/pebble.c against worked examples, and the fast code against them. */
#include "../support/parsing.h"

#include "parse/lr/pebble.h"
#include "pebblr/lr/textbook.h"
#include "pebblr/parse/lr/decide.h"
#include "pebblr/read/read.h"
#include "pebblr/teach/course/examples.h"

#include <stdlib.h>

#define TWO_CS "S -> C C\nC -> c C | d"

enum { GRAMMARS = 2000, MOST_LR1_STATES = 600, INPUTS = 6 };

static Collection collection_of(Arena *arena, const Grammar *grammar, Method method)
{
    if (method_info(method)->states == STATES_CANONICAL)
        return lr1_collection(arena, grammar);
    return method_has_item_lookaheads(method) ? lalr_collection(arena, grammar)
                                              : lr0_collection(arena, grammar, method);
}

/* Rows parted by " / ", and in each the cells by terminal, with "." for an empty one. */
static const char *table_text(Arena *arena, const char *rules, Method method)
{
    const Grammar *grammar = fixture_grammar(arena, rules);
    Collection collection = collection_of(arena, grammar, method);
    Text text = {.arena = arena};
    for (size_t state = 0; state < collection.count; state++) {
        const ActionCell *row = action_row(arena, grammar, method, &collection.items[state]);
        text_add(&text, state ? " /" : "");
        for (SymbolId terminal = 0; terminal < grammar->terminal_count; terminal++) {
            text_add_separated(&text, " ", row[terminal].count ? "" : ".");
            for (size_t i = 0; i < row[terminal].count; i++) {
                Action action = row[terminal].items[i];
                if (action.kind == ACTION_ACCEPT)
                    text_add(&text, "acc");
                else
                    text_add_format(&text, "%c%d", action.kind == ACTION_SHIFT ? 's' : 'r',
                                    action.target);
            }
        }
    }
    return text_string(&text);
}

/* The columns are + * ( ) id $, and c d $. The book calls the merged states 3, 4 and 6 by the
 * names 36, 47 and 89. */
static void the_plain_tables_are_those_of_the_dragon_book(void **state)
{
    assert_string_equal(table_text(*state, EXPRESSIONS, METHOD_SLR1),
                        ". . s4 . s5 . / s6 . . . . acc / r2 s7 . r2 . r2 / r4 r4 . r4 . r4 / "
                        ". . s4 . s5 . / r6 r6 . r6 . r6 / . . s4 . s5 . / . . s4 . s5 . / "
                        "s6 . . s11 . . / r1 s7 . r1 . r1 / r3 r3 . r3 . r3 / r5 r5 . r5 . r5");
    assert_string_equal(table_text(*state, TWO_CS, METHOD_LR1),
                        "s3 s4 . / . . acc / s6 s7 . / s3 s4 . / r3 r3 . / . . r1 / s6 s7 . / "
                        ". . r3 / r2 r2 . / . . r2");
    assert_string_equal(table_text(*state, TWO_CS, METHOD_LALR1),
                        "s3 s4 . / . . acc / s3 s4 . / s3 s4 . / r3 r3 r3 / . . r1 / r2 r2 r2");
}

static const char *names_of(Arena *arena, Moves moves)
{
    Text text = {.arena = arena};
    for (size_t i = 0; i < moves.count; i++)
        text_add_separated(&text, " ", move_name(arena, moves.items[i]));
    return text_string(&text);
}

static const char *survivors(Arena *arena, const char *rules, const char *left, const char *next)
{
    const Grammar *grammar = fixture_grammar(arena, rules);
    const Automaton *automaton = parsing_automaton(arena, grammar, METHOD_PEBBLE);
    return names_of(arena,
                    pebble_surviving_moves(arena, automaton, fixture_symbols(arena, grammar, left),
                                           fixture_symbols(arena, grammar, next).ids[0]));
}

static void a_move_survives_if_the_automaton_follows_it_to_the_next_shift(void **state)
{
    assert_string_equal(survivors(*state, EXPRESSIONS, "E + T", "*"), "s");
    assert_string_equal(survivors(*state, EXPRESSIONS, "E + T", "$"), "r1");
    assert_string_equal(survivors(*state, EXPRESSIONS, "( id", ")"), "r6");
    assert_string_equal(survivors(*state, EXPRESSIONS, "id", ")"), "");
    assert_string_equal(survivors(*state, EXPRESSIONS, "E", "$"), "acc");
    assert_string_equal(survivors(*state, "S -> a S a | ε", "a", "a"), "s r2");
    /* A → ε could be reduced for ever. */
    assert_string_equal(survivors(*state, "S -> A S a | b\nA -> ε", "A", "b"), "s r3");
    assert_string_equal(survivors(*state, "S -> A S a | b\nA -> ε", "A", "a"), "");
}

typedef void Property(Arena *arena, const Grammar *grammar, Random *random);

/* A third of the random grammars declare precedence, and a quarter write their end marker. */
static void for_all_grammars(Arena *parent, Property *property)
{
    Arena *arena = arena_child(parent);
    Random random = {1965};
    int written = 0, nullable = 0, useless = 0, cyclic = 0;
    for (int i = 0; i < GRAMMARS; i++, arena_reset(arena)) {
        const char *text = text_format(arena, "%s%s", i % 4 ? "" : "Z -> S $ | a S b $\n",
                                       fixture_random_rules(arena, &random, i % 3 == 0));
        const Grammar *grammar = fixture_try_grammar(arena, text, &(Diagnostics){.arena = arena});
        if (!grammar)
            continue;
        property(arena, grammar, &random);
        written += grammar->end_marker_written;
        for (RuleId id = 1; id < grammar->rule_count; id++) {
            const Rule *rule = &grammar->rules[id];
            useless += !rule->useful;
            nullable += rule->useful && rule->length == 0;
            cyclic += rule->useful && rule->length == 1 && rule->rhs[0] == rule->lhs;
        }
    }
    assert_true(MIN(MIN(written, nullable), MIN(useless, cyclic)) > GRAMMARS / 20);
    for (size_t i = 0; i < example_count(); i++, arena_reset(arena)) {
        const Grammar *grammar =
            grammar_read(arena, example_at(i).text, NULL, &(Diagnostics){.arena = arena});
        assert_non_null(grammar);
        property(arena, grammar, &random);
    }
}

static void assert_same_state(Arena *arena, const Automaton *automaton, StateId state,
                              const CollectedSet *plain)
{
    ItemSet fast = automaton_items(arena, automaton, state);
    assert_int_equal(fast.count, plain->set.count);
    assert_int_equal(fast.kernel_count, plain->set.kernel_count);
    assert_memory_equal(fast.items, plain->set.items, fast.count * sizeof(ItemId));
    assert_int_equal(fast.lookaheads != NULL, plain->set.lookaheads != NULL);
    assert_true(itemsets_equal(&fast, &plain->set));
    for (SymbolId symbol = 0; symbol < automaton_grammar(automaton)->symbol_count; symbol++)
        assert_int_equal(automaton_goto(automaton, state, symbol), plain->go_to[symbol]);
}

static int compare_actions(const void *left, const void *right)
{
    const Action *a = left, *b = right;
    int first = a->kind == ACTION_REDUCE ? a->target : -1;
    return first - (b->kind == ACTION_REDUCE ? b->target : -1);
}

/* Precedence only moves actions from a cell to its discarded ones. */
static void assert_same_cell(Arena *arena, TableCell cell, ActionCell plain)
{
    assert_int_equal(cell.count + cell.discarded_count, plain.count);
    if (plain.count == 0)
        return;
    Action *fast = NEW_ARRAY(arena, Action, plain.count);
    for (size_t i = 0; i < plain.count; i++)
        fast[i] = cell_action_or_discarded(&cell, i);
    if (cell.discarded_count > 0)
        qsort(fast, plain.count, sizeof *fast, compare_actions);
    qsort(plain.items, plain.count, sizeof *plain.items, compare_actions);
    assert_memory_equal(fast, plain.items, plain.count * sizeof *fast);
}

/* As docs/methods.md defines them. */
static void count_conflicts(ActionCell cell, ConflictCount *count)
{
    size_t reductions = 0;
    for (size_t i = 0; i < cell.count; i++)
        reductions += cell.items[i].kind == ACTION_REDUCE;
    count->shift_reduce += reductions > 0 && reductions < cell.count;
    count->reduce_reduce += MAX(reductions, 1) - 1;
}

static void assert_same_table(Arena *arena, const Automaton *automaton, const Collection *plain)
{
    const Grammar *grammar = automaton_grammar(automaton);
    ConflictCount conflicts = {0};
    for (StateId state = 0; (size_t)state < plain->count; state++) {
        const ActionCell *row =
            action_row(arena, grammar, automaton_method(automaton), &plain->items[state]);
        size_t filled = 0;
        for (SymbolId terminal = 0; terminal < grammar->terminal_count; terminal++) {
            TableCell cell = table_cell(arena, automaton, state, terminal);
            assert_same_cell(arena, cell, row[terminal]);
            size_t count;
            Action chosen = table_decide(automaton, state, terminal, &count);
            assert_int_equal(count, cell.count);
            assert_true(actions_alike(chosen, count ? cell.actions[0] : (Action){0}));
            count_conflicts(row[terminal], &conflicts);
            filled += row[terminal].count > 0;
        }
        assert_int_equal(table_row(arena, automaton, state).count, filled);
    }
    if (grammar->level_count == 0) {
        assert_int_equal(table_conflict_count(automaton).shift_reduce, conflicts.shift_reduce);
        assert_int_equal(table_conflict_count(automaton).reduce_reduce, conflicts.reduce_reduce);
    }
}

static void assert_same_automaton(Arena *arena, const Grammar *grammar, Method method)
{
    const Automaton *automaton = parsing_automaton(arena, grammar, method);
    Collection plain = collection_of(arena, grammar, method);
    assert_int_equal(automaton_state_count(automaton), plain.count);
    for (StateId state = 0; (size_t)state < plain.count; state++)
        assert_same_state(arena, automaton, state, &plain.items[state]);
    if (method_has_lr_table(method))
        assert_same_table(arena, automaton, &plain);
}

static void lr0_methods_agree(Arena *arena, const Grammar *grammar, Random *random)
{
    (void)random;
    assert_same_automaton(arena, grammar, METHOD_PEBBLE);
    assert_same_automaton(arena, grammar, METHOD_LR0);
    assert_same_automaton(arena, grammar, METHOD_SLR1);
}

static void lr0_and_slr1_have_the_states_numbers_and_tables_of_the_textbook(void **state)
{
    for_all_grammars(*state, lr0_methods_agree);
}

/* The plain collection takes quadratic time, so the few largest grammars are left out. */
static void lr1_methods_agree(Arena *arena, const Grammar *grammar, Random *random)
{
    (void)random;
    if (automaton_state_count(parsing_automaton(arena, grammar, METHOD_LR1)) > MOST_LR1_STATES)
        return;
    assert_same_automaton(arena, grammar, METHOD_LALR1);
    assert_same_automaton(arena, grammar, METHOD_LR1);
}

static void lalr1_and_lr1_have_the_states_lookaheads_and_tables_of_the_textbook(void **state)
{
    for_all_grammars(*state, lr1_methods_agree);
}

static SymbolList left_part(Arena *arena, const Stacks *stacks, Stack stack)
{
    size_t count = stack_top(stacks, stack).depth;
    SymbolId *symbols = NEW_ARRAY(arena, SymbolId, count);
    for (size_t i = count; i-- > 0; stack = stack_pop(stacks, stack, 1))
        symbols[i] = stack_top(stacks, stack).symbol;
    return (SymbolList){.ids = symbols, .count = count};
}

static Moves assert_same_survivors(Arena *arena, MoveDecider *decider, Stack stack, SymbolId next)
{
    Moves fast = {0};
    pebble_survivors(decider->pebble, stack, next, arena, &fast);
    Moves plain = pebble_surviving_moves(arena, decider->automaton,
                                         left_part(arena, &decider->stacks, stack), next);
    assert_string_equal(names_of(arena, fast), names_of(arena, plain));
    return plain;
}

/* The parse stops at a conflict. This goes on from there, by surviving moves taken at random. */
static void wander(Arena *arena, MoveDecider *decider, Random *random)
{
    enum { MOVES = 20 };
    const Trace *trace = decider->trace;
    Stack stack = trace_step(trace, trace_last_step(trace))->top;
    size_t position = trace_step(trace, trace_last_step(trace))->position;
    for (int i = 0; i < MOVES; i++) {
        SymbolId next = input_terminal(trace->input, trace->grammar, position);
        Moves moves = assert_same_survivors(arena, decider, stack, next);
        Move move = moves.count ? moves.items[random_below(random, moves.count)] : NO_MOVE;
        if (move == NO_MOVE || move == MOVE_ACCEPT)
            return;
        position += move == MOVE_SHIFT;
        stack = move == MOVE_SHIFT ? stack_push(&decider->stacks, stack, next)
                                   : stack_reduce(&decider->stacks, stack, move);
    }
}

static size_t results_seen[RESULT_CONFLICT + 1];

/* Every configuration of a parse is tried with every terminal, and not only the one that came.
 * Explanations put the same question to the automata of the table methods. */
static void pebbles_agree(Arena *arena, const Grammar *grammar, Random *random)
{
    const Automaton *automata[] = {parsing_automaton(arena, grammar, METHOD_PEBBLE),
                                   parsing_automaton(arena, grammar, METHOD_SLR1)};
    for (size_t n = 0; n < INPUTS; n++) {
        const Input *input = parsing_damaged_sentence(arena, grammar, random, n % 3);
        const Trace *trace = lr_parse(arena, automata[n % 2], input, NULL);
        MoveDecider *decider = decider_create(arena, trace);
        for (size_t step = 0; step <= trace_last_step(trace); step++)
            for (SymbolId next = 0; next < grammar->terminal_count; next++)
                assert_same_survivors(arena, decider, trace_step(trace, step)->top, next);
        for (int round = 0; round < 2; round++) {
            wander(arena, decider, random);
            decider_forget_trials(decider);
        }
        results_seen[trace->result]++;
    }
}

static void the_memoised_pebble_keeps_the_moves_that_the_definition_keeps(void **state)
{
    for_all_grammars(*state, pebbles_agree);
    for (size_t result = 0; result < COUNT_OF(results_seen); result++)
        assert_true(results_seen[result] > GRAMMARS / 4);
}

/* More states stand on one stack entry than its list of memos has room for. */
static void the_memoised_pebble_follows_a_long_chain_of_unit_rules(void **state)
{
    enum { LINKS = 40 };
    Text text = {.arena = *state};
    text_add(&text, "S -> x A0 y | z A0 x\n");
    for (int i = 0; i < LINKS; i++)
        text_add_format(&text, "A%d -> A%d\n", i, i + 1);
    text_add_format(&text, "A%d -> a", LINKS);
    pebbles_agree(*state, fixture_grammar(*state, text_string(&text)), &(Random){1});
}

/* In a • x the search goes from A to B and back, and only then finds the way through C. It must not
 * remember that B has failed, for in A • x the reduction to B survives. */
static void the_memoised_pebble_keeps_no_failure_from_inside_a_cycle(void **state)
{
    const char *rules = "S -> B y | C x\nB -> A\nC -> A\nA -> B | a";
    const Trace *trace = parsing_run(*state, rules, METHOD_PEBBLE, "a x", NULL);
    assert_string_equal(survivors(*state, rules, "A", "x"), "r3 r4");
    assert_string_equal(parsing_moves(*state, trace), "s r6");
    assert_int_equal(trace->ending, ENDING_CONFLICT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(the_plain_tables_are_those_of_the_dragon_book),
        ARENA_TEST(a_move_survives_if_the_automaton_follows_it_to_the_next_shift),
        ARENA_TEST(lr0_and_slr1_have_the_states_numbers_and_tables_of_the_textbook),
        ARENA_TEST(lalr1_and_lr1_have_the_states_lookaheads_and_tables_of_the_textbook),
        ARENA_TEST(the_memoised_pebble_keeps_the_moves_that_the_definition_keeps),
        ARENA_TEST(the_memoised_pebble_follows_a_long_chain_of_unit_rules),
        ARENA_TEST(the_memoised_pebble_keeps_no_failure_from_inside_a_cycle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
