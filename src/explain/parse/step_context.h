/* What the sentences for one step of an LR parse are made from. moves.c says the moves, and
 * endings.c the errors and the last step. Strings live in the printer's arena. */
#pragma once

#include "pebblr/explain/parse/moves.h"

typedef struct {
    const Printer *printer;
    MoveDecider *decider;
    const Trace *trace;
    size_t step;
    CandidateMoves candidates;
    const CandidateMove *taken; /* NULL at the last step */
    const char *sum;
    bool brief; /* as for ParserWords.briefly */
} StepContext;

StateId state_in_use(const StepContext *at);
/* The next token, and all of the lookahead. Both are lit. */
const char *say_next_token(const StepContext *at);
const char *say_column(const StepContext *at);
const char *say_conflict_at(const StepContext *at);

const char *say_syntax_error_at(const StepContext *at, const ParseError *error);
const char *say_ending(const StepContext *at);
