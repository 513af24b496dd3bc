/* Where a syntax error really is, and what could have stood there.
 *
 * The parser's last stack does not tell: a weak table reduces before it notices, a longer lookahead
 * notices early, and a choice at a conflict may have shut out the sentence.
 *
 * expected.c examines an error, gss.c follows all choices at once, and blame.c finds the choice or
 * declaration behind it. What they add to an error lives in the trace's arena. */
#pragma once

#include "pebblr/parse/lr/decide.h"

/* Fills in the error that the parse has just met. */
void error_examine(MoveDecider *decider, ParseError *error);

typedef struct {
    bool known;      /* false if the effort ran out */
    bool sentence;   /* the input can be accepted */
    size_t position; /* else: the first token that no choice gets past */
    BitSet expected;
} Reach;

/* Follows every choice from the step on at once. Takes what it spends off `effort`. */
Reach reach_from(MoveDecider *decider, size_t step, size_t *effort);

/* In a Target: past every token. */
#define PAST_THE_END SIZE_MAX

/* What a search is to get past, and from where. */
typedef struct {
    size_t step;
    Move first;      /* the only move to try at that step, or NO_MOVE for all */
    size_t position; /* of the token */
} Target;

/* Whether some choices get that token shifted, or the input accepted. */
Finding reach_target(MoveDecider *decider, Target target, size_t *effort);

/* A decider for reach_from() and reach_target() on the same trace. It follows every parse that the
 * rules allow, whatever the method and the precedence declarations say. */
MoveDecider *decider_by_rules(MoveDecider *decider);

/* Following every choice is cubic on ambiguous grammars, so a search gives up past this. */
size_t reach_effort(const Input *input);

/* The last choice, of those made before the first error, that shuts out what `best` reaches. */
Blame blame_choice(MoveDecider *decider, Reach best);
/* For a later error: fills in the choice, if any, without which its token would be shifted. */
void blame_choice_since_recovery(MoveDecider *decider, ParseError *error);
/* Fills in `declared` and `overruling`. The parser has not acted on the error's token before the
 * step `unbiased`. */
void blame_declaration(MoveDecider *decider, ParseError *error, size_t unbiased);
