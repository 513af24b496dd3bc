/* The pebble method's decision on the stacks of a parse: does a move begin a run of reductions and
 * then one shift (or reach S • #) during which the automaton accepts the part left of the pebble?
 * parse/lr/pebble.c has the definition, and this remembers its answers in the arena given.
 *
 * The test needs only the automaton's items, so it also tells what a table could have known. */
#pragma once

#include "pebblr/parse/lr/stacks.h"

typedef struct Pebble Pebble;

Pebble *pebble_create(Arena *arena, const Stacks *stacks);
/* To be called when the trial stacks are thrown away. */
void pebble_forget_trials(Pebble *pebble);

/* The rule must be complete in the stack's state. Precedence plays no part. */
bool pebble_reduction_survives(Pebble *pebble, Stack stack, RuleId rule, SymbolId next);
/* Replaces `moves` with the survivors: shift or accept first, then reductions by rising rule. */
void pebble_survivors(Pebble *pebble, Stack stack, SymbolId next, Arena *arena, Moves *moves);

/* Numbers what decides the moves above the stack's top while `next` comes next: its state, and
 * which of the state's kernel items `next` could follow. */
uint32_t pebble_situation(Pebble *pebble, Stack stack, SymbolId next);
