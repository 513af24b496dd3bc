/* The search for counterexamples. It goes outward from a cell of the table, after Isradisaikul and
 * Myers, "Finding counterexamples from parsing conflicts" (2015).
 *
 * Two parsers start in the cell's state, each with one of its actions, and then read the same
 * tokens. At first nothing is known of the stack that they share: when a reduction reaches below
 * the known part, each state that could stand there is tried. If both parsers accept, the sentence
 * has two trees, and is a unifying counterexample. One parser alone finds a sentence that needs its
 * action; such a sentence for each action makes a nonunifying counterexample.
 *
 * Unlike the paper's, these parsers keep states and not items, so no step is spent on guessing
 * rules. The search is A*: it goes on from the node whose sentence could be the cheapest (costs.h).
 * Work is counted in steps, so results are the same on every machine. */
#pragma once

#include "pebblr/counterexample/costs.h"
#include "pebblr/parse/trace.h"

/* What to search for. */
typedef struct {
    StateId state;
    SymbolList prefix;    /* the whole stack, if it is not to be searched for; else empty */
    SymbolList lookahead; /* the tokens that must come next */
    /* One action for one parser. Of several, two parsers try every pair. A shift comes first. */
    const Action *actions;
    size_t action_count;
    bool ignore_precedence;
    /* If not 0, the parsers need not accept, but only read so many tokens or the end marker. */
    size_t tokens_wanted;
    /* Each parser may find a different stack below. That makes far fewer cases, but a path that
     * is found means nothing: only SEARCH_EXHAUSTED proves something. */
    bool separate_stacks;
    size_t max_steps;
} SearchGoal;

/* What the parsers did on the way to a node of the search. */
typedef struct {
    SymbolList prefix; /* leads to the goal's state */
    SymbolList tokens; /* read after that; an added end marker is among them */
    size_t actions[2]; /* by parser: the index of its action in the goal */
    Moves moves[2];    /* by parser: from that action on */
} SearchPath;

typedef enum {
    SEARCH_RUNNING,
    SEARCH_FOUND,     /* it may be run on, to find another */
    SEARCH_EXHAUSTED, /* every case was tried, so there is nothing to find */
    SEARCH_GAVE_UP    /* at a limit, which proves nothing */
} SearchStatus;

typedef struct ExampleSearch ExampleSearch;

/* The search lives in `arena`. The goal's lists must last as long. */
ExampleSearch *search_start(Arena *arena, CostTable *costs, const SearchGoal *goal);
/* Takes the steps that it uses from `*steps`, and pauses when none is left. */
SearchStatus search_run(ExampleSearch *search, size_t *steps);
/* What was found last. */
SearchPath search_path(Arena *arena, const ExampleSearch *search);
/* The first path on which the parsers read the most tokens, counted up to MAX_LOOKAHEAD. Returns
 * that count; reading the end marker counts as the most. With 0, `*path` is left alone. */
size_t search_longest_path(Arena *arena, const ExampleSearch *search, SearchPath *path);
