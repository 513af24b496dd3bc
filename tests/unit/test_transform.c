#include "support/fixtures.h"

#include "pebblr/transform/transform.h"

#include <string.h>

enum { LONGEST = 5 };

static const Transformation *apply(Arena *arena, const Grammar *grammar, const char *what,
                                   Diagnostics *diagnostics)
{
    TransformKinds kinds = {0};
    assert_true(transforms_read(arena, what, &kinds, diagnostics));
    return transform_apply(arena, grammar, kinds, &DEFAULT_BUDGET, diagnostics);
}

static const char *rules_text(Arena *arena, const Grammar *grammar)
{
    Text text = {.arena = arena};
    for (RuleId id = 1; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        if (rule->lhs == grammar->rules[id - 1].lhs)
            text_add(&text, " |");
        else
            text_add_format(&text, "%s%s ->", id > 1 ? "; " : "", grammar_name(grammar, rule->lhs));
        for (int i = 0; i < rule->length; i++)
            text_add_format(&text, " %s", grammar_name(grammar, rule->rhs[i]));
        text_add(&text, rule->length ? "" : " ε");
    }
    return text_string(&text);
}

static void expect(Arena *arena, const char *what, const char *before, const char *after)
{
    Diagnostics diagnostics = {.arena = arena};
    const Transformation *done = apply(arena, fixture_grammar(arena, before), what, &diagnostics);
    assert_non_null(done);
    assert_string_equal(rules_text(arena, done->result), after);
}

static void what_derives_nothing_goes_before_what_cannot_be_reached(void **state)
{
    expect(*state, "useless", "S -> A B | a\nA -> b\nB -> B c", "S -> a");
}

static void empty_rules_go_and_the_empty_sentence_stays(void **state)
{
    expect(*state, "empty", "S -> a S b | ε", "S0 -> S | ε; S -> a S b | a b");
    expect(*state, "empty", "S -> A B\nA -> a | ε\nB -> b | ε",
           "S -> A B | A | B | ε; A -> a; B -> b");
    expect(*state, "empty", "S -> a A\nA -> ε", "S -> a");
}

static void unit_rules_give_way_to_the_rules_they_lead_to(void **state)
{
    expect(*state, "unit", "E -> E + T | T\nT -> T * F | F\nF -> id",
           "E -> E + T | T * F | id; T -> T * F | id; F -> id");
}

static void left_recursion_goes_as_in_the_dragon_book(void **state)
{
    expect(*state, "left-recursion", "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id",
           "E -> T E'; E' -> + T E' | ε; T -> F T'; T' -> * F T' | ε; F -> ( E ) | id");
    expect(*state, "left-recursion", "S -> A a | b\nA -> A c | S d | ε",
           "S -> A a | b; A -> b d A' | A'; A' -> c A' | a d A' | ε");
}

static void left_factoring_goes_as_in_the_dragon_book(void **state)
{
    expect(*state, "left-factor", "S -> i E t S | i E t S e S | a\nE -> b",
           "S -> i E t S S' | a; S' -> ε | e S; E -> b");
    expect(*state, "left-factor", "S -> a b $ | a c $", "S -> a S' $; S' -> b | c");
}

static void a_grammar_that_would_explode_is_refused(void **state)
{
    Text text = {.arena = *state};
    text_add(&text, "S ->");
    for (int i = 0; i < 40; i++)
        text_add_format(&text, " A t%d", i);
    text_add(&text, "\nA -> a | ε");
    Diagnostics diagnostics = {.arena = *state};
    assert_null(apply(*state, fixture_grammar(*state, text_string(&text)), "empty", &diagnostics));
    assert_non_null(strstr(diagnostics_first_error(&diagnostics)->message, "limit"));
}

/* The short sentences of each symbol, straight from the definition of a derivation. A sentence is
 * a string of one byte a terminal, numbered by name so that two grammars agree. */
typedef struct {
    Arena *arena;
    Interner terminals;
} Alphabet;

static Interner concatenate(Arena *arena, const Interner *heads, const Interner *tails)
{
    Interner joined = {0};
    for (size_t h = 0; h < heads->keys.count; h++) {
        for (size_t t = 0; t < tails->keys.count; t++) {
            InternKey head = heads->keys.items[h];
            InternKey tail = tails->keys.items[t];
            if (head.size + tail.size > LONGEST)
                continue;
            char both[LONGEST];
            memcpy(both, head.bytes, head.size);
            memcpy(both + head.size, tail.bytes, tail.size);
            intern_add(arena, &joined, both, head.size + tail.size, NULL);
        }
    }
    return joined;
}

