/* A parse by any method, told step by step in the same terms: stack, input, action and reason.
 * A replay lives in the arena that it was made in. `most` bounds the symbols said. */
#pragma once

#include "pebblr/automaton/analysis.h"
#include "pebblr/explain/voice.h"
#include "pebblr/parser/attributes.h"
#include "pebblr/parser/machine.h"
#include "pebblr/parser/precedence_parse.h"
#include "pebblr/parser/predictive.h"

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
    const Run *run;                    /* for Earley, the moves that build its first tree */
    Machine *machine;                  /* for the methods that have an automaton */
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
                            Picks picks, Diagnostics *diagnostics);

/* The tokens read before the step. */
size_t replay_position(const Replay *replay, size_t step);
/* Whether the move from the step reads a token. */
bool replay_reads(const Replay *replay, size_t step);
/* The rule that the move from the step reduces or expands by, or NO_RULE. */
RuleId replay_rule(const Replay *replay, size_t step);
/* The node whose value the move from the step works out, or NO_NODE. */
NodeId replay_reduced_node(const Replay *replay, size_t step);

/* The top is on the right, but for LL(1), where it is on the left. */
const char *say_replay_stack(const Voice *voice, const Replay *replay, size_t step, size_t most);
const char *say_replay_rest(const Voice *voice, const Replay *replay, size_t step, size_t most);
/* "shift +", "reduce E → T", "expand E → T E'", "match id", "accept", "error" or "conflict". */
const char *say_replay_action(const Voice *voice, const Replay *replay, size_t step);
const char *say_replay_why(const Voice *voice, const Replay *replay, size_t step);
/* The moves open at a conflict of operator precedence or LL(1), in the order of Picks; else none.
 */
Strings say_replay_options(const Voice *voice, const Replay *replay, size_t step);
/* For LL(1): the tokens matched and then the stack, which is the leftmost sentential form. */
const char *say_leftmost_form(const Voice *voice, const Replay *replay, size_t step, size_t most);
