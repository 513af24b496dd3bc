/* Explains the conflicts of an LR table: an example for each action, and a verdict.
 * The work comes in slices, so that a view can show what is known so far. */
#pragma once

#include "pebblr/counterexample/example.h"
#include "pebblr/counterexample/other_methods.h"

typedef enum { VERDICT_UNKNOWN, VERDICT_AMBIGUOUS, VERDICT_METHOD } ConflictVerdict;

const char *conflict_verdict_name(ConflictVerdict verdict); /* "ambiguous" */

/* One action of the cell. */
typedef struct {
    Action action;
    bool needed; /* by some sentence, in this state and on this lookahead */
    const Counterexample
        *example; /* NULL if it is not needed, or if none was found that is small enough */
    /* For a reduction that only Follow put here: a parse that makes it on this lookahead in
     * another state. */
    const Counterexample *elsewhere;
} ConflictAction;

typedef struct {
    const Automaton *automaton;
    TableCell cell;
    SymbolList lookahead;
    ConflictAction *actions; /* beside the cell's actions */
    size_t pair[2];          /* the two that tell the story best, in the cell's order */

    bool finished; /* until then the verdict is unknown, and examples may be missing or change */
    ConflictVerdict verdict;
    Method fixed_by; /* for VERDICT_METHOD */
    /* The tokens that both of the pair can read next after one prefix, up to MAX_LOOKAHEAD. */
    SymbolList shared;
    bool ambiguity_excluded; /* the search ended by running out of cases */
    Method unchecked;        /* the first stronger method whose table was too large, or NO_METHOD */
} Conflict;

typedef struct ConflictContext ConflictContext;

/* `automaton` is one of the analysis. The more conflicts it has, the less work each gets. */
ConflictContext *conflict_context_create(Arena *arena, Analysis *analysis,
                                         const Automaton *automaton, Interrupt interrupt);

/* The work on one conflict. It lives in `arena`, and so does the conflict. */
typedef struct ConflictAnalysis ConflictAnalysis;

ConflictAnalysis *conflict_analysis_open(Arena *arena, ConflictContext *explainer,
                                         const TableCell *cell);
/* Does a millisecond or two of work. False once the conflict is finished. */
bool conflict_analysis_advance(ConflictAnalysis *inquiry);
const Conflict *conflict_analysis_conflict(const ConflictAnalysis *inquiry);

/* All of the work at once. */
const Conflict *conflict_explain(Arena *arena, ConflictContext *explainer, const TableCell *cell);
