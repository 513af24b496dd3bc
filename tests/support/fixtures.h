/* What the unit tests share. Include this first: it brings in cmocka. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "pebblr/base/random.h"
#include "pebblr/grammar/grammar.h"

/* A test whose *state is a fresh Arena. */
#define ARENA_TEST(test) cmocka_unit_test_setup_teardown(test, fixture_setup, fixture_teardown)

int fixture_setup(void **state);
int fixture_teardown(void **state);

/* A grammar from lines of space-separated words, read without any guessing: "S -> a S b | ε" or
 * "%left + -". Fails the test if it does not assemble. */
const Grammar *fixture_grammar(Arena *arena, const char *text);

/* The symbols that space-separated names stand for. Fails the test on an unknown one. */
SymbolList fixture_symbols(Arena *arena, const Grammar *grammar, const char *names);

/* The names of the members, parted by spaces. */
const char *fixture_set_names(Arena *arena, const Grammar *grammar, const BitSet *set);

/* A small grammar that has a sentence; it may be ambiguous, cyclic or have useless rules. */
const Grammar *fixture_random_grammar(Arena *arena, Random *random, bool with_precedence);

/* A sentence of the grammar, from about `effort` free choices of a rule. */
SymbolList fixture_random_sentence(Arena *arena, const Grammar *grammar, Random *random,
                                   int effort);

/* fixture_grammar() for text that may be wrong: NULL after an error. */
const Grammar *fixture_try_grammar(Arena *arena, const char *text, Diagnostics *diagnostics);
/* The text behind fixture_random_grammar(); it may have no sentence. */
const char *fixture_random_rules(Arena *arena, Random *random, bool with_precedence);
