/* Every move that fits a configuration, and why it survives or fails. Worked out on demand.
 * Lists live in the arena given, and their stacks among the trial stacks of the decider. */
#pragma once

#include "pebblr/parse/lr/decide.h"

typedef enum {
    CANDIDATE_SURVIVES,
    CANDIDATE_FALLS_OFF, /* what the move leaves is not in the prefix language */
    CANDIDATE_STRANDED,  /* it is, but no run of reductions gets the next token shifted */
    CANDIDATE_OVERRULED  /* it survives, and loses by a precedence declaration */
} MoveStatus;

typedef struct {
    Move move;
    MoveStatus status;   /* under the pebble method's test */
    bool allowed;        /* by the method in use */
    RuleId overruled_by; /* CANDIDATE_OVERRULED: the rule whose precedence was compared with the
                            token's */
    Stack after;         /* the move */
    /* After the shortest run of further reductions that lets the token be shifted; for a stranded
     * move, after the longest. */
    Stack end;
    size_t further; /* the length of that run */
    bool cut_short; /* there were too many runs to follow, so `end` is of no use */
} CandidateMove;

typedef VEC(CandidateMove) CandidateMoves;

/* The shift or accepting first, then by rising rule. */
CandidateMoves candidates_at(Arena *arena, MoveDecider *decider, size_t step);
/* One of them. */
CandidateMove candidate_for(Arena *arena, MoveDecider *decider, size_t step, Move move);
