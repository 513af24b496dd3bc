/* What the search for examples knows about an LR automaton: each state's moves, the cheapest way
 * to it, and what finishing a sentence from a stack costs at least.
 *
 * A cost measures a tree: mostly by its tokens, a little by its nodes. States are looked at when
 * first asked for, and kept in the arena that the atlas was made in. */
#pragma once

#include "pebblr/automaton/table.h"
#include "pebblr/explain/sentences.h"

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

typedef struct Atlas Atlas;

Atlas *atlas_create(Arena *arena, const Automaton *automaton);
/* One in which only tokens cost, so that an outlook gives the fewest that can finish a stack. */
Atlas *atlas_counting_tokens(Arena *arena, const Automaton *automaton);
const Automaton *atlas_automaton(const Atlas *atlas);
const Shortest *atlas_shortest(const Atlas *atlas);
/* Trees that do without the reductions that precedence rules out somewhere, if they can. */
const Shortest *atlas_safest(Atlas *atlas);

const StateMoves *atlas_moves(Atlas *atlas, StateId state);
/* A, if the state's only item is A → X •, as after a keyword; else NO_SYMBOL. */
SymbolId atlas_renames_to(Atlas *atlas, StateId state);
/* Of the symbol's smallest tree. */
Cost atlas_symbol_cost(const Atlas *atlas, SymbolId symbol);
SymbolList atlas_cheapest_prefix(Arena *arena, const Atlas *atlas, StateId state);

/* For each kernel item of a stack's top state: the least cost of all that a sentence still needs
 * round that item's rule. */
typedef struct {
    StateId state;
    const Cost *around;
    Cost to_finish;
} Outlook;

/* Of the stack that the cheapest prefix makes. The cost of that prefix is included. */
Outlook atlas_outlook(Atlas *atlas, StateId state);
/* Of a stack with one more state on top. */
Outlook atlas_outlook_after(Arena *arena, Atlas *atlas, const Outlook *below, StateId state);
/* What finishing costs if the next move is a reduction by this rule, which is not empty. */
Cost atlas_cost_by_rule(Atlas *atlas, const Outlook *outlook, RuleId rule);

/* A state that can stand under another, and how much dearer that is than the cheapest prefix. */
typedef struct {
    StateId state;
    Cost detour;
} Approach;

typedef VEC(Approach) Approaches;

/* By rising detour. */
const Approaches *atlas_approaches(Atlas *atlas, StateId state);
