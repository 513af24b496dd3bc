#include "support/fixtures.h"

#include "pebblr/counterexample/ambiguity.h"
#include "pebblr/counterexample/conflict.h"
#include "pebblr/parse/earley/sppf.h"
#include "pebblr/parse/lr/driver.h"

typedef struct {
    Analysis *analysis;
    const Automaton *automaton;
    ConflictContext *context;
    CellList cells;
} Case;

static const Automaton *built(Arena *arena, Analysis *analysis, Method method)
{
    return analysis_automaton(analysis, method, &(Diagnostics){.arena = arena});
}

static Case open_case(Arena *arena, const Grammar *grammar, Method method)
{
    Analysis *analysis = analysis_create(arena, grammar, &DEFAULT_BUDGET);
    const Automaton *automaton = built(arena, analysis, method);
    return (Case){analysis, automaton,
                  conflict_context_create(arena, analysis, automaton, (Interrupt){0}),
                  table_conflicts(arena, automaton)};
}

static const Conflict *first_conflict(Arena *arena, const char *rules, Method method)
{
    Case subject = open_case(arena, fixture_grammar(arena, rules), method);
    assert_true(subject.cells.count > 0);
    return conflict_explain(arena, subject.context, &subject.cells.items[0]);
}

/* "a + a • + a" */
static const char *sentence_with_dot(Arena *arena, const Counterexample *example)
{
    SymbolList sentence = counterexample_sentence(arena, example);
    Text text = {.arena = arena};
    for (size_t i = 0; i <= sentence.count; i++) {
        if (i == counterexample_position(example))
            text_add_separated(&text, " ", "•");
        if (i < sentence.count)
            text_add_separated(&text, " ", grammar_name(example->trace->grammar, sentence.ids[i]));
    }
    return text_string(&text);
}

static void assert_examples(Arena *arena, const Conflict *conflict, const char *a, const char *b)
{
    assert_string_equal(sentence_with_dot(arena, conflict->actions[conflict->pair[0]].example), a);
    assert_string_equal(sentence_with_dot(arena, conflict->actions[conflict->pair[1]].example), b);
}

static void assert_ambiguous(Arena *arena, const char *rules, const char *sentence)
{
    const Conflict *conflict = first_conflict(arena, rules, METHOD_LALR1);
    assert_int_equal(conflict->verdict, VERDICT_AMBIGUOUS);
    assert_examples(arena, conflict, sentence, sentence);
}

static void textbook_ambiguities_get_their_textbook_sentences(void **state)
{
    assert_ambiguous(*state, "E -> E + E | a", "a + a • + a");
    assert_ambiguous(*state, "S -> if S | if S else S | s", "if if s • else s");
    assert_ambiguous(*state, "M -> R + R | R + c | R\nR -> c", "c + c •");
    assert_ambiguous(*state, "S -> S | a", "a •");
}

static void a_written_end_marker_is_part_of_the_sentence(void **state)
{
    assert_ambiguous(*state, "S -> E $\nE -> E + E | a", "a + a • + a $");
    assert_ambiguous(*state, "S -> A $ | B $\nA -> a\nB -> a", "a • $");
    assert_ambiguous(*state, "S -> a $ | a $", "a $ •");
}

static void a_spurious_lookahead_has_no_example_but_one_elsewhere(void **state)
{
    const char *assign = "S -> L = R | R\nL -> * R | id\nR -> L";
    const Conflict *conflict = first_conflict(*state, assign, METHOD_SLR1);
    assert_int_equal(conflict->fixed_by, METHOD_LALR1);
    assert_string_equal(sentence_with_dot(*state, conflict->actions[0].example), "id • = id");
    assert_false(conflict->actions[1].needed);
    assert_null(conflict->actions[1].example);
    assert_string_equal(sentence_with_dot(*state, conflict->actions[1].elsewhere), "* id • = id");
}

static void a_merge_shows_as_two_prefixes(void **state)
{
    const char *rules = "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c";
    const Conflict *conflict = first_conflict(*state, rules, METHOD_LALR1);
    assert_int_equal(conflict->fixed_by, METHOD_LR1);
    assert_examples(*state, conflict, "a c • d", "b c • d");
}

static void where_no_lookahead_helps_the_examples_agree_for_three_tokens(void **state)
{
    const char *rules = "S -> A a | B b\nA -> A d | d\nB -> B d | d";
    const Conflict *conflict = first_conflict(*state, rules, METHOD_LALR1);
    assert_int_equal(conflict->verdict, VERDICT_UNKNOWN);
    assert_examples(*state, conflict, "d • d d d a", "d • d d d b");
}

static void examples_keep_to_what_precedence_allows(void **state)
{
    /* The shortest way to the conflict, a < a < a, is an error. */
    const char *rules = "%nonassoc <\nS -> E < E < T | ( ( ( ( ( ( T | E\n"
                        "E -> E < E | a\nT -> T T | b";
    Case subject = open_case(*state, fixture_grammar(*state, rules), METHOD_LALR1);
    const TableCell *last = &subject.cells.items[subject.cells.count - 1];
    const Conflict *conflict = conflict_explain(*state, subject.context, last);
    assert_int_equal(conflict->verdict, VERDICT_AMBIGUOUS);
    assert_false(conflict->actions[0].example->overruled);
    assert_false(conflict->actions[1].example->overruled);
}

