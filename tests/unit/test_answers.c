/* Reading typed answers, and what is said about wrong ones. */
#include "../support/fixtures.h"

#include "pebblr/teach/grading/mistake.h"

#include <string.h>

#define EXPR "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"
#define ANBN "S -> a S b | ε"
#define TWO_CS "S -> C C\nC -> c C | d"
#define ASSIGN "S -> L = R | R\nL -> * R | id\nR -> L"

static AnswerScanner scanner_for(void **state, const char *rules, Method method)
{
    return answer_scanner_create(&(Printer){*state, fixture_grammar(*state, rules), method});
}

static const char *plain(const AnswerScanner *scanner, const char *text)
{
    return text ? styled_plain(scanner->printer.arena, text, false) : "(no problem)";
}

static void assert_says(const AnswerScanner *scanner, const char *text, const char *words)
{
    if (!strstr(plain(scanner, text), words))
        fail_msg("\"%s\" is not in \"%s\"", words, plain(scanner, text));
}

static SetAnswer set_of(const AnswerScanner *scanner, const char *text)
{
    SetAnswer answer = {0};
    const char *problem =
        answer_read_set(scanner, answer_normalise(scanner->printer.arena, text), &answer);
    assert_string_equal(plain(scanner, problem), "(no problem)");
    return answer;
}

static const char *members(const AnswerScanner *scanner, const char *text)
{
    SetAnswer answer = set_of(scanner, text);
    return plain(scanner, say_set(&scanner->printer, &answer.symbols));
}

static ItemAnswer items_of(const AnswerScanner *scanner, const char *text)
{
    ItemAnswer answer = {0};
    const char *problem =
        answer_read_items(scanner, answer_normalise(scanner->printer.arena, text), &answer);
    assert_string_equal(plain(scanner, problem), "(no problem)");
    return answer;
}

/* "S → a • S b [x y]; …", in the order of the rules. */
static const char *items(const AnswerScanner *scanner, const char *text)
{
    ItemAnswer answer = items_of(scanner, text);
    Text said = {.arena = scanner->printer.arena};
    BITSET_EACH (item, &answer.items) {
        text_add_separated(&said, "; ", say_item(&scanner->printer, item));
        for (size_t i = 0; i < answer.lookaheads.count; i++) {
            if (answer.lookaheads.items[i].item == item)
                text_add_format(
                    &said, " [%s]",
                    say_symbols(&scanner->printer, answer.lookaheads.items[i].lookahead));
        }
    }
    return plain(scanner, text_string(&said));
}

static void a_set_is_read_however_it_is_punctuated(void **state)
{
    AnswerScanner scanner = scanner_for(state, EXPR, METHOD_SLR1);
    const char *ways[] = {
        "+ ) $", "$,),+", "{ +, ), $ }", "+)#", "'+' \")\" \\$", "Follow(E) = {+ ) ⊣}", "+/)/$"};
    for (size_t i = 0; i < COUNT_OF(ways); i++)
        assert_string_equal(members(&scanner, ways[i]), "+ ) $");
    assert_string_equal(members(&scanner, "none"), "∅");
    assert_string_equal(members(&scanner, "{}"), "∅");
    assert_true(set_of(&scanner, "id, Epsilon").has_empty);
}

static void a_comma_that_is_a_terminal_counts_where_it_stands_apart(void **state)
{
    AnswerScanner scanner = scanner_for(state, "S -> { L } | x\nL -> L , S | S", METHOD_SLR1);
    assert_string_equal(members(&scanner, "x, }"), "} x");
    assert_string_equal(members(&scanner, "x , }"), "} x ,");
    assert_string_equal(members(&scanner, "{x, ,, $}"), "x , $");
    assert_string_equal(members(&scanner, "{ x }"), "{ } x");
}

static void an_unknown_symbol_is_named_with_the_near_miss(void **state)
{
    AnswerScanner scanner = scanner_for(state, "S -> while S | number", METHOD_SLR1);
    assert_says(&scanner, answer_read_set(&scanner, "while, numbr", &(SetAnswer){0}),
                "“numbr” is not a symbol of this grammar. Did you mean number?");
}

static void items_are_read_in_every_notation(void **state)
{
    AnswerScanner scanner = scanner_for(state, ANBN, METHOD_PEBBLE);
    const char *ways[] = {"S -> a . S b; S -> . a S b; S -> .",
                          "S→a•Sb, S→•aSb, S→•ε",
                          "{[S ::= a·Sb], [S ::= ·aSb], [S ::= λ·]}",
                          "S -> . | .aSb | a.Sb",
                          "S = a.Sb\nS = .aSb\nS = . eps",
                          "S \\to a \\cdot S b  S \\to \\cdot a S b  S \\to \\cdot",
                          "1. S --> a.Sb\n2) S => .'a' <S> \"b\"\n- 𝑆 ⟶ ."};
    for (size_t i = 0; i < COUNT_OF(ways); i++)
        assert_string_equal(items(&scanner, ways[i]), "S → • a S b; S → a • S b; S → •");
}

