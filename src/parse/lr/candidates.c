#include "pebblr/parse/lr/candidates.h"

#include "pebblr/parse/lr/overruling.h"

enum { MOST_STACKS_FOLLOWED = 200 };

typedef struct {
    Stack stack;
    size_t reductions;
} Reached;

typedef VEC(Reached) ReachedList;

static void add_reached(Arena *arena, ReachedList *list, Reached reached)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i].stack == reached.stack)
            return;
    VEC_PUSH(arena, list, reached);
}

/* Makes the reductions that the search only reasons about, breadth first, to have them to show. */
static void follow_reductions(Arena *arena, MoveDecider *decider, SymbolId next,
                              CandidateMove *option)
{
    Stacks *stacks = &decider->stacks;
    ReachedList reached = {0};
    add_reached(arena, &reached, (Reached){option->after, 0});
    for (size_t i = 0; i < reached.count; i++) {
        Reached at = reached.items[i];
        option->end = at.stack;
        option->further = at.reductions;
        option->cut_short = reached.count > MOST_STACKS_FOLLOWED;
        StateId state = stack_top(stacks, at.stack).state;
        if (option->cut_short || stack_is_goal(stacks, at.stack, next) ||
            stack_goto(stacks, at.stack, next) != NO_STATE)
            return;
        RuleList rules =
            state == NO_STATE ? (RuleList){0} : automaton_complete_rules(decider->automaton, state);
        for (size_t r = 0; r < rules.count; r++) {
            RuleId rule = rules.ids[r];
            if (rule != ADDED_RULE &&
                (option->fate == CANDIDATE_STRANDED ||
                 pebble_reduction_survives(decider->pebble, at.stack, rule, next)))
                add_reached(arena, &reached,
                            (Reached){stack_reduce(stacks, at.stack, rule), at.reductions + 1});
        }
    }
}

/* What each test says of one configuration. */
typedef struct {
    Stack stack;
    SymbolId next;
    Moves survivors, allowed;
    Overrulings overruled;
} Verdicts;

static Moves copy_moves(Arena *arena, const Moves *moves)
{
    Moves copy = {0};
    for (size_t i = 0; i < moves->count; i++)
        VEC_PUSH(arena, &copy, moves->items[i]);
    return copy;
}

static Verdicts verdicts_at(Arena *arena, MoveDecider *decider, size_t step)
{
    Verdicts verdicts = {trace_step(decider->trace, step)->top,
                         trace_ahead(decider->trace, step, 0)};
    pebble_survivors(decider->pebble, verdicts.stack, verdicts.next, arena, &verdicts.survivors);
    verdicts.overruled = overrulings_at(arena, decider, step);
    verdicts.allowed =
        copy_moves(arena, decider_moves(decider, verdicts.stack, decider_ahead_at(decider, step)));
    return verdicts;
}

static CandidateMove judge(Arena *arena, MoveDecider *decider, const Verdicts *verdicts, Move move)
{
    Stacks *stacks = &decider->stacks;
    CandidateMove option = {.move = move, .rival = NO_RULE, .after = verdicts->stack};
    option.allowed = moves_include(&verdicts->allowed, move);
    if (move == MOVE_SHIFT)
        option.after = stack_push(stacks, verdicts->stack, verdicts->next);
    else if (move != MOVE_ACCEPT)
        option.after = stack_reduce(stacks, verdicts->stack, move);
    option.end = option.after;

    if (!moves_include(&verdicts->survivors, move)) {
        /* The start symbol alone is in the prefix language, with or without an arrow for it. */
        bool accepted = stack_top(stacks, option.after).state != NO_STATE ||
                        stack_is_goal(stacks, option.after, decider->grammar->end_marker);
        option.fate = accepted ? CANDIDATE_STRANDED : CANDIDATE_FALLS_OFF;
    }
    for (size_t i = 0; i < verdicts->overruled.count; i++) {
        if (verdicts->overruled.items[i].move == move) {
            option.fate = CANDIDATE_OVERRULED;
            option.rival = verdicts->overruled.items[i].rule;
        }
    }
    if (move >= 0 && option.fate != CANDIDATE_FALLS_OFF)
        follow_reductions(arena, decider, verdicts->next, &option);
    return option;
}

CandidateMove candidate_for(Arena *arena, MoveDecider *decider, size_t step, Move move)
{
    Verdicts verdicts = verdicts_at(arena, decider, step);
    return judge(arena, decider, &verdicts, move);
}

CandidateMoves candidates_at(Arena *arena, MoveDecider *decider, size_t step)
{
    const Trace *trace = decider->trace;
    const Step *at = trace_step(trace, step);
    Verdicts verdicts = verdicts_at(arena, decider, step);
    CandidateMoves options = {0};
    if (stack_is_goal(&decider->stacks, at->top, verdicts.next))
        VEC_PUSH(arena, &options, judge(arena, decider, &verdicts, MOVE_ACCEPT));
    else if (at->inserted != NO_SYMBOL || at->position < trace->input->count)
        VEC_PUSH(arena, &options, judge(arena, decider, &verdicts, MOVE_SHIFT));
    for (RuleId rule = ADDED_RULE + 1; rule < trace->grammar->rule_count; rule++)
        if (trace->grammar->rules[rule].useful && trace_rule_fits(trace, at->top, rule))
            VEC_PUSH(arena, &options, judge(arena, decider, &verdicts, rule));
    return options;
}
