/* Attributes: the value of each node of a tree, worked out from the rules' actions.
 * Values live in the arena given to values_compute(). Strings that come back are plain and safe to
 * show, but for the text inside a Value. */
#pragma once

#include "pebblr/lexer/input.h"
#include "pebblr/parse/attributes/value.h"
#include "pebblr/parse/tree.h"

/* Reports each mistake in a grammar's actions at its place. False if there is one. */
bool actions_check(const Grammar *grammar, Diagnostics *diagnostics);

typedef struct Values Values;

/* Of every node of the tree, which may be a forest. NULL if no rule has an action that pebblr
 * evaluates; the other functions take that too. */
const Values *values_compute(Arena *arena, const Grammar *grammar, const Input *input,
                             const Tree *tree);

/* VALUE_NONE at and above a node that failed, was made by recovery or has an action in C. */
Value values_of(const Values *values, NodeId node);
/* A short form for a stack or a tree: 14, "a b +". NULL if the node has no value, or is a token
 * whose value is just its name. */
const char *values_label(Arena *arena, const Values *values, NodeId node);
/* "$$ = 2 + 12 = 14", or "$$ = 1 / 0: division by zero". NULL if there is nothing to work out. */
const char *values_sum(Arena *arena, const Values *values, NodeId node);

/* The first node at which working out a value failed, or NO_NODE. */
NodeId values_failure(const Values *values);
/* Reports that failure as an error at its place in the grammar. False if there was one. */
bool values_check(const Values *values, Diagnostics *diagnostics);
