/* The prefix automaton of a grammar under the pebble method or an LR method.
 *
 * textbook.h has the plain construction. States count from 0, breadth first (docs/methods.md).
 * Only kernels are stored; a state's closure is worked out when asked for. The automaton lives in
 * the arena that it was built in. */
#pragma once

#include "pebblr/base/budget.h"
#include "pebblr/grammar/grammar.h"

typedef int32_t StateId;
/* With at most one token of lookahead, a terminal's SymbolId. With more, a string's number. */
typedef int32_t LookaheadId;

enum { NO_STATE = -1, NO_LOOKAHEAD = -1, START_STATE = 0 };

typedef struct Automaton Automaton;

typedef struct {
    const StateId *ids;
    size_t count;
} StateList;

typedef struct {
    SymbolId symbol;
    StateId target;
} Transition;

typedef struct {
    const Transition *items;
    size_t count;
} TransitionList;

/* The kernel in the order in which it was made, then the closure in the order of insertion. */
typedef struct {
    ItemId *items;
    BitSet *lookaheads; /* of LookaheadIds, beside the items; NULL if the method's have none */
    size_t count, kernel_count;
} ItemSet;

/* NULL, with an error, past a limit or when the budget says stop. */
const Automaton *automaton_build(Arena *arena, const Grammar *grammar, Method method,
                                 const Budget *budget, Diagnostics *diagnostics);

const Grammar *automaton_grammar(const Automaton *automaton);
Method automaton_method(const Automaton *automaton);
size_t automaton_state_count(const Automaton *automaton);
size_t automaton_transition_count(const Automaton *automaton);

ItemSet automaton_items(Arena *arena, const Automaton *automaton, StateId state);
/* The kernel alone, which is much quicker. */
ItemSet automaton_kernel(Arena *arena, const Automaton *automaton, StateId state);
/* The closure of a state's kernel, with any lookaheads as long as this automaton's, or none. */
ItemSet automaton_closure(Arena *arena, const Automaton *automaton, const ItemSet *kernel);
/* First_k of the item's rest followed by one of `lookaheads`, as LookaheadIds. */
BitSet automaton_first(Arena *arena, const Automaton *automaton, ItemId item,
                       const BitSet *lookaheads);
/* For k > 1: First_k of a symbol, as LookaheadIds. Some may be shorter than k, or empty. */
BitSet automaton_first_k(const Automaton *automaton, SymbolId symbol);
/* For k > 1: whether the item's rest derives exactly these terminals, fewer than k; or, unless
 * `exactly`, anything that begins with them, at most k. */
bool automaton_rest_derives(const Automaton *automaton, ItemId item, SymbolList terminals,
                            bool exactly);
/* The LR(0) state that has the same items. For LR(0), SLR and LALR, the state itself. */
StateId automaton_core(const Automaton *automaton, StateId state);
/* In the order in which their symbols first follow the dot. */
TransitionList automaton_transitions(Arena *arena, const Automaton *automaton, StateId state);
/* NO_STATE if there is no such transition. */
StateId automaton_goto(const Automaton *automaton, StateId state, SymbolId symbol);
/* The rules whose items are complete in the state, by rising number. */
RuleList automaton_complete_rules(const Automaton *automaton, StateId state);

/* The symbol on every arrow into the state; NO_SYMBOL for the start state. */
SymbolId automaton_entry_symbol(const Automaton *automaton, StateId state);
/* The state whose transition first made this one; NO_STATE for the start state. */
StateId automaton_parent(const Automaton *automaton, StateId state);
/* By rising number. */
StateList automaton_predecessors(const Automaton *automaton, StateId state);
/* The targets of its transitions, by rising symbol. */
StateList automaton_successors(const Automaton *automaton, StateId state);
SymbolList automaton_shortest_prefix(Arena *arena, const Automaton *automaton, StateId state);
/* Where `symbols` lead from `state`, or NO_STATE. */
StateId automaton_walk(const Automaton *automaton, StateId state, SymbolList symbols);

/* The terminals of a lookahead. They stop at the end marker. */
SymbolList automaton_lookahead(const Automaton *automaton, LookaheadId lookahead);
/* The lookahead that is exactly these terminals, or NO_LOOKAHEAD. */
LookaheadId automaton_find_lookahead(const Automaton *automaton, SymbolList terminals);
