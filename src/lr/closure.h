/* The LR(1) closure in linear time. textbook.c has the definition and the plain version. */
#pragma once

#include "pebblr/lr/textbook.h"

/* lr1_closure() of the set, or lr0_closure() if it has no lookaheads. For lookaheads of several
 * tokens there is automaton_closure(). The result lives in the arena. Its items may share the words
 * of their lookaheads: copy before changing them. */
ItemSet itemset_closure(Arena *arena, const Grammar *grammar, const ItemSet *set);