static void lookaheads_are_read_in_every_notation(void **state)
{
    AnswerScanner scanner = scanner_for(state, TWO_CS, METHOD_LR1);
    const char *ways[] = {"C -> .cC, c/d; C -> .d, $", "[C -> .cC, c|d], [C -> .d, $]",
                          "C -> .cC, {c, d}, C -> .d, {#}", "C -> .cC [c, d]\nC -> .d [$]",
                          "{ C -> .cC, c, C -> .d, $, C -> .cC, d }"};
    for (size_t i = 0; i < COUNT_OF(ways); i++)
        assert_string_equal(items(&scanner, ways[i]), "C → • c C [c] [d]; C → • d [$]");
    scanner.printer.method = METHOD_LR2;
    assert_string_equal(items(&scanner, "C -> .d, c d / d $"), "C → • d [c d] [d $]");
}

static void any_new_name_stands_for_the_added_start_symbol(void **state)
{
    AnswerScanner scanner = scanner_for(state, EXPR, METHOD_LR0);
    assert_string_equal(items(&scanner, "E’ -> .E"), "E' → • E");
    assert_string_equal(items(&scanner, "Goal -> E . $"), "E' → E •");
    assert_true(items_of(&scanner, "S -> E $ .").past_end);
}

static void an_item_that_cannot_be_read_says_what_is_wrong_with_it(void **state)
{
    AnswerScanner scanner = scanner_for(state, EXPR, METHOD_LR0);
    assert_says(&scanner, answer_read_items(&scanner, "E -> E + T", &(ItemAnswer){0}),
                "has no dot");
    assert_says(&scanner, answer_read_items(&scanner, "E -> . T + E", &(ItemAnswer){0}),
                "not a rule of E");
    assert_says(&scanner, answer_read_items(&scanner, "X -> . id", &(ItemAnswer){0}),
                "no such left side");
    assert_says(&scanner, answer_read_items(&scanner, "id", &(ItemAnswer){0}),
                "does not begin an item");
}

static void assert_set_mistake(const AnswerScanner *scanner, bool first, const char *name,
                               const char *answer, const char *words)
{
    SetAnswer set = set_of(scanner, answer);
    Mistake mistake = (first ? mistake_in_first : mistake_in_follow)(
        &scanner->printer, grammar_find(scanner->printer.grammar, name), &set);
    assert_says(scanner, mistake.text, words);
}

static void slips_in_first_and_follow_are_told_apart(void **state)
{
    AnswerScanner scanner =
        scanner_for(state, "S -> A B c | x A y z\nA -> a | ε\nB -> b", METHOD_SLR1);
    assert_set_mistake(&scanner, true, "S", "a b x", "(no problem)");
    assert_set_mistake(&scanner, true, "A", "a ε", "(no problem)");
    assert_set_mistake(&scanner, true, "S", "a x",
                       "b is missing: S → A B c begins with B once A vanishes");
    assert_set_mistake(&scanner, true, "S", "a b c x", "only after B, which cannot vanish");
    assert_set_mistake(&scanner, true, "A", "a y", "which is Follow(A)");
    assert_set_mistake(&scanner, true, "S", "a b x ε", "so S cannot either");
    assert_set_mistake(&scanner, true, "S", "A b x", "terminals only");
    assert_set_mistake(&scanner, false, "A", "b y z", "y stands between");
    assert_set_mistake(&scanner, false, "A", "b y $",
                       "it follows S, but in S → A B c, A is not last");
    assert_set_mistake(&scanner, false, "S", "", "S is the start symbol");
    assert_set_mistake(&scanner, false, "B", "c ε", "never in a Follow set");

    scanner = scanner_for(state, EXPR, METHOD_SLR1);
    assert_set_mistake(&scanner, false, "E", "+ * ) $", "passes Follow(E) on to T, not back");
    assert_set_mistake(&scanner, false, "F", "+ ) $",
                       "T → T * F ends in F, so F gets all of Follow(T)");
}

static const Automaton *automaton_for(const AnswerScanner *scanner)
{
    const Printer *printer = &scanner->printer;
    return automaton_build(printer->arena, printer->grammar, printer->method, &DEFAULT_BUDGET,
                           &(Diagnostics){.arena = printer->arena});
}

/* The answer is for the state that `prefix` leads to. */
static void assert_item_mistake(const AnswerScanner *scanner, const char *prefix,
                                const char *answer, const char *words)
{
    const Printer *printer = &scanner->printer;
    const Automaton *automaton = automaton_for(scanner);
    SymbolList symbols = fixture_symbols(printer->arena, printer->grammar, prefix);
    ItemTask task = {
        automaton, automaton_walk(automaton, START_STATE, symbols),
        automaton_walk(automaton, START_STATE, (SymbolList){symbols.ids, symbols.count - 1}),
        "the source", printer->method == METHOD_LR1};
    ItemAnswer given = items_of(scanner, answer);
    assert_says(scanner, mistake_in_items(printer, &task, &given).text, words);
}

