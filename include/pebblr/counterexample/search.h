/* Searches outward from a cell of the table, after Isradisaikul and Myers (2015).
 *
 * Twin parsers start in the cell's state, each with one of its actions, and then read the same
 * tokens. The stack that they share is found backwards, as their reductions reach into it. If both
 * accept, the sentence has two trees. One parser alone finds a sentence that needs its action.
 *
 * The parsers keep states, not items, so that no step is spent on guessing rules, and the cheapest
 * sentence that could still come of a trial decides which is tried next (A*). Work is counted in
 * steps, so results are the same on every machine. */
#pragma once

#include "pebblr/counterexample/costs.h"
#include "pebblr/parse/trace.h"

typedef struct {
    StateId state;
    SymbolList prefix;    /* the whole stack, if it is not to be searched for; else empty */
    SymbolList lookahead; /* the tokens that must come next */
    /* One for a parser alone. Of several, twins try every two. A shift comes first. */
    const Action *actions;
    size_t action_count;
    bool ignore_precedence;
    /* If not 0, twins need only read so many tokens, or reach the end of the input. */
    size_t depth;
    /* Each twin may find another stack below. That makes far fewer cases, but a trail means
     * nothing: only running out of cases proves something. */
    bool apart;
    size_t max_steps;
} SearchGoal;

/* How far the parsers got. */
typedef struct {
    SymbolList prefix; /* leads to the quest's state */
    SymbolList tokens; /* read after that; an added end marker is among them */
    size_t actions[2]; /* which of the quest's each parser took */
    Moves moves[2];    /* from that action on */
} SearchPath;

typedef enum {
    SEARCH_RUNNING,
    SEARCH_FOUND, /* it may be run on, to find another */
    SEARCH_EXHAUSTED,
    SEARCH_GAVE_UP
} SearchStatus;

typedef struct UnifyingSearch UnifyingSearch;

/* The search lives in `arena`, and keeps the quest's lists. */
UnifyingSearch *search_start(Arena *arena, CostTable *costs, const SearchGoal *goal);
/* Takes the steps that it uses from `*steps`, and pauses when none is left. */
SearchStatus search_run(UnifyingSearch *twins, size_t *steps);
/* What was found last. */
SearchPath search_path(Arena *arena, const UnifyingSearch *twins);
/* The first trail on which twins read the most tokens, up to MAX_LOOKAHEAD. Returns that
 * number, for which the end of the input is enough. With 0 the trail is left alone. */
size_t search_deepest(Arena *arena, const UnifyingSearch *twins, SearchPath *trail);
