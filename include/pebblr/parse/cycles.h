/* The nonterminals that give a sentence infinitely many trees. The sets live in the arena given. */
#pragma once

#include "pebblr/grammar/grammar.h"

typedef struct {
    BitSet cyclic;        /* A ⇒+ A */
    BitSet endless_empty; /* some tree of A for ε holds a cyclic nonterminal */
} Cycles;

Cycles cycles_find(Arena *arena, const Grammar *grammar);
