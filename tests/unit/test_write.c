#include "../support/fixtures.h"

#include "pebblr/grammar/draft.h"
#include "pebblr/read/read.h"

#include <string.h>

static const char *const awkward_terminals[] = {
    "a",  "ab",  "id",   "aSb", "B",   "X'",    "|",      "||",    "->", "→",  "::=",  ":",
    "=",  "ε",   "λ",    "eps", "e",   "#",     "@",      "^",     "//", "/*", "(*",   "*)",
    "/",  "{",   "}",    "$$",  "$",   "%prec", "%empty", "%left", "%%", "'",  "\"",   "''",
    "\\", "\\d", "' ",   "'|",  "a b", " ",     "<a>",    "<",     ">",  "<a", ";",    ".",
    ",",  "(",   ")",    "*",   "+",   "?",     "−",      "∗",     "′",  "𝑎",  "é",    "e\u0301",
    "式", "\n",  "\\to", "&",   "`",   "```",   "1.",     "a-b",   "…",  "S",  "list", "\u00a0",
};

static const char *const awkward_nonterminals[] = {
    "S", "S'", "A1", "list", "arg-list", "<a list>", "$@1", "a.b", "eps", "ε", "Σ", "terminal", "G",
};

static const char *pick(Random *random, const char *const *names, size_t count)
{
    return names[random_below(random, count)];
}

static Mention random_terminal(Random *random)
{
    return (Mention){pick(random, awkward_terminals, COUNT_OF(awkward_terminals)), true};
}

static void add_random_rules(Arena *arena, Random *random, Draft *draft)
{
    const char *names[3];
    for (size_t i = 0; i < COUNT_OF(names); i++)
        names[i] = pick(random, awkward_nonterminals, COUNT_OF(awkward_nonterminals));
    for (size_t r = 0, count = 3 + random_below(random, 4); r < count; r++) {
        DraftRule rule = {
            .lhs = {r < COUNT_OF(names) ? names[r] : pick(random, names, COUNT_OF(names))}};
        for (size_t length = random_below(random, 5); length > 0; length--)
            VEC_PUSH(arena, &rule.rhs,
                     random_below(random, 3) ? random_terminal(random)
                                             : (Mention){pick(random, names, COUNT_OF(names))});
        if (random_below(random, 6) == 0)
            rule.prec = random_terminal(random);
        if (random_below(random, 6) == 0)
            rule.action = " $$ = \"} | −\" ";
        VEC_PUSH(arena, &draft->rules, rule);
    }
    draft->start.name = pick(random, names, COUNT_OF(names));
}

/* NULL if the draft happens to have no sentence, or declares a terminal twice. */
static const Grammar *random_awkward_grammar(Arena *arena, Random *random)
{
    Draft draft = {0};
    add_random_rules(arena, random, &draft);
    for (size_t count = random_below(random, 3); count > 0; count--) {
        DraftLevel level = {.associativity = (Associativity)random_below(random, 4)};
        VEC_PUSH(arena, &level.names, random_terminal(random));
        VEC_PUSH(arena, &level.names, random_terminal(random));
        VEC_PUSH(arena, &draft.levels, level);
    }
    Mentions first = draft.rules.items[0].rhs;
    if (first.count > 0 && first.items[0].quoted)
        VEC_PUSH(arena, &draft.tokens,
                 (DraftToken){first.items[0], random_terminal(random).name, "[a/ ]+"});
    return grammar_assemble(arena, &draft, &(Diagnostics){.arena = arena});
}

static bool same_text(const char *a, const char *b)
{
    return a && b ? text_equal(a, b) : a == b;
}

static bool same_symbols(const Grammar *a, const Grammar *b)
{
    bool same = a->symbol_count == b->symbol_count && a->terminal_count == b->terminal_count &&
                a->start == b->start && a->end_marker_written == b->end_marker_written;
    for (SymbolId i = 0; same && i < a->symbol_count; i++)
        same = same_text(a->symbols[i].name, b->symbols[i].name) &&
               same_text(a->symbols[i].alias, b->symbols[i].alias) &&
               same_text(a->symbols[i].pattern, b->symbols[i].pattern) &&
               a->symbols[i].precedence == b->symbols[i].precedence;
    return same;
}

