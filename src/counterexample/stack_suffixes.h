/* Parser stacks of which only a suffix, the top part, may be known. A search learns what lies below
 * only when a reduction reaches down there.
 *
 * A suffix is a state on top of a shorter suffix. They are numbered and shared, so a push takes
 * constant time and equal suffixes have equal numbers. All live in the arena of the
 * StackSuffixes. */
#pragma once

#include "pebblr/counterexample/costs.h"

typedef int32_t SuffixId;

enum { NO_SUFFIX = -1, STACK_ACCEPTED = -2 };

typedef struct {
    SuffixId below; /* NO_SUFFIX under the lowest known state */
    StateId lowest;
    int32_t height; /* in symbols: one less than its states */
    /* How often it returns to a state over nullable symbols alone. Such a stack can grow for ever
     * without reading a token. */
    int32_t nullable_cycles;
    FinishCost finish; /* which also names the top state */
} StackSuffix;

/* Set `arena` and `costs`, and leave the rest zeroed. */
typedef struct {
    Arena *arena;
    CostTable *costs;
    Interner numbers;
    VEC(StackSuffix) list; /* beside the keys of `numbers` */
    VEC(StateId) buffer;
    size_t pushes; /* a measure of the work done */
} StackSuffixes;

static inline const StackSuffix *suffix_at(const StackSuffixes *suffixes, SuffixId number)
{
    return &suffixes->list.items[number];
}

SuffixId suffixes_push(StackSuffixes *suffixes, SuffixId below, StateId state);
/* The rule's whole right side must be known. STACK_ACCEPTED if that ends the parse. */
SuffixId suffixes_reduce(StackSuffixes *suffixes, SuffixId top, const Automaton *automaton,
                         RuleId number);
/* The same states with one more underneath. */
SuffixId suffixes_extend(StackSuffixes *suffixes, SuffixId top, StateId state);
