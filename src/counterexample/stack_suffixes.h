/* The known top parts of parser stacks, for a search that learns what lies below only when a
 * reduction needs it. Equal parts have equal numbers. */
#pragma once

#include "pebblr/counterexample/costs.h"

typedef int32_t SuffixId;

enum { NO_SUFFIX = -1, STACK_ACCEPTED = -2 };

typedef struct {
    SuffixId below; /* NO_SUFFIX under the lowest known state */
    StateId lowest;
    int32_t height;     /* in symbols: one less than its states */
    int32_t empty_laps; /* how often it comes back to a state over symbols that can vanish */
    FinishCost finish;
} StackSuffix;

/* StackSuffixes tops = {.arena = arena, .atlas = atlas}. */
typedef struct {
    Arena *arena;
    CostTable *costs;
    Interner numbers;
    VEC(StackSuffix) list;
    VEC(StateId) buffer;
    size_t pushes;
} StackSuffixes;

SuffixId suffixes_push(StackSuffixes *tops, SuffixId below, StateId state);
/* The rule's whole right side must be known. STACK_ACCEPTED if that ends the parse. */
SuffixId suffixes_reduce(StackSuffixes *tops, SuffixId top, const Automaton *automaton,
                         RuleId number);
/* The same states with one more underneath. */
SuffixId suffixes_extend(StackSuffixes *tops, SuffixId top, StateId state);
