#include "support/fixtures.h"

#include "pebblr/lexer/input.h"
#include "pebblr/lexer/pattern.h"

#include <regex.h>
#include <string.h>

static const char *const EXPRESSIONS = "E -> E + T | E - T | T\nT -> T * id | id | num | if";

/* The tokens as "name" or "name=text", or else the error with its column. */
static const char *scanned(Arena *arena, const Grammar *grammar, const char *text)
{
    Diagnostics diagnostics = {.arena = arena};
    const Input *input = input_scan(arena, grammar, text, "EOF", &diagnostics);
    if (!input) {
        const Diagnostic *error = diagnostics_first_error(&diagnostics);
        return text_format(arena, "%d: %s; %s", error->place.column, error->message,
                           error->hint ? error->hint : "");
    }
    Text tokens = {.arena = arena};
    for (size_t i = 0; i < input->count; i++) {
        const char *name = grammar_name(grammar, input->tokens[i].terminal);
        const char *typed = input_token_text(arena, input, i);
        text_add_separated(&tokens, " ", name);
        if (*typed && !text_equal(name, typed))
            text_add_format(&tokens, "=%s", typed);
    }
    return text_string(&tokens);
}

static void expect(Arena *arena, const char *rules, const char *text, const char *tokens)
{
    assert_string_equal(scanned(arena, fixture_grammar(arena, rules), text), tokens);
}

static const Grammar *with_pattern(Arena *arena, const char *rules, const char *pattern)
{
    const Grammar *grammar = fixture_grammar(arena, rules);
    grammar->symbols[grammar_find(grammar, "t")].pattern = pattern;
    return grammar;
}

static const char *repeated(Arena *arena, const char *part, size_t count, const char *end)
{
    Text text = {.arena = arena};
    for (size_t i = 0; i < count; i++)
        text_add(&text, part);
    text_add(&text, end);
    return text_string(&text);
}

static void the_longest_match_wins_unless_it_strands_the_rest(void **state)
{
    expect(*state, "S -> id <= id | id < id | =", "id<=id", "id <= id");
    expect(*state, "S -> a * a <= a", "a×a≤a", "a *=× a <==≤ a");
    expect(*state, "S -> a ≤ a | a < = a", "a<=a", "a < = a");
    expect(*state, "S -> a bc | ab", "abc", "a bc");
    expect(*state, "S -> a bc | ab", "ab ab", "ab ab");
    expect(*state, "S -> ab ab a | a ba bac", "ababac", "ab a bac");
}

static void names_and_numbers_keep_their_text(void **state)
{
    expect(*state, EXPRESSIONS, "x + 42", "id=x + num=42");
    expect(*state, EXPRESSIONS, "id1*id₂-2.5e-3", "id=id1 * id=id₂ - num=2.5e-3");
    expect(*state, EXPRESSIONS, "iffy if num", "id=iffy if num");
    expect(*state, "S -> INT . INT", "1.2", "INT=1 . INT=2");
    expect(*state, "S -> int | real", "1 1.5", "int=1 real=1.5");
    expect(*state, "S -> int IDENTIFIER = num", "int x=1", "int IDENTIFIER=x = num=1");
    expect(*state, "E -> λ id . E | id", "λx.x", "λ id=x . id=x");
    expect(*state, "S -> <id> = <number>", "x=number", "<id>=x = <number>=number");
}

static void the_final_end_marker_is_optional(void **state)
{
    expect(*state, "S -> a", "a$", "a");
    expect(*state, "S -> a", "a # ", "a");
    expect(*state, "S -> a", "a EOF", "a");
    expect(*state, "S -> a $", "a", "a $");
    expect(*state, "S -> a $", "a$", "a $");
    expect(*state, "S -> $ a | a", "$a$", "$ a $");
    expect(*state, "S -> a", "a$a", "2: the end marker $ can only stand last; the terminals are a");
}

static void epsilon_alone_is_the_empty_input(void **state)
{
    expect(*state, EXPRESSIONS, " ε ", "");
    expect(*state, EXPRESSIONS, "λ$", "");
    expect(*state, EXPRESSIONS, "eps", "id=eps");
    expect(*state, "S -> a", "epsilon", "");
    expect(*state, "S -> a $", "ε", "$");
    expect(*state, "S -> λ a", "λ", "λ");
}

