/* The inside of a task (conflict.h). It goes through a list of stages, each of which starts
 * searches or asks other tables, and adds what it learns to the conflict. */
#pragma once

#include "pebblr/counterexample/conflict.h"

struct ConflictContext {
    Arena *arena;
    const Automaton *automaton;
    CostTable *costs; /* made when first needed */
    OtherMethods *others;
    size_t steps;         /* for each search with two parsers */
    const StateId *names; /* may be NULL */
    Adjacency namesakes;  /* by name: the states that have it, and a conflict */
};

struct ConflictTask {
    Arena *arena, *search_arena;
    ConflictContext *context;
    const Grammar *grammar;
    Conflict conflict;
    VEC(Action) needed;    /* the actions that some sentence needs */
    VEC(size_t) needed_at; /* beside them: their places in the cell */

    size_t stage, round;
    ExampleSearch *search; /* the one under way, or NULL */
    int passed_over;       /* how many of its results were overruled by precedence */
    bool stays;   /* the conflict is known to be in the LR(k) table that is being asked about */
    bool put_off; /* the round was interrupted, and must be begun again */

    /* The most tokens that two parsers have both read, and the path on which they did. */
    size_t common_count;
    SearchPath common_path;
    /* The first two trees of one sentence that were passed over, in case nothing better comes. */
    const Counterexample *overruled_pair[2];
    size_t overruled_actions[2];

    /* Where states have names. */
    size_t namesakes_seen;
    ConflictTask *repeat;    /* the one being explained, or NULL */
    const Conflict *gravest; /* so far */
    Conflict for_all;        /* the result */
};

/* A stage has rounds. `begin` may start a search, and returns false when no round is left.
 * `conclude` gets that search's outcome, and returns whether it should go on to find another. */
typedef struct {
    bool (*begin)(ConflictTask *task);
    bool (*conclude)(ConflictTask *task, SearchStatus status);
} ConflictStage;

extern const ConflictStage example_stage;        /* a sentence for each action */
extern const ConflictStage elsewhere_stage;      /* where a spurious lookahead comes from */
extern const ConflictStage lookahead_sets_stage; /* does SLR(1) or LALR(1) cure it? */
extern const ConflictStage ambiguity_stage;      /* is there a sentence with two trees? */
extern const ConflictStage canonical_stage;      /* does LR(1), LR(2) or LR(3) cure it? */
extern const ConflictStage overruled_stage;      /* two trees, if precedence is disregarded? */
extern const ConflictStage common_start_stage;   /* examples that begin alike */
extern const ConflictStage same_sentence_stage;  /* are the examples two trees of one sentence? */

/* The two forms of conflict_task_advance(): without names for the states, and with them. */
bool task_advance_own_cell(ConflictTask *task);
bool task_advance_with_repeats(ConflictTask *task);

/* For two parsers, with all the actions that some sentence needs. */
SearchGoal task_goal(const ConflictTask *task);
void task_start_search(ConflictTask *task, SearchGoal goal);
/* That parser's part of what the search under way has found. */
const Counterexample *task_found_example(const ConflictTask *task, int parser);
/* Makes a path's two actions the conflict's pair. `examples`, by parser, may be NULL. */
void task_set_pair(ConflictTask *task, const size_t *actions,
                   const Counterexample *const *examples);
