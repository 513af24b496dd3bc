/* The known top parts of parser stacks, for a search that learns what lies below only when a
 * reduction needs it. Equal parts have equal numbers. */
#pragma once

#include "pebblr/explain/atlas.h"

typedef int32_t TopId;

enum { NO_TOP = -1, STACK_ACCEPTED = -2 };

typedef struct {
    TopId below; /* NO_TOP under the lowest known state */
    StateId lowest;
    int32_t height;     /* in symbols: one less than its states */
    int32_t empty_laps; /* how often it comes back to a state over symbols that can vanish */
    Outlook outlook;
} StackTop;

/* StackTops tops = {.arena = arena, .atlas = atlas}. */
typedef struct {
    Arena *arena;
    Atlas *atlas;
    Interner numbers;
    VEC(StackTop) list;
    VEC(StateId) buffer;
    size_t pushes;
} StackTops;

TopId tops_push(StackTops *tops, TopId below, StateId state);
/* The rule's whole right side must be known. STACK_ACCEPTED if that ends the parse. */
TopId tops_reduce(StackTops *tops, TopId top, const Automaton *automaton, RuleId number);
/* The same states with one more underneath. */
TopId tops_underlay(StackTops *tops, TopId top, StateId state);
