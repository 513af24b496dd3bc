/* What the tests of the parsers share. */
#pragma once

#include "fixtures.h"

#include "pebblr/parse/lr/driver.h"

#define EXPRESSIONS "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"

const Automaton *parsing_automaton(Arena *arena, const Grammar *grammar, Method method);
/* Parses space-separated terminals. `options` may be NULL. */
const Trace *parsing_run(Arena *arena, const char *rules, Method method, const char *input,
                         const ParseOptions *options);
/* "s r2 s": the moves of the whole run. */
const char *parsing_moves(Arena *arena, const Trace *trace);
/* A random sentence after so many random insertions, deletions and replacements. */
const Input *parsing_damaged_sentence(Arena *arena, const Grammar *grammar, Random *random,
                                      size_t edits);
