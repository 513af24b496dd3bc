/* Looks for a sentence with two trees. Precedence declarations are ignored. */
#pragma once

#include "pebblr/counterexample/example.h"
#include "pebblr/lr/classify.h"

typedef struct {
    const Counterexample *trees[2]; /* NULL if none was found */
    /* The cell of the LALR(1) table, without precedence, at which they part. */
    StateId state;
    SymbolId terminal;
    /* The search ran out of cases at every conflict, which proves that no sentence has two trees.
     */
    bool excluded;
} Ambiguity;

/* Gives up after a fixed amount of work, well under a second's, or when the analysis's budget says
 * stop. Finding nothing proves nothing, unless it is excluded. */
Ambiguity ambiguity_find(Arena *arena, Analysis *analysis);

typedef struct {
    Membership ambiguous;
    SmallestK smallest;
} AmbiguityVerdict;

/* For a grammar that is not LR(1). Before it leaves the question open, it does all that explaining
 * the conflicts would do, of the LALR(1) table and of that of `method` if it has one. */
AmbiguityVerdict ambiguity_decide(Arena *arena, Analysis *analysis, Method method);
