/* A parse by any method, told step by step in the same terms: stack, input, action and reason.
 * A replay lives in the arena that it was made in. `most` bounds the symbols said. */
#pragma once

#include "pebblr/explain/printer.h"
#include "pebblr/lr/automaton_cache.h"
#include "pebblr/parse/attributes/evaluate.h"
#include "pebblr/parse/ll1/parser.h"
#include "pebblr/parse/lr/decide.h"
#include "pebblr/parse/precedence/parser.h"

typedef struct {
    Method method;
    const Input *input;
    ParseResult result;
    size_t last_step;
    const Tree *tree;
    NodeId root; /* NO_NODE unless the input is accepted */
    const Values *values;
    ParseErrors errors;

    const PredictiveParse *predictive; /* for LL(1), which alone has no run */
    const Trace *trace;                /* for Earley, the moves that build its first tree */
    MoveDecider *decider;              /* for the methods that have an automaton */
    const PrecedenceParse *precedence;
    /* Operator precedence accepted what is no sentence, or rejected a sentence. */
    bool misjudged;
    Misfits misfits;
} Replay;

/* Whether operator precedence has accepted with a tree that the rules do not give. */
static inline bool replay_tree_is_wrong(const Replay *replay)
{
    return replay->result == RESULT_ACCEPTED &&
           (replay->misfits.nodes.count > 0 || replay->misfits.wrong_root);
}

/* `picks` is for operator precedence and LL(1). NULL after an error. */
const Replay *replay_create(Arena *arena, Analysis *analysis, Method method, const Input *input,
                            Choices choices, Diagnostics *diagnostics);

/* The tokens read before the step. */
size_t replay_position(const Replay *replay, size_t step);
/* Whether the move from the step reads a token. */
bool replay_reads(const Replay *replay, size_t step);
/* The rule that the move from the step reduces or expands by, or NO_RULE. */
RuleId replay_rule(const Replay *replay, size_t step);
/* The node whose value the move from the step works out, or NO_NODE. */
NodeId replay_reduced_node(const Replay *replay, size_t step);

/* The top is on the right, but for LL(1), where it is on the left. */
const char *say_replay_stack(const Printer *printer, const Replay *replay, size_t step,
                             size_t most);
const char *say_replay_rest(const Printer *printer, const Replay *replay, size_t step, size_t most);
/* "shift +", "reduce E → T", "expand E → T E'", "match id", "accept", "error" or "conflict". */
const char *say_replay_action(const Printer *printer, const Replay *replay, size_t step);
const char *say_replay_why(const Printer *printer, const Replay *replay, size_t step);
/* The moves open at a conflict of operator precedence or LL(1), in the order of Choices; else none.
 */
Strings say_replay_options(const Printer *printer, const Replay *replay, size_t step);
/* For LL(1): the tokens matched and then the stack, which is the leftmost sentential form. */
const char *say_leftmost_form(const Printer *printer, const Replay *replay, size_t step,
                              size_t most);
