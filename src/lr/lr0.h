/* The LR(0) item sets, called cores. Every method's states are cores, with or without lookaheads.
 * They do not depend on precedence, so one collection serves all the table methods of a grammar. */
#pragma once

#include "lr/limits.h"
#include "pebblr/lr/automaton.h"

typedef int32_t CoreId;

typedef struct {
    const ItemId *kernel;  /* in the order in which it was made */
    const ItemId *sorted;  /* the same by rising id; a kernel item's "position" is its index here */
    const CoreId *targets; /* by rising symbol: the shifts, then the gotos */
    const RuleId *rules;   /* the complete ones, by rising number */
    int32_t kernel_count, shift_count, target_count, rule_count;
    CoreId parent;
} Core;

typedef struct {
    const Core *items;
    const SymbolId *entry; /* by core: the symbol on every arrow into it */
    size_t count;
    SymbolId terminal_count;
} Cores;

/* Lives in `arena`. NULL if `limits` stop the work. Only whether `method` adds a start rule
 * matters. */
const Cores *lr0_build(Arena *arena, const Grammar *grammar, Method method, LimitCheck *limits);

/* Whether it holds S' → S •, whose rule is then the first of its rules. */
static inline bool core_accepts(const Core *core)
{
    return core->rule_count > 0 && core->rules[0] == ADDED_RULE;
}

/* The index of the core's transition on `symbol` among its targets, or -1. */
static inline int core_transition(const Cores *cores, const Core *core, SymbolId symbol)
{
    bool is_shift = symbol < cores->terminal_count;
    int low = is_shift ? 0 : core->shift_count;
    int span = is_shift ? core->shift_count : core->target_count - core->shift_count;
    if (span == 0)
        return -1;
    for (; span > 1; span -= span / 2)
        low += cores->entry[core->targets[low + span / 2]] <= symbol ? span / 2 : 0;
    return cores->entry[core->targets[low]] == symbol ? low : -1;
}

/* The position of `item` in the core's kernel, or -1. */
static inline int core_position(const Core *core, ItemId item)
{
    int low = 0;
    for (int span = core->kernel_count; span > 1; span -= span / 2)
        low += core->sorted[low + span / 2] <= item ? span / 2 : 0;
    return core->sorted[low] == item ? low : -1;
}
