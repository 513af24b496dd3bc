#include "support/fixtures.h"

#include "pebblr/counterexample/cure/cure.h"
#include "pebblr/counterexample/cure/operators.h"
#include "pebblr/parse/earley/parser.h"
#include "pebblr/parse/lr/driver.h"

enum { SHORT = 5 };

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    const Automaton *automaton;
    Causes causes;
    CureFinder *finder;
} Subject;

static const Automaton *table_of(Arena *arena, const char *text, Method method)
{
    Diagnostics ignored = {.arena = arena};
    const Grammar *grammar = grammar_read(arena, text, NULL, &ignored);
    return grammar ? automaton_build(arena, grammar, method, &DEFAULT_BUDGET, &ignored) : NULL;
}

static Subject subject_of(Arena *arena, const char *text, Method method)
{
    Subject subject = {.arena = arena, .automaton = table_of(arena, text, method)};
    if (!subject.automaton)
        return subject;
    subject.grammar = automaton_grammar(subject.automaton);
    subject.finder =
        cure_finder_create(arena, subject.automaton, text, (ReadOptions){0}, &DEFAULT_BUDGET);
    subject.causes = *cure_finder_causes(subject.finder);
    return subject;
}

static const Advice *advice_on(Arena *arena, const char *text, size_t cause)
{
    Subject subject = subject_of(arena, text, METHOD_LALR1);
    assert_true(cause < subject.causes.count);
    return cure_finder_advice(arena, subject.finder, &subject.causes.items[cause]);
}

/* The text of the first cure in which one side wins every cell of the first cause. */
static const char *cured(Arena *arena, const char *text, Resolution winner)
{
    const Advice *advice = advice_on(arena, text, 0);
    for (size_t i = 0; i < advice->cures.count; i++)
        if (advice->cures.items[i].reducing_cells ==
            (winner == RESOLVED_REDUCE ? advice->cause->cells.count : 0))
            return advice->cures.items[i].text;
    fail_msg("no cure for %s", text);
    return NULL;
}

static void one_operator_gets_an_associativity_and_the_text_stays(void **state)
{
    assert_string_equal(cured(*state, "// sums\nE -> E+E | a", RESOLVED_REDUCE),
                        "// sums\n%left +\nE -> E+E | a");
    assert_string_equal(cured(*state, "E -> E+E | a", RESOLVED_SHIFT), "%right +\nE -> E+E | a");
}

static const char *best_cure(Arena *arena, const char *text, size_t cause)
{
    return advice_on(arena, text, cause)->cures.items[0].text;
}