static void a_wrong_item_is_traced_to_its_cause(void **state)
{
    AnswerScanner scanner = scanner_for(state, EXPR, METHOD_LR0);
    assert_item_mistake(&scanner, "T *", "F->.id; T->T*.F; F->.(E)", "(no problem)");
    assert_item_mistake(&scanner, "T *", "T->T*.F; F->.(E)",
                        "F → • id is missing: T → T * • F has the dot before F");
    assert_item_mistake(&scanner, "T", "E->T.",
                        "T → T • * F is missing: the source has T → • T * F");
    assert_item_mistake(&scanner, "T *", "T->T.*F", "only those whose dot moves over * come along");
    assert_item_mistake(&scanner, "T", "E->T.; T->T.*F; E->E+T.", "it would come from E → E + • T");
    assert_item_mistake(&scanner, "T", "E->T.; T->T.*F; F->.id",
                        "only the symbol right after the dot counts");
}

static void a_wrong_lookahead_is_traced_to_its_cause(void **state)
{
    AnswerScanner scanner = scanner_for(state, TWO_CS, METHOD_LR1);
    assert_item_mistake(&scanner, "C", "S->C.C,$; C->.cC,$; C->.d,$", "(no problem)");
    assert_item_mistake(&scanner, "C", "S->C.C,$; C->.cC,$; C->.d,$ c", "it is in Follow(C), but");
    assert_item_mistake(&scanner, "c", "C->c.C,c d; C->.cC,c; C->.d,c d",
                        "hands its own lookaheads down");
    assert_item_mistake(&scanner, "d", "C->d.,c", "it comes along from C → • d in the source");
}

static void assert_row_mistake(const AnswerScanner *scanner, StateId state, const char *answer,
                               const char *words)
{
    RowAnswer row = {0};
    const char *problem = answer_read_row(scanner, answer, &row);
    Mistake mistake =
        mistake_in_row(&scanner->printer, automaton_for(scanner), state, &row, &(Numbering){0});
    assert_says(scanner, problem ? problem : mistake.text, words);
}

/* The rows are those of the Dragon book's table. */
static void a_wrong_entry_is_traced_to_its_cause(void **state)
{
    AnswerScanner scanner = scanner_for(state, EXPR, METHOD_SLR1);
    assert_row_mistake(&scanner, 2, "+ r2, * s7, ) r2, $ r2", "(no problem)");
    assert_row_mistake(&scanner, 2, "*: shift 7; + ) $: reduce E -> T", "(no problem)");
    assert_row_mistake(&scanner, 6, "id s5 ( s4 T 9 F g3", "(no problem)");
    assert_row_mistake(&scanner, 2, "+ ) r2 * s7",
                       "r2 is missing under $: E → T • is complete, and $ is in Follow(E)");
    assert_row_mistake(&scanner, 2, "+ ) $ r2 * s7/r2", "* is not in Follow(E)");
    assert_row_mistake(&scanner, 2, "+ ) $ r2 * s6", "which makes it s7");
    assert_row_mistake(&scanner, 2, "+ ) $ r4 * s7", "it needs the complete item T → F •");
    assert_row_mistake(&scanner, 1, "+ s6 $ r0", "write acc");
    assert_row_mistake(&scanner, 1, "s6", "Put its column before");

    scanner = scanner_for(state, ASSIGN, METHOD_LALR1);
    assert_row_mistake(&scanner, 2, "= s6/r5 $ r5", "which only SLR goes by");
    scanner = scanner_for(state, "%left +\nE -> E + E | a", METHOD_LALR1);
    assert_row_mistake(&scanner, 4, "+ s3 $ r1", "loses by the precedence");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(a_set_is_read_however_it_is_punctuated),
        ARENA_TEST(a_comma_that_is_a_terminal_counts_where_it_stands_apart),
        ARENA_TEST(an_unknown_symbol_is_named_with_the_near_miss),
        ARENA_TEST(items_are_read_in_every_notation),
        ARENA_TEST(lookaheads_are_read_in_every_notation),
        ARENA_TEST(any_new_name_stands_for_the_added_start_symbol),
        ARENA_TEST(an_item_that_cannot_be_read_says_what_is_wrong_with_it),
        ARENA_TEST(slips_in_first_and_follow_are_told_apart),
        ARENA_TEST(a_wrong_item_is_traced_to_its_cause),
        ARENA_TEST(a_wrong_lookahead_is_traced_to_its_cause),
        ARENA_TEST(a_wrong_entry_is_traced_to_its_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
