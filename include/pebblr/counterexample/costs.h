/* What the search for examples knows about an LR automaton: each state's moves, the cheapest way
 * to it, and what finishing a sentence from a stack costs at least.
 *
 * A cost measures a tree: mostly by its tokens, a little by its nodes. States are looked at when
 * first asked for, and kept in the arena that the atlas was made in. */
#pragma once

#include "pebblr/language/sentences.h"
#include "pebblr/lr/table.h"

typedef uint32_t Cost;

enum { NODE_COST = 1, TOKEN_COST = 32, COST_UNTOLD = 1 << 30 };

static inline Cost cost_sum(Cost a, Cost b)
{
    return MIN(a + b, (Cost)COST_UNTOLD);
}

/* The next terminals on which a move is made. Every set has room for all terminals. */
typedef struct {
    BitSet obeying;  /* in the table as it is */
    BitSet ignoring; /* if nothing were settled by precedence */
} Triggers;

/* Of an action that is no shift. Accepting counts as reducing by rule 0. */
static inline RuleId action_rule(Action action)
{
    return action.kind == ACTION_ACCEPT ? ADDED_RULE : action.target;
}

typedef struct {
    RuleId rule;
    Triggers on;
} Reduction;

typedef struct {
    Triggers shifts;
    VEC(Reduction) reductions;
} StateMoves;

typedef struct CostTable CostTable;

CostTable *costs_create(Arena *arena, const Automaton *automaton);
/* One in which only tokens cost, so that an outlook gives the fewest that can finish a stack. */
CostTable *costs_counting_tokens(Arena *arena, const Automaton *automaton);
const Automaton *costs_automaton(const CostTable *costs);
const Shortest *costs_shortest(const CostTable *costs);
/* Trees that do without the reductions that precedence rules out somewhere, if they can. */
const Shortest *costs_safest(CostTable *costs);

const StateMoves *costs_moves(CostTable *costs, StateId state);
/* A, if the state's only item is A → X •, as after a keyword; else NO_SYMBOL. */
SymbolId costs_renames_to(CostTable *costs, StateId state);
/* Of the symbol's smallest tree. */
Cost costs_of_symbol(const CostTable *costs, SymbolId symbol);
SymbolList costs_cheapest_prefix(Arena *arena, const CostTable *costs, StateId state);

/* For each kernel item of a stack's top state: the least cost of all that a sentence still needs
 * round that item's rule. */
typedef struct {
    StateId state;
    const Cost *around;
    Cost to_finish;
} FinishCost;

/* Of the stack that the cheapest prefix makes. The cost of that prefix is included. */
FinishCost costs_finish(CostTable *costs, StateId state);
/* Of a stack with one more state on top. */
FinishCost costs_finish_after(Arena *arena, CostTable *costs, const FinishCost *below,
                              StateId state);
/* What finishing costs if the next move is a reduction by this rule, which is not empty. */
Cost costs_finish_by_rule(CostTable *costs, const FinishCost *finish, RuleId rule);

/* A state that can stand under another, and how much dearer that is than the cheapest prefix. */
typedef struct {
    StateId state;
    Cost detour;
} Approach;

typedef VEC(Approach) Approaches;

/* By rising detour. */
const Approaches *costs_approaches(CostTable *costs, StateId state);