static void an_example_too_long_to_write_is_left_out(void **state)
{
    Text text = {.arena = *state};
    text_add(&text, "S -> A0 B x y | A0 C x z\nB -> b\nC -> b\nA60 -> a\n");
    for (int i = 0; i < 60; i++)
        text_add_format(&text, "A%d -> A%d A%d\n", i, i + 1, i + 1);
    const Conflict *conflict = first_conflict(*state, text_string(&text), METHOD_LALR1);
    assert_int_equal(conflict->fixed_by, METHOD_LR2);
    assert_null(conflict->actions[0].example);
}

static void assert_passes_through(Arena *arena, const Conflict *conflict,
                                  const ConflictAction *entry)
{
    const Counterexample *example = entry->example;
    const Trace *trace = example->trace;
    assert_int_equal(trace_symbol(trace, trace->root), trace->grammar->start);
    assert_int_equal(counterexample_sentence(arena, example).count, trace->input->count);
    for (size_t step = 1; step <= trace_last_step(trace); step++)
        if (trace_move(trace, step) != MOVE_SHIFT)
            assert_true(
                trace_rule_fits(trace, trace_step(trace, step - 1)->top, trace_move(trace, step)));

    SymbolList prefix = counterexample_prefix(arena, example);
    assert_int_equal(automaton_walk(conflict->automaton, START_STATE, prefix),
                     conflict->cell.state);
    for (size_t i = 0; i < conflict->lookahead.count; i++)
        assert_int_equal(trace_ahead(trace, example->step, i), conflict->lookahead.ids[i]);
    if (entry->action.kind == ACTION_ACCEPT)
        assert_int_equal(example->step, trace_last_step(trace));
    else
        assert_int_equal(trace_move(trace, example->step + 1),
                         entry->action.kind == ACTION_SHIFT ? MOVE_SHIFT : entry->action.target);

    ParseOptions script = {.script = trace_moves(arena, trace, trace_last_step(trace))};
    const Trace *played = lr_parse(arena, conflict->automaton, trace->input, &script);
    assert_int_equal(played->wrong_step != 0, example->overruled);
}

static void assert_two_trees(Arena *arena, const Counterexample *a, const Counterexample *b)
{
    assert_string_equal(sentence_with_dot(arena, a), sentence_with_dot(arena, b));
    Diagnostics diagnostics = {.arena = arena};
    const Chart *chart =
        earley_parse(arena, a->trace->grammar, a->trace->input, &DEFAULT_BUDGET, &diagnostics);
    assert_true(forest_count(forest_create(arena, chart, &DEFAULT_BUDGET, &diagnostics)).count > 1);
}

/* By the definition: in a state with the same items, on a lookahead that agrees. */
static bool has_such_conflict(Arena *arena, const Case *subject, const Conflict *conflict,
                              Method method)
{
    const Automaton *other = built(arena, subject->analysis, method);
    CellList cells = table_conflicts(arena, other);
    for (size_t i = 0; i < cells.count; i++) {
        SymbolList lookahead = automaton_lookahead(other, cells.items[i].lookahead);
        bool same = automaton_core(other, cells.items[i].state) == conflict->cell.state;
        for (size_t at = 0; at < MIN(lookahead.count, conflict->lookahead.count); at++)
            same &= lookahead.ids[at] == conflict->lookahead.ids[at];
        if (same)
            return true;
    }
    return false;
}

static void assert_weakest_cure(Arena *arena, const Case *subject, const Conflict *conflict)
{
    static const Method HIERARCHY[] = {METHOD_SLR1, METHOD_LALR1, METHOD_LR1, METHOD_LR2,
                                       METHOD_LR3};
    Method own = automaton_method(subject->automaton), cure = NO_METHOD;
    if (method_info(own)->states != STATES_LR0)
        return;
    size_t first = own == METHOD_LR0 ? 0 : method_info(own)->reduces == REDUCE_ON_FOLLOW ? 1 : 2;
    for (size_t i = first; i < COUNT_OF(HIERARCHY) && cure == NO_METHOD; i++)
        if (!has_such_conflict(arena, subject, conflict, HIERARCHY[i]))
            cure = HIERARCHY[i];
    assert_int_equal(conflict->fixed_by, cure);
}