static bool grow_by_rule(Arena *arena, Interner *sentences, const Rule *rule)
{
    Arena *scratch = arena_child(arena);
    Interner made = {0};
    intern_add(scratch, &made, "", 0, NULL);
    for (int i = 0; i < rule->length; i++)
        made = concatenate(scratch, &made, &sentences[rule->rhs[i]]);
    size_t before = sentences[rule->lhs].keys.count;
    for (size_t i = 0; i < made.keys.count; i++)
        intern_add(arena, &sentences[rule->lhs], made.keys.items[i].bytes, made.keys.items[i].size,
                   NULL);
    arena_destroy(scratch);
    return sentences[rule->lhs].keys.count > before;
}

static Interner short_sentences(Alphabet *alphabet, const Grammar *grammar)
{
    Arena *arena = alphabet->arena;
    Interner *sentences = NEW_ARRAY(arena, Interner, (size_t)grammar->symbol_count);
    for (SymbolId terminal = 0; terminal < grammar->terminal_count; terminal++) {
        const char *name = grammar_name(grammar, terminal);
        char letter = (char)intern_add(arena, &alphabet->terminals, name, strlen(name), NULL);
        intern_add(arena, &sentences[terminal], &letter, 1, NULL);
    }
    for (bool grew = true; grew;) {
        grew = false;
        for (RuleId rule = grammar->rule_count - 1; rule > 0; rule--)
            grew |= grow_by_rule(arena, sentences, &grammar->rules[rule]);
    }
    return sentences[grammar->start];
}

static bool is_left_recursive(Arena *arena, const Grammar *grammar)
{
    BitSet *corners = NEW_ARRAY(arena, BitSet, (size_t)grammar->symbol_count);
    Relation begins = {0};
    for (RuleId id = 1; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        for (int i = 0; i < rule->length && (!i || grammar->symbols[rule->rhs[i - 1]].nullable);
             i++) {
            bitset_insert(arena, &corners[rule->lhs], rule->rhs[i]);
            VEC_PUSH(arena, &begins, (Pair){rule->lhs, rule->rhs[i]});
        }
    }
    relation_propagate(arena, &begins, corners, (size_t)grammar->symbol_count);
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        if (bitset_has(&corners[symbol], symbol))
            return true;
    return false;
}

static void assert_goal_reached(Arena *arena, const Grammar *grammar, TransformKind kind)
{
    assert_false(kind == TRANSFORM_LEFT_RECURSION && is_left_recursive(arena, grammar));
    for (RuleId id = 1; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        assert_true(rule->useful);
        assert_false(kind == TRANSFORM_EMPTY && rule->length == 0 && rule->lhs != grammar->start);
        assert_false(kind == TRANSFORM_UNIT && rule->length == 1 &&
                     grammar_is_nonterminal(grammar, rule->rhs[0]));
        for (RuleId other = 1; kind == TRANSFORM_LEFT_FACTOR && other < id; other++) {
            const Rule *sibling = &grammar->rules[other];
            assert_false(sibling->lhs == rule->lhs && sibling->length && rule->length &&
                         sibling->rhs[0] == rule->rhs[0]);
        }
    }
}

static void check_random_grammar(Arena *arena, Random *random)
{
    const Grammar *grammar = fixture_random_grammar(arena, random, false);
    Alphabet alphabet = {arena};
    Interner before = short_sentences(&alphabet, grammar);
    for (TransformKind kind = 0; kind < TRANSFORM_COUNT; kind++) {
        const char *what = transform_name(kind);
        if (random_below(random, 4) == 0)
            what = text_format(arena, "%s,%s",
                               transform_name((TransformKind)random_below(random, TRANSFORM_COUNT)),
                               what);
        Diagnostics diagnostics = {.arena = arena};
        const Transformation *done = apply(arena, grammar, what, &diagnostics);
        /* The few that grow large would make this test slow. */
        if (!done || done->result->rule_count > 300)
            continue;
        assert_goal_reached(arena, done->result, kind);
        Interner after = short_sentences(&alphabet, done->result);
        assert_int_equal(after.keys.count, before.keys.count);
        for (size_t i = 0; i < after.keys.count; i++)
            assert_true(intern_find(&before, after.keys.items[i].bytes, after.keys.items[i].size) >=
                        0);
    }
}

static void each_transformation_reaches_its_goal_and_keeps_the_sentences(void **state)
{
    Random random = {5};
    for (int round = 0; round < 400; round++) {
        Arena *scratch = arena_child(*state);
        check_random_grammar(scratch, &random);
        arena_destroy(scratch);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(what_derives_nothing_goes_before_what_cannot_be_reached),
        ARENA_TEST(empty_rules_go_and_the_empty_sentence_stays),
        ARENA_TEST(unit_rules_give_way_to_the_rules_they_lead_to),
        ARENA_TEST(left_recursion_goes_as_in_the_dragon_book),
        ARENA_TEST(left_factoring_goes_as_in_the_dragon_book),
        ARENA_TEST(a_grammar_that_would_explode_is_refused),
        ARENA_TEST(each_transformation_reaches_its_goal_and_keeps_the_sentences),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
