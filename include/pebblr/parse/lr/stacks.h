/* Stacks for trying moves out: those recorded in a trace, and "trial" stacks built on top of them.
 *
 * Trying changes nothing in the trace. Pushing the same entry on the same stack twice gives the
 * same Stack, so a search can tell where it has been. */
#pragma once

#include "pebblr/parse/trace.h"

/* The top entry of a recorded stack, NO_NODE for the empty one, or less for a trial stack. */
typedef int32_t Stack;

typedef struct {
    Stack below;
    SymbolId symbol;
    StateId state;
    uint32_t depth;
} StackTop;

/* The caller sets `trace`, and the `arena` in which the trial stacks live. */
typedef struct {
    const Trace *trace;
    Arena *arena;
    Interner trials; /* of StackTops */
} Stacks;

static inline bool stack_is_trial(Stack stack)
{
    return stack < NO_NODE;
}

/* Counts the trial stacks from 0. */
static inline size_t stack_trial_index(Stack stack)
{
    return (size_t)(NO_NODE - 1 - stack);
}

static inline StackTop stack_top(const Stacks *stacks, Stack stack)
{
    if (stack == NO_NODE)
        return (StackTop){NO_NODE, NO_SYMBOL, START_STATE, 0};
    if (stack_is_trial(stack))
        return *(const StackTop *)stacks->trials.keys.items[stack_trial_index(stack)].bytes;
    const StackEntry *entry = &stacks->trace->entries.items[stack];
    return (StackTop){entry->below, trace_symbol(stacks->trace, stack), entry->state, entry->depth};
}

static inline Stack stack_pop(const Stacks *stacks, Stack stack, int count)
{
    while (count-- > 0)
        stack = stack_top(stacks, stack).below;
    return stack;
}

/* The state that `symbol` leads to from the top of the stack, or NO_STATE. */
StateId stack_goto(const Stacks *stacks, Stack stack, SymbolId symbol);
Stack stack_push(Stacks *stacks, Stack stack, SymbolId symbol);
Stack stack_reduce(Stacks *stacks, Stack stack, RuleId rule);
/* Whether the stack and the next terminal are S • #. */
bool stack_is_goal(const Stacks *stacks, Stack stack, SymbolId next);