static void operators_get_the_order_of_arithmetic(void **state)
{
    const char *texts[] = {"E -> E+E | E*E | a", "%left *\nE -> E+E | E*E | a",
                           "%left +\nE -> E+E | E*E | a"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_string_equal(best_cure(*state, texts[i], 0), "%left +\n%left *\nE -> E+E | E*E | a");
    assert_string_equal(best_cure(*state, "%%\ne: e POW e | e TIMES e | e PLUS e | N;", 0),
                        "%left PLUS\n%left TIMES\n%right POW\n"
                        "%%\ne: e POW e | e TIMES e | e PLUS e | N;");
}

static void a_new_operator_joins_the_line_of_its_equals(void **state)
{
    assert_string_equal(
        best_cure(*state, "%left '+' /* sums */\n%%\ne: e '+' e | e '-' e | 'n';", 0),
        "%left '+' '-' /* sums */\n%%\ne: e '+' e | e '-' e | 'n';");
}

static void a_sign_gets_a_level_of_its_own(void **state)
{
    assert_string_equal(best_cure(*state, "%%\ne: '-' e { neg(); }\n | e '*' e | 'n';", 0),
                        "%left '*'\n%right UNARY\n%%\ne: '-' e %prec UNARY { neg(); }\n"
                        " | e '*' e | 'n';");
}

static void a_level_without_associativity_gets_one(void **state)
{
    assert_string_equal(cured(*state, "%precedence +\nE -> E+E | a", RESOLVED_REDUCE),
                        "%left +\nE -> E+E | a");
}

static void a_rule_that_is_to_lose_everywhere_binds_least(void **state)
{
    const char *rules = "%%\ne: LET ID IN e | e '=' e | e '+' e | ID;\n";
    const char *text = text_format(*state, "%%left '='\n%%left '+'\n%s", rules);
    assert_string_equal(cured(*state, text, RESOLVED_SHIFT),
                        text_format(*state, "%%precedence IN\n%s", text));
    assert_string_equal(cured(*state, text, RESOLVED_REDUCE),
                        text_format(*state, "%%left '='\n%%left '+'\n%%precedence IN\n%s", rules));
}

static void a_terminal_goes_below_a_prec_that_is_to_win(void **state)
{
    assert_string_equal(cured(*state, "%left JOIN\nT -> T T %prec JOIN | w", RESOLVED_REDUCE),
                        "%precedence w\n%left JOIN\nT -> T T %prec JOIN | w");
}

static void a_yacc_file_gets_its_own_spelling_of_each_token(void **state)
{
    const char *rules = "%%\ns: \"i\" ')' s | \"i\" ')' s \"f\" s | f { x(); };\n";
    assert_string_equal(
        cured(*state, text_format(*state, "%%token f\n%s", rules), RESOLVED_SHIFT),
        text_format(*state, "%%token f\n%%precedence ')'\n%%precedence \"f\"\n%s", rules));
}

static void a_cup_file_gets_cups_notation(void **state)
{
    const char *head = "terminal N;\nnon terminal e;\n";
    const char *text = text_format(*state, "%se ::= e e {: a(); b(); :} | N ;\n", head);
    assert_string_equal(cured(*state, text, RESOLVED_REDUCE),
                        text_format(*state,
                                    "%sterminal PREC_E;\nprecedence right N;\n"
                                    "precedence right PREC_E;\n"
                                    "e ::= e e {: a(); b(); :} %%prec PREC_E | N ;\n",
                                    head));
}

static void a_rule_without_a_terminal_gets_prec(void **state)
{
    assert_string_equal(cured(*state, "E -> E E | a", RESOLVED_REDUCE),
                        "%precedence a\n%precedence PREC_E\nE -> E E %prec PREC_E | a");
}

static void awkward_names_and_other_formats_are_cured_too(void **state)
{
    const char *texts[] = {
        "E -> E '|' E | a",
        "G = (V, T, P, E)\nP = { E -> E '|' E, E -> a }",
        ("<structure><type>grammar</type><production><left>E</left><right>E|E</right></production>"
         "<production><left>E</left><right>a</right></production></structure>"),
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        const Grammar *after = automaton_grammar(
            table_of(*state, cured(*state, texts[i], RESOLVED_REDUCE), METHOD_LALR1));
        assert_int_equal(grammar_resolve(after, 1, grammar_find(after, "|")), RESOLVED_REDUCE);
    }
}

static Resolution usual(const Grammar *grammar, RuleId rule, const char *next)
{
    return operator_usual_winner(grammar, rule, grammar_find(grammar, next));
}

static void the_usual_winner_follows_arithmetic(void **state)
{
    const Grammar *grammar =
        fixture_grammar(*state, "E -> E + E | E * E | E ^ E | - E | if E | if E else E | a");
    assert_int_equal(usual(grammar, 1, "+"), RESOLVED_REDUCE);
    assert_int_equal(usual(grammar, 1, "*"), RESOLVED_SHIFT);
    assert_int_equal(usual(grammar, 2, "+"), RESOLVED_REDUCE);
    assert_int_equal(usual(grammar, 3, "^"), RESOLVED_SHIFT);
    assert_int_equal(usual(grammar, 4, "+"), RESOLVED_REDUCE);
    assert_int_equal(usual(grammar, 5, "else"), RESOLVED_SHIFT);
}

static void a_loss_is_blamed_on_the_cause_that_makes_it_and_no_other(void **state)
{
    /* Every sentence with two sums passes a harmless ambiguity on its way. */
    const char *text = "%symbols words\nS -> E ; T\nE -> E + E | n\nT -> A b | a b c\nA -> a";
    for (size_t i = 0; i < 2; i++) {
        const Advice *advice = advice_on(*state, text, i);
        bool of_sums = advice->cause->reduced.ids[0] == 2;
        assert_int_equal(advice->lost.sentence.count, of_sums ? 0 : 4);
    }
}

static void a_loss_is_found_in_a_context_far_from_the_start(void **state)
{
    /* If the let ends first, n < let n in n < n is a chain of comparisons. */
    const char *text = "%symbols words\n%nonassoc <\nS -> L a b c d e f g h E\n"
                       "L -> L p | L q | L ( L ) | L [ L ] | L { L } | ε\n"
                       "E -> let n in E | E < E | n";
    const Advice *advice = advice_on(*state, text, 0);
    assert_true(cure_is_harmless(&advice->cures.items[0]));
    assert_int_equal(advice->cures.items[0].reducing_cells, 0);
    assert_int_equal(advice->cures.items[1].lost.sentence.count, 16);
}

/* The property: what is said of a cure is what its text does. */

static ParseResult result_of(Arena *arena, const Automaton *automaton, SymbolList sentence)
{
    Arena *scratch = arena_child(arena);
    const Input *input = input_from_terminals(scratch, automaton_grammar(automaton), sentence);
    ParseResult result = lr_parse(scratch, automaton, input, NULL)->result;
    arena_destroy(scratch);
    return result;
}

static bool accepts(Arena *arena, const Automaton *automaton, SymbolList sentence)
{
    return result_of(arena, automaton, sentence) == RESULT_ACCEPTED;
}

static bool is_sentence(const Subject *subject, SymbolList tokens)
{
    const Input *input = input_from_terminals(subject->arena, subject->grammar, tokens);
    return earley_parse(subject->arena, subject->grammar, input, &DEFAULT_BUDGET,
                        &(Diagnostics){.arena = subject->arena})
        ->accepted;
}

static Sentences short_sentences(const Subject *subject)
{
    enum { ALL_STRINGS = 1365 }; /* of up to five tokens, over four terminals */
    Sentences all = sentences_shortest(subject->arena, subject->grammar, ALL_STRINGS + 1, 7000);
    while (all.count > 0 && all.items[all.count - 1].count > SHORT)
        all.count--;
    return all;
}

static bool is_among(CellList cells, StateId state, LookaheadId lookahead)
{
    for (size_t i = 0; i < cells.count; i++)
        if (cells.items[i].state == state && cells.items[i].lookahead == lookahead)
            return true;
    return false;
}

static void assert_cells(const Subject *subject, const Cause *cause, const Cure *cure,
                         const Automaton *after)
{
    LookaheadList columns = table_columns(subject->arena, subject->automaton);
    for (StateId state = 0; (size_t)state < automaton_state_count(after); state++) {
        for (size_t i = 0; i < columns.count; i++) {
            size_t count;
            Action was = table_decide(subject->automaton, state, columns.ids[i], NULL);
            Action is = table_decide(after, state, columns.ids[i], &count);
            assert_int_equal(was.kind != is.kind || was.target != is.target,
                             is_among(cure->flipped, state, columns.ids[i]));
            assert_false(count > 1 && is_among(cause->cells, state, columns.ids[i]));
        }
    }
    assert_int_equal(cure->cells_left, table_conflicts(subject->arena, after).count);
}

static void assert_cure(const Subject *subject, const Advice *advice, const Cure *cure,
                        Sentences sentences)
{
    Arena *arena = subject->arena;
    const Automaton *before = subject->automaton;
    const Automaton *after = table_of(arena, cure->text, automaton_method(before));
    assert_true(conflict_total(table_conflict_count(after)) <
                conflict_total(table_conflict_count(before)));
    if (automaton_method(before) != METHOD_IELR1)
        assert_cells(subject, advice->cause, cure, after);
    for (size_t i = 0; i < sentences.count; i++) {
        if (accepts(arena, before, sentences.items[i]) &&
            !accepts(arena, after, sentences.items[i])) {
            assert_true(cure->lost.found);
            assert_int_equal(cure->lost.sentence.count, sentences.items[i].count);
            break;
        }
    }
    if (cure->lost.found) {
        assert_true(accepts(arena, before, cure->lost.sentence));
        assert_false(accepts(arena, after, cure->lost.sentence));
        assert_true(cure->lost.sentence.count > cure->lost.safe_up_to ||
                    cure->lost.safe_up_to == 0);
    }
    if (cure->still_lost.found) {
        assert_true(is_sentence(subject, cure->still_lost.sentence));
        assert_false(accepts(arena, after, cure->still_lost.sentence));
    } else if (advice->lost.found) {
        assert_true(accepts(arena, after, advice->lost.sentence));
    }
}

typedef struct {
    size_t cures, lossy_cures, lossy_defaults;
} Seen;

static void assert_advice(const Subject *subject, Seen *seen)
{
    Sentences sentences = short_sentences(subject);
    size_t shortest_loss = SIZE_MAX;
    for (size_t i = 0; i < subject->causes.count; i++) {
        const Advice *advice =
            cure_finder_advice(subject->arena, subject->finder, &subject->causes.items[i]);
        if (advice->lost.found) {
            assert_true(is_sentence(subject, advice->lost.sentence));
            assert_false(accepts(subject->arena, subject->automaton, advice->lost.sentence));
            shortest_loss = MIN(shortest_loss, advice->lost.sentence.count);
            seen->lossy_defaults++;
        }
        if (advice->cause->by_default == ACTION_SHIFT && subject->grammar->level_count == 0)
            assert_true(advice->cures.count > 0);
        for (size_t n = 0; n < advice->cures.count; n++) {
            assert_cure(subject, advice, &advice->cures.items[n], sentences);
            seen->cures++;
            seen->lossy_cures += advice->cures.items[n].lost.found;
        }
    }
    /* Without declarations only a default can lose a sentence. */
    for (size_t i = 0; i < sentences.count && subject->grammar->level_count == 0; i++)
        if (result_of(subject->arena, subject->automaton, sentences.items[i]) == RESULT_REJECTED)
            assert_true(shortest_loss <= sentences.items[i].count);
}

static void every_cure_removes_its_conflicts_and_names_the_shortest_loss(void **state)
{
    enum { ROUNDS = 360, MOST_CAUSES = 8 };
    static const Method METHODS[] = {METHOD_LALR1, METHOD_LR0,   METHOD_SLR1, METHOD_LALR1,
                                     METHOD_LR1,   METHOD_IELR1, METHOD_LALR2};
    Random random = {11};
    Seen seen = {0};
    for (size_t round = 0; round < ROUNDS; round++) {
        arena_reset(*state);
        const char *text = text_format(*state, "%%symbols words\n%s",
                                       fixture_random_rules(*state, &random, round % 2));
        Subject subject = subject_of(*state, text, METHODS[round % COUNT_OF(METHODS)]);
        if (subject.automaton && subject.causes.count > 0 && subject.causes.count <= MOST_CAUSES)
            assert_advice(&subject, &seen);
    }
    assert_true(seen.cures > 100 && seen.lossy_cures > 20 && seen.lossy_defaults > 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(one_operator_gets_an_associativity_and_the_text_stays),
        ARENA_TEST(operators_get_the_order_of_arithmetic),
        ARENA_TEST(a_new_operator_joins_the_line_of_its_equals),
        ARENA_TEST(a_sign_gets_a_level_of_its_own),
        ARENA_TEST(a_level_without_associativity_gets_one),
        ARENA_TEST(a_rule_that_is_to_lose_everywhere_binds_least),
        ARENA_TEST(a_terminal_goes_below_a_prec_that_is_to_win),
        ARENA_TEST(a_yacc_file_gets_its_own_spelling_of_each_token),
        ARENA_TEST(a_cup_file_gets_cups_notation),
        ARENA_TEST(a_rule_without_a_terminal_gets_prec),
        ARENA_TEST(awkward_names_and_other_formats_are_cured_too),
        ARENA_TEST(the_usual_winner_follows_arithmetic),
        ARENA_TEST(a_loss_is_blamed_on_the_cause_that_makes_it_and_no_other),
        ARENA_TEST(a_loss_is_found_in_a_context_far_from_the_start),
        ARENA_TEST(every_cure_removes_its_conflicts_and_names_the_shortest_loss),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
