/* How an automaton is stored, and the phases that fill it in. All of it lives in its `arena`. */
#pragma once

#include "lr/lr0.h"
#include "lr/set_pool.h"
#include "pebblr/base/relation.h"
#include "pebblr/lr/textbook.h"

typedef struct {
    CoreId core;
    StateId parent;
    const ItemId *kernel;    /* the core's items, in the order in which this state was made */
    const StateId *targets;  /* beside the core's */
    const SetId *lookaheads; /* of the kernel, by position; NULL if the method's items have none */
    const SetId *reduce_on;  /* beside the core's rules */
    SetId shift_on;          /* with more than one token: the lookaheads of its shifts */
} State;

/* What is worked out when it is first asked for. */
typedef struct {
    Adjacency predecessors;
    LookaheadList columns;
    bool conflicts_counted;
    ConflictCount conflicts;
    BitSet conflicted_states;
} Derived;

typedef struct FirstK FirstK;

struct Automaton {
    Arena *arena;
    const Grammar *grammar;
    Method method;
    const Cores *cores;
    VEC(State) states;
    SetPool *pool;
    FirstK *first_k;           /* only with more than one token of lookahead */
    const SymbolId *terminals; /* 0, 1, 2, …: what automaton_lookahead() points into */
    Derived *derived;
};

static inline const Core *state_core(const Automaton *automaton, StateId state)
{
    return &automaton->cores->items[automaton->states.items[state].core];
}

/* What automaton_build() does, for a caller that builds several automata of one grammar. */
typedef struct {
    const Grammar *grammar;
    Method method;
    const Budget *budget;
    const Cores *cores; /* built, in the caller's arena, if NULL */
    /* For LR(2) and LR(3): end at the first state with a conflict, which is then the last. Of such
     * an automaton only that state's row of the table may be asked for. */
    bool until_conflict;

    const Automaton *automaton; /* NULL if it was stopped */
    StopReason stop;
} Construction;

void automaton_construct(Arena *arena, Construction *construction);

/* These make the states. */
void lr1_add_states(Automaton *automaton, LimitCheck *limits);
void lr_k_add_states(Automaton *automaton, LimitCheck *limits, bool until_conflict);
/* Splits the states of an LALR(1) automaton, and returns whether any had to be. */
bool ielr_split_states(Automaton *automaton, LimitCheck *limits);

/* These give states that exist their lookaheads. */
void slr_add_lookaheads(Automaton *automaton, LimitCheck *limits);
void lalr_add_lookaheads(Automaton *automaton, LimitCheck *limits);
void slr_k_add_lookaheads(Automaton *automaton, LimitCheck *limits);
void lalr_k_add_lookaheads(Automaton *automaton, LimitCheck *limits);

/* The lookaheads under which the state has more than one action, if precedence is ignored. */
BitSet conflicts_before_precedence(Arena *arena, const Automaton *automaton, StateId state);
