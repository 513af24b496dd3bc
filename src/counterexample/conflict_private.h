/* The inside of an inquiry into one conflict (conflict.h): a row of stages, each of which launches
 * searches or asks other tables, and adds what it learns to the conflict. */
#pragma once

#include "pebblr/counterexample/conflict.h"

struct ConflictContext {
    Arena *arena;
    const Automaton *automaton;
    CostTable *costs; /* made when first needed */
    OtherMethods *stronger;
    size_t steps; /* for each search with twins */
};

struct ConflictAnalysis {
    Arena *arena, *search_arena;
    ConflictContext *explainer;
    const Grammar *grammar;
    Conflict conflict;
    VEC(Action) needed;
    VEC(size_t) needed_at; /* beside them, their places in the cell */

    size_t stage, round;
    UnifyingSearch *search; /* the one under way, or NULL */
    int passed_over;
    bool stays;   /* the conflict is known to be in the LR(k) table that is being asked about */
    bool put_off; /* the round must be begun again */
    size_t depth; /* the most tokens that twins have read */
    SearchPath deepest; /* and how */
    const Counterexample *overruled_pair[2];
    size_t overruled_at[2];
};

/* A stage has rounds. `begin` may launch a search, and returns false when no round is left.
 * `conclude` gets that search's outcome, and returns whether it should go on to find another. */
typedef struct {
    bool (*begin)(ConflictAnalysis *inquiry);
    bool (*conclude)(ConflictAnalysis *inquiry, SearchStatus status);
} Stage;

extern const Stage example_stage;     /* a sentence for each action */
extern const Stage elsewhere_stage;   /* where a spurious lookahead comes from */
extern const Stage same_states_stage; /* does SLR(1) or LALR(1) cure it? */
extern const Stage ambiguity_stage;   /* is there a sentence with two trees? */
extern const Stage lookahead_stage;   /* does LR(1), LR(2) or LR(3) cure it? */
extern const Stage overruled_stage;   /* two trees, if precedence is disregarded? */
extern const Stage alike_stage;       /* examples that begin alike */
extern const Stage coincidence_stage; /* are the examples two trees of one sentence? */

/* For twins with all the actions that some sentence needs. */
SearchGoal conflict_analysis_goal(const ConflictAnalysis *inquiry);
void conflict_analysis_launch(ConflictAnalysis *inquiry, SearchGoal goal);
/* Of the search under way. */
const Counterexample *conflict_analysis_example(const ConflictAnalysis *inquiry, int parser);
/* Makes a trail's two actions the conflict's pair. `examples`, by parser, may be NULL. */
void conflict_analysis_set_pair(ConflictAnalysis *inquiry, const size_t *actions,
                                const Counterexample *const *examples);
