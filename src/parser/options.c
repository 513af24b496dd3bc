#include "pebblr/parser/options.h"

#include "pebblr/parser/overruling.h"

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
static void follow_reductions(Arena *arena, Machine *machine, SymbolId next, Option *option)
{
    Stacks *stacks = &machine->stacks;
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
            state == NO_STATE ? (RuleList){0} : automaton_complete_rules(machine->automaton, state);
        for (size_t r = 0; r < rules.count; r++) {
            RuleId rule = rules.ids[r];
            if (rule != ADDED_RULE &&
                (option->fate == FATE_STRANDED ||
                 pebble_reduction_survives(machine->pebble, at.stack, rule, next)))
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

static Verdicts verdicts_at(Arena *arena, Machine *machine, size_t step)
{
    Verdicts verdicts = {run_step(machine->run, step)->top, run_ahead(machine->run, step, 0)};
    pebble_survivors(machine->pebble, verdicts.stack, verdicts.next, arena, &verdicts.survivors);
    verdicts.overruled = overrulings_at(arena, machine, step);
    verdicts.allowed =
        copy_moves(arena, machine_moves(machine, verdicts.stack, machine_ahead_at(machine, step)));
    return verdicts;
}

static Option judge(Arena *arena, Machine *machine, const Verdicts *verdicts, Move move)
{
    Stacks *stacks = &machine->stacks;
    Option option = {.move = move, .rival = NO_RULE, .after = verdicts->stack};
    option.allowed = moves_include(&verdicts->allowed, move);
    if (move == MOVE_SHIFT)
        option.after = stack_push(stacks, verdicts->stack, verdicts->next);
    else if (move != MOVE_ACCEPT)
        option.after = stack_reduce(stacks, verdicts->stack, move);
    option.end = option.after;

    if (!moves_include(&verdicts->survivors, move)) {
        /* The start symbol alone is in the prefix language, with or without an arrow for it. */
        bool accepted = stack_top(stacks, option.after).state != NO_STATE ||
                        stack_is_goal(stacks, option.after, machine->grammar->end_marker);
        option.fate = accepted ? FATE_STRANDED : FATE_FALLS_OFF;
    }
    for (size_t i = 0; i < verdicts->overruled.count; i++) {
        if (verdicts->overruled.items[i].move == move) {
            option.fate = FATE_OVERRULED;
            option.rival = verdicts->overruled.items[i].rule;
        }
    }
    if (move >= 0 && option.fate != FATE_FALLS_OFF)
        follow_reductions(arena, machine, verdicts->next, &option);
    return option;
}

Option option_for(Arena *arena, Machine *machine, size_t step, Move move)
{
    Verdicts verdicts = verdicts_at(arena, machine, step);
    return judge(arena, machine, &verdicts, move);
}

OptionList options_at(Arena *arena, Machine *machine, size_t step)
{
    const Run *run = machine->run;
    const Step *at = run_step(run, step);
    Verdicts verdicts = verdicts_at(arena, machine, step);
    OptionList options = {0};
    if (stack_is_goal(&machine->stacks, at->top, verdicts.next))
        VEC_PUSH(arena, &options, judge(arena, machine, &verdicts, MOVE_ACCEPT));
    else if (at->inserted != NO_SYMBOL || at->position < run->input->count)
        VEC_PUSH(arena, &options, judge(arena, machine, &verdicts, MOVE_SHIFT));
    for (RuleId rule = ADDED_RULE + 1; rule < run->grammar->rule_count; rule++)
        if (run->grammar->rules[rule].useful && run_rule_fits(run, at->top, rule))
            VEC_PUSH(arena, &options, judge(arena, machine, &verdicts, rule));
    return options;
}