static void check_random_grammars(Arena *arena, uint64_t seed, bool with_precedence, int rounds)
{
    static const Method METHODS[] = {METHOD_LALR1, METHOD_LR0,   METHOD_SLR1, METHOD_LR1,
                                     METHOD_LALR1, METHOD_IELR1, METHOD_SLR2, METHOD_LALR2,
                                     METHOD_LR2,   METHOD_SLR3,  METHOD_LR3};
    Random random = {seed};
    int verdicts[3] = {0};
    for (int round = 0; round < rounds; round++) {
        arena_reset(arena);
        const Grammar *grammar = fixture_random_grammar(arena, &random, with_precedence);
        Case subject = open_case(arena, grammar, METHODS[round % COUNT_OF(METHODS)]);
        if (subject.cells.count == 0)
            continue;
        const TableCell *cell = &subject.cells.items[random_below(&random, subject.cells.count)];
        const Conflict *conflict = conflict_explain(arena, subject.context, cell);
        verdicts[conflict->verdict]++;
        for (size_t i = 0; i < cell->count; i++) {
            assert_int_equal(conflict->actions[i].example != NULL, conflict->actions[i].needed);
            if (conflict->actions[i].example)
                assert_passes_through(arena, conflict, &conflict->actions[i]);
        }
        if (conflict->verdict == VERDICT_AMBIGUOUS)
            assert_two_trees(arena, conflict->actions[conflict->pair[0]].example,
                             conflict->actions[conflict->pair[1]].example);
        assert_weakest_cure(arena, &subject, conflict);
    }
    assert_true(verdicts[VERDICT_AMBIGUOUS] > 10 && verdicts[VERDICT_METHOD] > 3);
}

static void every_example_is_a_parse_through_its_cell_and_every_verdict_holds(void **state)
{
    check_random_grammars(*state, 1, false, 300);
}

static void the_same_holds_under_precedence(void **state)
{
    check_random_grammars(*state, 2, true, 300);
}

static bool earley_finds_two_trees(Arena *arena, const Grammar *grammar, size_t count,
                                   size_t tokens)
{
    Sentences sentences = sentences_shortest(arena, grammar, count, tokens);
    bool ambiguous = false;
    for (size_t i = 0; i < sentences.count; i++) {
        Diagnostics diagnostics = {.arena = arena};
        const Input *input = input_from_terminals(arena, grammar, sentences.items[i]);
        const Chart *chart = earley_parse(arena, grammar, input, &DEFAULT_BUDGET, &diagnostics);
        Forest *forest = forest_create(arena, chart, &DEFAULT_BUDGET, &diagnostics);
        ambiguous |= forest_count(forest).count > 1;
    }
    return ambiguous;
}

static void a_grammar_in_which_earley_finds_two_trees_is_proved_ambiguous(void **state)
{
    Random random = {3};
    int proved = 0;
    for (int round = 0; round < 200; round++) {
        arena_reset(*state);
        const Grammar *grammar = fixture_random_grammar(*state, &random, round % 2);
        if (!earley_finds_two_trees(*state, grammar, 6, 40))
            continue;
        Ambiguity found = ambiguity_find(*state, analysis_create(*state, grammar, &DEFAULT_BUDGET));
        assert_non_null(found.trees[0]);
        assert_two_trees(*state, found.trees[0], found.trees[1]);
        proved++;
    }
    assert_true(proved > 20);
}

static void where_the_search_runs_out_of_cases_earley_finds_one_tree(void **state)
{
    Random random = {8};
    int excluded = 0;
    for (int round = 0; round < 600; round++) {
        arena_reset(*state);
        const Grammar *grammar = fixture_random_grammar(*state, &random, false);
        Analysis *analysis = analysis_create(*state, grammar, &DEFAULT_BUDGET);
        if (table_conflicts(*state, built(*state, analysis, METHOD_LALR1)).count == 0 ||
            !ambiguity_find(*state, analysis).excluded)
            continue;
        assert_false(earley_finds_two_trees(*state, grammar, 60, 1200));
        excluded++;
    }
    assert_true(excluded > 10);
}

static void each_method_of_the_hierarchy_is_weaker_than_the_later_ones(void **state)
{
    (void)state;
    for (size_t a = 0; a < LR_HIERARCHY_COUNT; a++)
        for (size_t b = 0; b < LR_HIERARCHY_COUNT; b++)
            assert_int_equal(method_is_weaker(LR_HIERARCHY[a], LR_HIERARCHY[b]), a < b);
    assert_true(method_is_weaker(METHOD_LALR1, METHOD_IELR1));
    assert_false(method_is_weaker(METHOD_IELR1, METHOD_LR1));
    assert_false(method_is_weaker(METHOD_LR1, METHOD_IELR1));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(textbook_ambiguities_get_their_textbook_sentences),
        ARENA_TEST(a_written_end_marker_is_part_of_the_sentence),
        ARENA_TEST(each_method_of_the_hierarchy_is_weaker_than_the_later_ones),
        ARENA_TEST(a_spurious_lookahead_has_no_example_but_one_elsewhere),
        ARENA_TEST(a_merge_shows_as_two_prefixes),
        ARENA_TEST(where_no_lookahead_helps_the_examples_agree_for_three_tokens),
        ARENA_TEST(examples_keep_to_what_precedence_allows),
        ARENA_TEST(an_example_too_long_to_write_is_left_out),
        ARENA_TEST(every_example_is_a_parse_through_its_cell_and_every_verdict_holds),
        ARENA_TEST(the_same_holds_under_precedence),
        ARENA_TEST(a_grammar_in_which_earley_finds_two_trees_is_proved_ambiguous),
        ARENA_TEST(where_the_search_runs_out_of_cases_earley_finds_one_tree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
