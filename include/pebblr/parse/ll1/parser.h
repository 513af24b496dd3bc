/* The LL(1) parser: expand the nonterminal on top of the stack by the rule that the next terminal
 * predicts, or match the terminal on top. Its tree grows from the root, and the stack's entries are
 * the nodes not yet dealt with. The record lives in the arena that it was made in. */
#pragma once

#include "pebblr/parse/choices.h"
#include "pebblr/parse/ll1/table.h"
#include "pebblr/parse/trace.h"

typedef struct {
    NodeId top;        /* of the stack; NO_NODE if that is empty */
    uint32_t position; /* the tokens matched */
} Prediction;

typedef struct {
    NodeId below;     /* on the stack, or NO_NODE */
    uint32_t depth;   /* 1 at the bottom */
    uint32_t done_in; /* the step that expanded or matched it, or UINT32_MAX */
} Goal;

typedef struct {
    const PredictTable *table;
    const Input *input;
    VEC(Prediction) steps; /* steps.items[0] is the start; accepting is no step */
    Tree tree;             /* node 0 is the root */
    VEC(Goal) goals;       /* beside tree.nodes */
    ParseResult result;
    ParseError error; /* if rejected */
} PredictiveParse;

/* Stops at the first conflict for which there is no pick. NULL, with an error, past a limit. */
const PredictiveParse *predictive_parse(Arena *arena, const PredictTable *table, const Input *input,
                                        Choices choices, Diagnostics *diagnostics);

/* The rules expanded by up to a step, in order: a leftmost derivation. */
RuleList predictive_derivation(Arena *arena, const PredictiveParse *parse, size_t step);
