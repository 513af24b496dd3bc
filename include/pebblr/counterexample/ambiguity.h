/* Looks for a sentence with two trees, a unifying counterexample for any conflict. Precedence
 * declarations are ignored. The results live in the arena given. */
#pragma once

#include "pebblr/counterexample/example.h"
#include "pebblr/lr/classify.h"

typedef struct {
    const Counterexample *trees[2]; /* NULL if none was found */
    /* The cell of the LALR(1) table, without precedence, at which their parses differ. */
    StateId state;
    SymbolId terminal;
    /* Every search ran out of cases, which proves that no sentence has two trees. */
    bool excluded;
} Ambiguity;

/* Gives up after a fixed amount of work, well under a second's, or when the analysis's budget says
 * stop. So finding nothing is a proof only if `excluded` is set. */
Ambiguity ambiguity_find(Arena *arena, Analysis *analysis);

typedef struct {
    Membership ambiguous;
    SmallestK smallest;
} AmbiguityVerdict;

/* For a grammar that is not LR(1). Before it answers CLASS_UNKNOWN it explains every conflict of
 * the LALR(1) table, and of `method`'s if it has one, so that it never knows less than conflict.h
 * does. */
AmbiguityVerdict ambiguity_decide(Arena *arena, Analysis *analysis, Method method);