static bool same_rules(const Grammar *a, const Grammar *b)
{
    bool same =
        a->rule_count == b->rule_count && a->item_count == b->item_count &&
        a->level_count == b->level_count &&
        memcmp(a->item_symbol, b->item_symbol, (size_t)a->item_count * sizeof(SymbolId)) == 0;
    for (RuleId i = 0; same && i < a->rule_count; i++)
        same = a->rules[i].lhs == b->rules[i].lhs &&
               a->rules[i].precedence == b->rules[i].precedence &&
               same_text(a->rules[i].action, b->rules[i].action);
    for (int i = 0; same && i < a->level_count; i++)
        same = a->levels[i].associativity == b->levels[i].associativity;
    return same;
}

static const Grammar *read_grammar(Arena *arena, const char *text)
{
    Diagnostics diagnostics = {.arena = arena};
    const Grammar *grammar = grammar_read(arena, text, NULL, &diagnostics);
    if (!grammar)
        fail_msg("%s in\n%s", diagnostics_first_error(&diagnostics)->message, text);
    return grammar;
}

static void a_written_grammar_with_awkward_symbols_reads_back_the_same(void **state)
{
    Random random = {6};
    int tried = 0;
    for (int i = 0; i < 3000; i++) {
        arena_reset(*state);
        const Grammar *grammar = random_awkward_grammar(*state, &random);
        if (!grammar)
            continue;
        const char *text = grammar_write(*state, grammar);
        const Grammar *again = read_grammar(*state, text);
        if (!same_symbols(grammar, again) || !same_rules(grammar, again))
            fail_msg("this reads back differently:\n%s", text);
        tried++;
    }
    assert_true(tried > 1000);
}

static const char *rewritten(Arena *arena, const char *text)
{
    return grammar_write(arena, read_grammar(arena, text));
}

static void a_plain_grammar_is_written_without_quotes_or_directives(void **state)
{
    assert_string_equal(rewritten(*state, "E → TE'\nE' → +TE' | λ\nT → (E) | id"),
                        "E -> T E'\nE' -> + T E' | ε\nT -> ( E ) | id\n");
}

static void guessing_is_turned_off_where_it_would_split_a_word(void **state)
{
    assert_string_equal(rewritten(*state, "S -> 'ab' | 'ba'"), "%symbols words\nS -> ab | ba\n");
}

static void everything_beside_the_rules_is_kept(void **state)
{
    const char *text = "%title Sums − and more\n%about Watch the stack.\n%method lr1\n%input 1+2\n"
                       "%input \n%expect 1\n%start E\n%token num /[0-9]+/\n%token id /[a-z]+/\n"
                       "%left + -\n%right NEG\nT -> id | num\n"
                       "E -> E + E { $$ = $1 + $3 }\n   | - E %prec NEG\n   | T\n";
    assert_string_equal(rewritten(*state, text), text);
}

static void a_long_description_is_wrapped_and_joined_again(void **state)
{
    Text about = {.arena = *state};
    for (int i = 0; i < 60; i++)
        text_add_separated(&about, i % 7 ? " " : "  ", "word");
    const char *text =
        rewritten(*state, text_format(*state, "%%about %s\nS -> a", text_string(&about)));
    assert_true(text_lines(*state, text).count > 4);
    assert_string_equal(read_grammar(*state, text)->info.about, text_string(&about));
}

static void yacc_actions_are_kept_only_if_none_needs_c(void **state)
{
    assert_string_equal(rewritten(*state, "%token n\n%%\ne: n '+' n { $$ = $1 + $3; };"),
                        "e -> n + n { $$ = $1 + $3; }\n");
    assert_string_equal(rewritten(*state, "%token n\n%%\ne: n { $$ = 1; } | n n { $$ = f($2); };"),
                        "e -> n | n n\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(a_written_grammar_with_awkward_symbols_reads_back_the_same),
        ARENA_TEST(a_plain_grammar_is_written_without_quotes_or_directives),
        ARENA_TEST(guessing_is_turned_off_where_it_would_split_a_word),
        ARENA_TEST(everything_beside_the_rules_is_kept),
        ARENA_TEST(a_long_description_is_wrapped_and_joined_again),
        ARENA_TEST(yacc_actions_are_kept_only_if_none_needs_c),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
