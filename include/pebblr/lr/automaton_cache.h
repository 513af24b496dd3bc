/* A grammar with its automata, each built when first asked for and then kept. */
#pragma once

#include "pebblr/lr/automaton.h"

typedef struct Analysis Analysis;

/* Everything built later lives in `arena`. The budget is copied. */
Analysis *analysis_create(Arena *arena, const Grammar *grammar, const Budget *budget);
const Grammar *analysis_grammar(const Analysis *analysis);
const Budget *analysis_budget(const Analysis *analysis);

/* NULL, with an error, past a limit or when stopped. A limit is remembered; a stop is not. */
const Automaton *analysis_automaton(Analysis *analysis, Method method, Diagnostics *diagnostics);
/* The automaton if it has been built, else NULL. */
const Automaton *analysis_built(const Analysis *analysis, Method method);

/* The analysis of the same grammar with its precedence declarations ignored. */
Analysis *analysis_without_precedence(Analysis *analysis);
