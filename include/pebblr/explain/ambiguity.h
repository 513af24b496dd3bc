/* Looks for a sentence with two trees. Precedence declarations are ignored. */
#pragma once

#include "pebblr/automaton/analysis.h"
#include "pebblr/explain/witness.h"

typedef struct {
    const Witness *trees[2]; /* NULL if none was found */
    /* The cell of the LALR(1) table, without precedence, at which they part. */
    StateId state;
    SymbolId terminal;
} Ambiguity;

/* Gives up after a fixed amount of work, well under a second's, or when the analysis's budget says
 * stop. Finding nothing proves nothing. */
Ambiguity ambiguity_find(Arena *arena, Analysis *analysis);

bool ambiguity_proved(Arena *arena, Analysis *analysis);
