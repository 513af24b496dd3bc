/* Where precedence declarations decide the moves of a parse. Worked out on demand. */
#pragma once

#include "pebblr/lr/resolve.h"
#include "pebblr/parse/lr/decide.h"

typedef VEC(Overruling) Overrulings;

/* The moves that declarations take away at a step. A reduction does not count if it could not
 * lead to a shift anyway. The list lives in `arena`. */
Overrulings overrulings_at(Arena *arena, MoveDecider *decider, size_t step);

/* All the moves that one comparison of a rule with a terminal has decided. */
typedef struct {
    Overruling first;
    size_t count;
} Ruling;

typedef struct Rulings {
    const Ruling *items;
    size_t count;
} Rulings;

/* Those of a finished parse, in the order of their first steps. The decider keeps them. */
Rulings decider_rulings(MoveDecider *decider);
