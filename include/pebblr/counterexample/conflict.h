/* Finds out why a cell of an LR table has a conflict: an example for each action, and a verdict.
 * The verdict is that the grammar is ambiguous, which a unifying counterexample proves; or that the
 * method is too weak, and which one would do; or it stays unknown.
 *
 * The work on one conflict is a task, which runs in slices so that a view can show what is known so
 * far. A task and its conflict live in the arena given for the task. */
#pragma once

#include "pebblr/counterexample/example.h"
#include "pebblr/counterexample/other_methods.h"

typedef enum { VERDICT_UNKNOWN, VERDICT_AMBIGUOUS, VERDICT_METHOD, VERDICT_COUNT } ConflictVerdict;

/* One action of the cell. */
typedef struct {
    Action action;
    bool needed;                   /* by some sentence, in this state and on this lookahead */
    const Counterexample *example; /* NULL if it is not needed, or no small one was found */
    /* For a reduction that only Follow put here: a parse that makes it on this lookahead in
     * another state. */
    const Counterexample *elsewhere;
} ConflictAction;

typedef struct {
    const Automaton *automaton;
    TableCell cell;
    SymbolList lookahead;
    ConflictAction *actions; /* beside the cell's actions */
    size_t pair[2];          /* the two actions that the verdict is about, in the cell's order */

    bool finished; /* until then the verdict is unknown, and examples may be missing or change */
    ConflictVerdict verdict;
    Method fixed_by; /* for VERDICT_METHOD */
    /* The tokens that both of the pair can read next after one prefix, up to MAX_LOOKAHEAD. */
    SymbolList shared;
    bool ambiguity_excluded; /* the search for two trees ran out of cases */
    Method unchecked;        /* the first stronger method whose table was too large, or NO_METHOD */
} Conflict;

/* What the tasks of one table share. */
typedef struct ConflictContext ConflictContext;

/* `automaton` is one of the analysis. The more conflicts it has, the less work each gets. */
ConflictContext *conflict_context_create(Arena *arena, Analysis *analysis,
                                         const Automaton *automaton, Interrupt interrupt);

/* With names as in cure/cause.h, a task explains its cell and all that repeat it. Its result is the
 * one with the gravest verdict. Call it before any task is made. */
void conflict_context_name_states(ConflictContext *context, const StateId *names);

typedef struct ConflictTask ConflictTask;

ConflictTask *conflict_task_create(Arena *arena, ConflictContext *context, const TableCell *cell);
/* Does a millisecond or two of work. False once the conflict is finished. */
bool conflict_task_advance(ConflictTask *task);
/* What is known so far. It is updated in place. */
const Conflict *conflict_task_result(const ConflictTask *task);

/* All of the work at once. */
const Conflict *conflict_explain(Arena *arena, ConflictContext *context, const TableCell *cell);

/* One of the pair: 0 or 1. */
static inline const ConflictAction *conflict_pair(const Conflict *conflict, int which)
{
    return &conflict->actions[conflict->pair[which]];
}

/* Whether it arose when the method merged states with the same items. */
bool conflict_is_from_merging(const Conflict *conflict);
/* The index of the action that most languages would have win. */
size_t conflict_usual_winner(const Conflict *conflict);
/* The stack at the conflict in the example of one of the pair, or else the shortest one. */
SymbolList conflict_prefix(Arena *arena, const Conflict *conflict, int which);
/* The tokens after the conflict that the pair's examples have in common. */
SymbolList conflict_common_input(Arena *arena, const Conflict *conflict);
/* The items of the state that call for one of the cell's actions. */
ItemSet conflict_action_items(Arena *arena, const Conflict *conflict, size_t index);
/* The one of those that the action's example uses, or else the first. */
ItemId conflict_example_item(Arena *arena, const Conflict *conflict, size_t index);
