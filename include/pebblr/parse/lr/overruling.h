/* Where precedence declarations decide the moves of a parse. Worked out on demand. */
#pragma once

#include "pebblr/parse/lr/decide.h"

typedef VEC(Overruling) Overrulings;

/* The moves that declarations take away at a step. A reduction that a weak table would make in
 * vain is none of them. */
Overrulings overrulings_at(Arena *arena, MoveDecider *decider, size_t step);

/* The level whose declaration decides between a rule and a terminal: the higher of the two. */
int deciding_level(const Grammar *grammar, RuleId rule, SymbolId terminal);

/* All the moves that one comparison of a rule with a terminal has decided. */
typedef struct {
    Overruling first;
    size_t count;
} Ruling;

typedef struct Rulings {
    const Ruling *items;
    size_t count;
} Rulings;

/* Those of a finished run, in the order of their first steps. The machine keeps them. */
Rulings decider_rulings(MoveDecider *decider);
