#include "pebblr/parse/lr/candidates.h"

#include "pebblr/parse/lr/overruling.h"

enum { MOST_STACKS_FOLLOWED = 200 };

typedef struct {
    Stack stack;
    size_t reductions;
} ReachedStack;

typedef VEC(ReachedStack) ReachedStacks;

static void add_reached(Arena *arena, ReachedStacks *list, ReachedStack reached)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i].stack == reached.stack)
            return;
    VEC_PUSH(arena, list, reached);
}

/* The pebble method's search makes no reductions. This makes them, breadth first, so that an
 * explanation can show where they end. */
static void follow_reductions(Arena *arena, MoveDecider *decider, SymbolId next,
                              CandidateMove *candidate)
{
    Stacks *stacks = &decider->stacks;
    ReachedStacks reached = {0};
    add_reached(arena, &reached, (ReachedStack){candidate->after, 0});
    for (size_t i = 0; i < reached.count; i++) {
        ReachedStack at = reached.items[i];
        candidate->end = at.stack;
        candidate->further = at.reductions;
        candidate->cut_short = reached.count > MOST_STACKS_FOLLOWED;
        StateId state = stack_top(stacks, at.stack).state;
        if (candidate->cut_short || stack_is_goal(stacks, at.stack, next) ||
            stack_goto(stacks, at.stack, next) != NO_STATE)
            return;
        RuleList rules =
            state == NO_STATE ? (RuleList){0} : automaton_complete_rules(decider->automaton, state);
        for (size_t r = 0; r < rules.count; r++) {
            RuleId rule = rules.ids[r];
            if (rule != ADDED_RULE &&
                (candidate->status == CANDIDATE_STRANDED ||
                 pebble_reduction_survives(decider->pebble, at.stack, rule, next)))
                add_reached(
                    arena, &reached,
                    (ReachedStack){stack_reduce(stacks, at.stack, rule), at.reductions + 1});
        }
    }
}

/* The moves of one configuration: those that pass the pebble method's test, those that the method
 * in use allows, and those that precedence takes away. */
typedef struct {
    Stack stack;
    SymbolId next;
    Moves survivors, allowed;
    Overrulings overruled;
} StepMoves;

static Moves copy_moves(Arena *arena, const Moves *moves)
{
    Moves copy = {0};
    for (size_t i = 0; i < moves->count; i++)
        VEC_PUSH(arena, &copy, moves->items[i]);
    return copy;
}

static StepMoves moves_at(Arena *arena, MoveDecider *decider, size_t step)
{
    StepMoves moves = {.stack = trace_step(decider->trace, step)->top,
                       .next = trace_ahead(decider->trace, step, 0)};
    pebble_survivors(decider->pebble, moves.stack, moves.next, arena, &moves.survivors);
    moves.overruled = overrulings_at(arena, decider, step);
    moves.allowed =
        copy_moves(arena, decider_moves(decider, moves.stack, decider_ahead_at(decider, step)));
    return moves;
}

static CandidateMove judge(Arena *arena, MoveDecider *decider, const StepMoves *moves, Move move)
{
    Stacks *stacks = &decider->stacks;
    CandidateMove candidate = {.move = move, .overruled_by = NO_RULE, .after = moves->stack};
    candidate.allowed = moves_include(&moves->allowed, move);
    if (move == MOVE_SHIFT)
        candidate.after = stack_push(stacks, moves->stack, moves->next);
    else if (move != MOVE_ACCEPT)
        candidate.after = stack_reduce(stacks, moves->stack, move);
    candidate.end = candidate.after;

    if (!moves_include(&moves->survivors, move)) {
        /* The start symbol alone is in the prefix language, with or without an arrow for it. */
        bool accepted = stack_top(stacks, candidate.after).state != NO_STATE ||
                        stack_is_goal(stacks, candidate.after, decider->grammar->end_marker);
        candidate.status = accepted ? CANDIDATE_STRANDED : CANDIDATE_FALLS_OFF;
    }
    for (size_t i = 0; i < moves->overruled.count; i++) {
        if (moves->overruled.items[i].move == move) {
            candidate.status = CANDIDATE_OVERRULED;
            candidate.overruled_by = moves->overruled.items[i].rule;
        }
    }
    if (move >= 0 && candidate.status != CANDIDATE_FALLS_OFF)
        follow_reductions(arena, decider, moves->next, &candidate);
    return candidate;
}

CandidateMove candidate_for(Arena *arena, MoveDecider *decider, size_t step, Move move)
{
    StepMoves moves = moves_at(arena, decider, step);
    return judge(arena, decider, &moves, move);
}

CandidateMoves candidates_at(Arena *arena, MoveDecider *decider, size_t step)
{
    const Trace *trace = decider->trace;
    const Step *at = trace_step(trace, step);
    StepMoves moves = moves_at(arena, decider, step);
    CandidateMoves candidates = {0};
    if (stack_is_goal(&decider->stacks, at->top, moves.next))
        VEC_PUSH(arena, &candidates, judge(arena, decider, &moves, MOVE_ACCEPT));
    else if (at->inserted != NO_SYMBOL || at->position < trace->input->count)
        VEC_PUSH(arena, &candidates, judge(arena, decider, &moves, MOVE_SHIFT));
    for (RuleId rule = ADDED_RULE + 1; rule < trace->grammar->rule_count; rule++)
        if (trace->grammar->rules[rule].useful && trace_rule_fits(trace, at->top, rule))
            VEC_PUSH(arena, &candidates, judge(arena, decider, &moves, rule));
    return candidates;
}
