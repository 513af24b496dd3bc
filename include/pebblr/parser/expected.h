/* Where a syntax error really is, and what could have stood there.
 *
 * The parser's last stack does not tell: a weak table reduces before it notices, a longer lookahead
 * notices early, and a choice at a conflict may have shut out the sentence. */
#pragma once

#include "pebblr/parser/machine.h"

/* Fills in the error that the run has just met. */
void error_examine(Machine *machine, ParseError *error);

typedef struct {
    bool known;      /* false if the effort ran out */
    bool sentence;   /* the input can be accepted */
    size_t position; /* else: the first token that no choice gets past */
    BitSet expected;
} Reach;

/* Follows every choice from the step on at once. Takes what it spends off `effort`. */
Reach reach_from(Machine *machine, size_t step, size_t *effort);
