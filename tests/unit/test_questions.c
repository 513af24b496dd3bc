/* Practice questions, on the examples and on random grammars. */
#include "../support/fixtures.h"

#include "pebblr/read/read.h"
#include "pebblr/teach/course/examples.h"
#include "pebblr/teach/practice/question.h"

#include <string.h>

static const Method methods[] = {METHOD_PEBBLE, METHOD_LR0,   METHOD_SLR1, METHOD_LALR1,
                                 METHOD_LR1,    METHOD_IELR1, METHOD_LR2,  METHOD_EARLEY};

static const char *plain(const Printer *printer, const char *text)
{
    return styled_plain(printer->arena, text, printer->notation.ascii);
}

static const char *solution_of(const Printer *printer, const Question *question)
{
    Text text = {.arena = printer->arena};
    for (size_t i = 0; i < question->solution.count; i++)
        text_add_separated(&text, "\n", question->solution.items[i]);
    return plain(printer, text_string(&text));
}

static void assert_outcome(const Printer *printer, const Question *question, const char *answer,
                           AnswerOutcome outcome)
{
    Verdict verdict = question_check(question, printer, answer);
    if (verdict.outcome != outcome || !*verdict.text)
        fail_msg("%s\n%s: %s\nanswer: %s\n%s", grammar_write(printer->arena, printer->grammar),
                 method_name(question->method), plain(printer, question->ask), answer,
                 plain(printer, verdict.text));
    assert_int_not_equal(question_show(question, &verdict).subject, SUBJECT_NONE);
}

/* Every choice can be read. Of a single pick some choice is right. */
static void assert_sound(const Printer *printer, const Question *question)
{
    assert_outcome(printer, question, solution_of(printer, question), OUTCOME_RIGHT);
    assert_true(question->choices.count > 0);
    bool some_right = question->several;
    for (size_t i = 0; i < MIN(question->choices.count, 12); i++) {
        const char *typed = question->choices.items[i].typed;
        bool right = question_check(question, printer, typed).outcome == OUTCOME_RIGHT;
        assert_outcome(printer, question, typed, right ? OUTCOME_RIGHT : OUTCOME_WRONG);
        some_right |= right;
    }
    assert_true(some_right);
}

static size_t ask_every_topic(Arena *arena, const Grammar *grammar, Method method, uint64_t seed)
{
    Printer printer = {arena, grammar, method, {.ascii = seed % 3 == 0}};
    Analysis *analysis = analysis_create(arena, grammar, &DEFAULT_BUDGET);
    size_t asked = 0;
    for (Topic topic = 0; topic < TOPIC_BUILD; topic++) {
        const Question *question =
            question_make(&printer, analysis, topic, seed, &(Diagnostics){.arena = arena});
        if (question)
            assert_sound(&printer, question);
        asked += question != NULL;
    }
    return asked;
}

static const Grammar *example(Arena *arena, const char *name)
{
    return grammar_read(arena, example_text(name), NULL, &(Diagnostics){.arena = arena});
}

static void the_printed_answer_to_any_question_on_an_example_is_right(void **state)
{
    for (size_t i = 0; i < example_count(); i++) {
        for (size_t seed = 0; seed < COUNT_OF(methods); seed++) {
            const Grammar *grammar = example(*state, example_at(i).name);
            bool large = grammar->rule_count > 20;
            if (!large || methods[seed] == METHOD_LALR1 || methods[seed] == METHOD_PEBBLE)
                assert_true(ask_every_topic(*state, grammar, methods[seed], i + seed) >=
                            TOPIC_BUILD - 1);
            arena_reset(*state);
        }
    }
}

static void the_printed_answer_to_any_question_on_a_random_grammar_is_right(void **state)
{
    Random random = {7};
    for (size_t i = 0; i < 400; i++) {
        const Grammar *grammar = fixture_random_grammar(*state, &random, i % 3 == 0);
        assert_true(ask_every_topic(*state, grammar, methods[i % COUNT_OF(methods)], i) >= 3);
        arena_reset(*state);
    }
}

static void symbols_that_look_like_notation_do_not_confuse_answers(void **state)
{
    const char *text = "%symbols words\nS -> '.' S ',' | S ';' '|' | '[' L ']' | '{' '}' | s | r\n"
                       "L -> L '/' '->' | '=' | ':' '0' | 'a b' | '#' | '$' S";
    const Grammar *grammar = grammar_read(*state, text, NULL, &(Diagnostics){.arena = *state});
    for (size_t seed = 0; seed < 120; seed++)
        assert_int_equal(ask_every_topic(*state, grammar, methods[seed % 5], seed), TOPIC_BUILD);
}

/* The first question on the topic whose given line is that text. */
static const Question *find_question(const Printer *printer, Topic topic, const char *given)
{
    Analysis *analysis = analysis_create(printer->arena, printer->grammar, &DEFAULT_BUDGET);
    for (uint64_t seed = 0; seed < 2000; seed++) {
        const Question *question =
            question_make(printer, analysis, topic, seed, &(Diagnostics){.arena = printer->arena});
        if (!given || text_equal(plain(printer, question->given.items[0]), given))
            return question;
    }
    fail_msg("no question about %s", given);
    return NULL;
}

static void assert_verdict(const Printer *printer, const Question *question, const char *answer,
                           AnswerOutcome outcome, const char *words)
{
    assert_outcome(printer, question, answer, outcome);
    const char *text = plain(printer, question_check(question, printer, answer).text);
    if (!strstr(text, words))
        fail_msg("\"%s\" is not in \"%s\"", words, text);
}