static void lookalikes_are_made_plain_unless_the_grammar_uses_them(void **state)
{
    expect(*state, EXPRESSIONS, "𝑥\u00a0−\u200b id∗id", "id=x - id * id");
    expect(*state, "S -> a' é", "a′e\u0301", "a' é");
    expect(*state, "S -> − -", "−-", "− -");
}

static void an_error_points_at_the_character_and_lists_the_terminals(void **state)
{
    expect(*state, "S -> é b", "éb?b",
           "3: no terminal of the grammar matches '?'; the terminals are é b");
    expect(*state, "S -> a S | b", "a S",
           "3: S is a nonterminal, and an input holds only terminals; the terminals are a b");
}

static void aliases_and_line_ends_match(void **state)
{
    const Grammar *grammar = fixture_grammar(*state, "S -> a ADD \\n");
    grammar->symbols[grammar_find(grammar, "ADD")].alias = "+=";
    assert_string_equal(scanned(*state, grammar, "a += ADD\n"), "a ADD=+= ADD \\n");
}

static void patterns_match_and_lose_ties_to_terminals(void **state)
{
    static const char *const cases[][3] = {
        {"[a-z]+", "if iffy", "if t=iffy"},
        {"^\\d+(\\.\\d+)?$", "1.5+22", "t=1.5 + t=22"},
        {"\"([^\"\\\\]|\\\\.)*\"", "\"a long string, with \\\" in it, past two windows\"+",
         "t=\"a long string, with \\\" in it, past two windows\" +"},
        {"[α-ω]+", "αβ+γ", "t=αβ + t=γ"},
        {"'.'", "'é'", "t='é'"},
        {"[\\]\\-^]x{2}", "]xx-xx^xx", "t=]xx t=-xx t=^xx"},
        {"a|a{30}b", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaab a", "t=aaaaaaaaaaaaaaaaaaaaaaaaaaaaaab t=a"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Grammar *grammar = with_pattern(*state, "S -> t + t | if", cases[i][0]);
        assert_string_equal(scanned(*state, grammar, cases[i][1]), cases[i][2]);
    }
}

static void patterns_that_are_broken_or_blow_up_are_refused(void **state)
{
    static const char *const bad[] = {
        "[a",       "(a",     "a)",           "*a", "a+?", "(a)\\1", "[z-a]", "", "(a{100}){100}",
        "(a*){50}", "a{3,2}", "[[:nothing:]]"};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_non_null(pattern_problem(*state, bad[i]));
    assert_null(pattern_problem(*state, "'([^']*)*'|x{1,255}"));
    assert_null(pattern_problem(*state, "[A-Za-z_]\\w*|\\{|{"));
}

static bool matches_whole(Arena *arena, const char *source, const char *text)
{
    Pattern *pattern = pattern_create(arena, source);
    assert_non_null(pattern);
    size_t work = 0;
    size_t length = pattern_match(pattern, text, strlen(text), &work);
    pattern_destroy(pattern);
    return length == strlen(text);
}

static void patterns_match_what_they_match_in_posix(void **state)
{
    static const char *const patterns[] = {
        "[[.-.]]",  "[[=a=]]",   "[a[.].]]",     "[^[.^.]]", "[[.+.]-[.-.]]",
        "[[...]]",  "[[===]b]",  "[\\]",         "[^\\]",    "[a\\]b?",
        "[\\][\\]", "([\\]|a)b", "[]a]",         "[^]a]",    "[a-]",
        "[--.]",    "^a|^b$",    "(^a|b)(a$|b)", "(^a)?b",   "[[:alpha:]-]"};
    static const char letters[] = "ab-.=[]\\^,";
    for (size_t p = 0; p < COUNT_OF(patterns); p++) {
        regex_t posix;
        const char *whole = text_format(*state, "^(%s)$", patterns[p]);
        assert_int_equal(regcomp(&posix, whole, REG_EXTENDED | REG_NOSUB), 0);
        for (const char *first = letters; *first; first++)
            for (size_t second = 0; second < sizeof letters; second++) {
                const char text[] = {*first, letters[second], '\0'};
                if (matches_whole(*state, patterns[p], text) != !regexec(&posix, text, 0, NULL, 0))
                    fail_msg("/%s/ on %s", patterns[p], text);
            }
        regfree(&posix);
    }
}

static void escapes_work_between_brackets_as_in_other_scanners(void **state)
{
    static const char *const cases[][3] = {
        {"[\\]]", "]", "\\]"}, {"[^\\n]", "n", "\n"},  {"[\\t ]", "\t", "t"},
        {"[\\.]", ".", "\\"},  {"[^\\][]", "\\", "["}, {"[\\[\\]]", "]", "\\"},
        {"[[.]", "[", "]"},    {"[[=,]", "=", "]"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_true(matches_whole(*state, cases[i][0], cases[i][1]));
        assert_false(matches_whole(*state, cases[i][0], cases[i][2]));
        assert_null(pattern_doubt(*state, cases[i][0]));
    }
    assert_non_null(pattern_doubt(*state, "[^\\]+[a-z]"));
}

static void anchors_within_a_token_and_named_characters_are_refused(void **state)
{
    static const char *const bad[] = {"a$b",   "a^b",     "$[a-z]+",     "(a$|b)c", "a(b|^c)",
                                      "(^a)+", "(a$){2}", "[[.space.]]", "[[=ch=]]"};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_non_null(pattern_problem(*state, bad[i]));
}

static void backing_up_does_not_try_every_way_to_cut(void **state)
{
    const Grammar *grammar = fixture_grammar(*state, "S -> a | aa | aaa");
    const char *result = scanned(*state, grammar, repeated(*state, "a", 100000, "?"));
    assert_true(text_starts_with(result, "100001: no terminal"));
}

static void a_pattern_that_searches_in_vain_meets_a_limit(void **state)
{
    const Grammar *grammar = with_pattern(*state, "S -> a | t", "a*b");
    assert_string_equal(scanned(*state, grammar, "aaa"), "a a a");
    assert_non_null(strstr(scanned(*state, grammar, repeated(*state, "a", 50000, "")), "limit"));
}

static void ten_million_tokens_are_the_limit(void **state)
{
    const Grammar *grammar = fixture_grammar(*state, "S -> a");
    const char *text = repeated(*state, "aaaaaaaaaa", MAX_TOKENS / 10, "a");
    Diagnostics diagnostics = {.arena = *state};
    assert_non_null(input_scan(*state, grammar, text + 1, NULL, &diagnostics));
    assert_non_null(strstr(scanned(*state, grammar, text), "limit of 10,000,000 tokens"));
}

static void a_sentential_form_has_nonterminals_too(void **state)
{
    const Grammar *grammar = fixture_grammar(*state, "E -> T E'\nE' -> + T E' | ε\nT -> id");
    Diagnostics diagnostics = {.arena = *state};
    SymbolList symbols;
    assert_true(symbols_scan(*state, grammar, "id+TE′", &symbols, &diagnostics));
    SymbolList expected = fixture_symbols(*state, grammar, "id + T E'");
    assert_int_equal(symbols.count, expected.count);
    assert_memory_equal(symbols.ids, expected.ids, expected.count * sizeof(SymbolId));
    assert_false(symbols_scan(*state, grammar, "T?", &symbols, &diagnostics));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(the_longest_match_wins_unless_it_strands_the_rest),
        ARENA_TEST(names_and_numbers_keep_their_text),
        ARENA_TEST(the_final_end_marker_is_optional),
        ARENA_TEST(epsilon_alone_is_the_empty_input),
        ARENA_TEST(lookalikes_are_made_plain_unless_the_grammar_uses_them),
        ARENA_TEST(an_error_points_at_the_character_and_lists_the_terminals),
        ARENA_TEST(aliases_and_line_ends_match),
        ARENA_TEST(patterns_match_and_lose_ties_to_terminals),
        ARENA_TEST(patterns_that_are_broken_or_blow_up_are_refused),
        ARENA_TEST(patterns_match_what_they_match_in_posix),
        ARENA_TEST(escapes_work_between_brackets_as_in_other_scanners),
        ARENA_TEST(anchors_within_a_token_and_named_characters_are_refused),
        ARENA_TEST(backing_up_does_not_try_every_way_to_cut),
        ARENA_TEST(a_pattern_that_searches_in_vain_meets_a_limit),
        ARENA_TEST(ten_million_tokens_are_the_limit),
        ARENA_TEST(a_sentential_form_has_nonterminals_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
