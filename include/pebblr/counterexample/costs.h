/* The heuristic of the A* searches for sentences, and what else they ask of an LR automaton: each
 * state's moves, the cheapest prefix that leads to it, and the least that it costs to finish a
 * sentence from a stack.
 *
 * A cost measures a parse tree, mostly by its tokens and a little by its nodes, so the cheapest
 * sentence is a shortest one with a small tree. A state is examined when it is first asked about.
 * The table and what it returns live in the arena that it was made in, unless a function takes its
 * own. */
#pragma once

#include "pebblr/language/sentences.h"
#include "pebblr/lr/table.h"

typedef uint32_t Cost;

enum { NODE_COST = 1, TOKEN_COST = 32, COST_INFINITE = 1 << 30 };

static inline Cost cost_sum(Cost a, Cost b)
{
    return MIN(a + b, (Cost)COST_INFINITE);
}

/* The next terminals on which a move is made. Both sets have room for all terminals. */
typedef struct {
    BitSet with_precedence;    /* in the table as it is */
    BitSet without_precedence; /* if precedence had discarded no action */
} MoveLookaheads;

/* The rule of an action that is not a shift. Accepting counts as reducing by rule 0. */
static inline RuleId action_rule(Action action)
{
    return action.kind == ACTION_ACCEPT ? ADDED_RULE : action.target;
}

typedef struct {
    RuleId rule;
    MoveLookaheads on;
} StateReduction;

typedef struct {
    MoveLookaheads shifts;
    VEC(StateReduction) reductions;
} StateMoves;

typedef struct CostTable CostTable;

CostTable *costs_create(Arena *arena, const Automaton *automaton);
/* A table in which nodes are free, so that a cost divided by TOKEN_COST is a number of tokens. */
CostTable *costs_create_in_tokens(Arena *arena, const Automaton *automaton);
const Automaton *costs_automaton(const CostTable *costs);
/* The smallest tree of each symbol. */
const Shortest *costs_smallest_trees(const CostTable *costs);
/* The same, but avoiding where possible the rules whose reduction precedence discards somewhere. */
const Shortest *costs_safe_trees(CostTable *costs);

const StateMoves *costs_moves(CostTable *costs, StateId state);
/* Whether precedence has taken the shift of this symbol out of the state's row. */
bool costs_shift_is_discarded(CostTable *costs, StateId state, SymbolId symbol);
/* A, if the state's only item is A → X •, as after a keyword; else NO_SYMBOL. */
SymbolId costs_unit_reduction(CostTable *costs, StateId state);
/* The cost of the symbol's smallest tree. */
Cost costs_of_symbol(const CostTable *costs, SymbolId symbol);
SymbolList costs_cheapest_prefix(Arena *arena, const CostTable *costs, StateId state);

/* What it costs at least to complete a stack to a sentence. */
typedef struct {
    StateId state; /* on top of the stack */
    /* By kernel item A → u • v of that state: the cost of what the tree needs outside this A. */
    const Cost *outside;
    Cost to_finish; /* the least, over those items, of that plus the cost of v */
} FinishCost;

/* For the stack that the state's cheapest prefix makes. The cost of that prefix is included. */
FinishCost costs_finish(CostTable *costs, StateId state);
/* For the stack `below` with one more state on top. */
FinishCost costs_finish_after(Arena *arena, CostTable *costs, const FinishCost *below,
                              StateId state);
/* What finishing costs if the next move is a reduction by this rule, which is not empty. */
Cost costs_finish_by_rule(CostTable *costs, const FinishCost *finish, RuleId rule);

/* A state that can stand under another on the stack. `detour` is how much more the cheapest prefix
 * through it costs than the cheapest of all. */
typedef struct {
    StateId state;
    Cost detour;
} Predecessor;

typedef VEC(Predecessor) PredecessorList;

/* By rising detour. */
const PredecessorList *costs_predecessors(CostTable *costs, StateId state);