static void a_rule_that_fits_is_not_taken_for_the_handle(void **state)
{
    Printer printer = {*state, example(*state, "handles"), METHOD_PEBBLE};
    const Question *question = find_question(&printer, TOPIC_HANDLE, "a  A  b  c  b  c  d  e");
    assert_verdict(&printer, question, "Abc", OUTCOME_RIGHT, "gives a A b c d e");
    assert_verdict(&printer, question, "r2 at 2", OUTCOME_RIGHT, "gives a A b c d e");
    assert_verdict(&printer, question, "A -> b at 3", OUTCOME_WRONG, "no rightmost derivation");
    assert_verdict(&printer, question, "d", OUTCOME_WRONG, "further left");
    assert_verdict(&printer, question, "r2 at 1", OUTCOME_WRONG, "does not stand there");
    assert_verdict(&printer, question, "b", OUTCOME_UNREADABLE, "several places");
}

static void each_handle_of_an_ambiguous_form_is_right(void **state)
{
    Printer printer = {*state, example(*state, "sums"), METHOD_LALR1};
    const Question *question = find_question(&printer, TOPIC_HANDLE, "E  +  E  +  a");
    assert_outcome(&printer, question, "E+E", OUTCOME_RIGHT);
    assert_outcome(&printer, question, "a", OUTCOME_RIGHT);
    question = find_question(&printer, TOPIC_HANDLE, "E  +  E  +  E");
    assert_outcome(&printer, question, "r1 at 3", OUTCOME_RIGHT);
    assert_verdict(&printer, question, "r1 at 1", OUTCOME_WRONG, "only terminals");
}

static void a_prefix_that_runs_past_a_handle_is_not_viable(void **state)
{
    Printer printer = {*state, example(*state, "expr"), METHOD_PEBBLE};
    assert_verdict(&printer, find_question(&printer, TOPIC_PREFIX, "id +"), "yes", OUTCOME_WRONG,
                   "The right side of F → id ends there");
    assert_outcome(&printer, find_question(&printer, TOPIC_PREFIX, "E + T *"), "Y", OUTCOME_RIGHT);
}

static void only_the_move_that_leads_on_is_right(void **state)
{
    Printer printer = {*state, example(*state, "three-as"), METHOD_PEBBLE};
    const Question *question = find_question(&printer, TOPIC_MOVE, "A a • a #");
    assert_outcome(&printer, question, "reduce A -> a", OUTCOME_RIGHT);
    assert_outcome(&printer, question, "A → a", OUTCOME_RIGHT);
    assert_outcome(&printer, question, "shift", OUTCOME_WRONG);
    assert_verdict(&printer, question, "r1", OUTCOME_WRONG, "does not fit");
    assert_verdict(&printer, question, "r9", OUTCOME_UNREADABLE, "from 1 to 2");
}

static void the_class_is_the_weakest_method_without_conflict(void **state)
{
    const char *classes[][2] = {{"lists", "LR(0)"},
                                {"expr", "slr"},
                                {"assign", "LALR(1)"},
                                {"bad-merge", "lr1"},
                                {"flat-expr-declared", "none"}};
    for (size_t i = 0; i < COUNT_OF(classes); i++) {
        Printer printer = {*state, example(*state, classes[i][0]), METHOD_LALR1};
        for (size_t j = 0; j < COUNT_OF(classes); j++)
            assert_outcome(&printer, find_question(&printer, TOPIC_CLASS, NULL), classes[j][1],
                           i == j ? OUTCOME_RIGHT : OUTCOME_WRONG);
    }
}

static void building_asks_for_every_arrow_once_and_ends_with_every_state(void **state)
{
    Random random = {11};
    for (size_t i = 0; i < 40; i++) {
        Printer printer = {*state, fixture_random_grammar(*state, &random, false), methods[i % 5]};
        const Automaton *automaton =
            automaton_build(*state, printer.grammar, printer.method, &DEFAULT_BUDGET,
                            &(Diagnostics){.arena = *state});
        size_t arrows = 0;
        BuildQuestion step = {0};
        for (; step.phase != BUILD_DONE; step = build_step_after(*state, automaton, step)) {
            const Question *question = question_of_build(&printer, automaton, step);
            assert_sound(&printer, question);
            if (step.phase != BUILD_SUCCESSOR)
                continue;
            arrows++;
            assert_outcome(
                &printer, question, plain(&printer, say_state(&printer, question->task.state)),
                (size_t)question->task.state < step.known ? OUTCOME_RIGHT : OUTCOME_UNREADABLE);
        }
        assert_int_equal(arrows, automaton_transition_count(automaton));
        assert_int_equal(step.known, automaton_state_count(automaton));
        arena_reset(*state);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(the_printed_answer_to_any_question_on_an_example_is_right),
        ARENA_TEST(the_printed_answer_to_any_question_on_a_random_grammar_is_right),
        ARENA_TEST(symbols_that_look_like_notation_do_not_confuse_answers),
        ARENA_TEST(a_rule_that_fits_is_not_taken_for_the_handle),
        ARENA_TEST(each_handle_of_an_ambiguous_form_is_right),
        ARENA_TEST(a_prefix_that_runs_past_a_handle_is_not_viable),
        ARENA_TEST(only_the_move_that_leads_on_is_right),
        ARENA_TEST(the_class_is_the_weakest_method_without_conflict),
        ARENA_TEST(building_asks_for_every_arrow_once_and_ends_with_every_state),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
