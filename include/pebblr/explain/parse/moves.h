/* Says why the pebble method or an LR table makes each move, and why the others fail. */
#pragma once

#include "pebblr/explain/parse/configuration.h"
#include "pebblr/parse/lr/candidates.h"
#include "pebblr/parse/lr/overruling.h"

/* NULL if the move is not among them. */
const CandidateMove *candidate_among(CandidateMoves candidates, Move move);
/* Whether it is an empty rule, which fits at every step, and here leads off the automaton. */
bool candidate_fits_anywhere(const Grammar *grammar, const CandidateMove *candidate);
/* The loser that the step's sentence sets against the move taken, or NULL. A brief sentence passes
 * over those that fit anywhere. */
const CandidateMove *candidate_rival(const MoveDecider *decider, CandidateMoves candidates,
                                     const CandidateMove *taken);
const CandidateMove *candidate_brief_rival(const MoveDecider *decider, CandidateMoves candidates,
                                           const CandidateMove *taken);

/* A few words for a list: "E is accepted, but E * is not". */
const char *say_candidate_reason(const Printer *printer, MoveDecider *decider, size_t step,
                                 const CandidateMove *candidate);
/* The same where room is short. */
const char *say_candidate_briefly(const Printer *printer, MoveDecider *decider, size_t step,
                                  const CandidateMove *candidate);
/* The same as a sentence that stands alone. */
const char *say_candidate_in_full(const Printer *printer, MoveDecider *decider, size_t step,
                                  const CandidateMove *candidate);
/* The same for a screen that shows the move whole. */
const char *say_candidate_shown(const Printer *printer, MoveDecider *decider, size_t step,
                                const CandidateMove *candidate);
/* For a move that leads off the automaton: "q8 has no arrow on its left side". */
const char *say_brief_failure(const Printer *printer, const MoveDecider *decider,
                              const CandidateMove *candidate);

/* Why the parser goes on as it does at the step, or why it ends there. `sum`, which may be NULL,
 * is what the reduction to come computes. */
const char *say_why(const Printer *printer, MoveDecider *decider, size_t step, const char *sum);
/* When and why the scripted moves became a dead end. The trace must have a wrong step. A `brief`
 * sentence names no symbol. */
const char *say_dead_end(const Printer *printer, MoveDecider *decider, bool brief);
/* "Precedence decided step 5: shift *, not reduce E → E + E, because …" */
const char *say_ruling(const Printer *printer, const Trace *trace, Ruling ruling);
/* For an error that is `declared`: "The rules allow it, but %nonassoc < (line 1) forbids …" */
const char *say_declared_cause(const Printer *printer, const Trace *trace, const ParseError *error);
/* The error, and the declaration or the choice at a conflict that is to blame if one is. */
const char *say_error_and_cause(const Printer *printer, const Trace *trace, const ParseError *error,
                                size_t most_expected);
